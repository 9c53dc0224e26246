/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/mentions.h"

#include "dissect/base/address.h"
#include "dissect/base/table.h"

const char *mentions_text(wmem_allocator_t *pool, const mentions_t *mentions)
{
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "");
    unsigned named = MIN(mentions->count, G_N_ELEMENTS(mentions->first));
    for (unsigned i = 0; i < named; i++)
        wmem_strbuf_append_printf(text, "%s%s",
                                  i == 0                     ? ""
                                  : i + 1 == mentions->count ? " and "
                                                             : ", ",
                                  mentions->first[i]);
    if (mentions->count > named)
        wmem_strbuf_append_printf(text, " and %u more", mentions->count - named);
    return wmem_strbuf_get_str(text);
}

const char *mention_routers(wmem_allocator_t *pool, wmem_array_t *ids)
{
    mentions_t mentions = {.count = 0};
    FOR_EACH (const uint32_t, id, ids)
        MENTION(&mentions, dotted(pool, *id));
    return mentions_text(pool, &mentions);
}
