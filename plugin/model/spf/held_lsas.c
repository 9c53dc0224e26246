/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/held_lsas.h"

enum {
    TIME_TO_SETTLE = 40, /* seconds */
};

typedef struct {
    uint32_t key;      /* the area */
    uint32_t kinds[2]; /* a bit for the code of each legacy, and each extended, LSA that the router originates there */
    bool has_bare_tlv;
} own_lsas_t;

DEFINE_TABLE(by_area, own_lsas_t)
DEFINE_TABLE(areas, area_t)

static void hold(wmem_array_t *lsas, const instance_t *instance)
{
    if (!instance)
        return;
    const lsa_identity_t *identity = &instance_lsa(instance)->identity;
    held_lsa_t lsa = {.instance = instance, .identity = identity, .code = legacy_code(identity->code)};
    lsa.is_extended = lsa.code != identity->code;
    wmem_array_append_one(lsas, lsa);
}

static bool is_own_router_lsa(const held_lsa_t *lsa, uint32_t router)
{
    return lsa->code == CODE_ROUTER && lsa->identity->originator == router;
}

inventory_t inventory_start(const coverage_t *coverage)
{
    return (inventory_t){.coverage = coverage, .sets = hop_sets_new(coverage->pool)};
}

/* NULL if the router has no Router-LSA among them. */
static wmem_array_t *take_held(const coverage_t *coverage, wmem_array_t *stored, uint32_t router)
{
    wmem_allocator_t *pool = coverage->pool;
    wmem_array_t *lsas = wmem_array_sized_new(pool, sizeof(held_lsa_t), wmem_array_get_count(stored));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored) {
        hold(lsas, coverage_held(coverage, lsa->current));
        hold(lsas, coverage_held(coverage, lsa->malformed));
    }
    bool has_router = false;
    FOR_EACH (const held_lsa_t, lsa, lsas)
        has_router |= is_own_router_lsa(lsa, router);
    if (!has_router)
        return NULL;
    FOR_EACH (held_lsa_t, lsa, lsas)
        lsa->facts = instance_facts(pool, lsa->instance);
    return lsas;
}

bool inventory_advance(inventory_t *inventory, uint32_t router)
{
    const coverage_t *coverage = inventory->coverage;
    const stored_lsa_t **all = wmem_array_get_raw(coverage->stored);
    unsigned count = wmem_array_get_count(coverage->stored);
    inventory->lsas = NULL;
    while (!inventory->lsas && inventory->next < count) {
        inventory->protocol_instance = all[inventory->next]->identity.protocol_instance;
        inventory->stored = wmem_array_new(coverage->pool, sizeof(stored_lsa_t *));
        while (inventory->next < count &&
               all[inventory->next]->identity.protocol_instance == inventory->protocol_instance)
            wmem_array_append(inventory->stored, &all[inventory->next++], 1);
        inventory->lsas = take_held(coverage, inventory->stored, router);
    }
    if (!inventory->lsas)
        return false;
    inventory->fact_count = 0;
    FOR_EACH (const held_lsa_t, lsa, inventory->lsas) {
        inventory->fact_count++;
        for (const fact_t *fact = inventory->catalog ? lsa->facts : NULL; fact; fact = fact->next)
            inventory->fact_count++;
    }
    return true;
}

/* In sparse mode a link or prefix is sent as a TLV only for the sake of sub-TLVs that a legacy LSA has no place for. */
static bool is_bare(const fact_t *tlv)
{
    int subs = tlv->kind == FACT_PREFIX ? -(tlv->route.has_tag + (tlv->route.forwarding_address.family != 0)) : 0;
    for (const fact_t *fact = tlv->next; fact && fact->parent; fact = fact->next)
        subs += fact->parent == tlv;
    return subs <= 0;
}

bool has_bare_tlv(const fact_t *facts)
{
    for (const fact_t *fact = facts; fact; fact = fact->next)
        if ((fact->kind == FACT_LINK || fact->kind == FACT_PREFIX) && is_bare(fact))
            return true;
    return false;
}

static const held_lsa_t *newest_router_lsa(const calculation_t *calculation)
{
    const held_lsa_t *newest = NULL;
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas)
        if (lsa->identity->originator == calculation->table.router && lsa->code == CODE_ROUTER &&
            !lsa->instance->content->malformed &&
            (!newest || instance_origination(lsa->instance) > instance_origination(newest->instance)))
            newest = lsa;
    return newest;
}

