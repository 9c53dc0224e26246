/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/transit_links.h"

#include "dissect/base/table.h"
#include "track/events/fingerprints.h"

typedef struct {
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t router;
    uint32_t is_gained;
    uint32_t host; /* the link's OSPFv2 address */
} change_t;

/* An OSPFv3 router, or with `interface` a transit network of which it is the DR. */
typedef struct {
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t router;
    uint32_t interface;
} v3_key_t;

typedef struct {
    transit_times_t times;
    uint32_t unseen_router, unseen_interface; /* the network of `times.gained_unseen` */
} v3_router_t;

struct transit_links {
    event_log_t *log;
    wmem_array_t *of_ospfv2;       /* the changes in the packet that is being entered */
    fingerprints_t *of_ospfv3;     /* of v3_router_t */
    fingerprints_t *with_prefixes; /* the set of OSPFv3 networks whose prefixes were seen */
};

transit_links_t *transit_links_new(event_log_t *log)
{
    wmem_allocator_t *pool = log->events.pool;
    transit_links_t *links = wmem_new(pool, transit_links_t);
    *links = (transit_links_t){log, NULL, fingerprints_new(pool, sizeof(v3_key_t), sizeof(v3_router_t), &log->since),
                               fingerprints_new(pool, sizeof(v3_key_t), 0, &log->since)};
    return links;
}

#define V3_KEY(item, router, interface) (&(v3_key_t){(item)->protocol_instance, (item)->area, (router), (interface)})

void transit_links_begin_packet(transit_links_t *links, wmem_allocator_t *pool)
{
    links->of_ospfv2 = wmem_array_new(pool, sizeof(change_t));
}

void transit_link_note(transit_links_t *links, const item_key_t *link, vertex_key_t network, transit_change_t how)
{
    if (OSPF_VERSION_OF(link->protocol_instance) == 2) {
        change_t change = {link->protocol_instance, link->area, link->router, how == TRANSIT_GAINED, link->interface};
        if (how != TRANSIT_MAY_BE_GAINED)
            wmem_array_append_one(links->of_ospfv2, change);
        return;
    }
    v3_router_t *router = fingerprints_get(links->of_ospfv3, V3_KEY(link, link->router, 0));
    uint32_t now = event_log_second(links->log);
    *(how == TRANSIT_LOST ? &router->times.lost : &router->times.gained) = now;
    if (how == TRANSIT_GAINED &&
        !fingerprints_find(links->with_prefixes, V3_KEY(link, network.designated, network.id))) {
        router->times.gained_unseen = now;
        router->unseen_router = network.designated;
        router->unseen_interface = network.id;
    }
}

void transit_links_note_prefix(transit_links_t *links, const item_key_t *prefix, vertex_key_t network)
{
    fingerprints_get(links->with_prefixes, V3_KEY(prefix, network.designated, network.id));
}

transit_times_t transit_link_times(const transit_links_t *links, const item_key_t *prefix)
{
    const v3_router_t *router = fingerprints_find(links->of_ospfv3, V3_KEY(prefix, prefix->router, 0));
    transit_times_t times = router ? router->times : (transit_times_t){.lost = 0};
    if (router &&
        fingerprints_find(links->with_prefixes, V3_KEY(prefix, router->unseen_router, router->unseen_interface)))
        times.gained_unseen = 0;
    return times;
}

static int compare_changes(const void *left, const void *right)
{
    return compare_words(left, right, sizeof(change_t) / sizeof(uint32_t));
}

void transit_links_sort(transit_links_t *links)
{
    wmem_array_sort(links->of_ospfv2, compare_changes);
}

/* The key is the first and the last change of a range. */
static int compare_with_range(const void *key, const void *change)
{
    const change_t *range = key;
    return compare_changes(&range[0], change) > 0 ? 1 : compare_changes(&range[1], change) < 0 ? -1 : 0;
}

bool transit_link_has_changed(const transit_links_t *links, const item_key_t *prefix, bool is_gained)
{
    change_t change = {prefix->protocol_instance, prefix->area, prefix->router, is_gained, 0};
    change_t range[] = {change, change};
    range[0].host = READ_U32(prefix->prefix.octets);
    range[1].host = range[0].host | (uint32_t)((uint64_t)UINT32_MAX >> prefix->prefix.length);
    return bsearch(range, wmem_array_get_raw(links->of_ospfv2), wmem_array_get_count(links->of_ospfv2),
                   sizeof(change_t), compare_with_range) != NULL;
}
