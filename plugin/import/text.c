/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/text.h"

enum {
    ESCAPE = 0x1B,
    BYTE_ORDER_MARK = 0xFEFF,
};

typedef enum {
    UTF_8,
    UTF_16_LITTLE_ENDIAN,
    UTF_16_BIG_ENDIAN,
} encoding_t;

/* Windows PowerShell writes UTF-16. Without a byte order mark, it shows in the zeros beside Latin letters. */
static encoding_t encoding_of(octets_t file)
{
    uint32_t start = octets_u32(file, 0);
    if (file.size < 4)
        return UTF_8;
    if (start >> 16 == 0xFFFE || (start & 0x00FF00FF) == 0)
        return UTF_16_LITTLE_ENDIAN;
    return start >> 16 == BYTE_ORDER_MARK || (start & 0xFF00FF00) == 0 ? UTF_16_BIG_ENDIAN : UTF_8;
}

static bool is_capture(octets_t file)
{
    static const uint32_t magic_numbers[] = {0xA1B2C3D4, 0xD4C3B2A1, 0xA1B23C4D, 0x4D3CB2A1, 0x0A0D0D0A};
    for (size_t i = 0; i < G_N_ELEMENTS(magic_numbers); i++) {
        if (octets_u32(file, 0) == magic_numbers[i] && (octets_u8(file, 5) == 0 || octets_u8(file, 6) == 0))
            return true;
    }
    return false;
}

static gunichar take_character(octets_t *rest, encoding_t encoding)
{
    gunichar character = rest->data[0];
    size_t size = 1;
    if (encoding != UTF_8) {
        character = octets_u16(*rest, 0);
        if (encoding == UTF_16_LITTLE_ENDIAN)
            character = GUINT16_SWAP_LE_BE((uint16_t)character);
        size = 2;
    } else if (character >= 0x80) {
        gunichar decoded = g_utf8_get_char_validated((const char *)rest->data, (gssize)MIN(rest->size, 4));
        if (g_unichar_validate(decoded)) {
            character = decoded;
            size = (size_t)g_unichar_to_utf8(decoded, NULL);
        }
    }
    *rest = octets_from(*rest, size);
    return character;
}

/* Returns 0 for a character that takes no room. */
static char ascii_for(gunichar character)
{
    if (character == '\t' || (character >= ' ' && character <= '~'))
        return (char)character;
    if (g_unichar_isspace(character))
        return ' ';
    switch (g_unichar_type(character)) {
    case G_UNICODE_CONTROL:
    case G_UNICODE_FORMAT:
        return 0;
    case G_UNICODE_INITIAL_PUNCTUATION:
    case G_UNICODE_FINAL_PUNCTUATION:
        return '"';
    case G_UNICODE_DASH_PUNCTUATION:
        return '-';
    default:
        return '~';
    }
}

/* A terminal's colors and cursor movements are ESC [, parameters, and one letter. */
static void skip_control_sequence(octets_t *rest, encoding_t encoding)
{
    octets_t ahead = *rest;
    if (ahead.size == 0 || take_character(&ahead, encoding) != '[')
        return;
    while (ahead.size) {
        gunichar character = take_character(&ahead, encoding);
        if (character < ' ')
            return;
        *rest = ahead;
        if (character >= '@')
            return;
    }
}

char *text_to_ascii(octets_t file, messages_t *messages)
{
    if (is_capture(file)) {
        messages_fail(messages, 0, "this is a capture already, which Wireshark reads as it is");
        return NULL;
    }
    encoding_t encoding = encoding_of(file);
    GString *text = g_string_sized_new(file.size);
    unsigned line = 1;
    bool follows_return = false;
    while (file.size) {
        gunichar character = take_character(&file, encoding);
        /* A serial console pads its line ends with zeros. */
        if (character == 0 && (text->len == 0 || text->str[text->len - 1] != '\n')) {
            messages_fail(messages, line, "this is binary data, not text; xxd makes hex of it");
            g_string_free(text, true);
            return NULL;
        }
        if (character == ESCAPE) {
            skip_control_sequence(&file, encoding);
        } else if (character == '\r' || character == '\n') {
            if (!follows_return) {
                g_string_append_c(text, '\n');
                line++;
            }
        } else if (ascii_for(character)) {
            g_string_append_c(text, ascii_for(character));
        }
        follows_return = character == '\r';
    }
    return g_string_free(text, false);
}
