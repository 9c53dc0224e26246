/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A remark is a finding or a value that follows from earlier packets. It is made on the first pass, and shown on every
 * pass. */
#ifndef OSPFEXT_TRACK_SAVED_EXPERT_H
#define OSPFEXT_TRACK_SAVED_EXPERT_H

#include "track/findings.h"
#include "track/journal.h"

typedef struct remark {
    struct remark *next;
    const field_t *field; /* if set, this is no finding but a value for the TLV at `offset` */
    const char *message;
    uint32_t value;
    frame_ref_t other; /* the packet that it rests on; all zero if there is none */
    finding_t finding;
    uint16_t offset; /* in the element that it is shown in */
    uint16_t length;
} remark_t;

/* A list in the making, in a pool that lives as long as the packet. */
typedef struct {
    wmem_allocator_t *pool;
    remark_t *first;
    remark_t *last;
} remarks_t;

void remark_register(void);

void remark_add(remarks_t *remarks, finding_t finding, int offset, int length, const frame_ref_t *other,
                const char *format, ...) G_GNUC_PRINTF(6, 7);
void remark_add_value(remarks_t *remarks, const field_t *field, int offset, int length, uint32_t value);
void remarks_add_all(remarks_t *remarks, const remark_t *others);

/* A copy that lives in `pool`, or `earlier` if that says the same. So a lasting fault costs memory once. */
const remark_t *remarks_keep(wmem_allocator_t *pool, const remark_t *fresh, const remark_t *earlier);
void remarks_show(element_t *e, const remark_t *remarks);

#endif
