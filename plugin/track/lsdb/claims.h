/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the current LSAs that speak of one subject, such as a router's name or a SID index, in the order of their rank.
 */
#ifndef OSPFEXT_TRACK_LSDB_CLAIMS_H
#define OSPFEXT_TRACK_LSDB_CLAIMS_H

#include "track/lsdb/instance.h"

enum {
    CLAIMS_SEARCHED = 64,
};

typedef enum {
    TOPIC_NONE,
    TOPIC_HOSTNAME,
    TOPIC_SRGB,
    TOPIC_ALGORITHMS,
    TOPIC_LOCATORS,
    TOPIC_SHADOWING,
    TOPIC_OWN_SID,
    TOPIC_INDEX,
    TOPIC_PREFIX,
} topic_t;

/* Has no padding. Members that do not apply to the topic are zero. */
typedef struct {
    uint32_t topic;
    uint32_t protocol_instance;
    uint32_t router;
    uint32_t code; /* this and the next two: where it holds */
    uint32_t scope;
    uint32_t area_or_link;
    fact_key_t key;
} subject_t;

typedef struct {
    uint32_t words[5];
} rank_t;

/* One LSA's statement on a subject, such as a hostname for a router. The lowest rank wins. */
typedef struct claim {
    struct claim *next; /* of the same LSA */
    struct contest *contest;
    GSequenceIter *position;
    const stored_lsa_t *lsa;
    const void *value;
    rank_t rank;
    topic_t topic;
} claim_t;

typedef struct claims claims_t;

/* `now` is read whenever a claim's age matters. */
claims_t *claims_new(wmem_allocator_t *pool, const int64_t *now);

/* Tells the claims how to find out that routers no longer hold an LSA, although nothing has replaced it. Such an LSA
 * keeps only its claim to a hostname, by which reports still name its router. */
typedef bool (*gone_test_t)(const void *context, const stored_lsa_t *lsa);
void claims_set_gone_test(claims_t *claims, gone_test_t is_gone, const void *context);

/* The subject of which each router has one. */
static inline subject_t router_subject(topic_t topic, uint32_t protocol_instance, uint32_t router)
{
    return (subject_t){.topic = topic, .protocol_instance = protocol_instance, .router = router};
}

/* Area scope first, then the lowest ID (RFC 8665 section 3.1). */
static inline rank_t rank_of_lsa(const lsa_identity_t *identity)
{
    return (rank_t){{identity->scope != SCOPE_AREA, identity->id}};
}

/* An LSA's claims are added together, and are listed in that order. */
void claims_add(claims_t *claims, stored_lsa_t *lsa, const subject_t *subject, rank_t rank, const void *value);
void claims_withdraw(claims_t *claims, stored_lsa_t *lsa);

/* The claim of the lowest rank whose LSA has not aged out, or NULL. */
const claim_t *claims_lowest(const claims_t *claims, const subject_t *subject);
/* Such a claim that passes the test, among the CLAIMS_SEARCHED lowest and highest. */
typedef bool (*claim_test_t)(const claim_t *claim, const void *context);
const claim_t *claims_find(const claims_t *claims, const subject_t *subject, claim_test_t test, const void *context);
/* Changes whenever a claim is added or withdrawn. */
uint64_t claims_generation(const claims_t *claims);

/* Bounds the time spent on searches for SIDs, of which one range TLV can cause thousands. Each octet of an LSA allows
 * some more steps. Returns the counter that the searches of the first pass count down. A report has its own. */
int64_t *claims_add_search_budget(claims_t *claims, int octets);

/* Whether claims_find looks at every claim on the subject of this one. */
bool claims_are_all_searched(const claim_t *claim);

#endif
