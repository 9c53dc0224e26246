/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/migration.h"

#include "model/spf/encodings.h"

static bool should_agree(const routing_table_t *before, const routing_table_t *after)
{
    if (before->protocol_instance == after->protocol_instance)
        return before < after;
    return OSPF_VERSION_OF(before->protocol_instance) == 3 && before->encoding < after->encoding &&
           before->family == after->family &&
           is_multicast_instance(before->protocol_instance) == is_multicast_instance(after->protocol_instance);
}

/* Two instances have their own interface IDs, and a capture may have an address for only one of them. */
static bool have_same_neighbors(const hops_t *a, const hops_t *b)
{
    for (size_t i = 0; i < a->count && a->count == b->count; i++) {
        const hop_t *one = &a->hops[i];
        const hop_t *other = &b->hops[i];
        if (one->has_neighbor != other->has_neighbor || one->neighbor != other->neighbor ||
            (!one->has_neighbor && prefix_compare(&one->address, &other->address) != 0))
            return false;
    }
    return a->count == b->count;
}

static bool have_same_labels(const route_t *a, const route_t *b)
{
    for (size_t i = 0; i < a->hops->count; i++)
        if ((a->labels ? a->labels[i] : NO_LABEL) != (b->labels ? b->labels[i] : NO_LABEL))
            return false;
    return true;
}

static bool are_same(const route_t *a, const route_t *b)
{
    return a->origin == b->origin && a->external_type == b->external_type && a->metric == b->metric &&
           a->type2_metric == b->type2_metric && have_same_neighbors(a->hops, b->hops) && have_same_labels(a, b);
}

static const route_t *route_at(const routing_table_t *table, unsigned position)
{
    return position < wmem_array_get_count(table->routes) ? *(route_t **)wmem_array_index(table->routes, position)
                                                          : NULL;
}

static table_comparison_t compare(wmem_allocator_t *pool, const routing_table_t *before, const routing_table_t *after)
{
    table_comparison_t comparison = {{before, after}, wmem_array_new(pool, sizeof(route_difference_t)), NULL};
    for (unsigned i = 0, j = 0; route_at(before, i) || route_at(after, j);) {
        const route_t *a = route_at(before, i);
        const route_t *b = route_at(after, j);
        int order = !a ? 1 : !b ? -1 : prefix_compare(&a->key.prefix, &b->key.prefix);
        route_difference_t difference = {{order <= 0 ? a : NULL, order >= 0 ? b : NULL}};
        if (order != 0 || !are_same(a, b))
            wmem_array_append_one(comparison.differences, difference);
        i += order <= 0;
        j += order >= 0;
    }
    if (wmem_array_get_count(comparison.differences) > 0)
        return comparison;
    comparison.doubt = before->doubt ? before->doubt : after->doubt;
    if (!comparison.doubt && after->uses_legacy_externals)
        comparison.doubt =
            "there are AS-External-LSAs without E-AS-External-LSAs, which a switch of the whole domain would lose";
    return comparison;
}

/* One comparison for each two tables that should agree. Counts the pairs past the limit. */
static wmem_array_t *tables_compare(wmem_allocator_t *pool, wmem_array_t *tables, unsigned *left_out)
{
    unsigned across = 0;
    wmem_array_t *comparisons = wmem_array_new(pool, sizeof(table_comparison_t));
    FOR_EACH (const routing_table_t, before, tables) {
        FOR_EACH (const routing_table_t, after, tables) {
            if (!should_agree(before, after))
                continue;
            if (before->protocol_instance != after->protocol_instance && across++ >= COMPARISON_LIMIT) {
                ++*left_out;
                continue;
            }
            table_comparison_t comparison = compare(pool, before, after);
            wmem_array_append_one(comparisons, comparison);
        }
    }
    return comparisons;
}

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
    FOR_EACH (const routing_table_t, table, tables)
        has_legacy |= OSPF_VERSION_OF(table->protocol_instance) == 3 && table->family == family &&
                      table->encoding != ENCODING_EXTENDED;
    FOR_EACH (const table_comparison_t, comparison, migration->comparisons)
        has_legacy &= comparison->tables[0]->family != family;
    return has_legacy && migration_is_shown(coverage, family);
}

migration_t migration_judge(wmem_allocator_t *pool, const coverage_t *coverage, wmem_array_t *tables)
{
    migration_t migration = {.verdict = MIGRATION_NOT_SHOWN};
    migration.comparisons = tables_compare(pool, tables, &migration.not_compared);
    bool lags = lags_behind(coverage, tables, &migration, FAMILY_IPV6) ||
                lags_behind(coverage, tables, &migration, FAMILY_IPV4);
    if (!lags && wmem_array_get_count(migration.comparisons) == 0)
        return migration;

    const char *fault = own_fault(coverage, ((const routing_table_t *)wmem_array_get_raw(tables))->router);
    const char *doubt = fault;
    FOR_EACH (table_comparison_t, comparison, migration.comparisons) {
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
