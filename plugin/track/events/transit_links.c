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

struct transit_links {
    event_log_t *log;
    wmem_array_t *of_ospfv2;   /* the changes in the packet that is being entered */
    fingerprints_t *of_ospfv3; /* from a change to the time at which it last happened */
};

transit_links_t *transit_links_new(event_log_t *log)
{
    wmem_allocator_t *pool = log->events.pool;
    transit_links_t *links = wmem_new(pool, transit_links_t);
    *links = (transit_links_t){log, NULL, fingerprints_new(pool, sizeof(change_t), sizeof(int64_t), &log->since)};
    return links;
}

void transit_links_begin_packet(transit_links_t *links, wmem_allocator_t *pool)
{
    links->of_ospfv2 = wmem_array_new(pool, sizeof(change_t));
}

void transit_link_note(transit_links_t *links, const item_key_t *link, bool is_gained)
{
    change_t change = {link->protocol_instance, link->area, link->router, is_gained, 0};
    if (OSPF_VERSION_OF(link->protocol_instance) == 3) {
        memcpy(fingerprints_get(links->of_ospfv3, &change), &links->log->frame.when, sizeof(int64_t));
        return;
    }
    change.host = link->interface;
    wmem_array_append_one(links->of_ospfv2, change);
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
    if (OSPF_VERSION_OF(prefix->protocol_instance) == 3) {
        const void *found = fingerprints_find(links->of_ospfv3, &change);
        int64_t when = 0;
        if (found)
            memcpy(&when, found, sizeof when);
        return found && ABS(links->log->frame.when - when) <= BETWEEN_LSAS;
    }
    change_t range[] = {change, change};
    range[0].host = READ_U32(prefix->prefix.octets);
    range[1].host = range[0].host | (uint32_t)((uint64_t)UINT32_MAX >> prefix->prefix.length);
    return bsearch(range, wmem_array_get_raw(links->of_ospfv2), wmem_array_get_count(links->of_ospfv2),
                   sizeof(change_t), compare_with_range) != NULL;
}
