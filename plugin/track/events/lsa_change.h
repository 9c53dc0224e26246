/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What one packet shows of one LSA: a change, or the first sight of it. */
#ifndef OSPFEXT_TRACK_EVENTS_LSA_CHANGE_H
#define OSPFEXT_TRACK_EVENTS_LSA_CHANGE_H

#include "track/events/event.h"
#include "track/lsdb/comparison.h"

typedef enum {
    CHANGE_PROVED,          /* the LSA has changed, is new, or is flushed */
    CHANGE_GONE,            /* an exchange or an acknowledgment shows that routers no longer hold it */
    CHANGE_FIRST_FLUSH,     /* it is first seen at MaxAge, and `before` is that flush */
    CHANGE_FIRST_FLOODED,   /* it is first seen, and may be a mere refresh */
    CHANGE_FIRST_EXCHANGED, /* it is first seen in a database exchange or an import, and so is no news */
} lsa_change_kind_t;

typedef struct {
    lsa_change_kind_t kind;
    const lsa_identity_t *identity;
    replacement_t instances;
    instance_comparison_t comparison;
    uint16_t position; /* of the LSA in the packet, or NO_POSITION */
    bool has_aged_out; /* the LSA is flushed because its router ceased to refresh it */
} lsa_change_t;

/* Whether what the later instance holds was not there before. */
static inline bool lsa_change_is_proved(const lsa_change_t *change)
{
    return change->kind != CHANGE_FIRST_FLOODED && change->kind != CHANGE_FIRST_EXCHANGED;
}

#endif
