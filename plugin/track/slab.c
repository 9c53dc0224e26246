/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/slab.h"

enum {
    FIRST_PAGE_CAPACITY = 16,
};

void slab_add_page(slab_t *slab, size_t size)
{
    uint32_t page = slab->end / SLAB_PAGE_LENGTH;
    DISSECTOR_ASSERT_HINT(page < UINT32_MAX / SLAB_PAGE_LENGTH, "Too many LSAs; turn ospfext.analyze off");
    if (page == slab->page_capacity) {
        slab->page_capacity = MAX(2 * page, FIRST_PAGE_CAPACITY);
        slab->pages = wmem_realloc(slab->pool, slab->pages, slab->page_capacity * sizeof *slab->pages);
    }
    slab->pages[page] = wmem_alloc(slab->pool, SLAB_PAGE_LENGTH * size);
}
