/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/events/entries.h"

#include "dissect/lsa/types.h"
#include "track/events/fingerprints.h"

/* One end may notice a failure at once, and the other only after its dead interval. A LAN waits as long for its DR. */
#define BETWEEN_ENDS SECONDS(45)
/* Links that come up together become Full within a Hello interval and an exchange. */
#define BETWEEN_ADJACENCIES SECONDS(12)
/* Events this close count as simultaneous, whatever their order. */
#define AT_ONCE SECONDS(2)
/* An ABR runs SPF before it changes its summaries, and may hold that back. */
#define UNTIL_SUMMARIES SECONDS(10)
/* The bandwidths in TE LSAs follow the traffic, and would drown the log. */
#define BETWEEN_TE_CHANGES SECONDS(600)

enum {
    CODE_V3_TE = 10,
    CODE_V2_TE = CODE_OPAQUE + 1,
};

/* The folding remembers the latest event on each of these. */
typedef enum {
    TOPIC_PAIR,      /* the links between two routers */
    TOPIC_LINKS,     /* the links of a router, whichever end tells of them */
    TOPIC_ADJACENCY, /* the adjacencies of a router, in one direction */
    TOPIC_DR,        /* the LANs on which a router ceases to be DR */
    TOPIC_METRICS,   /* the metrics of a router's links */
    TOPIC_ROUTES,    /* what a router announces or withdraws besides links and summaries, in one direction */
    TOPIC_SUMMARIES, /* those of all ABRs, as one change in another area moves them all */
    TOPIC_DETAILS,   /* a router's attributes and SIDs that change */
    TOPIC_TE,        /* a router's TE LSAs */
    TOPIC_TOPOLOGY,  /* anything that may move summaries */
} topic_t;

typedef struct {
    uint32_t protocol_instance;
    uint32_t topic;
    uint32_t numbers[2];
} topic_key_t;

/* The entries are the sets of a union-find structure, whose roots are their first events. */
typedef struct {
    const event_log_t *log;
    uint32_t *parent;
    uint32_t *floor; /* for a root: its entry must come after the entry that starts with this event */
    bool *has_link;  /* for a root: whether any of its events joins or parts routers */
    int64_t *when;
    fingerprints_t *topics;
    fingerprints_t *things; /* the latest event in which each came or went */
    uint32_t number;        /* of the event at hand */
    const event_t *event;
} folding_t;

direction_t event_direction(const event_t *event)
{
    switch (event->kind) {
    case EVENT_ADJACENCY_UP:
    case EVENT_ROUTER_RESTORED:
        return DIRECTION_UP;
    case EVENT_ADJACENCY_DOWN:
    case EVENT_ROUTER_DRAINED:
        return DIRECTION_DOWN;
    default:
        return !event->has_after ? DIRECTION_DOWN : !event->has_before ? DIRECTION_UP : DIRECTION_NONE;
    }
}

bool event_is_of_link(const event_t *event)
{
    return (event->about.kind == ITEM_LINK || event->about.kind == ITEM_ATTACHED_ROUTER) && !event->is_of_part &&
           event->kind != EVENT_LINK_METRIC;
}

static bool is_of_lan(const event_t *event)
{
    return event->about.kind == ITEM_ATTACHED_ROUTER ||
           (event->about.kind == ITEM_LINK && event->about.type == LINK_TRANSIT);
}

uint32_t event_far_router(const event_t *event)
{
    return event->about.kind == ITEM_LINK && is_of_lan(event) ? event->designated : event->about.neighbor;
}

static uint32_t root_of(const folding_t *folding, uint32_t number)
{
    while (folding->parent[number] != number)
        number = folding->parent[number] = folding->parent[folding->parent[number]];
    return number;
}

/* Joins the entry of the event at hand with that of an earlier event, if that is recent and the order allows it. */
static bool join(const folding_t *folding, uint32_t earlier, int64_t window)
{
    if (!earlier || ABS(folding->when[folding->number] - folding->when[earlier]) > window)
        return false;
    uint32_t a = root_of(folding, earlier);
    uint32_t b = root_of(folding, folding->number);
    uint32_t floor = MAX(folding->floor[a], folding->floor[b]);
    if (MIN(a, b) <= floor)
        return false;
    folding->parent[MAX(a, b)] = MIN(a, b);
    folding->floor[MIN(a, b)] = floor;
    folding->has_link[MIN(a, b)] |= folding->has_link[MAX(a, b)];
    return true;
}

/* Joins the earlier event's entry, unless that has a link event, and so a cause, already. */
static void join_if_unexplained(const folding_t *folding, uint32_t earlier, int64_t window)
{
    if (earlier && !folding->has_link[root_of(folding, earlier)])
        join(folding, earlier, window);
}

static uint32_t *latest(const folding_t *folding, topic_t topic, uint32_t first, uint32_t second)
{
    return fingerprints_get(folding->topics,
                            &(topic_key_t){folding->event->about.protocol_instance, topic, {first, second}});
}

