/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/sr/srgb.h"

typedef struct {
    uint32_t start; /* the index of its first label */
    uint32_t first_label;
} label_range_t;

struct srgb {
    uint32_t size;
    size_t count;
    label_range_t ranges[];
};

static bool is_range(const fact_t *fact)
{
    return fact->kind == FACT_SRGB && fact_counts(fact) && fact->size > 0;
}

/* The ranges are joined in the order in which they stand. */
static const srgb_t *collect(wmem_allocator_t *pool, const fact_t *first)
{
    size_t count = 0;
    for (const fact_t *fact = first; fact; fact = fact->next) {
        if ((fact->kind == FACT_SRGB || fact->kind == FACT_SRLB) && fact->block.spoils_srgb)
            return NULL;
        count += is_range(fact);
    }
    srgb_t *srgb = wmem_alloc0(pool, sizeof(srgb_t) + count * sizeof(label_range_t));
    for (const fact_t *fact = first; fact; fact = fact->next) {
        if (is_range(fact)) {
            srgb->ranges[srgb->count++] = (label_range_t){srgb->size, fact->block.first_label};
            srgb->size += fact->size;
        }
    }
    return count ? srgb : NULL;
}

void srgb_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *first)
{
    subject_t subject = router_subject(TOPIC_SRGB, lsa->identity.protocol_instance, lsa->identity.originator);
    claims_add(lsdb->claims, lsa, &subject, rank_of_lsa(&lsa->identity), collect(lsdb->pool, first));
}

static bool reaches_area(const claim_t *claim, const void *area)
{
    const lsa_identity_t *identity = &claim->lsa->identity;
    return identity->scope == SCOPE_AS || identity->area == *(const uint32_t *)area;
}

const srgb_t *srgb_of(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t area, uint32_t router)
{
    subject_t subject = router_subject(TOPIC_SRGB, protocol_instance, router);
    const claim_t *claim = claims_find(lsdb->claims, &subject, reaches_area, &area);
    claim = claim ? claim : claims_lowest(lsdb->claims, &subject);
    return claim ? claim->value : NULL;
}

uint32_t srgb_size(const srgb_t *srgb)
{
    return srgb->size;
}

bool srgb_label(const srgb_t *srgb, uint32_t sid_index, uint32_t *label)
{
    if (!srgb || sid_index >= srgb->size)
        return false;
    const label_range_t *range = srgb->ranges;
    for (size_t count = srgb->count; count > 1; count -= count / 2)
        if (range[count / 2].start <= sid_index)
            range += count / 2;
    *label = range->first_label + (sid_index - range->start);
    return true;
}
