/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/hostnames.h"

#include "dissect/base/table.h"
#include "dissect/base/text.h"

enum {
    LONGEST_NAME = 255,
};

typedef struct {
    const char *whole;
    const char *shown;
} name_t;

typedef struct {
    uint32_t key[2];    /* domain and router */
    wmem_tree_t *names; /* by packet index */
} history_t;

DEFINE_TABLE(histories, history_t)

wmem_map_t *hostnames_new(wmem_allocator_t *pool)
{
    return histories_new(pool);
}

void hostnames_stake(database_t *database, stored_lsa_t *lsa, const fact_t *name)
{
    subject_t subject = router_subject(TOPIC_HOSTNAME, lsa->identity.domain, lsa->identity.originator);
    name_t *kept = wmem_new(database->pool, name_t);
    kept->whole = wmem_strdup(database->pool, name->text);
    const char *end = kept->whole;
    for (int count = 0; *end && count < LONGEST_NAME; count++)
        end = g_utf8_next_char(end);
    kept->shown = printable(database->pool, wmem_strndup(database->pool, kept->whole, (size_t)(end - kept->whole)));
    if (*end)
        kept->shown = wmem_strconcat(database->pool, kept->shown, "...", NULL);
    claims_stake(database->claims, lsa, &subject, rank_of_lsa(&lsa->identity), kept);
}

static const name_t *name_at(const database_t *database, uint32_t domain, uint32_t router, uint32_t packet_index)
{
    const history_t *history = wmem_map_lookup(database->hostnames, (uint32_t[]){domain, router});
    return history ? wmem_tree_lookup32_le(history->names, packet_index) : NULL;
}

void hostnames_settle(database_t *database, const stored_lsa_t *lsa, uint32_t packet_index)
{
    subject_t subject = router_subject(TOPIC_HOSTNAME, lsa->identity.domain, lsa->identity.originator);
    const claim_t *claim = claims_lowest(database->claims, &subject);
    const name_t *name = claim ? claim->value : NULL;
    if (name == name_at(database, subject.domain, subject.router, packet_index))
        return;
    history_t *history =
        histories_get(database->pool, database->hostnames, (uint32_t[]){subject.domain, subject.router});
    if (!history->names)
        history->names = wmem_tree_new(database->pool);
    wmem_tree_insert32(history->names, packet_index, (void *)name);
}

const char *hostname_at(const database_t *database, uint32_t domain, uint32_t router, uint32_t packet_index)
{
    const name_t *name = name_at(database, domain, router, packet_index);
    return name ? name->whole : NULL;
}

const char *hostname_shown_at(const database_t *database, uint32_t domain, uint32_t router, uint32_t packet_index)
{
    const name_t *name = name_at(database, domain, router, packet_index);
    return name ? name->shown : NULL;
}