/* The event if it has that direction, or else 0. */
static uint32_t if_going(const folding_t *folding, uint32_t number, direction_t direction)
{
    return number && event_direction(event_at(folding->log, number)) == direction ? number : 0;
}

static void continue_topic(const folding_t *folding, uint32_t *last, int64_t window)
{
    join(folding, *last, window);
    *last = folding->number;
}

static int64_t window_of(direction_t direction)
{
    return direction == DIRECTION_UP ? BETWEEN_ADJACENCIES : BETWEEN_LSAS;
}

/* How long after another link of `router` this one may follow for the same cause. */
static int64_t window_between_links(const folding_t *folding, uint32_t router, const event_t *earlier)
{
    const event_t *event = folding->event;
    direction_t direction = event_direction(event);
    bool is_silent = event->about.router != router && earlier->about.router != router;
    return (direction == DIRECTION_DOWN ? is_silent : is_of_lan(event) && !is_of_lan(earlier)) ? BETWEEN_ENDS
                                                                                               : window_of(direction);
}

/* A router that was cut off has withdrawn links meanwhile, and that shows only once its adjacency is back. */
static bool join_outage(const folding_t *folding, uint32_t router)
{
    uint32_t outage = *latest(folding, TOPIC_ADJACENCY, router, DIRECTION_DOWN);
    uint32_t comeback = *latest(folding, TOPIC_ADJACENCY, router, DIRECTION_UP);
    return comeback > outage && ABS(folding->when[folding->number] - folding->when[comeback]) <= AT_ONCE &&
           join(folding, outage, INT64_MAX);
}

/* The LSAs with the router's prefixes or with summaries, and the Hellos with a new DR, may have come before the link.
 */
static void join_forerunners(const folding_t *folding, direction_t direction)
{
    uint32_t router = folding->event->about.router;
    for (direction_t each = DIRECTION_UP; each <= DIRECTION_DOWN; each++) {
        uint32_t earlier = *latest(folding, TOPIC_ROUTES, router, each);
        /* An LSA without links or prefixes, such as Router Information, foretells no failure. */
        bool is_apart = earlier && direction == DIRECTION_DOWN && event_at(folding->log, earlier)->is_of_part;
        join_if_unexplained(folding, earlier,
                            is_apart            ? AT_ONCE
                            : each == direction ? window_of(direction)
                                                : BETWEEN_LSAS);
    }
    join_if_unexplained(folding, *latest(folding, TOPIC_SUMMARIES, 0, 0), AT_ONCE);
    if (direction == DIRECTION_DOWN)
        join_if_unexplained(folding, *latest(folding, TOPIC_DR, event_far_router(folding->event), 0), BETWEEN_ENDS);
}

static void fold_link(const folding_t *folding)
{
    const event_t *event = folding->event;
    direction_t direction = event_direction(event);
    const uint32_t ends[] = {event->about.router, event_far_router(event)};
    bool is_adjacency = event_is_of_adjacency(event);
    folding->has_link[folding->number] = true;

    bool is_settled = direction == DIRECTION_DOWN && !is_adjacency &&
                      (join_outage(folding, ends[0]) || join_outage(folding, ends[1]));
    if (!is_settled && ends[0] != ends[1]) {
        uint32_t *pair = latest(folding, TOPIC_PAIR, MIN(ends[0], ends[1]), MAX(ends[0], ends[1]));
        /* The second end of a failure may come so late that another failure is nearer. */
        is_settled = join(folding, if_going(folding, *pair, direction), BETWEEN_ENDS) && direction == DIRECTION_DOWN;
        *pair = folding->number;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++) {
        uint32_t *last = latest(folding, TOPIC_LINKS, ends[i], 0);
        if (!is_settled && if_going(folding, *last, direction))
            join(folding, *last, window_between_links(folding, ends[i], event_at(folding->log, *last)));
        *last = folding->number;
        if (is_adjacency)
            *latest(folding, TOPIC_ADJACENCY, ends[i], direction) = folding->number;
    }
    join_forerunners(folding, direction);
}

/* A new DR follows from the loss of the old one, or from LANs that merge as the network starts. */
static void fold_dr(const folding_t *folding)
{
    const event_t *event = folding->event;
    if (!join(folding, if_going(folding, *latest(folding, TOPIC_LINKS, event->before, 0), DIRECTION_DOWN),
              BETWEEN_ENDS))
        join(folding, if_going(folding, *latest(folding, TOPIC_LINKS, event->after, 0), DIRECTION_UP), BETWEEN_LSAS);
    continue_topic(folding, latest(folding, TOPIC_DR, event->before, 0), BETWEEN_ENDS);
}

/* Joins a route to the change of links or metrics that it follows from, if there is one. */
static bool join_cause(const folding_t *folding, uint32_t origin)
{
    uint32_t router = folding->event->about.router;
    direction_t direction = event_direction(folding->event);
    if (origin == ORIGIN_INTER_AREA)
        return join(folding, *latest(folding, TOPIC_TOPOLOGY, 0, 0), UNTIL_SUMMARIES);
    if (!direction && join(folding, *latest(folding, TOPIC_METRICS, router, 0), BETWEEN_LSAS))
        return true;
    uint32_t link = *latest(folding, TOPIC_LINKS, router, 0);
    if (origin != ORIGIN_INTRA_AREA)
        return join(folding, if_going(folding, link, direction), BETWEEN_LSAS);
    /* A router may announce the address of an interface that is down as a host route. */
    return join(folding, link, if_going(folding, link, direction) ? window_of(direction) : BETWEEN_LSAS);
}

