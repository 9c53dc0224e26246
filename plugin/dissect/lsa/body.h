/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The body of an LSA, decoded as its type says. */
#ifndef OSPFEXT_DISSECT_LSA_BODY_H
#define OSPFEXT_DISSECT_LSA_BODY_H

#include "dissect/base/element.h"

void body_register(void);
/* Decodes the rest of the LSA's element, and judges whether its length fits what is there. */
void body_decode(element_t *e);

#endif
