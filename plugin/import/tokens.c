/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/tokens.h"

#include <string.h>

enum {
    OFFSET_DIGITS = 4, /* at least; a shorter number before a colon is taken for a word */
    WORD_DIGITS = 8,
};

static bool is_one_of(char character, const char *set)
{
    return character && strchr(set, character);
}

static bool is_word_character(char character)
{
    return g_ascii_isalnum(character) || character == '_';
}

static const char *past_word(const char *at)
{
    while (is_word_character(*at))
        at++;
    return at;
}

static const char *past_digits(const char *at)
{
    while (g_ascii_isxdigit(*at))
        at++;
    return at;
}

/* How many characters the word at `at` has if all are hex digits, or else 0. */
static size_t group_size(const char *at)
{
    const char *end = past_digits(at);
    return is_word_character(*end) ? 0 : (size_t)(end - at);
}

static bool has_hex_prefix(const char *at)
{
    return at[0] == '0' && g_ascii_tolower(at[1]) == 'x' && g_ascii_isxdigit(at[2]);
}

static bool is_hex_escape(const char *at)
{
    return at[0] == '\\' && at[1] == 'x' && g_ascii_isxdigit(at[2]);
}

/* An address, a time, a date or a path is one word, though parts of it look like hex. */
static const char *past_compound(const char *at, const char *joints)
{
    for (at = past_word(at); is_one_of(at[0], joints) && (is_word_character(at[1]) || at[1] == ':');)
        at = past_word(at + 1);
    return at;
}

/* Takes the suffixes of C and Rust too. */
static const char *past_element(const char *at)
{
    for (at += 2; g_ascii_isxdigit(*at) || *at == '_';)
        at++;
    return is_one_of(*at, "uUlL") ? past_word(at) : at;
}

static const char *past_joined(const char *at)
{
    const char *end = past_digits(at);
    char joint = *end;
    if (end - at > 2 || !is_one_of(joint, ":-") || group_size(end + 1) == 0 || group_size(end + 1) > 2)
        return at;
    while (*end == joint && group_size(end + 1) > 0)
        end = past_digits(end + 1);
    return end;
}

static token_kind_t scan_word(const char *at, const char **end)
{
    bool is_element = has_hex_prefix(at) && !is_word_character(*past_element(at));
    if (!is_element && group_size(at) == 0) {
        *end = past_compound(at, "./-");
        return TOKEN_WORD;
    }
    const char *joined = past_joined(at);
    *end = is_element ? past_element(at) : joined > at ? joined : past_digits(at);
    /* A debugger names the symbol after the address: 0x4040 <lsa+8>: */
    const char *symbol_end = is_element && strncmp(*end, " <", 2) == 0 ? past_compound(*end + 2, "+.:") : at;
    if (strncmp(symbol_end, ">:", 2) == 0) {
        *end = symbol_end + 1;
        return TOKEN_OFFSET;
    }
    const char *next = *end + 1;
    if (**end == ':' && *end - at == 2 && !*next)
        return TOKEN_JOINED;
    if (**end == ':' && joined == at &&
        (!(is_word_character(*next) || *next == ':') || group_size(next) >= WORD_DIGITS))
        return *end - at >= OFFSET_DIGITS ? TOKEN_OFFSET : TOKEN_WORD;
    if (past_compound(*end, "./-:") > *end) {
        *end = past_compound(*end, "./-:");
        return TOKEN_WORD;
    }
    /* Some dumps have a dash between the two halves of a row. */
    if (joined > at && !(joined - at == 5 && at[2] == '-'))
        return TOKEN_JOINED;
    return is_element ? TOKEN_ELEMENT : TOKEN_PLAIN;
}

/* Returns the closing quote of a string that has a hex escape, or NULL. */
static const char *end_of_escaped(const char *quote)
{
    bool has_escape = false;
    for (const char *at = quote + 1; *at; at++) {
        if (*at == *quote)
            return has_escape ? at : NULL;
        has_escape |= is_hex_escape(at);
        if (at[0] == '\\' && at[1])
            at++;
    }
    return NULL;
}

static const char *past_end_of_comment(tokens_t *tokens, const char *at)
{
    while (at[0] && !(at[0] == '*' && at[1] == '/'))
        at++;
    tokens->in_comment = !*at;
    tokens->has_comment = true;
    return *at ? at + 2 : at;
}

