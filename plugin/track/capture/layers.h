/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds a packet's link from the layers below it. */
#ifndef OSPFEXT_TRACK_CAPTURE_LAYERS_H
#define OSPFEXT_TRACK_CAPTURE_LAYERS_H

#include "dissect/auth/authentication.h"
#include "track/capture/link.h"

/* What the innermost IP header says of its payload. */
typedef struct {
    uint8_t protocol;
    bool is_fragment;        /* also for the one that completes the packet */
    uint32_t identification; /* 0 in IPv6, but for a fragment */
} ip_payload_t;

void layers_look_up_protocols(void);
/* `ipsec` and `payload` get what the innermost IP header has. */
link_t layers_find_link(const packet_info *pinfo, ipsec_t *ipsec, ip_payload_t *payload);

#endif
