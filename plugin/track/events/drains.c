/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/drains.h"

#include "dissect/lsa/types.h"
#include "dissect/tlvs/options.h"
#include "track/events/fingerprints.h"

enum {
    MAX_LINK_METRIC = 0xFFFF, /* RFC 6987 section 3 */
};

/* Stub links are not counted. */
typedef struct {
    uint32_t links;
    uint32_t usable_links;  /* below MaxLinkMetric */
    uint32_t without_r_bit; /* LSAs */
} counts_t;

typedef enum {
    NOT_DRAINED,
    DRAINED_BY_METRICS,
    DRAINED_BY_R_BIT,
} drain_t;

/* A router in one area. It may have several Router-LSAs there, in both encodings. */
typedef struct {
    counts_t counts;
    uint16_t drain;     /* a drain_t */
    uint16_t is_logged; /* that drain had an event, which it has not if an exchange showed it */
} router_t;

typedef struct {
    router_t *router;
    event_t event;
    bool is_event;
    bool has_raised;  /* a link has come with MaxLinkMetric, or has risen to it */
    bool has_lowered; /* a link has fallen below it */
} touched_t;

struct drains {
    event_log_t *log;
    fingerprints_t *routers;
    touched_t *touched; /* by the packet that is being entered */
    size_t touched_count;
    size_t touched_capacity;
};

drains_t *drains_new(event_log_t *log)
{
    wmem_allocator_t *pool = log->events.pool;
    drains_t *drains = wmem_new(pool, drains_t);
    *drains =
        (drains_t){.log = log, .routers = fingerprints_new(pool, sizeof(item_key_t), sizeof(router_t), &log->since)};
    return drains;
}

static bool is_costed_out(const fact_t *fact)
{
    vertex_key_t end;
    return fact && fact_far_end(fact, &end) && fact->metric == MAX_LINK_METRIC;
}

static void count(counts_t *counts, const lsa_identity_t *identity, const fact_t *fact)
{
    vertex_key_t end;
    if (fact && fact_far_end(fact, &end)) {
        counts->links++;
        counts->usable_links += fact->metric != MAX_LINK_METRIC;
    } else if (fact && fact->kind == FACT_OPTIONS && OSPF_VERSION_OF(identity->protocol_instance) == 3) {
        counts->without_r_bit += !(fact->options.bits & OPTION_R);
    }
}

static drain_t drain_of(const counts_t *counts)
{
    return counts->without_r_bit                    ? DRAINED_BY_R_BIT
           : counts->links && !counts->usable_links ? DRAINED_BY_METRICS
                                                    : NOT_DRAINED;
}

bool drains_add_change(drains_t *drains, const lsa_change_t *change)
{
    if (legacy_code(change->identity->code) != CODE_ROUTER || change->kind == CHANGE_FIRST_FLUSH)
        return false;
    counts_t before = {0};
    counts_t after = {0};
    bool has_raised = false;
    bool has_lowered = false;
    for (const compared_part_t *part = change->comparison.parts; part < change->comparison.end; part++) {
        count(&before, change->identity, part->before);
        count(&after, change->identity, part->after);
        has_raised |= is_costed_out(part->after) && !is_costed_out(part->before);
        has_lowered |= is_costed_out(part->before) && part->after && !is_costed_out(part->after);
    }
    item_key_t key = item_key_of_router(change->identity);
    router_t *router = fingerprints_get(drains->routers, &key);
    router->counts.links += after.links - before.links;
    router->counts.usable_links += after.usable_links - before.usable_links;
    router->counts.without_r_bit += after.without_r_bit - before.without_r_bit;

    /* A router that flushes its LSA is neither drained nor restored by that. */
    if (!change->instances.after)
        return false;
    if (drains->touched_count == drains->touched_capacity) {
        drains->touched_capacity = 2 * drains->touched_capacity + 1;
        drains->touched =
            wmem_realloc(drains->log->events.pool, drains->touched, drains->touched_capacity * sizeof(touched_t));
    }
    drains->touched[drains->touched_count++] = (touched_t){router,
                                                           {.about = key, .position = change->position},
                                                           change->kind != CHANGE_FIRST_EXCHANGED,
                                                           has_raised,
                                                           has_lowered};
    return drain_of(&after) != NOT_DRAINED;
}

void drains_log_events(drains_t *drains)
{
    for (size_t i = 0; i < drains->touched_count; i++) {
        touched_t *touched = &drains->touched[i];
        router_t *router = touched->router;
        drain_t drain = drain_of(&router->counts);
        /* Without links, nothing shows whether the metrics are still at their highest. */
        if (drain == NOT_DRAINED && router->drain == DRAINED_BY_METRICS && !router->counts.links)
            continue;
        /* A link may be costed out for good. Then the loss or return of the others is no drain, nor the end of one. */
        if (drain == DRAINED_BY_METRICS && !router->drain && !touched->has_raised)
            continue;
        bool is_mere_gain = router->drain == DRAINED_BY_METRICS && !router->is_logged && !touched->has_lowered &&
                            router->counts.usable_links < router->counts.links;
        touched->event.kind = drain ? EVENT_ROUTER_DRAINED : EVENT_ROUTER_RESTORED;
        touched->event.is_by_r_bit = (drain ? drain : router->drain) == DRAINED_BY_R_BIT;
        if (!drain != !router->drain) {
            router->is_logged = touched->is_event && !is_mere_gain;
            if (router->is_logged)
                event_log_add(drains->log, &touched->event);
        }
        router->drain = (uint16_t)drain;
    }
    drains->touched_count = 0;
}
