/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/lsdb/disagreements.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "dissect/tlvs/prefix.h"
#include "report/lsdb/bit_names.h"

#define COMPARED_FACTS                                                                                                 \
    (FACT_BIT(FACT_OPTIONS) | FACT_BIT(FACT_LINK) | FACT_BIT(FACT_ATTACHED_ROUTER) | FACT_BIT(FACT_ASBR) |             \
     FACT_BIT(FACT_PREFIX) | FACT_BIT(FACT_LINK_ADDRESS))

/* The two encodings need not use the same Link State IDs or split their content alike, so parts are matched, not LSAs.
 */
typedef struct {
    uint32_t kind;
    uint32_t referenced_code; /* set for the prefixes of a transit network */
    uint32_t referenced_id;
    fact_key_t key;
} part_key_t;

typedef struct {
    part_key_t key;
    const listed_lsa_t *lsas[2]; /* legacy, extended */
    const char *values[2];
} part_t;

/* The LSAs of one kind and router, in both encodings. */
typedef struct {
    lsa_identity_t key;   /* with the legacy code, and an ID only where it names an interface */
    wmem_array_t *lsas;   /* of pointers */
    bool has_encoding[2]; /* legacy, extended */
} owner_t;

DEFINE_TABLE(parts, part_t)
DEFINE_TABLE(owners, owner_t)

/* The parts of one owner. */
typedef struct {
    wmem_allocator_t *pool;
    wmem_allocator_t *scratch; /* for one LSA */
    wmem_map_t *by_key;
    wmem_array_t *in_order; /* of part_t pointers */
    bool names_bits;
} parts_t;

static const char *kept(wmem_allocator_t *pool, const char *text)
{
    return text ? wmem_strdup(pool, text) : NULL;
}

static void add_part(const parts_t *parts, const part_key_t *key, const listed_lsa_t *lsa, const char *value)
{
    part_t *part = parts_get(parts->pool, parts->by_key, key);
    if (!part->lsas[0] && !part->lsas[1])
        wmem_array_append(parts->in_order, &part, 1);
    size_t side = lsa->type->family == LSA_EXTENDED;
    if (!part->lsas[side]) {
        part->lsas[side] = lsa;
        part->values[side] = kept(parts->pool, value);
    }
}

/* A prefix is written out here because the two encodings give its attributes in different places. */
static const char *value_of(const parts_t *parts, uint32_t code, const fact_t *fact)
{
    wmem_allocator_t *pool = parts->scratch;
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
    part_key_t key = {.kind = FACT_OTHER};
    for (const fact_t *fact = instance_facts_with_text(parts->scratch, lsa->instance); fact; fact = fact->next) {
        if (fact->kind == FACT_REFERENCE && legacy_code(fact->reference.ls_type & LS_TYPE_CODE) == CODE_NETWORK) {
            key.referenced_code = CODE_NETWORK;
            key.referenced_id = fact->reference.id;
        }
        if ((COMPARED_FACTS & FACT_BIT(fact->kind)) && fact_counts(fact)) {
            key.kind = fact->kind;
            key.key = fact->key;
            add_part(parts, &key, lsa, value_of(parts, legacy_code(lsa->identity->code), fact));
        }
    }
    wmem_free_all(parts->scratch);
}

/* An array of owner_t pointers. */
static wmem_array_t *list_owners(wmem_allocator_t *pool, const listed_protocol_instance_t *protocol_instance)
{
    wmem_array_t *in_order = wmem_array_new(pool, sizeof(owner_t *));
    wmem_map_t *owners = owners_new(pool);
    for (size_t i = 0; i < protocol_instance->lsa_count && OSPF_VERSION_OF(protocol_instance->id) == 3; i++) {
        const listed_lsa_t *lsa = &protocol_instance->lsas[i];
        if (!lsa->type || (lsa->type->family != LSA_LEGACY && lsa->type->family != LSA_EXTENDED))
            continue;
        lsa_identity_t key = *lsa->identity;
        key.code = legacy_code(key.code);
        if (key.code != CODE_NETWORK && key.code != CODE_LINK)
            key.id = 0;
        owner_t *owner = owners_get(pool, owners, &key);
        if (!owner->lsas) {
            owner->lsas = wmem_array_new(pool, sizeof(listed_lsa_t *));
            wmem_array_append(in_order, &owner, 1);
        }
        wmem_array_append(owner->lsas, &lsa, 1);
        owner->has_encoding[lsa->type->family == LSA_EXTENDED] = true;
    }
    return in_order;
}

wmem_array_t *disagreements_find(const listed_protocol_instance_t *protocol_instance, bool names_bits)
{
    wmem_allocator_t *pool = protocol_instance->pool;
    wmem_array_t *disagreements = wmem_array_new(pool, sizeof(disagreement_t));
    parts_t parts = {.pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST),
                     .scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST),
                     .names_bits = names_bits};
    wmem_array_t *owners = list_owners(pool, protocol_instance);
    FOR_EACH_POINTER (const owner_t, owner, owners) {
        if (!owner->has_encoding[0] || !owner->has_encoding[1])
            continue;
        parts.by_key = parts_new(parts.pool);
        parts.in_order = wmem_array_new(parts.pool, sizeof(part_t *));
        FOR_EACH_POINTER (const listed_lsa_t, lsa, owner->lsas)
            add_lsa(&parts, lsa);
        FOR_EACH_POINTER (const part_t, part, parts.in_order) {
            if (g_strcmp0(part->values[0], part->values[1]) == 0)
                continue;
            disagreement_t entry = {part->lsas[part->lsas[1] != NULL], kept(pool, part->values[0]),
                                    kept(pool, part->values[1])};
            wmem_array_append_one(disagreements, entry);
        }
        wmem_free_all(parts.pool);
    }
    wmem_destroy_allocator(parts.scratch);
    wmem_destroy_allocator(parts.pool);
    return disagreements;
}
