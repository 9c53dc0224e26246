/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The bodies of the OSPFv2 base LSAs (RFC 2328 A.4, RFC 3101 appendix C). The built-in shows them, so the plugin
 * reads them without a tree, for their facts, values and faults. */
#ifndef OSPFEXT_DISSECT_LSA_V2_BODIES_H
#define OSPFEXT_DISSECT_LSA_V2_BODIES_H

#include "dissect/base/element.h"

void v2_bodies_register(void);

void v2_body_router(element_t *lsa);
void v2_body_network(element_t *lsa);
void v2_body_summary(element_t *lsa);
void v2_body_asbr_summary(element_t *lsa);
void v2_body_external(element_t *lsa);

#endif
