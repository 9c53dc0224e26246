/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The one hook by which code above the dissector follows the packets. Without an observer, the dissector gives the tree
 * and the findings that a packet shows by itself. */
#ifndef OSPFEXT_DISSECT_BASE_OBSERVER_H
#define OSPFEXT_DISSECT_BASE_OBSERVER_H

#include "dissect/base/decode_cache.h"

struct authentication;

typedef struct {
    /* The FACT_BIT()s that decoders record for the observer. */
    uint32_t wanted_facts;
    /* Called before an LSA is decoded. True if the observer has a copy of that LSA. */
    bool (*find_body)(const packet_t *packet, lsa_t *lsa, stored_body_t *stored);
    /* Called on every pass once a packet is decoded, before it is tapped. It may add to the tree and raise findings. */
    void (*packet_decoded)(packet_t *packet, struct authentication *authentication);
} observer_t;

/* All zero unless an observer has set it during registration. */
extern observer_t observer;

#endif
