/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Text in aligned columns. */
#ifndef OSPFEXT_REPORT_WRITER_COLUMNS_H
#define OSPFEXT_REPORT_WRITER_COLUMNS_H

#include "report/writer/formats.h"

enum {
    COLUMN_LIMIT = 8,
};

typedef struct {
    sink_t *sink;
    wmem_allocator_t *pool; /* for the cells; it is emptied whenever a block of rows has been written */
    wmem_array_t *rows;     /* COLUMN_LIMIT strings for each */
    const char *const *headings;
    size_t widths[COLUMN_LIMIT];
    bool is_used[COLUMN_LIMIT];
} columns_t;

/* There are COLUMN_LIMIT headings, which must last. A column that is empty below its heading is left out. */
columns_t columns_start(sink_t *sink, const char *const *headings);

/* NULL is an empty cell. */
#define COLUMNS_ADD(columns, ...) columns_add((columns), (const char *[COLUMN_LIMIT]){__VA_ARGS__})
void columns_add(columns_t *columns, const char *const *cells);

/* For a point at which no cell of an unfinished row is in the pool. */
void columns_may_break(columns_t *columns);
void columns_end(columns_t *columns);

#endif
