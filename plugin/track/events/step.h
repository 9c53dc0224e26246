/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A step is what one packet shows of one LSA: a change, or the first sight of it. */
#ifndef OSPFEXT_TRACK_EVENTS_STEP_H
#define OSPFEXT_TRACK_EVENTS_STEP_H

#include "track/events/event.h"
#include "track/lsdb/comparison.h"

typedef enum {
    STEP_CHANGE,    /* the LSA has changed, is new, or is flushed */
    STEP_GONE,      /* an exchange or an acknowledgment shows that routers no longer hold it */
    STEP_FLUSH,     /* it is first seen at MaxAge, and `before` is that flush */
    STEP_FLOODED,   /* it is first seen, and may be a mere refresh */
    STEP_EXCHANGED, /* it is first seen in a database exchange or an import, and so is no news */
} step_kind_t;

typedef struct {
    step_kind_t kind;
    const lsa_identity_t *identity;
    replacement_t instances;
    instance_comparison_t comparison;
    uint16_t position; /* of the LSA in the packet, or NO_POSITION */
    bool has_aged_out; /* the LSA is flushed because its router ceased to refresh it */
} step_t;

/* Whether what the later instance holds was not there before. */
static inline bool step_is_news(const step_t *step)
{
    return step->kind != STEP_FLOODED && step->kind != STEP_EXCHANGED;
}

#endif
