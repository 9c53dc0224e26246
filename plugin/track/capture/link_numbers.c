/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/link_numbers.h"

#include "dissect/base/table.h"

typedef struct {
    link_t key;
    uint32_t number;
} numbered_link_t;

DEFINE_TABLE(numbers, numbered_link_t)

struct links {
    wmem_allocator_t *pool;
    wmem_map_t *numbers;
    wmem_array_t *by_number; /* of pointers to links */
    const numbered_link_t *last;
};

links_t *links_new(wmem_allocator_t *pool)
{
    links_t *links = wmem_new(pool, links_t);
    *links = (links_t){pool, numbers_new(pool), wmem_array_new(pool, sizeof(link_t *)), NULL};
    return links;
}

uint32_t links_number(links_t *links, const link_t *link)
{
    if (links->last && numbers_same(links->last, link))
        return links->last->number;
    numbered_link_t *entry = numbers_get(links->pool, links->numbers, link);
    if (!entry->number) {
        const link_t *kept = &entry->key;
        wmem_array_append(links->by_number, &kept, 1);
        entry->number = wmem_array_get_count(links->by_number);
    }
    links->last = entry;
    return entry->number;
}

const link_t *links_get(const links_t *links, uint32_t number)
{
    return number ? *(const link_t **)wmem_array_index(links->by_number, number - 1) : NULL;
}
