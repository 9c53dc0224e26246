/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/hex.h"

#include <string.h>

#include "import/dump_offsets.h"
#include "import/guess.h"
#include "import/row.h"

enum {
    AMID_TEXT_SIZE = 4, /* fewer octets amid words are a number */
    USUAL_WIDTH = 16,
    OFFSET_DIGITS = 4,
    NUMBERS_LIMIT = 3, /* groups before a header that may be a frame's number, a length or the like */
    REPEATS_ALLOWED = 1 << 20,
};

struct hex_reader {
    hex_block_t *block;
    messages_t *messages;
    const line_t *line;
    tokens_t tokens;
    row_t row;
    hex_block_t scratch; /* one row, for testing whether a header starts in it */
    size_t repeats_left; /* octets */

    /* The last row, if nothing has come since that would end a paragraph. */
    struct {
        bool is_open;
        unsigned line;
        uint32_t column;
        GString *label; /* the word before it */
        GByteArray *octets;
        offset_t offset;
        bool is_offset_sure; /* the dump started at 0, or two of its rows were in step */
        bool is_repeated;    /* a "*" stands for more rows like it */
    } last;
};

hex_reader_t *hex_reader_new(hex_block_t *block, size_t text_size, messages_t *messages)
{
    hex_reader_t *reader = g_new0(hex_reader_t, 1);
    reader->block = block;
    reader->messages = messages;
    reader->tokens.tokens = g_array_sized_new(false, false, sizeof(token_t), 1);
    reader->row.octets = g_byte_array_sized_new(1);
    reader->repeats_left = REPEATS_ALLOWED + text_size;
    reader->last.label = g_string_new(NULL);
    reader->last.octets = g_byte_array_new();
    hex_block_init(&reader->scratch);
    return reader;
}

void hex_reader_free(hex_reader_t *reader)
{
    g_array_unref(reader->tokens.tokens);
    g_byte_array_unref(reader->row.octets);
    g_string_free(reader->last.label, true);
    g_byte_array_unref(reader->last.octets);
    hex_block_free(&reader->scratch);
    g_free(reader);
}

void hex_interrupt(hex_reader_t *reader)
{
    reader->last.is_open = false;
    reader->last.offset.bases = 0;
    reader->last.is_repeated = false;
}

static const token_t *first_token(const hex_reader_t *reader)
{
    return &g_array_index(reader->tokens.tokens, token_t, 0);
}

static const char *text_of(const hex_reader_t *reader, const token_t *token)
{
    return reader->line->text + token->start;
}

/* The word or offset before the row, past any brackets, or NULL. */
static const token_t *label_of(const hex_reader_t *reader, const token_t *token)
{
    while (token > first_token(reader) && token[-1].kind == TOKEN_BRACKET)
        token--;
    return token > first_token(reader) ? token - 1 : NULL;
}

static offset_t offset_below(const hex_reader_t *reader, const token_t *token)
{
    const char *next = reader->line->next + strspn(reader->line->next, "\n");
    for (uint32_t column = 0; column < token->start; column++) {
        if (next[column] == '\n' || next[column] == '\0')
            return (offset_t){0};
    }
    return offset_read(next + token->start);
}

/* An offset without a colon looks like any group. The rows around it show what it is. */
static bool starts_with_offset(const hex_reader_t *reader)
{
    const row_t *row = &reader->row;
    const token_t *token = row->first;
    offset_t offset = offset_read(text_of(reader, token));
    if (token->kind != TOKEN_PLAIN || token->size < OFFSET_DIGITS || !offset.bases)
        return false;
    bool is_in_dump = offset_distance(&reader->last.offset, &offset) > 0;
    if (row->end == token + 1)
        return is_in_dump;
    if (token[1].size == token->size && !token[1].follows_wide_space)
        return false;
    size_t size = row->octets->len - (token->size + 1) / 2;
    offset_t below = offset_below(reader, token);
    return is_in_dump || offset_follows(&offset, &below, size) ||
           (offset_is_zero(&offset) && size >= USUAL_WIDTH &&
            (token->size > OFFSET_DIGITS || token[1].follows_wide_space));
}

