/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Cuts a line into groups of hex digits, words and the punctuation that matters. Comments are dropped. */
#ifndef OSPFEXT_IMPORT_TOKENS_H
#define OSPFEXT_IMPORT_TOKENS_H

#include <stdbool.h>
#include <stdint.h>

#include <glib.h>

typedef enum {
    TOKEN_PLAIN,   /* 0001a021 */
    TOKEN_JOINED,  /* 00:01:a0 or 00-01-a0 */
    TOKEN_ELEMENT, /* of an array: 0xa0, 160, -96 or 'a' */
    TOKEN_ESCAPED, /* the inside of "\x00\x01!" */
    TOKEN_OFFSET,  /* 0010: or 0x0010: */
    TOKEN_WORD,
    TOKEN_BRACKET, /* or another sign that no row of hex goes on after */
} token_kind_t;

typedef struct {
    uint32_t start;
    uint32_t size;
    uint8_t kind;
    bool follows_wide_space; /* more than one space, or a bar */
    bool follows_opening;    /* a quote or an opening bracket */
    bool has_comma;          /* after it */
} token_t;

typedef struct {
    const char *line;
    GArray *tokens;
    bool has_comment;
    /* These two last from one line to the next. */
    bool in_comment;
    bool in_array;
} tokens_t;

/* `may_open_comment` says that the text has the end of a C comment somewhere further on. */
void tokens_read(tokens_t *tokens, const char *line, bool may_open_comment);

static inline bool token_is_hex(const token_t *token)
{
    return token->kind <= TOKEN_ESCAPED;
}

/* Appends the octets of a token of hex. Returns false if a digit is left over, which then counts as an octet. */
bool token_decode(const tokens_t *tokens, const token_t *token, GByteArray *octets);

/* Whether all of a word is hex digits but one. */
bool token_is_mistyped(const tokens_t *tokens, const token_t *token);

#endif
