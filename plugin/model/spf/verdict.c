/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/verdict.h"

#include "model/spf/held_lsas.h"

const char *migration_verdict_name(migration_verdict_t verdict)
{
    static const char *const names[] = {NULL, "same", "different", "unknown"};
    return names[verdict];
}

static bool is_extended_in_full(const coverage_t *coverage, const stored_lsa_t *lsa, family_t family,
                                wmem_allocator_t *scratch)
{
    const instance_t *malformed = coverage_held(coverage, lsa->malformed);
    const instance_t *instance = coverage_held(coverage, lsa->current);
    wmem_free_all(scratch);
    return (malformed && malformed->content->decoding.family == family) ||
           (instance && instance->content->decoding.family == family &&
            has_bare_tlv(instance_facts(scratch, instance)));
}

bool migration_is_shown(const coverage_t *coverage, family_t family)
{
    bool has_legacy = false;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored)
        has_legacy =
            has_legacy || (OSPF_VERSION_OF(lsa->identity.protocol_instance) == 3 && lsa->identity.code == CODE_ROUTER &&
                           coverage_held(coverage, lsa->current) && lsa->current->content->decoding.family == family);
    bool has_extended = false;
    wmem_allocator_t *scratch = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored)
        if (has_legacy && !has_extended && OSPF_VERSION_OF(lsa->identity.protocol_instance) == 3 &&
            lsa->identity.code == CODE_EXTENDED + CODE_ROUTER)
            has_extended = is_extended_in_full(coverage, lsa, family, scratch);
    wmem_destroy_allocator(scratch);
    return has_extended;
}

static const char *own_fault(const coverage_t *coverage, uint32_t router)
{
    FOR_EACH_POINTER (const stored_lsa_t, lsa, coverage->stored)
        if (OSPF_VERSION_OF(lsa->identity.protocol_instance) == 3 &&
            lsa->identity.code == CODE_EXTENDED + CODE_ROUTER && lsa->identity.originator == router &&
            coverage_held(coverage, lsa->malformed))
            return wmem_strdup_printf(coverage->pool, "the router's own E-Router-LSA, in frame %u, is malformed",
                                      instance_frame(lsa->malformed));
    return NULL;
}

/* Whether it has legacy routes in a family that is on the move, and nothing to compare them with. */
static bool lags_behind(const coverage_t *coverage, wmem_array_t *tables, const migration_t *migration, family_t family)
{
    bool has_legacy = false;
    FOR_EACH (const table_t, table, tables)
        has_legacy |= OSPF_VERSION_OF(table->protocol_instance) == 3 && table->family == family &&
                      table->encoding != ENCODING_EXTENDED;
    FOR_EACH (const comparison_t, comparison, migration->comparisons)
        has_legacy &= comparison->tables[0]->family != family;
    return has_legacy && migration_is_shown(coverage, family);
}

migration_t migration_judge(const coverage_t *coverage, wmem_array_t *tables)
{
    migration_t migration = {.verdict = MIGRATION_NOT_SHOWN};
    migration.comparisons = tables_compare(coverage->pool, tables, &migration.not_compared);
    bool lags = lags_behind(coverage, tables, &migration, FAMILY_IPV6) ||
                lags_behind(coverage, tables, &migration, FAMILY_IPV4);
    if (!lags && wmem_array_get_count(migration.comparisons) == 0)
        return migration;

    const char *fault = own_fault(coverage, ((const table_t *)wmem_array_get_raw(tables))->router);
    const char *doubt = fault;
    FOR_EACH (comparison_t, comparison, migration.comparisons) {
        unsigned count = wmem_array_get_count(comparison->differences);
        comparison->doubt = fault && count == 0 ? fault : comparison->doubt;
        migration.differences += count;
        migration.conclusive += !comparison->doubt;
        doubt = doubt ? doubt : comparison->doubt;
    }
    if (!doubt && lags)
        doubt = "the capture does not have all of the router's LSAs in the extended encoding too";
    if (!doubt && migration.not_compared)
        doubt = "there are more pairs of tables than the limit";
    migration.verdict = migration.differences ? MIGRATION_DIFFERENT : doubt ? MIGRATION_UNKNOWN : MIGRATION_SAME;
    if (migration.verdict == MIGRATION_UNKNOWN)
        migration.why_unknown = wmem_strdup_printf(coverage->pool, "%c%s.", g_ascii_toupper(*doubt), doubt + 1);
    return migration;
}
