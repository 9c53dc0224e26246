/* Text in aligned columns. */
#ifndef OSPFEXT_REPORT_COLUMNS_H
#define OSPFEXT_REPORT_COLUMNS_H

#include "report/formats.h"

enum {
    COLUMN_LIMIT = 8,
};

typedef struct {
    wmem_array_t *cells; /* COLUMN_LIMIT strings for each row */
} columns_t;

columns_t columns_new(wmem_allocator_t *pool);
/* The strings must last. NULL is an empty cell, and a column that is empty below its heading is left out. */
#define COLUMNS_ADD(columns, ...) wmem_array_append((columns)->cells, (const char *[COLUMN_LIMIT]){__VA_ARGS__}, 1)
void columns_write(const columns_t *columns, sink_t *sink, int indent);

#endif
