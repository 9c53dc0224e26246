/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The probable mistake of an LSA's sender: the one habit under which an unsound LSA would be sound. */
#ifndef OSPFEXT_DISSECT_LSA_MISTAKE_H
#define OSPFEXT_DISSECT_LSA_MISTAKE_H

#include "dissect/base/element.h"

void mistake_register(void);

/* Sets lsa->mistake if exactly one habit fits. It reads the LSA again fewer than 30 times, each up to its first fault,
 * and raises no finding. */
void mistake_find(const packet_t *packet, lsa_t *lsa);
/* Adds ospfext.mistake to the LSA's tree, with the LSA as it was probably meant below it. */
void mistake_show(element_t *e);

#endif
