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
    uint32_t key[2];    /* protocol instance and router */
    wmem_tree_t *names; /* by packet index */
} history_t;

DEFINE_TABLE(histories, history_t)

wmem_map_t *hostnames_new(wmem_allocator_t *pool)
{
    return histories_new(pool);
}

void hostnames_add_claim(lsdb_t *lsdb, stored_lsa_t *lsa, const fact_t *name)
{
    subject_t subject = router_subject(TOPIC_HOSTNAME, lsa->identity.protocol_instance, lsa->identity.originator);
    name_t *kept = wmem_new(lsdb->pool, name_t);
    kept->whole = wmem_strdup(lsdb->pool, name->text);
    const char *end = kept->whole;
    for (int count = 0; *end && count < LONGEST_NAME; count++)
        end = g_utf8_next_char(end);
    kept->shown = printable(lsdb->pool, wmem_strndup(lsdb->pool, kept->whole, (size_t)(end - kept->whole)));
    if (*end)
        kept->shown = wmem_strconcat(lsdb->pool, kept->shown, "...", NULL);
    claims_add(lsdb->claims, lsa, &subject, rank_of_lsa(&lsa->identity), kept);
}

static const name_t *name_at(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router, uint32_t packet_index)
{
    const history_t *history = wmem_map_lookup(lsdb->hostnames, (uint32_t[]){protocol_instance, router});
    return history ? wmem_tree_lookup32_le(history->names, packet_index) : NULL;
}

void hostnames_update(lsdb_t *lsdb, const stored_lsa_t *lsa, uint32_t packet_index)
{
    subject_t subject = router_subject(TOPIC_HOSTNAME, lsa->identity.protocol_instance, lsa->identity.originator);
    const claim_t *claim = claims_lowest(lsdb->claims, &subject);
    const name_t *name = claim ? claim->value : NULL;
    if (name == name_at(lsdb, subject.protocol_instance, subject.router, packet_index))
        return;
    history_t *history =
        histories_get(lsdb->pool, lsdb->hostnames, (uint32_t[]){subject.protocol_instance, subject.router});
    if (!history->names)
        history->names = wmem_tree_new(lsdb->pool);
    wmem_tree_insert32(history->names, packet_index, (void *)name);
}

const char *hostname_at(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router, uint32_t packet_index)
{
    const name_t *name = name_at(lsdb, protocol_instance, router, packet_index);
    return name ? name->whole : NULL;
}

const char *hostname_shown_at(const lsdb_t *lsdb, uint32_t protocol_instance, uint32_t router, uint32_t packet_index)
{
    const name_t *name = name_at(lsdb, protocol_instance, router, packet_index);
    return name ? name->shown : NULL;
}
