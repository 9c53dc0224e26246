/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The bodies of the legacy LSAs (RFC 5340 A.4), and the heads that the extended LSAs share with them. */
#ifndef OSPFEXT_DISSECT_LSA_V3_BODIES_H
#define OSPFEXT_DISSECT_LSA_V3_BODIES_H

#include "dissect/base/element.h"

void v3_bodies_register(void);

void fixed_part_router(element_t *lsa);
void fixed_part_network(element_t *lsa);
void fixed_part_link(element_t *lsa);
void fixed_part_intra_area_prefix(element_t *lsa);
void set_autoconfiguration_context(element_t *lsa);

void body_router(element_t *lsa);
void body_network(element_t *lsa);
void body_inter_area_prefix(element_t *lsa);
void body_inter_area_router(element_t *lsa);
void body_external(element_t *lsa);
void body_link(element_t *lsa);
void body_intra_area_prefix(element_t *lsa);

#endif
