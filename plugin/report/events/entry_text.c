/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/events/entry_text.h"

#include "dissect/base/table.h"
#include "report/writer/names.h"
#include "track/events/attributes.h"
#include "track/mentions.h"

enum {
    SENTENCES_SHOWN = 4, /* of one tally, whose events each have values of their own */
};

/* The events of an entry that have one kind, and for routes one origin. */
typedef struct {
    const event_t *first[SENTENCES_SHOWN];
    unsigned count;
    mentions_t routers;
    mentions_t things; /* prefixes, or kinds of LSA */
    bool has_many_areas;
} tally_t;

/* The events that join or part routers. */
typedef struct {
    const event_t *first;
    uint32_t first_number;
    const event_t *first_of_pair; /* the first that names two routers */
    unsigned pair_count;
    mentions_t routers;
    bool is_hub[2];        /* for each of that event's two routers: whether it is an end of every pair */
    bool has_link[2];      /* whether it has told of a link of its own */
    bool has_adjacency[2]; /* likewise */
    bool has_live_event;   /* not all of them come from LSAs that age out */
} link_events_t;

typedef struct {
    const log_context_t *context;
    wmem_allocator_t *pool;
    uint32_t protocol_instance;
    wmem_map_t *seen;
    link_events_t links;
    const event_t *drain;
    wmem_array_t *tallies;
} entry_t;

typedef enum {
    SEEN_PAIR,
    SEEN_ROUTER,
    SEEN_IN_TALLY, /* and upwards, by the tally's position */
} seen_kind_t;

typedef struct {
    struct {
        uint32_t kind;
        uint32_t routers[2];
        prefix_t prefix;
        uint16_t zero;
    } key;
    bool is_known;
} seen_t;

DEFINE_TABLE(seen, seen_t)

static bool is_new(const entry_t *entry, uint32_t kind, uint32_t first, uint32_t second, const prefix_t *prefix)
{
    seen_t probe = {.key = {kind, {first, second}, prefix ? *prefix : (prefix_t){0}, 0}};
    seen_t *seen = seen_get(entry->pool, entry->seen, &probe.key);
    bool was_known = seen->is_known;
    seen->is_known = true;
    return !was_known;
}

static const char *named(const entry_t *entry, uint32_t router)
{
    return router_text(entry->pool, entry->context->lsdb, entry->protocol_instance, router);
}

static const char *in_area(const entry_t *entry, const event_t *event)
{
    const item_key_t *about = &event->about;
    bool is_of_as = event->is_of_part ? instance_lsa(replacement_either(event->replacement))->identity.scope == SCOPE_AS
                                      : about->kind == ITEM_PREFIX && about->type == ORIGIN_EXTERNAL;
    return entry->context->names_areas && !is_of_as
               ? wmem_strconcat(entry->pool, " in area ", dotted(entry->pool, about->area), NULL)
               : "";
}

static const char *sentence(const entry_t *entry, const event_t *event)
{
    const char *message = event_message(entry->pool, entry->context->reader, event, named(entry, event->about.router),
                                        named(entry, item_neighbor(&event->about)));
    const char *area = in_area(entry, event);
    return wmem_strconcat(entry->pool, message, *area && strchr(message, ',') ? "," : "", area, NULL);
}

static uint32_t end_of(const event_t *event, size_t side)
{
    return side ? event_far_router(event) : event->about.router;
}

/* Whether the event is between two known routers. A DR's link to its own LAN is not, nor is a link to a LAN with an
 * unknown DR. */
static bool names_two_routers(const event_t *event)
{
    return event_is_of_link(event) && end_of(event, 0) != end_of(event, 1) && !event->is_dr_unknown;
}

