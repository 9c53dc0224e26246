/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Octets that follow each other in the text, with marks where its rows and paragraphs start. */
#ifndef OSPFEXT_IMPORT_PASSAGE_H
#define OSPFEXT_IMPORT_PASSAGE_H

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
} passage_t;

void passage_init(passage_t *passage);
void passage_empty(passage_t *passage);
void passage_free(passage_t *passage);

void passage_add_row(passage_t *passage, octets_t row, unsigned marks, unsigned line);

/* The octet must not be the only one of its row. */
void passage_drop_last(passage_t *passage);

octets_t passage_from(const passage_t *passage, size_t offset);
/* The end has the marks of a row after a gap. What lies past it has none. */
unsigned passage_marks(const passage_t *passage, size_t offset);
/* Whether these octets are there and pass the test of an LSA's checksum. It takes the same time for any size. */
bool passage_has_fletcher_checksum(const passage_t *passage, size_t start, size_t end);

#endif
