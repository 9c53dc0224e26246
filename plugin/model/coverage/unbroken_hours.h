/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An LSA that is not refreshed within an hour ages out (RFC 2328 section 14). So an hour of flooding shows every LSA,
 * unless some have the DoNotAge bit (RFC 1793 section 2.2). */
#ifndef OSPFEXT_MODEL_COVERAGE_UNBROKEN_HOURS_H
#define OSPFEXT_MODEL_COVERAGE_UNBROKEN_HOURS_H

#include "track/lsdb/lsdb.h"

/* `stored` is the result of index_list. Returns the areas and AS scopes that are whole for this reason, as an array of
 * lsa_identity_t in which only the protocol instance, the scope and the area count. */
wmem_array_t *unbroken_hours_find(wmem_allocator_t *pool, const lsdb_t *lsdb, wmem_array_t *stored);

#endif
