#include "analysis/disputes.h"

#include "lsa/header.h"

static bool have_one_body(const instance_t *a, const instance_t *b)
{
    return a->body_length == b->body_length && memcmp(a->body, b->body, a->body_length) == 0;
}

static void judge_sequence(const database_t *database, const sighting_t *update, remarks_t *remarks)
{
    const instance_t *instance = update->instance;
    const instance_t *other = update->state == INSTANCE_OLDER ? instance->lsa->current : instance->previous;
    if (!other || other->header.sequence != instance->header.sequence || lsa_is_flushed(&instance->header) ||
        !instance_is_live(other, database->now) || other->first.moment < database->last_break ||
        have_one_body(instance, other))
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

void disputes_judge(database_t *database, const sighting_t *update, remarks_t *remarks)
{
    if (update->instance->malformed)
        return;
    judge_sequence(database, update, remarks);
}
