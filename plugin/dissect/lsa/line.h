/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The line that stands for an LSA in the collapsed tree. */
#ifndef OSPFEXT_DISSECT_LSA_LINE_H
#define OSPFEXT_DISSECT_LSA_LINE_H

#include "dissect/base/decoded.h"

/* The facts that the line is made from. They include all that an observer needs. */
#define LSA_LINE_FACTS (~(FACT_BIT(FACT_OPTIONS) | FACT_BIT(FACT_REFERENCE)))

const char *lsa_line(const packet_t *packet, const lsa_t *lsa);

#endif
