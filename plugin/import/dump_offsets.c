/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/dump_offsets.h"

#include <glib.h>

enum {
    DIGITS_LIMIT = 16,
};

static const unsigned radixes[OFFSET_BASES] = {16, 8, 10};

offset_t offset_read(const char *text)
{
    offset_t offset = {.bases = (1 << OFFSET_BASES) - 1};
    if (text[0] == '0' && g_ascii_tolower(text[1]) == 'x')
        text += 2;
    for (; offset.digits <= DIGITS_LIMIT && g_ascii_isxdigit(text[offset.digits]); offset.digits++) {
        unsigned digit = (unsigned)g_ascii_xdigit_value(text[offset.digits]);
        for (unsigned base = 0; base < OFFSET_BASES; base++) {
            offset.values[base] = offset.values[base] * radixes[base] + digit;
            if (digit >= radixes[base])
                offset.bases &= ~(1U << base);
        }
    }
    if (offset.digits == 0 || offset.digits > DIGITS_LIMIT)
        offset.bases = 0;
    return offset;
}

bool offset_is_zero(const offset_t *offset)
{
    return offset->bases && offset->values[0] == 0;
}

static bool is_later(const offset_t *earlier, const offset_t *later, unsigned base)
{
    return earlier->digits == later->digits && earlier->bases & later->bases & 1U << base &&
           later->values[base] > earlier->values[base];
}

bool offset_follows(const offset_t *earlier, offset_t *later, uint64_t distance)
{
    unsigned bases = 0;
    for (unsigned base = 0; base < OFFSET_BASES; base++) {
        if (is_later(earlier, later, base) && later->values[base] - earlier->values[base] == distance)
            bases |= 1U << base;
    }
    if (bases)
        later->bases = bases;
    return bases != 0;
}

uint64_t offset_distance(const offset_t *earlier, const offset_t *later)
{
    for (unsigned base = 0; base < OFFSET_BASES; base++) {
        if (is_later(earlier, later, base))
            return later->values[base] - earlier->values[base];
    }
    return 0;
}
