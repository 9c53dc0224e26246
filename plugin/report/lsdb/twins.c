/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/lsdb/twins.h"

#include "dissect/lsa/types.h"
#include "dissect/tlvs/prefix.h"
#include "report/lsdb/bit_names.h"

#define COMPARED_FACTS                                                                                                 \
    (FACT_BIT(FACT_OPTIONS) | FACT_BIT(FACT_LINK) | FACT_BIT(FACT_ATTACHED_ROUTER) | FACT_BIT(FACT_ASBR) |             \
     FACT_BIT(FACT_PREFIX) | FACT_BIT(FACT_LINK_ADDRESS))

/* The two encodings need not use the same Link State IDs or split their content alike, so parts are matched, not LSAs.
 */
typedef struct {
    lsa_identity_t owner;     /* with the legacy code, and an ID only where it names an interface */
    uint32_t kind;            /* FACT_OTHER stands for the kind of LSA itself */
    uint32_t referenced_code; /* set for the prefixes of a transit network */
    uint32_t referenced_id;
    fact_key_t key;
} part_key_t;

typedef struct {
    part_key_t key;
    const listed_lsa_t *lsas[2]; /* legacy, extended */
    const char *values[2];
} part_t;

typedef struct {
    wmem_allocator_t *pool;
    wmem_map_t *by_key;
    wmem_array_t *in_order; /* of part_t pointers */
    bool names_bits;
} parts_t;

static unsigned hash_key(const void *key)
{
    return wmem_strong_hash(key, sizeof(part_key_t));
}

static gboolean same_key(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(part_key_t)) == 0;
}

static void add_part(const parts_t *parts, const part_key_t *key, const listed_lsa_t *lsa, const char *value)
{
    part_t *part = wmem_map_lookup(parts->by_key, key);
    if (!part) {
        part = wmem_new0(parts->pool, part_t);
        part->key = *key;
        wmem_map_insert(parts->by_key, &part->key, part);
        wmem_array_append(parts->in_order, &part, 1);
    }
    size_t side = lsa->type->family == LSA_EXTENDED;
    if (!part->lsas[side]) {
        part->lsas[side] = lsa;
        part->values[side] = value;
    }
}

/* A prefix is written out here because the two encodings give its attributes in different places. */
static const char *value_of(const parts_t *parts, uint32_t code, const fact_t *fact)
{
    wmem_allocator_t *pool = parts->pool;
    if (fact->kind == FACT_OPTIONS && parts->names_bits)
        return wmem_strconcat(pool, fact->name, " ", options_text(pool, 3, fact), NULL);
    if (fact->kind == FACT_OPTIONS || fact->kind == FACT_ATTACHED_ROUTER)
        return wmem_strconcat(pool, fact->name, " ", fact->summary, NULL);
    if (fact->kind != FACT_PREFIX)
        return fact->summary;
    wmem_strbuf_t *text = wmem_strbuf_new(pool, prefix_text(pool, &fact->prefix));
    if (fact->route.external_type)
        wmem_strbuf_append_printf(text, ", type %u", fact->route.external_type);
    if (code != CODE_LINK)
        wmem_strbuf_append_printf(text, ", metric %u", fact->metric);
    /* The higher bits came with or after RFC 8362, as did the LA-bit beyond the prefix's own area (section 3.1). */
    unsigned options = fact->route.options & (PREFIX_OPTION_N - 1);
    if (code != CODE_LINK && code != CODE_INTRA_AREA_PREFIX)
        options &= ~(unsigned)PREFIX_OPTION_LA;
    if (options && parts->names_bits)
        wmem_strbuf_append_printf(text, ", options %s", prefix_options_text(pool, options));
    else if (options)
        wmem_strbuf_append_printf(text, ", options 0x%02x", options);
    if (fact->route.forwarding_address.family)
        wmem_strbuf_append_printf(text, ", via %s", address_text(pool, &fact->route.forwarding_address));
    if (fact->route.has_tag)
        wmem_strbuf_append_printf(text, ", tag %u", fact->route.tag);
    return wmem_strbuf_get_str(text);
}

static void add_lsa(const parts_t *parts, const listed_lsa_t *lsa)
{
    part_key_t key = {.owner = *lsa->identity};
    key.owner.code &= ~(uint32_t)CODE_EXTENDED;
    if (key.owner.code != CODE_NETWORK && key.owner.code != CODE_LINK)
        key.owner.id = 0;
    add_part(parts, &key, lsa, NULL);

    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        if (fact->kind == FACT_REFERENCE &&
            (fact->reference.ls_type & LS_TYPE_CODE & ~(uint32_t)CODE_EXTENDED) == CODE_NETWORK) {
            key.referenced_code = CODE_NETWORK;
            key.referenced_id = fact->reference.id;
        }
        if ((COMPARED_FACTS & FACT_BIT(fact->kind)) && fact_counts(fact)) {
            key.kind = fact->kind;
            key.key = fact->key;
            add_part(parts, &key, lsa, value_of(parts, key.owner.code, fact));
        }
    }
}

wmem_array_t *twins_compare(const listed_protocol_instance_t *protocol_instance, bool names_bits)
{
    wmem_allocator_t *pool = protocol_instance->pool;
    parts_t parts = {pool, wmem_map_new(pool, hash_key, same_key), wmem_array_new(pool, sizeof(part_t *)), names_bits};
    for (size_t i = 0; i < protocol_instance->lsa_count && OSPF_VERSION_OF(protocol_instance->id) == 3; i++) {
        const listed_lsa_t *lsa = &protocol_instance->lsas[i];
        if (lsa->type && (lsa->type->family == LSA_LEGACY || lsa->type->family == LSA_EXTENDED))
            add_lsa(&parts, lsa);
    }

    wmem_array_t *disagreements = wmem_array_new(pool, sizeof(disagreement_t));
    for (unsigned i = 0; i < wmem_array_get_count(parts.in_order); i++) {
        const part_t *part = *(part_t **)wmem_array_index(parts.in_order, i);
        const part_t *kind = wmem_map_lookup(parts.by_key, &(part_key_t){.owner = part->key.owner});
        disagreement_t entry = {part->lsas[part->lsas[1] != NULL], part->values[0], part->values[1]};
        if (kind->lsas[0] && kind->lsas[1] && g_strcmp0(entry.legacy, entry.extended) != 0)
            wmem_array_append_one(disagreements, entry);
    }
    return disagreements;
}
