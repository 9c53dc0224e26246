/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Text from packets. */
#ifndef OSPFEXT_DISSECT_BASE_TEXT_H
#define OSPFEXT_DISSECT_BASE_TEXT_H

#include "dissect/base/compat.h"

#include <epan/strutil.h>
#include <epan/to_str.h>

/* The text with control characters escaped, so that it stays on its line and cannot drive a terminal. */
static inline const char *printable(wmem_allocator_t *pool, const char *text)
{
    return format_text(pool, (const text_octet_t *)text, strlen(text));
}

/* Captured octets in lower-case hex, however many they are. */
static inline const char *hex_text(wmem_allocator_t *pool, tvbuff_t *tvb, int offset, int length)
{
    char *hex = wmem_alloc(pool, 2 * (size_t)length + 1);
    *(length ? bytes_to_hexstr(hex, tvb_get_ptr(tvb, offset, length), (size_t)length) : hex) = '\0';
    return hex;
}

#endif
