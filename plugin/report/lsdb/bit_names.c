/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/lsdb/bit_names.h"

/* From IANA's registries. Each list is in the order of the bits, from the lowest. */
static const char *const v2_options[] = {"MT", "E", "MC", "N/P", "L", "DC", "O", "DN"};
static const char *const v3_options[] = {"V6", "E", NULL, "N", "R", "DC", NULL, NULL, "AF", "L", "AT"};
static const char *const v2_router_flags[] = {"B", "E", "V", "W", "Nt", NULL, NULL, "H"};
static const char *const v3_router_flags[] = {"B", "E", "V", NULL, "Nt"};
static const char *const prefix_options[] = {"NU", "LA", NULL, "P", "DN", "N", "E", "AC"};

/* Bits without a name stay in hex. */
static const char *name_bits(wmem_allocator_t *pool, uint32_t bits, const char *const *names, size_t count)
{
    wmem_strbuf_t *text = wmem_strbuf_new(pool, bits ? "" : "none");
    for (size_t i = 0; i < count; i++) {
        if (names[i] && (bits >> i & 1)) {
            bits &= ~(1U << i);
            wmem_strbuf_append_printf(text, "%s%s", names[i], bits ? " " : "");
        }
    }
    if (bits)
        wmem_strbuf_append_printf(text, "0x%02x", bits);
    return wmem_strbuf_get_str(text);
}

#define NAME_BITS(pool, bits, names) name_bits((pool), (bits), (names), G_N_ELEMENTS(names))

const char *options_text(wmem_allocator_t *pool, int version, const fact_t *fact)
{
    uint32_t bits = fact->options.bits;
    uint8_t flags = fact->options.router_flags;
    const char *text = version == 3 ? NAME_BITS(pool, bits, v3_options) : NAME_BITS(pool, bits, v2_options);
    if (fact->options.has_priority)
        return wmem_strdup_printf(pool, "%s, priority %u", text, fact->options.priority);
    if (!flags)
        return text;
    return wmem_strconcat(
        pool, text, ", flags ",
        version == 3 ? NAME_BITS(pool, flags, v3_router_flags) : NAME_BITS(pool, flags, v2_router_flags), NULL);
}

const char *prefix_options_text(wmem_allocator_t *pool, uint32_t options)
{
    return NAME_BITS(pool, options, prefix_options);
}
