/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/writer/columns.h"

#include "dissect/base/table.h"

enum {
    INDENT = 2,
    GAP = 2,
    FOLDED_INDENT = 6,
    WIDEST = 60,             /* a longer cell pushes only its own row along */
    ROWS_IN_BLOCK = 1 << 16, /* that are aligned with each other */
};

typedef struct {
    const char *cells[COLUMN_LIMIT];
} row_t;

static size_t width_of(const char *text)
{
    return text ? (size_t)g_utf8_strlen(text, -1) : 0;
}

static void start_block(columns_t *columns)
{
    columns->rows = wmem_array_new(columns->pool, sizeof(row_t));
    wmem_array_append(columns->rows, columns->headings, 1);
    for (size_t i = 0; i < COLUMN_LIMIT; i++)
        columns->widths[i] = MAX(columns->widths[i], width_of(columns->headings[i]));
}

columns_t columns_start(sink_t *sink, const char *const *headings)
{
    columns_t columns = {.sink = sink, .pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST), .headings = headings};
    start_block(&columns);
    return columns;
}

static void end_line(const columns_t *columns, GString *line)
{
    if (line->len > 0)
        put(columns->sink, "%s\n", line->str);
    g_string_truncate(line, 0);
}

/* The columns that do not fit the sink go on in a further line. */
static void write_row(const columns_t *columns, const row_t *row, GString *line)
{
    size_t spaces = INDENT;
    size_t start = INDENT;
    for (size_t i = 0; i < COLUMN_LIMIT; i++) {
        if (!columns->is_used[i])
            continue;
        size_t width = width_of(row->cells[i]);
        if (columns->sink->width && start > FOLDED_INDENT &&
            start + MAX(columns->widths[i], width) > columns->sink->width) {
            end_line(columns, line);
            spaces = start = FOLDED_INDENT;
        }
        if (width > 0) {
            for (; spaces > 0; spaces--)
                g_string_append_c(line, ' ');
            g_string_append(line, row->cells[i]);
        }
        spaces += columns->widths[i] - MIN(width, columns->widths[i]) + GAP;
        start += columns->widths[i] + GAP;
    }
    end_line(columns, line);
}

static void write_block(const columns_t *columns)
{
    GString *line = g_string_new(NULL);
    FOR_EACH (const row_t, row, columns->rows)
        write_row(columns, row, line);
    g_string_free(line, true);
}

void columns_add(columns_t *columns, const char *const *cells)
{
    wmem_array_append(columns->rows, cells, 1);
    for (size_t i = 0; i < COLUMN_LIMIT; i++) {
        size_t width = width_of(cells[i]);
        columns->widths[i] = width <= WIDEST ? MAX(columns->widths[i], width) : columns->widths[i];
        columns->is_used[i] |= width > 0;
    }
}

void columns_may_break(columns_t *columns)
{
    if (wmem_array_get_count(columns->rows) < ROWS_IN_BLOCK)
        return;
    write_block(columns);
    wmem_free_all(columns->pool);
    start_block(columns);
}

void columns_end(columns_t *columns)
{
    write_block(columns);
    wmem_destroy_allocator(columns->pool);
}
