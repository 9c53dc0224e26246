/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/differences.h"

#include "dissect/base/table.h"

static bool should_agree(const table_t *before, const table_t *after)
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

static const route_t *route_at(const table_t *table, unsigned position)
{
    return position < wmem_array_get_count(table->routes) ? *(route_t **)wmem_array_index(table->routes, position)
                                                          : NULL;
}

static comparison_t compare(wmem_allocator_t *pool, const table_t *before, const table_t *after)
{
    comparison_t comparison = {{before, after}, wmem_array_new(pool, sizeof(difference_t)), NULL};
    for (unsigned i = 0, j = 0; route_at(before, i) || route_at(after, j);) {
        const route_t *a = route_at(before, i);
        const route_t *b = route_at(after, j);
        int order = !a ? 1 : !b ? -1 : prefix_compare(&a->key.prefix, &b->key.prefix);
        difference_t difference = {{order <= 0 ? a : NULL, order >= 0 ? b : NULL}};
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
            "there are AS-External-LSAs without extended twins, which a switch of the whole domain would lose";
    return comparison;
}

wmem_array_t *tables_compare(wmem_allocator_t *pool, wmem_array_t *tables, unsigned *left_out)
{
    unsigned across = 0;
    wmem_array_t *comparisons = wmem_array_new(pool, sizeof(comparison_t));
    FOR_EACH (const table_t, before, tables) {
        FOR_EACH (const table_t, after, tables) {
            if (!should_agree(before, after))
                continue;
            if (before->protocol_instance != after->protocol_instance && across++ >= COMPARISON_LIMIT) {
                ++*left_out;
                continue;
            }
            comparison_t comparison = compare(pool, before, after);
            wmem_array_append_one(comparisons, comparison);
        }
    }
    return comparisons;
}
