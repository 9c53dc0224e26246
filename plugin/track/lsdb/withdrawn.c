/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/withdrawn.h"

#include "dissect/tlvs/prefix.h"
#include "track/lsdb/comparison.h"
#include "track/lsdb/staleness.h"

typedef struct {
    withdrawn_visitor_t visitor;
    void *context;
} visit_t;

static bool is_usable(const fact_t *fact)
{
    bool is_prefix = fact->kind == FACT_PREFIX || fact->kind == FACT_LOCATOR;
    return fact_counts(fact) &&
           !(is_prefix && (fact_has_infinite_metric(fact) || (fact->route.options & PREFIX_OPTION_NU)));
}

static void visit_step(const visit_t *visit, const instance_t *before, const instance_t *after, const frame_ref_t *went)
{
    if (after && after->content->body == before->content->body)
        return;
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_SIMPLE);
    instance_comparison_t comparison = instances_compare(pool, before, after, false);
    for (const compared_part_t *part = comparison.parts; part < comparison.end; part++)
        if (part->before && (!part->after || (is_usable(part->before) && !is_usable(part->after))))
            visit->visitor(visit->context, before, part->before, went);
    wmem_destroy_allocator(pool);
}

void withdrawn_parts_visit(const lsdb_t *lsdb, const stored_lsa_t *lsa, uint32_t since, withdrawn_visitor_t visitor,
                           void *context)
{
    visit_t visit = {visitor, context};
    const instance_t *after = lsa->current;
    const frame_ref_t *gone = after && !instance_is_flush(after) ? staleness_gone_at(lsdb, lsa) : NULL;
    if (gone && instance_first(after)->packet_index >= since)
        visit_step(&visit, after, NULL, gone);

    while (after && instance_first(after)->packet_index >= since) {
        const instance_t *before = instance_previous(after);
        if (before && instance_first(before)->packet_index < since)
            before = NULL;
        if (!before && instance_is_flush(after))
            visit_step(&visit, after, NULL, instance_first(after));
        else if (before && !instance_is_flush(before))
            visit_step(&visit, before, instance_is_flush(after) ? NULL : after, instance_first(after));
        after = before;
    }
}
