/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Graceful restarts, and those that fail (RFC 3623, RFC 5187). */
#ifndef OSPFEXT_TRACK_NEIGHBOR_GRACE_H
#define OSPFEXT_TRACK_NEIGHBOR_GRACE_H

#include "track/neighbor/visit.h"

/* For a packet that announces or ends a graceful restart. */
void grace_enter(visit_t *visit);

/* For the sender's own Router-LSA or Network-LSA: a helper that drops the link has given up.
 * `with_link` is the Router-LSA that last described the interface, or NULL. */
void grace_judge_lsa(visit_t *visit, const lsa_t *lsa, const instance_t *instance, const fact_t *facts,
                     const instance_t *with_link);

#endif