/* A router that leaves an area has nobody left there to flush its LSAs to. In the backbone and another area at once it
 * would have the B-bit. */
static bool has_left(const held_lsa_t *lsa, const held_lsa_t *newest)
{
    const fact_t *head = newest ? newest->facts : NULL;
    return head && head->kind == FACT_OPTIONS && !(head->options.router_flags & ROUTER_FLAG_B) &&
           (lsa->identity->area == BACKBONE) != (newest->identity->area == BACKBONE) &&
           instance_origination(newest->instance) - instance_origination(lsa->instance) > SECONDS(TIME_TO_SETTLE);
}

static bool has_both_in_full(const own_lsas_t *own_lsas)
{
    const uint32_t *kinds = own_lsas->kinds;
    return own_lsas->has_bare_tlv && (kinds[0] >> CODE_ROUTER & 1) && (kinds[0] & ~kinds[1]) == 0;
}

/* An area can be migrated by itself, and then goes on using the legacy AS-External-LSAs. */
static void choose_externals(calculation_t *calculation)
{
    bool has_legacy = false;
    bool has_extended = false;
    bool has_bare = false;
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        if (lsa->code == CODE_EXTERNAL) {
            *(lsa->is_extended ? &has_extended : &has_legacy) = true;
            has_bare |= lsa->is_extended && has_bare_tlv(lsa->facts);
        }
    }
    encoding_t encoding = calculation->table.encoding;
    calculation->has_extended_externals =
        has_extended && encoding != ENCODING_LEGACY && (!has_legacy || (encoding == ENCODING_EXTENDED && has_bare));
    calculation->table.uses_legacy_externals =
        has_legacy && encoding != ENCODING_LEGACY && !calculation->has_extended_externals;
}

bool inventory_choose_areas(calculation_t *calculation, bool prefers_extended)
{
    wmem_allocator_t *pool = calculation->scratch;
    wmem_map_t *by_area = by_area_new(pool);
    calculation->areas = areas_new(pool);
    calculation->area_list = wmem_array_new(pool, sizeof(area_t *));
    const held_lsa_t *newest = newest_router_lsa(calculation);
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        bool describes_area =
            lsa->code == CODE_ROUTER || lsa->code == CODE_NETWORK || lsa->code == CODE_INTRA_AREA_PREFIX;
        if (lsa->identity->originator != calculation->table.router || !describes_area ||
            lsa->identity->scope != SCOPE_AREA || lsa->instance->content->malformed)
            continue;
        own_lsas_t *own_lsas = by_area_get(pool, by_area, &lsa->identity->area);
        own_lsas->kinds[lsa->is_extended] |= 1U << lsa->code;
        own_lsas->has_bare_tlv |= lsa->is_extended && has_bare_tlv(lsa->facts);
        if (lsa->code == CODE_ROUTER && has_left(lsa, newest)) {
            MENTION(&calculation->areas_left, dotted(pool, lsa->identity->area));
        } else if (lsa->code == CODE_ROUTER && !area_find(calculation, own_lsas->key)) {
            area_t *area = areas_get(pool, calculation->areas, &own_lsas->key);
            wmem_array_append(calculation->area_list, &area, 1);
            calculation->table.family = lsa->instance->content->decoding.family;
        }
    }

    unsigned count = wmem_array_get_count(calculation->area_list);
    unsigned extended = 0;
    bool has_choice = false;
    FOR_EACH_POINTER (area_t, area, calculation->area_list) {
        const own_lsas_t *own_lsas = wmem_map_lookup(by_area, &area->key);
        has_choice |= has_both_in_full(own_lsas);
        area->is_extended =
            !(own_lsas->kinds[0] >> CODE_ROUTER & 1) || (prefers_extended && has_both_in_full(own_lsas));
        extended += area->is_extended;
    }
    if (count == 0 || (prefers_extended && !has_choice))
        return false;
    calculation->table.encoding = extended == 0       ? ENCODING_LEGACY
                                  : extended == count ? ENCODING_EXTENDED
                                                      : ENCODING_MIXED;
    choose_externals(calculation);
    return true;
}
