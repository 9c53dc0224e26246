/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Names the option and flag bits of a fact. */
#ifndef OSPFEXT_REPORT_LSDB_BIT_NAMES_H
#define OSPFEXT_REPORT_LSDB_BIT_NAMES_H

#include "dissect/base/fact.h"

/* "V6 E R, flags B" for a FACT_OPTIONS. */
const char *options_text(wmem_allocator_t *pool, int version, const fact_t *fact);
/* "NU LA" */
const char *prefix_options_text(wmem_allocator_t *pool, uint32_t options);

#endif
