/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Gathers the hex of successive lines into a block, and leaves out offsets, characters and other text. */
#ifndef OSPFEXT_IMPORT_HEX_H
#define OSPFEXT_IMPORT_HEX_H

#include "import/hex_block.h"
#include "import/messages.h"

typedef struct hex_reader hex_reader_t;

typedef struct {
    const char *text;
    const char *next; /* the rest of the file, from the next line on */
    unsigned number;
    bool may_open_comment;
} line_t;

/* The size of the text limits how many octets its "*" lines may stand for. */
hex_reader_t *hex_reader_new(hex_block_t *block, size_t text_size, messages_t *messages);
void hex_reader_free(hex_reader_t *reader);

/* Returns whether the line is blank, a comment, or starts with hex. */
bool hex_read_line(hex_reader_t *reader, const line_t *line);
/* Ends the current dump, so that the next row does not continue it. */
void hex_interrupt(hex_reader_t *reader);

#endif