static void count_link(entry_t *entry, uint32_t number)
{
    const event_t *event = event_at(entry->context->log, number);
    link_events_t *links = &entry->links;
    const uint32_t ends[] = {end_of(event, 0), end_of(event, 1)};
    if (!links->first) {
        links->first = event;
        links->first_number = number;
    }
    links->has_live_event |= !event->has_aged_out;
    if (!names_two_routers(event))
        return;
    if (!links->first_of_pair) {
        links->first_of_pair = event;
        links->is_hub[0] = links->is_hub[1] = true;
    }
    links->pair_count += is_new(entry, SEEN_PAIR, MIN(ends[0], ends[1]), MAX(ends[0], ends[1]), NULL);
    for (size_t side = 0; side < 2; side++) {
        uint32_t router = end_of(links->first_of_pair, side);
        links->is_hub[side] &= router == ends[0] || router == ends[1];
        (event_is_of_adjacency(event) ? links->has_adjacency : links->has_link)[side] |= router == ends[0];
        if (is_new(entry, SEEN_ROUTER, ends[side], 0, NULL))
            MENTION(&links->routers, named(entry, ends[side]));
    }
}

static bool is_of_whole_lsa(const event_t *event)
{
    return event->is_of_part && event->part == PART_WHOLE_LSA;
}

/* Such events may be summed up in one sentence, which names their prefixes or their kinds of LSA. */
static bool is_summed_up(const event_t *event)
{
    if (event->is_of_part)
        return is_of_whole_lsa(event);
    return event->about.kind == ITEM_PREFIX || (event->about.kind == ITEM_SID && event_direction(event));
}

static bool belong_together(const event_t *a, const event_t *b)
{
    if (a->kind != b->kind || is_summed_up(a) != is_summed_up(b))
        return false;
    return !is_summed_up(a) || (event_direction(a) == event_direction(b) && a->has_u_flag == b->has_u_flag &&
                                a->is_gone == b->is_gone && a->has_aged_out == b->has_aged_out &&
                                (a->is_of_part || a->about.kind == ITEM_SID || a->about.type == b->about.type));
}

static void count_other(const entry_t *entry, const event_t *event)
{
    uint32_t position = 0;
    while (position < wmem_array_get_count(entry->tallies) &&
           !belong_together(((tally_t *)wmem_array_index(entry->tallies, position))->first[0], event))
        position++;
    if (position == wmem_array_get_count(entry->tallies))
        wmem_array_append(entry->tallies, &(tally_t){.count = 0}, 1);
    tally_t *tally = wmem_array_index(entry->tallies, position);
    if (tally->count < SENTENCES_SHOWN)
        tally->first[tally->count] = event;
    tally->count++;
    tally->has_many_areas |= event->about.area != tally->first[0]->about.area;
    if (!is_summed_up(event))
        return;
    if (is_new(entry, SEEN_IN_TALLY + position, event->about.router, 0, NULL))
        MENTION(&tally->routers, named(entry, event->about.router));
    const instance_t *lsa = event->is_of_part ? replacement_either(event->replacement) : NULL;
    if (lsa ? is_new(entry, SEEN_IN_TALLY + position, 0, 1 + instance_lsa(lsa)->identity.code, NULL)
            : is_new(entry, SEEN_IN_TALLY + position, 0, 0, &event->about.prefix))
        MENTION(&tally->things, lsa ? instance_name(lsa) : prefix_text(entry->pool, &event->about.prefix));
}

static const char *pair_text(const entry_t *entry)
{
    const link_events_t *links = &entry->links;
    const event_t *event = links->first_of_pair;
    bool is_link = links->has_link[0] && links->has_link[1];
    if (!is_link && !(links->has_adjacency[0] && links->has_adjacency[1]))
        return sentence(entry, event);
    bool is_virtual = event->about.kind == ITEM_LINK && event->about.type == LINK_VIRTUAL;
    return wmem_strdup_printf(entry->pool, "%s %s - %s is %s at both ends%s",
                              !is_link     ? "Adjacency"
                              : is_virtual ? "Virtual link"
                                           : "Link",
                              named(entry, end_of(event, 0)), named(entry, end_of(event, 1)),
                              event_direction(event) == DIRECTION_UP ? "up" : "down", in_area(entry, event));
}

