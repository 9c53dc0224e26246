/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A row is a run of hex on one line. This finds where it ends, and what stands around it. */
#ifndef OSPFEXT_IMPORT_ROW_H
#define OSPFEXT_IMPORT_ROW_H

#include "import/tokens.h"
#include "import/wire.h"

typedef struct {
    const token_t *first;
    const token_t *end; /* past its last token */
    GByteArray *octets;
    unsigned flaws;        /* MARK_ODD and MARK_MISTYPED */
    bool ends_line;        /* only punctuation follows, or text after a wide space or a bar */
    bool has_ascii_column; /* the rest of the line shows the same octets as characters */
} row_t;

bool row_starts_at(const tokens_t *tokens, const token_t *token);
/* Fills in all but `octets` itself, which is the caller's buffer. */
void row_read(row_t *row, const tokens_t *tokens, const token_t *first);

static inline octets_t row_octets(const row_t *row)
{
    return (octets_t){row->octets->data, row->octets->len};
}

#endif
