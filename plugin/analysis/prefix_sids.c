#include "analysis/prefix_sids.h"

#include "analysis/shadowing.h"
#include "analysis/srgb.h"

prefix_sid_t prefix_sid_of(const lsa_identity_t *identity, const fact_t *fact, int start)
{
    prefix_sid_t sid = {.lsa = identity,
                        .prefix = prefix_masked(fact->prefix),
                        .algorithm = fact->algorithm,
                        .topology = fact->sid.topology,
                        .value = fact->sid.value,
                        .is_label = fact->sid.is_label,
                        .offset = (uint16_t)(fact->offset - start),
                        .length = (uint16_t)fact->length};
    if (fact->parent)
        sid.holder = shadowing_subject(identity, fact->parent);
    return sid;
}

fact_key_t prefix_sid_target(const prefix_sid_t *sid)
{
    fact_key_t key = {.octets = {sid->algorithm, sid->topology}};
    memcpy(key.octets + 2, &sid->prefix, sizeof sid->prefix);
    return key;
}

bool prefix_sid_is_used(const database_t *database, const prefix_sid_t *sid)
{
    return !shadowed_by(database, sid->lsa, &sid->holder);
}

bool prefix_sid_label(const database_t *database, const lsa_identity_t *identity, const fact_t *fact, uint32_t *label)
{
    if (fact->kind != FACT_PREFIX_SID || fact->sid.is_label || !fact_counts(fact))
        return false;
    prefix_sid_t sid = prefix_sid_of(identity, fact, 0);
    return srgb_label(srgb_of(database, identity->domain, identity->originator), sid.value, label) &&
           prefix_sid_is_used(database, &sid);
}

void prefix_sid_judge(const database_t *database, const lsa_identity_t *identity, const fact_t *fact, int start,
                      remarks_t *remarks)
{
    prefix_sid_t sid = prefix_sid_of(identity, fact, start);
    if (shadowed_by(database, identity, &sid.holder))
        return;

    const srgb_t *srgb = srgb_of(database, identity->domain, identity->originator);
    uint64_t last = (uint64_t)sid.value + MAX(fact->size, 1) - 1;
    if (srgb && !sid.is_label && last >= srgb_size(srgb))
        remark_add(remarks, ANALYSIS_SID_OUT_OF_RANGE, sid.offset, sid.length, NULL,
                   "Index %" PRIu64 "%s lies past the SRGB of its originator, which has %u labels", last,
                   last > sid.value ? ", the last of the range," : "", srgb_size(srgb));
}
