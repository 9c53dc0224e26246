/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/row.h"

#include "import/passage.h"

enum {
    DUMP_WIDTH_LIMIT = 64, /* octets in a row that has its characters beside it */
    LONG_GROUP = 32,       /* digits that no word would have by chance */
};

static const token_t *end_of_line(const tokens_t *tokens)
{
    return &g_array_index(tokens->tokens, token_t, tokens->tokens->len);
}

/* The characters may look like hex too. Dumps differ in how they show the others, so letters and digits decide. */
static bool shows_as_characters(const GByteArray *octets, const char *text)
{
    bool has_any = false;
    for (unsigned i = 0; i <= octets->len; i++) {
        if (i < octets->len && !g_ascii_isalnum(octets->data[i]))
            continue;
        while (*text && !g_ascii_isalnum(*text))
            text++;
        if (i == octets->len)
            break;
        if (*text != (char)octets->data[i])
            return false;
        text++;
        has_any = true;
    }
    return has_any && !*text;
}

bool row_starts_at(const tokens_t *tokens, const token_t *token)
{
    return token_is_hex(token) || (token->size >= LONG_GROUP && token_is_mistyped(tokens, token));
}

/* A word such as "0g" or "2OO1" between two groups of its size. */
static bool is_mistyped_group(const tokens_t *tokens, const token_t *token)
{
    return token + 1 < end_of_line(tokens) && token[-1].kind == TOKEN_PLAIN && token[1].kind == TOKEN_PLAIN &&
           token[-1].size == token->size && token[1].size == token->size && !token->is_set_off &&
           token_is_mistyped(tokens, token);
}

static bool goes_on_with(const tokens_t *tokens, const token_t *first, const token_t *token)
{
    bool is_next_in_list = token[-1].has_comma && token->is_opened;
    return (token->kind == first->kind && token_is_hex(token) && !is_next_in_list) || is_mistyped_group(tokens, token);
}

static bool has_words_from(const tokens_t *tokens, const token_t *token)
{
    while (token < end_of_line(tokens) && token->kind == TOKEN_BRACKET)
        token++;
    return token < end_of_line(tokens);
}

/* Stops at `limit` at the latest. Returns the last token that was set off from the one before it, or NULL. */
static const token_t *decode(row_t *row, const tokens_t *tokens, const token_t *limit)
{
    const token_t *set_off = NULL;
    const token_t *token = row->first;
    g_byte_array_set_size(row->octets, 0);
    row->flaws = 0;
    for (; token < limit; token++) {
        if (token > row->first) {
            row->has_characters = token->is_set_off && row->octets->len <= DUMP_WIDTH_LIMIT &&
                                  shows_as_characters(row->octets, tokens->line + token->start);
            if (row->has_characters || !goes_on_with(tokens, row->first, token))
                break;
            set_off = token->is_set_off ? token : set_off;
        }
        if (!token_decode(tokens, token, row->octets))
            row->flaws |= MARK_ODD;
        if (token->kind == TOKEN_WORD)
            row->flaws |= MARK_MISTYPED;
    }
    row->end = token;
    return set_off;
}

void row_read(row_t *row, const tokens_t *tokens, const token_t *first)
{
    *row = (row_t){.first = first, .octets = row->octets};
    const token_t *set_off = decode(row, tokens, end_of_line(tokens));
    row->ends_line = row->has_characters || !has_words_from(tokens, row->end) || row->end->is_set_off;
    /* In "00 0a  10 is the metric", the remark starts with the 10. */
    if (!row->ends_line && set_off && row->end->kind == TOKEN_WORD && row->end - set_off <= 2) {
        decode(row, tokens, set_off);
        row->ends_line = true;
    }
}
