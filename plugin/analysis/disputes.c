#include "analysis/disputes.h"

#include "lsa/header.h"

#define MINUTE SECONDS(60)

typedef struct dispute {
    const instance_t *outbids[2];  /* the last answers to a foreign copy, which two routers may give in turn */
    const instance_t *rebirths[2]; /* the latest first */
    int64_t own_request;
    const instance_t *last_fight;
} dispute_t;

static dispute_t *dispute_of(database_t *database, stored_lsa_t *lsa)
{
    if (!lsa->dispute)
        lsa->dispute = wmem_new0(database->pool, dispute_t);
    return lsa->dispute;
}

static bool is_recent(const instance_t *earlier, int64_t now)
{
    return earlier && ABS(now - earlier->first.when) <= MINUTE;
}

static void judge_sequence(const database_t *database, const sighting_t *update, remarks_t *remarks)
{
    const instance_t *instance = update->instance;
    const instance_t *other = update->state == INSTANCE_OLDER ? instance->lsa->current : instance->previous;
    if (!other || update->state == INSTANCE_FIRST_SEEN || other->header.sequence != instance->header.sequence ||
        lsa_is_flushed(&instance->header) || !instance_is_live(other, database->now) ||
        other->first.moment < database->last_break || instances_have_one_body(instance, other))
        return;
    /* Each of the links that the capture mixes may have an LSA of its own. */
    const link_t *link = links_get(database->links, instance->lsa->identity.link);
    if (!link || !link->is_mixed)
        remark_add(
            remarks, FLOODING_SAME_SEQUENCE, LSA_SEQUENCE_OFFSET, 4, &other->first,
            "This sequence number comes from %s with checksum 0x%04x, and came from %s with another body and 0x%04x",
            dotted(remarks->pool, delivery_of(update)->sender), instance->header.checksum,
            dotted(remarks->pool, delivery_of(other->last_update)->sender), other->header.checksum);
}

/* It came on this link, but not from its originator, who floods its own LSAs on all its links. */
static bool is_foreign(const instance_t *instance, uint32_t link)
{
    bool is_on_link = false;
    const sighting_t *update = instance->last_update;
    for (int steps = 0; update && steps < UPDATES_SEARCHED; steps++, update = update->earlier_update) {
        if (delivery_of(update)->link != link || delivery_of(update)->likeness == OFFSET_COPY)
            continue;
        if (delivery_of(update)->sender == instance->header.originator)
            return false;
        is_on_link = true;
    }
    return is_on_link && !update;
}

/* RFC 2328 section 13.4. The originator insists on one content, where mere changes would differ. */
static bool judge_outbidding(database_t *database, const sighting_t *update, remarks_t *remarks)
{
    const instance_t *instance = update->instance;
    const instance_t *copy = instance->previous;
    const delivery_t *delivery = delivery_of(update);
    if (delivery->sender != instance->header.originator || !is_recent(copy, database->now) ||
        !is_foreign(copy, delivery->link))
        return false;
    /* Its own, which it has flushed before. */
    if (copy->previous && lsa_is_flushed(&copy->previous->header) &&
        copy->previous->header.sequence == copy->header.sequence && instances_have_one_body(copy->previous, copy))
        return false;
    dispute_t *dispute = dispute_of(database, instance->lsa);
    bool was_requested = dispute->own_request && ABS(copy->first.when - dispute->own_request) <= MINUTE;
    dispute->own_request = 0;
    if (was_requested)
        return false;
    bool insists = false;
    for (size_t i = 0; i < G_N_ELEMENTS(dispute->outbids); i++)
        insists |=
            is_recent(dispute->outbids[i], database->now) && instances_have_one_body(dispute->outbids[i], instance);
    dispute->outbids[1] = dispute->outbids[0];
    dispute->outbids[0] = instance;
    if (!insists)
        return false;
    dispute->last_fight = instance;
    remark_add(remarks, FLOODING_FIGHT, LSA_SEQUENCE_OFFSET, 4, &copy->first,
               "%s again outbids a copy of its LSA, seq 0x%08x via %s, so another router may have its ID",
               dotted(remarks->pool, delivery->sender), copy->header.sequence,
               dotted(remarks->pool, delivery_of(copy->last_update)->sender));
    return true;
}

static void judge_rebirth(database_t *database, const instance_t *instance, bool is_told, remarks_t *remarks)
{
    const instance_t *flush = instance->previous;
    if (!flush || !lsa_is_flushed(&flush->header) || lsa_is_flushed(&instance->header))
        return;
    const instance_t **rebirths = dispute_of(database, instance->lsa)->rebirths;
    if (!is_told && is_recent(rebirths[1], database->now))
        remark_add(remarks, FLOODING_FIGHT, 0, LSA_HEADER_SIZE, &flush->first,
                   "The LSA is back for the third time in a minute; its last flush came from %s",
                   dotted(remarks->pool, delivery_of(flush->last_update)->sender));
    rebirths[1] = rebirths[0];
    rebirths[0] = instance;
}

void disputes_note_own_request(database_t *database, stored_lsa_t *lsa, int64_t when)
{
    dispute_of(database, lsa)->own_request = when;
}

bool disputes_go_on(const stored_lsa_t *lsa, int64_t now)
{
    return lsa->dispute && is_recent(lsa->dispute->last_fight, now);
}

bool disputes_explain(const stored_lsa_t *lsa, int64_t now)
{
    return lsa->dispute && is_recent(lsa->dispute->outbids[0], now);
}

void disputes_judge(database_t *database, const sighting_t *update, remarks_t *remarks)
{
    if (update->instance->malformed)
        return;
    judge_sequence(database, update, remarks);
    judge_rebirth(database, update->instance, judge_outbidding(database, update, remarks), remarks);
}
