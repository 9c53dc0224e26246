/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Octets that follow each other in the text, with marks where its rows and paragraphs start. */
#ifndef OSPFEXT_IMPORT_HEX_BLOCK_H
#define OSPFEXT_IMPORT_HEX_BLOCK_H

#include <glib.h>

#include "import/wire.h"

enum {
    MARK_ROW = 1,
    MARK_GAP = 2,       /* a blank line or other text stands before the row */
    MARK_AMID_TEXT = 4, /* the row shares its line with words, so it may be any number */
    MARK_ODD = 8,       /* a group of the row has an odd number of digits */
    MARK_MISTYPED = 16, /* a group of the row has a character that is no digit */
};

typedef struct {
    GByteArray *octets;
    GByteArray *marks; /* for each octet */
    GArray *lines;     /* for each row, its line's number */
    GArray *sums;      /* Fletcher's two sums of all that is before each offset */
} hex_block_t;

void hex_block_init(hex_block_t *block);
void hex_block_empty(hex_block_t *block);
void hex_block_free(hex_block_t *block);

void hex_block_add_row(hex_block_t *block, octets_t row, unsigned marks, unsigned line);

/* The octet must not be the only one of its row. */
void hex_block_drop_last(hex_block_t *block);

octets_t hex_block_from(const hex_block_t *block, size_t offset);
/* The MARK_ bits at an offset: MARK_ROW | MARK_GAP at the end of the octets, and 0 past it. */
unsigned hex_block_marks(const hex_block_t *block, size_t offset);
/* Whether these octets are there and pass the test of an LSA's checksum. It takes the same time for any size. */
bool hex_block_has_fletcher_checksum(const hex_block_t *block, size_t start, size_t end);

#endif