/* What stands among the octets of source code and is none: Java's cast, and the b of a string of bytes. */
static size_t size_of_syntax(const char *at)
{
    static const char cast[] = "(byte)";
    if (strncmp(at, cast, sizeof cast - 1) == 0)
        return sizeof cast - 1;
    return at[0] == 'b' && is_one_of(at[1], "\"'") && end_of_escaped(at + 1);
}

/* Returns false, with `end` past one character or so, if no token starts at `at`. */
static bool scan(const char *at, token_t *token, const char **end)
{
    *end = at + 1;
    if (size_of_syntax(at)) {
        *end = at + size_of_syntax(at);
        return false;
    }
    if (is_word_character(*at)) {
        token->kind = (uint8_t)scan_word(at, end);
    } else if (at[0] == '\'' && at[1] && at[1] != '\\' && at[2] == '\'') {
        token->kind = TOKEN_ELEMENT;
        *end = at + 3;
    } else if (is_one_of(*at, "\"'") && end_of_escaped(at)) {
        token->kind = TOKEN_ESCAPED;
        *end = end_of_escaped(at) + 1;
    } else if (is_hex_escape(at)) {
        token->kind = TOKEN_ESCAPED;
        for (*end = at; is_hex_escape(*end);)
            *end += g_ascii_isxdigit((*end)[3]) ? 4 : 3;
    } else if (is_one_of(*at, "{}[]()<>=;")) {
        token->kind = TOKEN_BRACKET;
    } else {
        *end += at[0] == '\\' && is_one_of(at[1], "\"'\\nrt");
        return false;
    }
    return true;
}

static bool is_decimal_octet(const tokens_t *tokens, const token_t *token)
{
    char *end = NULL;
    const char *start = tokens->line + token->start;
    return token->size <= 3 && g_ascii_strtoull(start, &end, 0) <= UINT8_MAX && end == start + token->size;
}

/* Python, Rust, Java and Go print an array in decimal. It differs from hex in having no letter and no leading zero, but
 * numbers of one or three digits. Returns how many tokens from `first` on are plain groups. */
static unsigned find_decimal_list(const tokens_t *tokens, token_t *first, unsigned left)
{
    bool is_decimal = first->has_comma || first->follows_opening;
    bool has_odd_size = false;
    unsigned count = 0;
    for (; count < left && first[count].kind == TOKEN_PLAIN; count++) {
        const token_t *token = &first[count];
        is_decimal &= is_decimal_octet(tokens, token) && (token->size == 1 || tokens->line[token->start] != '0');
        has_odd_size |= token->size != 2;
    }
    for (unsigned i = 0; i < count && is_decimal && has_odd_size; i++)
        first[i].kind = TOKEN_ELEMENT;
    return count;
}

/* In an array that has 0x before some numbers, the others are decimal. */
static void find_decimal_elements(tokens_t *tokens)
{
    token_t *all = (token_t *)(void *)tokens->tokens->data;
    unsigned count = tokens->tokens->len;
    for (unsigned i = 0; i < count; i++)
        i += find_decimal_list(tokens, &all[i], count - i);
    bool is_array = tokens->in_array;
    for (unsigned i = 0; i < count; i++)
        is_array |= all[i].kind == TOKEN_ELEMENT && (all[i].has_comma || (i > 0 && all[i - 1].has_comma));
    for (unsigned i = 0; i < count; i++) {
        bool is_listed = all[i].has_comma || tokens->in_array;
        if (is_array && is_listed && all[i].kind == TOKEN_PLAIN && is_decimal_octet(tokens, &all[i]))
            all[i].kind = TOKEN_ELEMENT;
        tokens->in_array = all[i].kind == TOKEN_ELEMENT && all[i].has_comma;
    }
}