/* The line for link events that all involve one router. If only its neighbors report the loss, it is probably down. */
static const char *hub_text(const entry_t *entry, uint32_t first_number)
{
    const link_events_t *links = &entry->links;
    size_t side = links->is_hub[1];
    uint32_t hub = end_of(links->first_of_pair, side);
    mentions_t others = {.count = 0};
    for (uint32_t number = first_number; number; number = entry->context->entries.next[number]) {
        const event_t *event = event_at(entry->context->log, number);
        uint32_t other = names_two_routers(event) ? end_of(event, event->about.router == hub) : hub;
        if (other != hub && is_new(entry, SEEN_ROUTER, other, 1, NULL))
            MENTION(&others, named(entry, other));
    }
    const char *verb = event_direction(links->first) == DIRECTION_UP ? "gains links to"
                       : links->has_link[side] || side == 0          ? "loses its links to"
                                                                     : "is lost by";
    return wmem_strdup_printf(entry->pool, "%s %s %s", named(entry, hub), verb, mentions_text(entry->pool, &others));
}

static const char *links_text(const entry_t *entry, uint32_t first_number)
{
    const link_events_t *links = &entry->links;
    if (links->pair_count && !links->has_live_event)
        return wmem_strconcat(entry->pool, "LSAs age out that had the link", plurality(links->pair_count, "", "s"),
                              " between ", mentions_text(entry->pool, &links->routers), NULL);
    if (links->pair_count <= 1)
        return links->pair_count ? pair_text(entry) : sentence(entry, links->first);
    if (links->is_hub[0] || links->is_hub[1])
        return hub_text(entry, first_number);
    return wmem_strdup_printf(entry->pool, "Links %s among %u routers: %s",
                              event_direction(links->first) == DIRECTION_UP ? "come up" : "go down",
                              links->routers.count, mentions_text(entry->pool, &links->routers));
}

static const char *counted_things(wmem_allocator_t *pool, const tally_t *tally)
{
    const event_t *event = tally->first[0];
    unsigned count = tally->things.count;
    if (event->is_of_part)
        return wmem_strdup_printf(pool, "%u LSAs without links or prefixes", tally->count);
    if (event->about.kind == ITEM_SID)
        return wmem_strdup_printf(pool, "Prefix-SIDs for %u %s", count, route_noun(ORIGIN_INTRA_AREA, count > 1));
    return wmem_strdup_printf(pool, "%s%u %s%s", event_direction(event) ? "" : "the metric of ", count,
                              route_noun(event->about.type, count > 1),
                              event->has_u_flag ? " as unreachable (RFC 9929)" : "");
}

/* "192.0.2.1 announces 600 external routes: 10.0.0.0/24, 10.0.1.0/24, 10.0.2.0/24 and 597 more" */
static const char *sum_text(const entry_t *entry, const tally_t *tally)
{
    const event_t *event = tally->first[0];
    direction_t direction = event_direction(event);
    const char *routers = tally->routers.count > G_N_ELEMENTS(tally->routers.first)
                              ? wmem_strdup_printf(entry->pool, "%u routers", tally->routers.count)
                              : mentions_text(entry->pool, &tally->routers);
    const char *things = counted_things(entry->pool, tally);
    const char *verb = direction == DIRECTION_UP || event->has_u_flag ? "announce" : direction ? "withdraw" : "change";
    const char *start =
        event->has_aged_out
            ? wmem_strdup_printf(entry->pool, "%s of %s age%s out", things, routers,
                                 plurality(event->is_of_part ? tally->count : tally->things.count, "s", ""))
        : event->is_gone ? wmem_strdup_printf(entry->pool, "Routers no longer hold %s of %s", things, routers)
                         : wmem_strdup_printf(entry->pool, "%s %s%s %s", routers, verb,
                                              plurality(tally->routers.count, "s", ""), things);
    return wmem_strconcat(entry->pool, start, tally->has_many_areas ? "" : in_area(entry, event), ": ",
                          mentions_text(entry->pool, &tally->things), NULL);
}

