/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/designated.h"

#include "track/events/fingerprints.h"

enum {
    /* Seconds within which all routers of a LAN have shown one election, even if some wait for a dead interval. */
    ELECTION_TIME = 120,
};

typedef enum {
    SOURCE_HELLO,
    SOURCE_LSA,
} source_t;

/* Up to two numbers that name something in an area. */
typedef struct {
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t numbers[2];
} area_key_t;

/* A transit network, as its Network-LSA is found. */
typedef struct {
    uint32_t second; /* of the last election that it won or lost */
    uint32_t has_won;
} network_t;

/* How many LANs each source_t has lately shown to elect one router. An LSA does not say which captured link it is
 * about, so the elections of the two sources are matched by their count. */
typedef struct {
    uint32_t second; /* of the last */
    uint32_t counts[2];
} elections_t;

struct designated {
    event_log_t *log;
    fingerprints_t *owners;    /* from an address to a router ID */
    fingerprints_t *links;     /* from a captured link to the DR that Hellos last changed to */
    fingerprints_t *networks;  /* of network_t */
    fingerprints_t *elections; /* of elections_t, by the router that won */
};

dr_changes_t *designated_new(event_log_t *log)
{
    wmem_allocator_t *pool = log->events.pool;
    dr_changes_t *designated = wmem_new(pool, dr_changes_t);
    *designated = (dr_changes_t){log, fingerprints_new(pool, sizeof(area_key_t), sizeof(uint32_t), &log->since),
                                 fingerprints_new(pool, sizeof(area_key_t), sizeof(uint32_t), &log->since),
                                 fingerprints_new(pool, sizeof(area_key_t), sizeof(network_t), &log->since),
                                 fingerprints_new(pool, sizeof(area_key_t), sizeof(elections_t), &log->since)};
    return designated;
}

#define IN_AREA(router, first, second) (&(area_key_t){(router)->protocol_instance, (router)->area, {(first), (second)}})

static bool is_recent(const dr_changes_t *designated, uint32_t second)
{
    return ABS((int64_t)event_log_second(designated->log) - second) <= ELECTION_TIME;
}

void designated_note_address(dr_changes_t *designated, const item_key_t *router, uint32_t host)
{
    *(uint32_t *)fingerprints_get(designated->owners, IN_AREA(router, host, 0)) = router->router;
}

uint32_t designated_router_of(const dr_changes_t *designated, const item_key_t *router, vertex_key_t network)
{
    if (OSPF_VERSION_OF(router->protocol_instance) == 3)
        return network.designated;
    const uint32_t *owner = fingerprints_find(designated->owners, IN_AREA(router, network.id, 0));
    return owner ? *owner : network.id;
}

bool designated_is_known(const dr_changes_t *designated, const item_key_t *router, vertex_key_t network)
{
    return OSPF_VERSION_OF(router->protocol_instance) == 3 ||
           fingerprints_find(designated->owners, IN_AREA(router, network.id, 0));
}

static void log_event(const dr_changes_t *designated, source_t source, event_t event)
{
    elections_t *elections = fingerprints_get(designated->elections, IN_AREA(&event.about, event.after, 0));
    if (!is_recent(designated, elections->second))
        *elections = (elections_t){.second = 0};
    elections->second = event_log_second(designated->log);
    if (++elections->counts[source] <= elections->counts[!source])
        return;
    event.about = (item_key_t){.router = event.about.router,
                               .area = event.about.area,
                               .protocol_instance = event.about.protocol_instance,
                               .kind = ITEM_NONE};
    event.kind = EVENT_DR_CHANGED;
    event.has_before = event.has_after = true;
    event_log_add(designated->log, &event);
}

void designated_note_hello(dr_changes_t *designated, const item_key_t *router, uint32_t link, uint32_t before,
                           uint32_t after)
{
    uint32_t *elected = fingerprints_get(designated->links, IN_AREA(router, link, 0));
    if (*elected == after || before == after)
        return;
    *elected = after;
    log_event(designated, SOURCE_HELLO,
              (event_t){.about = *router, .before = before, .after = after, .position = NO_POSITION});
}

void designated_note_lsa(dr_changes_t *designated, const item_key_t *router, uint16_t position, vertex_key_t before,
                         vertex_key_t after)
{
    network_t *winner = fingerprints_get(designated->networks, IN_AREA(router, after.id, after.designated));
    network_t *loser = fingerprints_get(designated->networks, IN_AREA(router, before.id, before.designated));
    bool is_logged = winner->has_won && is_recent(designated, winner->second);
    *loser = (network_t){event_log_second(designated->log), false};
    *winner = (network_t){event_log_second(designated->log), true};
    event_t event = {.about = *router,
                     .before = designated_router_of(designated, router, before),
                     .after = designated_router_of(designated, router, after),
                     .position = position};
    if (!is_logged && event.before != event.after)
        log_event(designated, SOURCE_LSA, event);
}

bool designated_is_replaced(const dr_changes_t *designated, const item_key_t *router, vertex_key_t network)
{
    const network_t *found = fingerprints_find(designated->networks, IN_AREA(router, network.id, network.designated));
    return found && !found->has_won && is_recent(designated, found->second);
}