static void fold_route(const folding_t *folding, uint32_t origin)
{
    const event_t *event = folding->event;
    uint32_t *run = origin == ORIGIN_INTER_AREA
                        ? latest(folding, TOPIC_SUMMARIES, 0, 0)
                        : latest(folding, TOPIC_ROUTES, event->about.router, event_direction(event));
    /* Routes that follow a cause do not tie it to the cause of the routes before them. */
    if (!join_cause(folding, origin))
        join(folding, *run, BETWEEN_LSAS);
    *run = folding->number;
}

static uint32_t code_of(const event_t *event)
{
    return event->is_of_part ? legacy_code(instance_lsa(replacement_either(event->replacement))->identity.code) : 0;
}

static void fold_detail(const folding_t *folding)
{
    const event_t *event = folding->event;
    uint32_t router = event->about.router;
    direction_t direction = event_direction(event);
    bool is_te = code_of(event) == (OSPF_VERSION_OF(event->about.protocol_instance) == 3 ? CODE_V3_TE : CODE_V2_TE);
    if (join(folding, *latest(folding, TOPIC_LINKS, router, 0), BETWEEN_LSAS))
        return;
    if (direction)
        continue_topic(folding, latest(folding, TOPIC_ROUTES, router, direction), BETWEEN_LSAS);
    else if (is_te)
        continue_topic(folding, latest(folding, TOPIC_TE, router, 0), BETWEEN_TE_CHANGES);
    else
        continue_topic(folding, latest(folding, TOPIC_DETAILS, router, 0), BETWEEN_LSAS);
}

/* Something that comes back gets an entry after the one in which it went, and the other way round. */
static void keep_order(const folding_t *folding)
{
    const event_t *event = folding->event;
    direction_t direction = event_direction(event);
    if (!direction || event->is_of_part)
        return;
    uint32_t *last = fingerprints_get(folding->things, &event->about);
    if (*last && !if_going(folding, *last, direction))
        folding->floor[folding->number] = root_of(folding, *last);
    *last = folding->number;
}

static void fold_event(const folding_t *folding)
{
    const event_t *event = folding->event;
    bool is_route = event->about.kind == ITEM_PREFIX && !event->is_of_part;
    keep_order(folding);
    if (event_is_of_link(event)) {
        fold_link(folding);
    } else if (event->kind == EVENT_DR_CHANGED) {
        fold_dr(folding);
    } else if (event->kind == EVENT_LINK_METRIC || event->kind == EVENT_ROUTER_DRAINED ||
               event->kind == EVENT_ROUTER_RESTORED) {
        continue_topic(folding, latest(folding, TOPIC_METRICS, event->about.router, 0), BETWEEN_LSAS);
    } else if (is_route || code_of(event) == CODE_INTER_AREA_ROUTER) {
        uint32_t origin = is_route ? event->about.type : ORIGIN_INTER_AREA;
        fold_route(folding, origin);
        if (origin != ORIGIN_INTRA_AREA)
            return;
    } else {
        fold_detail(folding);
        return;
    }
    *latest(folding, TOPIC_TOPOLOGY, 0, 0) = folding->number;
}

entries_t entries_fold(wmem_allocator_t *pool, const event_log_t *log)
{
    static const uint32_t epoch = 0;
    uint32_t end = event_count(log) + 1;
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    folding_t folding = {.log = log,
                         .parent = wmem_alloc_array(pool, uint32_t, end),
                         .floor = wmem_alloc0_array(scratch, uint32_t, end),
                         .has_link = wmem_alloc0_array(scratch, bool, end),
                         .when = wmem_alloc_array(scratch, int64_t, end),
                         .topics = fingerprints_new(scratch, sizeof(topic_key_t), sizeof(uint32_t), &epoch),
                         .things = fingerprints_new(scratch, sizeof(item_key_t), sizeof(uint32_t), &epoch)};
    packet_events_t packet = {.end = 0};
    for (uint32_t number = 1; number < end; number++) {
        if (number >= packet.end)
            packet = event_packet(log, number);
        folding.parent[number] = folding.number = number;
        folding.when[number] = packet.frame.when;
        folding.event = event_at(log, number);
        fold_event(&folding);
    }

    entries_t entries = {folding.parent, wmem_alloc0_array(pool, uint32_t, end)};
    for (uint32_t number = end; --number;) {
        uint32_t entry = entries.entry[number] = root_of(&folding, number);
        if (entry != number) {
            entries.next[number] = entries.next[entry];
            entries.next[entry] = number;
        }
    }
    wmem_destroy_allocator(scratch);
    return entries;
}