void tokens_read(tokens_t *tokens, const char *line, bool may_open_comment)
{
    GArray *all = g_array_set_size(tokens->tokens, 0);
    tokens->line = line;
    tokens->has_comment = false;
    token_t token = {0};
    for (const char *at = tokens->in_comment ? past_end_of_comment(tokens, line) : line, *end; *at; at = end) {
        token_t *last = all->len ? &g_array_index(all, token_t, all->len - 1) : NULL;
        /* After a word, these signs are more often a prompt, a number or a path than a comment. */
        bool follows_word = last && last->kind == TOKEN_WORD;
        if (!follows_word && (at[0] == '#' || (at[0] == '/' && at[1] == '/'))) {
            tokens->has_comment = true;
            break;
        }
        if (at[0] == '/' && at[1] == '*' && may_open_comment && (!follows_word || g_ascii_isspace(at[-1]))) {
            end = past_end_of_comment(tokens, at + 2);
        } else if (scan(at, &token, &end)) {
            token.start = (uint32_t)(at - line);
            token.size = (uint32_t)(end - at);
            g_array_append_val(all, token);
            token = (token_t){.follows_opening = is_one_of(*at, "{[(")};
        } else {
            token.follows_wide_space |= is_one_of(*at, "\t|") || (at[0] == ' ' && is_one_of(at[1], " -"));
            token.follows_opening |= is_one_of(*at, "\"'");
            if (last && *at == ',')
                last->has_comma = true;
        }
    }
    find_decimal_elements(tokens);
}

static void append(GByteArray *octets, unsigned value)
{
    uint8_t octet = (uint8_t)value;
    g_byte_array_append(octets, &octet, 1);
}

/* Digits pair up within a group. An underscore, as in Rust's literals, does not end a group. */
static bool decode_groups(const char *at, const char *end, GByteArray *octets)
{
    bool is_even = true;
    int high = -1;
    for (; at <= end; at++) {
        int digit = at < end ? g_ascii_xdigit_value(*at) : -1;
        if (at < end && *at == '_')
            continue;
        if (high < 0) {
            high = digit;
        } else {
            append(octets, (unsigned)(high << 4 | MAX(digit, 0)));
            is_even &= digit >= 0;
            high = -1;
        }
        if (at < end && is_one_of(*at, "uUlL"))
            break;
    }
    return is_even;
}

/* Takes one character or escape of a string in C or Python. */
static unsigned take_escaped(const char **cursor, bool *is_even)
{
    static const char letters[] = "abtnvfr";
    const char *at = *cursor;
    unsigned value = 0;
    if (at[0] != '\\') {
        value = (unsigned char)*at++;
    } else if (is_hex_escape(at)) {
        for (at += 2; at < *cursor + 4 && g_ascii_isxdigit(*at); at++)
            value = value << 4 | (unsigned)g_ascii_xdigit_value(*at);
        *is_even &= at == *cursor + 4;
    } else if (at[1] >= '0' && at[1] <= '7') {
        for (at++; at < *cursor + 4 && *at >= '0' && *at <= '7'; at++)
            value = value << 3 | (unsigned)(*at - '0');
    } else {
        value =
            is_one_of(at[1], letters) ? (unsigned)('\a' + (strchr(letters, at[1]) - letters)) : (unsigned char)at[1];
        at += 2;
    }
    *cursor = at;
    return value;
}

bool token_decode(const tokens_t *tokens, const token_t *token, GByteArray *octets)
{
    const char *at = tokens->line + token->start;
    const char *end = at + token->size;
    bool is_even = true;
    if (token->kind == TOKEN_ESCAPED || *at == '\'') {
        size_t quotes = *at != '\\';
        for (at += quotes; at < end - quotes;)
            append(octets, take_escaped(&at, &is_even));
    } else if (token->kind != TOKEN_ELEMENT) {
        is_even = decode_groups(at, end, octets);
    } else if (has_hex_prefix(at) && (g_ascii_isxdigit(at[3]) || (at[3] == '_' && g_ascii_isxdigit(at[4])))) {
        is_even = decode_groups(at + 2, end, octets);
    } else {
        /* Java's octets have a sign. */
        unsigned value = (unsigned)g_ascii_strtoull(at, NULL, 0);
        append(octets, token->start > 0 && at[-1] == '-' ? 0 - value : value);
    }
    return is_even;
}

bool token_is_mistyped(const tokens_t *tokens, const token_t *token)
{
    unsigned others = 0;
    for (uint32_t i = 0; i < token->size; i++)
        others += !g_ascii_isxdigit(tokens->line[token->start + i]);
    return token->kind == TOKEN_WORD && others == 1;
}
