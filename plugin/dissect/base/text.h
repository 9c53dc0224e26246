/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Text from packets. */
#ifndef OSPFEXT_DISSECT_BASE_TEXT_H
#define OSPFEXT_DISSECT_BASE_TEXT_H

#include "dissect/base/compat.h"

#include <epan/strutil.h>

/* The text with control characters escaped, so that it stays on its line and cannot drive a terminal. */
static inline const char *printable(wmem_allocator_t *pool, const char *text)
{
    return format_text(pool, (const text_octet_t *)text, strlen(text));
}

#endif
