#include "report/columns.h"

#include "core/table.h"

enum {
    GAP = 2,
    WIDEST = 60, /* a longer cell pushes only its own row along */
};

typedef struct {
    const char *cells[COLUMN_LIMIT];
} row_t;

columns_t columns_new(wmem_allocator_t *pool)
{
    return (columns_t){wmem_array_new(pool, sizeof(row_t))};
}

static size_t width_of(const char *text)
{
    return text ? (size_t)g_utf8_strlen(text, -1) : 0;
}

void columns_write(const columns_t *columns, sink_t *sink, int indent)
{
    size_t widths[COLUMN_LIMIT] = {0};
    bool is_used[COLUMN_LIMIT] = {false};
    const row_t *headings = wmem_array_get_raw(columns->cells);
    FOR_EACH (const row_t, row, columns->cells) {
        for (size_t i = 0; i < COLUMN_LIMIT; i++) {
            size_t width = width_of(row->cells[i]);
            widths[i] = width <= WIDEST ? MAX(widths[i], width) : widths[i];
            is_used[i] |= row != headings && width > 0;
        }
    }
    GString *line = g_string_new(NULL);
    FOR_EACH (const row_t, row, columns->cells) {
        size_t spaces = (size_t)indent;
        g_string_truncate(line, 0);
        for (size_t i = 0; i < COLUMN_LIMIT; i++) {
            size_t width = is_used[i] ? width_of(row->cells[i]) : 0;
            if (width > 0) {
                for (; spaces > 0; spaces--)
                    g_string_append_c(line, ' ');
                g_string_append(line, row->cells[i]);
            }
            spaces += is_used[i] ? widths[i] - MIN(width, widths[i]) + GAP : 0;
        }
        put(sink, "%s\n", line->str);
    }
    g_string_free(line, true);
}
