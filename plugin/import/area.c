/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/area.h"

#include <stdbool.h>

#include <glib.h>

static bool take_number(const char **text, uint32_t limit, uint32_t *number)
{
    char *end = NULL;
    uint64_t value = g_ascii_isdigit(**text) ? g_ascii_strtoull(*text, &end, 10) : UINT64_MAX;
    *number = (uint32_t)value;
    *text = end;
    return value <= limit;
}

const char *area_read(const char *text, uint32_t *area)
{
    if (!take_number(&text, UINT32_MAX, area))
        return NULL;
    if (text[0] != '.' || !g_ascii_isdigit(text[1]))
        return text;
    if (*area > UINT8_MAX)
        return NULL;
    for (unsigned i = 1; i < 4; i++) {
        uint32_t part = 0;
        if (*text++ != '.' || !take_number(&text, UINT8_MAX, &part))
            return NULL;
        *area = *area << 8 | part;
    }
    return text;
}
