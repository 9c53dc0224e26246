/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Many records of one size, without the allocator's header on each. They never move, and are known by number. */
#ifndef OSPFEXT_TRACK_SLAB_H
#define OSPFEXT_TRACK_SLAB_H

#include "dissect/base/compat.h"

enum {
    SLAB_PAGE_LENGTH = 1024,
};

typedef struct {
    wmem_allocator_t *pool;
    uint8_t **pages;
    uint32_t page_capacity;
    uint32_t end; /* the number of the next record; 0 stands for none */
} slab_t;

static inline slab_t slab_new(wmem_allocator_t *pool)
{
    return (slab_t){.pool = pool, .end = 1};
}

void slab_add_page(slab_t *slab, size_t size);

static inline void *slab_at(const slab_t *slab, uint32_t number, size_t size)
{
    return slab->pages[number / SLAB_PAGE_LENGTH] + number % SLAB_PAGE_LENGTH * size;
}

/* The record is not cleared. */
static inline void *slab_add(slab_t *slab, size_t size)
{
    if (slab->end % SLAB_PAGE_LENGTH == 0 || slab->end == 1)
        slab_add_page(slab, size);
    return slab_at(slab, slab->end++, size);
}

#define SLAB_AT(slab, type, number) ((type *)slab_at((slab), (number), sizeof(type)))
#define SLAB_ADD(slab, type) ((type *)slab_add((slab), sizeof(type)))

#endif
