/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/events/entries.h"

#include "dissect/base/table.h"

/* One end may notice a failure at once, and the other only after its dead interval. */
#define BETWEEN_ENDS SECONDS(45)
/* MinLSInterval may hold the second LSA back (RFC 2328 appendix B). */
#define BETWEEN_LSAS SECONDS(6)

/* The latest entry on something. */
typedef struct {
    item_key_t key;
    log_entry_t *entry;
    int64_t when;
} topic_t;

DEFINE_TABLE(topics, topic_t)

typedef struct {
    wmem_allocator_t *pool;
    wmem_array_t *entries;
    wmem_map_t *links, *adjacencies; /* by their two routers */
    wmem_map_t *routers;             /* by router and class of prefix */
    wmem_map_t *prefixes;            /* by the prefix alone, as both ends of a link announce it */
} folding_t;

static log_entry_t *start_entry(const folding_t *folding, const event_t *event)
{
    log_entry_t *entry = wmem_new0(folding->pool, log_entry_t);
    entry->first = event;
    wmem_array_append_one(folding->entries, entry);
    return entry;
}

static topic_t *router_topic(const folding_t *folding, const item_key_t *about, uint32_t origin)
{
    item_key_t key = {
        .protocol_instance = about->protocol_instance, .router = about->router, .area = about->area, .type = origin};
    return topics_get(folding->pool, folding->routers, &key);
}

static log_entry_t *fold_ends(const folding_t *folding, wmem_map_t *topics, const event_t *event)
{
    const item_key_t *about = &event->about;
    item_key_t key = {.protocol_instance = about->protocol_instance,
                      .router = MIN(about->router, about->neighbor),
                      .area = about->area,
                      .type = about->type,
                      .neighbor = MAX(about->router, about->neighbor)};
    topic_t *topic = topics_get(folding->pool, topics, &key);
    log_entry_t *entry = topic->entry;
    if (entry && !entry->other_end && entry->first->kind == event->kind &&
        entry->first->about.router != about->router &&
        ABS(event->frame.when - entry->first->frame.when) <= BETWEEN_ENDS)
        entry->other_end = event;
    else
        topic->entry = start_entry(folding, event);
    return topic->entry;
}

static void fold_link(const folding_t *folding, const event_t *event)
{
    topic_t *topic = router_topic(folding, &event->about, ORIGIN_INTRA_AREA);
    topic->entry = fold_ends(folding, folding->links, event);
    topic->when = event->frame.when;
}

static void fold_prefix(const folding_t *folding, const event_t *event)
{
    topic_t *topic = router_topic(folding, &event->about, event->about.type);
    topic_t *named = topics_get(folding->pool, folding->prefixes, &(item_key_t){.prefix = event->about.prefix});
    if (!topic->entry || topic->entry->first->has_after != event->has_after ||
        ABS(event->frame.when - topic->when) > BETWEEN_LSAS) {
        topic->entry = start_entry(folding, event);
        topic->when = event->frame.when;
    } else if (named->entry != topic->entry) {
        MENTION(&topic->entry->prefixes, prefix_text(folding->pool, &event->about.prefix));
    }
    named->entry = topic->entry;
}

wmem_array_t *entries_fold(wmem_allocator_t *pool, wmem_array_t *events)
{
    folding_t folding = {pool,
                         wmem_array_new(pool, sizeof(log_entry_t *)),
                         topics_new(pool),
                         topics_new(pool),
                         topics_new(pool),
                         topics_new(pool)};
    FOR_EACH (const event_t, event, events) {
        if (event->kind == EVENT_LINK_UP || event->kind == EVENT_LINK_DOWN)
            fold_link(&folding, event);
        else if (event->kind == EVENT_PREFIX_UP || event->kind == EVENT_PREFIX_DOWN)
            fold_prefix(&folding, event);
        else if (event->kind == EVENT_ADJACENCY_UP || event->kind == EVENT_ADJACENCY_DOWN)
            fold_ends(&folding, folding.adjacencies, event);
        else
            start_entry(&folding, event);
    }
    return folding.entries;
}
