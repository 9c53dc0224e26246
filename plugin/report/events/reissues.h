/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Says what reissued LSAs now hold, since nothing shows what they held before. */
#ifndef OSPFEXT_REPORT_EVENTS_REISSUES_H
#define OSPFEXT_REPORT_EVENTS_REISSUES_H

#include "track/events/event.h"
#include "track/lsdb/lsdb.h"

typedef struct {
    wmem_allocator_t *pool;
    const lsdb_t *names; /* for the hostnames of routers, or NULL for their IDs alone */
    const instance_t *first;
    unsigned lsa_count;
    unsigned part_count;
    wmem_strbuf_t *parts; /* the first few */
} reissue_text_t;

/* Adds an LSA. All must be of one kind and router. */
void reissue_text_add(reissue_text_t *text, const instance_t *instance);
/* "192.0.2.3 reissues its Router-LSA, which now has its link to 192.0.2.4 (metric 10)" */
const char *reissue_text_end(const reissue_text_t *text);

#endif
