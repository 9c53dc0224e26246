/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One LSA: its bounds, its body and its verdict. */
#ifndef OSPFEXT_DISSECT_LSA_LSA_H
#define OSPFEXT_DISSECT_LSA_LSA_H

#include "dissect/base/element.h"

void lsa_register(void);

/* Decodes the LSA at the cursor of an update. False if its length does not say where the next one starts. */
bool lsa_dissect(element_t *update);
/* Decodes the header or request at the cursor of any other packet. */
void lsa_dissect_reference(element_t *list);

/* Reads a stored body again, without tree or findings. `length` octets of it are there. The facts have offsets within
 * the body. With `wants_text` they have their summaries and their values. */
fact_t *lsa_read_again(wmem_allocator_t *pool, int version, family_t family, const lsa_header_t *header,
                       const uint8_t *body, int length, bool wants_text);

#endif
