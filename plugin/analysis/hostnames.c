#include "analysis/hostnames.h"

#include "core/table.h"

typedef struct {
    uint32_t key[2];    /* domain and router */
    wmem_tree_t *names; /* by moment */
} history_t;

DEFINE_TABLE(histories, history_t)

wmem_map_t *hostnames_new(wmem_allocator_t *pool)
{
    return histories_new(pool);
}

void hostnames_stake(database_t *database, stored_lsa_t *lsa, const fact_t *name)
{
    subject_t subject = router_subject(TOPIC_HOSTNAME, lsa->identity.domain, lsa->identity.originator);
    claims_stake(database->claims, lsa, &subject, rank_of_lsa(&lsa->identity), wmem_strdup(database->pool, name->text));
}

void hostnames_settle(database_t *database, const stored_lsa_t *lsa, uint32_t moment)
{
    subject_t subject = router_subject(TOPIC_HOSTNAME, lsa->identity.domain, lsa->identity.originator);
    const claim_t *claim = claims_lowest(database->claims, &subject);
    const char *name = claim ? claim->value : NULL;
    if (name == hostname_at(database, subject.domain, subject.router, moment))
        return;
    history_t *history =
        histories_get(database->pool, database->hostnames, (uint32_t[]){subject.domain, subject.router});
    if (!history->names)
        history->names = wmem_tree_new(database->pool);
    wmem_tree_insert32(history->names, moment, (void *)name);
}

const char *hostname_at(const database_t *database, uint32_t domain, uint32_t router, uint32_t moment)
{
    const history_t *history = wmem_map_lookup(database->hostnames, (uint32_t[]){domain, router});
    return history ? wmem_tree_lookup32_le(history->names, moment) : NULL;
}