static void add_line(wmem_array_t *lines, const char *line)
{
    wmem_array_append_one(lines, line);
}

static void add_tally(const entry_t *entry, const tally_t *tally, wmem_array_t *lines)
{
    const event_t *first = tally->first[0];
    /* A few metrics are worth a line each for their values, and so are a few LSAs that no link explains. */
    unsigned most = !event_direction(first) ? 2 : first->is_of_part && !entry->links.first ? SENTENCES_SHOWN : 1;
    if (is_summed_up(first) && tally->count > most) {
        add_line(lines, sum_text(entry, tally));
        return;
    }
    for (unsigned i = 0; i < MIN(tally->count, SENTENCES_SHOWN); i++)
        add_line(lines, sentence(entry, tally->first[i]));
    if (tally->count > SENTENCES_SHOWN)
        add_line(lines, wmem_strdup_printf(entry->pool, "and %u more of the kind %s", tally->count - SENTENCES_SHOWN,
                                           event_name(first->kind)));
}

/* The prefixes that come or go with a single link are named on its line. */
static bool goes_with_link(const entry_t *entry, const tally_t *tally)
{
    const event_t *event = tally->first[0];
    return entry->links.first && entry->links.pair_count <= 1 && !event->is_of_part &&
           event->about.kind == ITEM_PREFIX && event->about.type == ORIGIN_INTRA_AREA &&
           event_direction(event) == event_direction(entry->links.first);
}

wmem_array_t *entry_lines(const log_context_t *context, uint32_t first_number)
{
    wmem_allocator_t *pool = context->pool;
    entry_t entry = {.context = context,
                     .pool = pool,
                     .protocol_instance = event_at(context->log, first_number)->about.protocol_instance,
                     .seen = seen_new(pool),
                     .tallies = wmem_array_new(pool, sizeof(tally_t))};
    for (uint32_t number = first_number; number; number = context->entries.next[number]) {
        const event_t *event = event_at(context->log, number);
        if (event_is_of_link(event))
            count_link(&entry, number);
        else if (!entry.drain && (event->kind == EVENT_ROUTER_DRAINED || event->kind == EVENT_ROUTER_RESTORED))
            entry.drain = event;
        else
            count_other(&entry, event);
    }

    wmem_array_t *lines = wmem_array_new(pool, sizeof(const char *));
    const char *cause = entry.links.first ? links_text(&entry, first_number) : NULL;
    FOR_EACH (const tally_t, tally, entry.tallies)
        if (goes_with_link(&entry, tally))
            cause = wmem_strconcat(pool, cause, ", with ", mentions_text(pool, &tally->things), NULL);
    if (cause) {
        /* The entry bears the frame of its first event, which may be an effect that was flooded before its cause. */
        frame_ref_t shown = event_packet(context->log, entry.links.first_number).frame;
        if (shown.when - event_packet(context->log, first_number).frame.when >= SECONDS(1))
            cause = wmem_strdup_printf(pool, "%s (from frame %u)", cause, shown.frame);
        add_line(lines, cause);
    }
    if (entry.drain)
        add_line(lines, sentence(&entry, entry.drain));
    FOR_EACH (const tally_t, tally, entry.tallies) {
        bool is_the_drain = entry.drain && tally->first[0]->kind == EVENT_LINK_METRIC &&
                            entry.drain->kind == EVENT_ROUTER_DRAINED && !entry.drain->is_by_r_bit;
        if (!goes_with_link(&entry, tally) && !is_the_drain)
            add_tally(&entry, tally, lines);
    }
    return lines;
}
