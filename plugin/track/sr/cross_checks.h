/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Hands the TLVs of an LSA to the rules that compare them with other LSAs: hostnames and Segment Routing. */
#ifndef OSPFEXT_TRACK_SR_CROSS_CHECKS_H
#define OSPFEXT_TRACK_SR_CROSS_CHECKS_H

#include "track/lsdb/lsdb.h"

#define CROSS_CHECKED_FACTS                                                                                            \
    (FACT_BIT(FACT_HOSTNAME) | FACT_BIT(FACT_ALGORITHMS) | FACT_BIT(FACT_SRGB) | FACT_BIT(FACT_SRLB) |                 \
     FACT_BIT(FACT_PREFIX_SID) | FACT_BIT(FACT_OPAQUE_PREFIX) | FACT_BIT(FACT_OPAQUE_LINK) | FACT_BIT(FACT_RANGE) |    \
     FACT_BIT(FACT_LOCATOR) | FACT_BIT(FACT_SRV6_SID))

void cross_checks_register(void);
/* The table for lsdb_t.range_verdicts. */
wmem_map_t *cross_checks_new(wmem_allocator_t *pool);
/* Replaces the claims of the stored LSA with those of its new instance, which was read as `lsa`. */
void cross_checks_install(lsdb_t *lsdb, stored_lsa_t *stored, const lsa_t *lsa);
/* Adds the findings and labels for an LSA in an update of `area`. `current` is the stored LSA if this is its current
 * instance, else NULL. */
void cross_checks_judge(lsdb_t *lsdb, const lsa_identity_t *identity, uint32_t area, const stored_lsa_t *current,
                        const lsa_t *lsa, saved_expert_list_t *saved_experts);

#endif