static void add_repeats(hex_reader_t *reader, uint64_t distance)
{
    const GByteArray *row = reader->last.octets;
    if (distance - row->len > reader->repeats_left) {
        messages_fail(reader->messages, reader->line->number, "the * before this line stands for too many octets");
        return;
    }
    reader->repeats_left -= (size_t)distance - row->len;
    for (uint64_t done = row->len; done < distance; done += row->len)
        hex_block_add_row(reader->block, (octets_t){row->data, MIN(row->len, (size_t)(distance - done))}, 0,
                          reader->line->number);
}

/* Returns whether the row goes on with the dump above it. */
static bool follow_offset(hex_reader_t *reader, offset_t offset)
{
    size_t size = reader->last.octets->len;
    uint64_t distance = offset_distance(&reader->last.offset, &offset);
    bool is_in_step = offset_follows(&reader->last.offset, &offset, size);
    if (!is_in_step && reader->last.is_repeated && distance > size) {
        add_repeats(reader, distance);
        is_in_step = true;
    } else if (!is_in_step && distance && reader->last.is_offset_sure && reader->last.is_open) {
        messages_fail(reader->messages, reader->line->number,
                      "this offset does not follow from the row above, which has %u octets", (unsigned)size);
    }
    reader->last.offset = offset;
    reader->last.is_offset_sure = is_in_step || offset_is_zero(&offset);
    reader->last.is_repeated = false;
    /* A first row may be short, so that the later ones start at round addresses. */
    return is_in_step || (distance && reader->last.is_open);
}

/* Plain hexdump and od -x print 16-bit words in their machine's order, which is little-endian nearly everywhere. They
 * alone have offsets of six or seven digits, with no colon, before groups of four. */
static void swap_16_bit_words(row_t *row, const token_t *offset)
{
    if (offset->kind != TOKEN_PLAIN || offset->size < 6 || offset->size > 7 || row->first->size != 4)
        return;
    for (unsigned i = 0; i + 1 < row->octets->len; i += 2) {
        uint8_t low = row->octets->data[i];
        row->octets->data[i] = row->octets->data[i + 1];
        row->octets->data[i + 1] = low;
    }
}

static bool is_header(hex_reader_t *reader, size_t offset)
{
    return guess_at(&reader->scratch, offset).score >= SCORE_LIKELY;
}

/* Leaves out the 56 of "length 56 00 01 a0 21 ...", and the first column of "7,0001a021...". */
static void drop_numbers(hex_reader_t *reader, bool is_amid_text)
{
    row_t *row = &reader->row;
    size_t offset = 0;
    for (const token_t *token = row->first + 1; token < row->end && token <= row->first + NUMBERS_LIMIT; token++) {
        offset += (token[-1].size + 1) / 2;
        if (token[-1].kind != TOKEN_PLAIN || offset >= LSA_HEADER_SIZE)
            return;
        if (!is_amid_text && token->size < 2 * LSA_HEADER_SIZE)
            continue;
        hex_block_empty(&reader->scratch);
        hex_block_add_row(&reader->scratch, row_octets(row), 0, 0);
        if (!is_header(reader, 0) && is_header(reader, offset)) {
            row_read(row, &reader->tokens, token);
            return;
        }
    }
}

/* The numbers of the columns, above the dump of PowerShell or a hex editor. */
static bool is_ruler(const row_t *row)
{
    for (unsigned i = 0; i < row->octets->len; i++) {
        if (row->octets->data[i] != i)
            return false;
    }
    return row->octets->len == USUAL_WIDTH && row->first->follows_wide_space && row->first->start >= 8;
}

/* A log puts the same words before each row of a dump. */
static bool has_same_label(const hex_reader_t *reader, const token_t *label)
{
    const GString *last = reader->last.label;
    return last->len > 0 && (reader->row.first->start == reader->last.column ||
                             (last->len == label->size && memcmp(last->str, text_of(reader, label), last->len) == 0));
}

static void add_row(hex_reader_t *reader, const token_t *label, unsigned marks)
{
    const row_t *row = &reader->row;
    const token_t *line_end = first_token(reader) + reader->tokens.tokens->len;
    hex_block_add_row(reader->block, row_octets(row), marks | row->flaws, reader->line->number);
    bool is_closed = row->end < line_end && strchr("}]);", *text_of(reader, row->end)) && !row->end->follows_wide_space;
    reader->last.is_open = row->ends_line && !is_closed;
    reader->last.line = reader->line->number;
    reader->last.column = row->first->start;
    g_string_truncate(reader->last.label, 0);
    if (label)
        g_string_append_len(reader->last.label, text_of(reader, label), label->size);
    g_byte_array_append(g_byte_array_set_size(reader->last.octets, 0), row->octets->data, row->octets->len);
}

