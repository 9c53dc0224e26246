#include "analysis/cross_checks.h"

#include "analysis/end_x_sids.h"
#include "analysis/hostnames.h"
#include "analysis/shadowing.h"
#include "analysis/sid_conflicts.h"
#include "analysis/srgb.h"
#include "lsa/types.h"

static field_t label_field =
    FIELD_U32("ospfext.analysis.label", "Label in the originator's SRGB",
              .description = "The Prefix-SID index as a label in the originator's Segment Routing Global Block");

void cross_checks_register(void)
{
    REGISTER_FIELDS(&label_field);
}

static bool is_checked(const fact_t *fact)
{
    return (CROSS_CHECKED_FACTS & FACT_BIT(fact->kind)) && fact_counts(fact);
}

void cross_checks_install(database_t *database, stored_lsa_t *stored, const lsa_t *lsa)
{
    claims_withdraw(stored);
    uint32_t seen = 0;
    for (const fact_t *fact = lsa_is_flushed(&lsa->header) ? NULL : lsa->facts; fact; fact = fact->next) {
        if (!is_checked(fact))
            continue;
        bool is_first = !(seen & FACT_BIT(fact->kind));
        seen |= FACT_BIT(fact->kind);
        if (fact->kind == FACT_HOSTNAME && is_first)
            hostnames_stake(database, stored, fact);
        if (fact->kind == FACT_ALGORITHMS)
            algorithms_stake(database, stored, fact);
        if (fact->kind == FACT_SRGB && is_first)
            srgb_stake(database, stored, fact);
        if (fact->kind == FACT_PREFIX_SID)
            sid_conflicts_stake(database, stored, fact, lsa->offset);
        if (fact->kind == FACT_LOCATOR)
            locator_stake(database, stored, fact);
        shadowing_stake(database, stored, fact);
    }
    if (lsa->type && lsa->type->family == LSA_ROUTER_INFO)
        hostnames_settle(database, stored, stored->current->first.moment);
}

void cross_checks_judge(const database_t *database, const lsa_identity_t *identity, uint32_t area,
                        const stored_lsa_t *current, const lsa_t *lsa, remarks_t *remarks)
{
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next) {
        uint32_t label = 0;
        if (prefix_sid_label(database, identity, fact, lsa->offset, &label))
            remark_add_value(remarks, &label_field, fact->offset - lsa->offset, fact->length, label);
        if (!current || !is_checked(fact))
            continue;
        shadowing_judge(database, identity, area, fact, lsa->offset, remarks);
        if (fact->kind == FACT_SRV6_SID && !(fact->parent && fact->parent->kind == FACT_LOCATOR))
            end_x_sid_judge(database, identity, fact, lsa->offset, remarks);
        if (fact->kind == FACT_PREFIX_SID)
            prefix_sid_judge_index(database, identity, fact, lsa->offset, remarks);
    }
    if (current) {
        prefix_sids_judge_use(database, current, remarks);
        sid_conflicts_judge(database, current, remarks);
    }
}
