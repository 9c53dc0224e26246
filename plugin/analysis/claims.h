/* Claims that current LSAs make on a shared subject: a SID index, an OSPFv2 prefix or link, a router's name or SRGB.
 *
 * For each subject the lowest and highest claim are kept by moment, so any frame gets the same answer on every pass. */
#ifndef OSPFEXT_ANALYSIS_CLAIMS_H
#define OSPFEXT_ANALYSIS_CLAIMS_H

#include "analysis/identity.h"

#define CLAIMING_FACTS                                                                                                 \
    (FACT_BIT(FACT_PREFIX_SID) | FACT_BIT(FACT_OPAQUE_PREFIX) | FACT_BIT(FACT_OPAQUE_LINK) | FACT_BIT(FACT_HOSTNAME) | \
     FACT_BIT(FACT_SRGB))

typedef struct claims claims_t;

typedef struct claim {
    struct claim *next;         /* of the same LSA */
    const struct claim *parent; /* of an OSPFv2 SID: the claim on its prefix */
    struct contest *contest;
    GSequenceIter *position;
    const lsa_identity_t *lsa;
    const void *value; /* a name, or label ranges */
    fact_kind_t kind;
    uint32_t index;
    prefix_t prefix;
    uint16_t offset; /* of the TLV, within the LSA */
    uint16_t length;
    uint16_t unclaimed; /* prefixes of its range that are past a limit; set in the first claim only */
} claim_t;

claims_t *claims_new(wmem_allocator_t *pool);

/* Enters the claims in the LSA's facts. `identity` must outlive them. */
claim_t *claims_stake(claims_t *claims, const lsa_identity_t *identity, const lsa_t *lsa, uint32_t moment);
void claims_withdraw(claims_t *claims, claim_t *list, uint32_t moment);

/* As of the end of that packet: the claim that gives this SID index to another prefix, or that shadows this one. */
const claim_t *claim_rival(const claim_t *claim, uint32_t moment);
/* As of the end of that packet: the router's name, or NULL. */
const char *claims_hostname(const claims_t *claims, uint32_t domain, uint32_t router, uint32_t moment);
/* As of the end of that packet: the label that the router's SRGB gives a Prefix-SID index. False if there is none. */
bool claims_label(const claims_t *claims, uint32_t domain, uint32_t router, uint32_t moment, const fact_t *sid,
                  uint32_t *label);

#endif
