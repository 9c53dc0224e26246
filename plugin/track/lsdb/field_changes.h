/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fields in which the old and the new version of a link, prefix or TLV differ, with both values. */
#ifndef OSPFEXT_TRACK_LSDB_FIELD_CHANGES_H
#define OSPFEXT_TRACK_LSDB_FIELD_CHANGES_H

#include "dissect/base/field_value.h"

typedef struct {
    const char *text;            /* NULL if this form lacks the field */
    const field_value_t *single; /* NULL unless it has just one value */
} field_side_t;

typedef struct {
    const header_field_info *info;
    field_side_t before, after;
} field_change_t;

/* An array of field_change_t, for two facts from instance_facts_with_text. It is empty if only reserved octets differ.
 */
wmem_array_t *field_changes_find(wmem_allocator_t *pool, const fact_t *before, const fact_t *after);

/* "Weight: 29 (was 17)" */
const char *field_change_text(wmem_allocator_t *pool, const field_change_t *change);

#endif
