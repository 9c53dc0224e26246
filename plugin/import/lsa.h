/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What an LSA's own octets say about its version and its scope. */
#ifndef OSPFEXT_IMPORT_LSA_H
#define OSPFEXT_IMPORT_LSA_H

#include "import/wire.h"

/* Whether the third and fourth octets are an assigned LS type in either version. */
bool lsa_has_known_type(octets_t lsa);
/* The version that the type and the body fit better. */
unsigned lsa_likely_version(octets_t lsa, unsigned in_doubt);

bool lsa_has_as_scope(octets_t lsa, unsigned version);
bool lsa_is_router_lsa(octets_t lsa, unsigned version);

/* Steps through the Interface IDs of an OSPFv3 Router-LSA or E-Router-LSA. `cursor` starts at 0. */
bool lsa_next_interface(octets_t lsa, size_t *cursor, uint32_t *interface_id);

#endif