static void add_row_of_dump(hex_reader_t *reader, const token_t *offset)
{
    bool goes_on = follow_offset(reader, offset_read(text_of(reader, offset)));
    /* With -v, tcpdump also dumps each part of a packet that it cannot decode, in the same form. */
    bool is_tcpdump = offset->size == strlen("0x0000") && strncmp(text_of(reader, offset), "0x", 2) == 0;
    bool is_amid_text = is_tcpdump || (!reader->last.is_offset_sure && label_of(reader, offset));
    swap_16_bit_words(&reader->row, offset);
    add_row(reader, offset, goes_on ? 0 : MARK_GAP | (is_amid_text ? MARK_AMID_TEXT : 0));
    reader->last.is_open = true;
}

static void add_other_row(hex_reader_t *reader)
{
    row_t *row = &reader->row;
    const token_t *label = label_of(reader, row->first);
    bool is_alone = row->ends_line && (!label || (reader->last.is_open && has_same_label(reader, label)));
    bool goes_on = is_alone && reader->last.is_open && !reader->last.offset.bases;
    bool follows_row_on_line = reader->last.is_open && reader->last.line == reader->line->number;
    drop_numbers(reader, !goes_on && label);
    bool starts_literal = row->first->follows_opening && row->ends_line;
    reader->last.offset.bases = 0;
    size_t least_size = follows_row_on_line ? USUAL_WIDTH : is_alone || starts_literal ? 1 : AMID_TEXT_SIZE;
    if (is_ruler(row) || row->octets->len < least_size)
        return;
    add_row(reader, label, (goes_on ? 0 : MARK_GAP) | (is_alone ? 0 : MARK_AMID_TEXT));
}

/* hexdump and od end with the size of the whole. If that is odd, they have padded their last 16-bit word. */
static void end_dump(hex_reader_t *reader, offset_t size)
{
    unsigned last_size = reader->last.octets->len;
    if (last_size > 1 && !reader->last.is_repeated && offset_follows(&reader->last.offset, &size, last_size - 1))
        hex_block_drop_last(reader->block);
    else
        follow_offset(reader, size);
    hex_interrupt(reader);
}

/* Returns the token to go on with, or NULL if the rest of the line is of no use. */
static const token_t *read_row(hex_reader_t *reader, const token_t *first)
{
    row_t *row = &reader->row;
    row_read(row, &reader->tokens, first);
    const token_t *label = label_of(reader, first);
    if (label && label->kind == TOKEN_OFFSET && label + 1 == first && row->ends_line) {
        add_row_of_dump(reader, label);
    } else if (!row->ends_line || !starts_with_offset(reader)) {
        add_other_row(reader);
        return row->has_ascii_column ? NULL : row->end;
    } else if (row->end > first + 1) {
        row_read(row, &reader->tokens, first + 1);
        add_row_of_dump(reader, first);
    } else {
        end_dump(reader, offset_read(text_of(reader, first)));
    }
    return NULL;
}

bool hex_read_line(hex_reader_t *reader, const line_t *line)
{
    tokens_t *tokens = &reader->tokens;
    reader->line = line;
    tokens_read(tokens, line->text, line->may_open_comment);
    if (tokens->tokens->len == 0) {
        if (strchr(line->text, '*') && reader->last.offset.bases)
            reader->last.is_repeated = true;
        else if (!tokens->has_comment && !tokens->in_array)
            reader->last.is_open = false;
        return true;
    }
    unsigned rows = reader->block->lines->len;
    const token_t *end = first_token(reader) + tokens->tokens->len;
    const token_t *token = first_token(reader);
    while (token && token < end)
        token = row_starts_at(tokens, token) ? read_row(reader, token) : token + 1;
    /* The characters beside a dump open no comment. */
    tokens->in_comment &= token != NULL;
    if (reader->block->lines->len == rows)
        reader->last.is_open = false;
    return token_is_hex(first_token(reader));
}
