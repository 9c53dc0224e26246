/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Numbers the links of a capture, from 1 on. */
#ifndef OSPFEXT_TRACK_CAPTURE_LINK_NUMBERS_H
#define OSPFEXT_TRACK_CAPTURE_LINK_NUMBERS_H

#include "track/capture/link.h"

typedef struct links links_t;

links_t *links_new(wmem_allocator_t *pool);
uint32_t links_number(links_t *links, const link_t *link);
/* NULL for 0. */
const link_t *links_get(const links_t *links, uint32_t number);

#endif
