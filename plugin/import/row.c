/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/row.h"

#include "import/hex_block.h"

enum {
    DUMP_WIDTH_LIMIT = 64, /* octets in a row that has its characters beside it */
    LONG_GROUP = 32,       /* digits that no word would have by chance */
};

static const token_t *end_of_line(const tokens_t *tokens)
{
    return &g_array_index(tokens->tokens, token_t, tokens->tokens->len);
}

/* Whether `text` is the ASCII column for these octets, which may itself look like hex. Only letters and digits are
 * compared, as dumps differ in how they print other octets. */
static bool is_ascii_column(const GByteArray *octets, const char *text)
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
           token[-1].size == token->size && token[1].size == token->size && !token->follows_wide_space &&
           token_is_mistyped(tokens, token);
}

static bool goes_on_with(const tokens_t *tokens, const token_t *first, const token_t *token)
{
    bool is_next_in_list = token[-1].has_comma && token->follows_opening;
    return (token->kind == first->kind && token_is_hex(token) && !is_next_in_list) || is_mistyped_group(tokens, token);
}

static bool has_words_from(const tokens_t *tokens, const token_t *token)
{
    while (token < end_of_line(tokens) && token->kind == TOKEN_BRACKET)
        token++;
    return token < end_of_line(tokens);
}

/* Stops at `limit` at the latest. Returns the last token that follows a wide space, or NULL. */
static const token_t *decode(row_t *row, const tokens_t *tokens, const token_t *limit)
{
    const token_t *after_wide_space = NULL;
    const token_t *token = row->first;
    g_byte_array_set_size(row->octets, 0);
    row->flaws = 0;
    for (; token < limit; token++) {
        if (token > row->first) {
            row->has_ascii_column = token->follows_wide_space && row->octets->len <= DUMP_WIDTH_LIMIT &&
                                    is_ascii_column(row->octets, tokens->line + token->start);
            if (row->has_ascii_column || !goes_on_with(tokens, row->first, token))
                break;
            after_wide_space = token->follows_wide_space ? token : after_wide_space;
        }
        if (!token_decode(tokens, token, row->octets))
            row->flaws |= MARK_ODD;
        if (token->kind == TOKEN_WORD)
            row->flaws |= MARK_MISTYPED;
    }
    row->end = token;
    return after_wide_space;
}

void row_read(row_t *row, const tokens_t *tokens, const token_t *first)
{
    *row = (row_t){.first = first, .octets = row->octets};
    const token_t *after_wide_space = decode(row, tokens, end_of_line(tokens));
    row->ends_line = row->has_ascii_column || !has_words_from(tokens, row->end) || row->end->follows_wide_space;
    /* In "00 0a  10 is the metric", the text starts with the 10. */
    if (!row->ends_line && after_wide_space && row->end->kind == TOKEN_WORD && row->end - after_wide_space <= 2) {
        decode(row, tokens, after_wide_space);
        row->ends_line = true;
    }
}
