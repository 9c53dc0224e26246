/* SPDX-License-Identifier: GPL-2.0-or-later */
/* SRv6 on a path: routers forward by the longest match among all IPv6 routes, whatever algorithm gave them (RFC 9513
 * section 5). */
#ifndef OSPFEXT_MODEL_SPF_LOCATORS_H
#define OSPFEXT_MODEL_SPF_LOCATORS_H

#include "model/spf/forwarding.h"

/* Replaces a hop of the algorithm by the plain one where SRv6 takes that. Returns the caveat for it, or NULL. */
const char *locators_try_plain_route(const calculation_t *plain, unsigned algorithm, path_hop_t *hop);
/* A caveat if routers forward the address by a locator of another algorithm; or NULL. */
const char *locators_mention(const query_t *query, unsigned algorithm, const path_hop_t *hops, unsigned count);
/* Ends a plain hop whose longest match is a locator of an algorithm that has no table. */
void locators_stop_at_uncalculated(const calculation_t *plain, path_hop_t *hop);

#endif
