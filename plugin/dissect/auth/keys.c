/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/auth/keys.h"

#include <epan/uat.h>
#include <wsutil/strtoi.h>

/* A row of the key table, as the user typed it. */
typedef struct {
    char *id;
    char *key;
} row_t;

static row_t *rows;
static unsigned row_count;

static bool parse_id(const char *text, int *id)
{
    uint16_t number = 0;
    if (!text || !*text)
        *id = KEY_ID_ANY;
    else if (g_ascii_strcasecmp(text, "none") == 0)
        *id = KEY_ID_NONE;
    else if (ws_strtou16(text, NULL, &number))
        *id = number;
    else
        return false;
    return true;
}

static bool is_hex(const char *text, size_t length)
{
    return length >= 2 && text[0] == '0' && g_ascii_tolower(text[1]) == 'x';
}

static const char *fault_of_key(const char *text, size_t length)
{
    if (length == 0)
        return "The key is empty. For a key of zeros, write 0x00.";
    if (memchr(text, 0, length))
        return "The key has a zero octet. Write such a key in hex, after 0x.";
    if (!is_hex(text, length))
        return NULL;
    for (size_t i = 2; i < length; i++)
        if (!g_ascii_isxdigit(text[i]))
            return "The key starts with 0x, but goes on with something other than hex digits.";
    if (length == 2)
        return "The key has no hex digits after 0x.";
    return length % 2 ? "The key has an odd number of hex digits." : NULL;
}

/* No message quotes a cell, since even the ID may be a key in the wrong column. */
static uat_bool_t check_id(void *row _U_, const char *text, unsigned length, const void *unused _U_,
                           const void *also_unused _U_, char **error)
{
    char *terminated = g_strndup(text, length);
    int id = 0;
    *error = parse_id(terminated, &id) ? NULL
                                       : g_strdup("The key ID is out of range: it must be a number from 0 to 65535, "
                                                  "empty for any ID, or \"none\" for a simple password.");
    g_free(terminated);
    return !*error;
}

static uat_bool_t check_key(void *row _U_, const char *text, unsigned length, const void *unused _U_,
                            const void *also_unused _U_, char **error)
{
    *error = g_strdup(fault_of_key(text, length));
    return !*error;
}

/* Wireshark leaves a row out of the table in use only if this refuses it. */
static uat_bool_t check_row(void *record, char **error)
{
    const row_t *row = record;
    return check_id(NULL, row->id, row->id ? (unsigned)strlen(row->id) : 0, NULL, NULL, error) &&
           check_key(NULL, row->key, row->key ? (unsigned)strlen(row->key) : 0, NULL, NULL, error);
}

static void *copy_row(void *target, const void *source, size_t size _U_)
{
    const row_t *row = source;
    *(row_t *)target = (row_t){g_strdup(row->id), g_strdup(row->key)};
    return target;
}

static void free_row(void *record)
{
    row_t *row = record;
    g_free(row->id);
    g_free(row->key);
}

UAT_CSTRING_CB_DEF(rows, id, row_t)
UAT_CSTRING_CB_DEF(rows, key, row_t)

void keys_register(void)
{
    static uat_field_t columns[] = {
        UAT_FLD_CSTRING_OTHER(rows, id, "Key ID", check_id,
                              "The Key ID or SA ID. Empty: any. \"none\": for a simple password only."),
        UAT_FLD_CSTRING_OTHER(rows, key, "Key", check_key, "Text, or hex digits after 0x"), UAT_END_FIELDS};
    uat_t *table = uat_new("OSPF keys", sizeof(row_t), "ospfext_keys", true, &rows, &row_count, UAT_AFFECTS_DISSECTION,
                           NULL, copy_row, check_row, free_row, NULL, NULL, columns);
    prefs_register_uat_preference(preferences_module(), "keys", "Authentication keys",
                                  "Keys and passwords to verify packets with. They are stored as plain text.", table);
}

unsigned keys_count(void)
{
    return row_count;
}

secret_t keys_get(wmem_allocator_t *pool, unsigned row)
{
    const char *text = rows[row].key ? rows[row].key : "";
    secret_t secret = {KEY_ID_NONE, (const uint8_t *)text, strlen(text)};
    parse_id(rows[row].id, &secret.id);
    if (!is_hex(text, secret.length))
        return secret;
    secret.length = secret.length / 2 - 1;
    uint8_t *octets = wmem_alloc(pool, secret.length + 1);
    for (size_t i = 0; i < secret.length; i++)
        octets[i] = (uint8_t)(g_ascii_xdigit_value(text[2 * i + 2]) * 16 + g_ascii_xdigit_value(text[2 * i + 3]));
    secret.octets = octets;
    return secret;
}
