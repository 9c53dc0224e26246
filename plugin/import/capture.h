/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Puts each unit into the headers that it lacks, and writes pcapng.
 *
 * The dissector knows what was made up by two signs. An IP header that was made up has unspecified addresses, and an
 * update that was made up for an LSA of a whole database has the Router ID 0.0.0.0 as well. */
#ifndef OSPFEXT_IMPORT_CAPTURE_H
#define OSPFEXT_IMPORT_CAPTURE_H

#include <stdio.h>

#include "import/units.h"

/* Returns false if writing failed, with the reason in errno. */
bool capture_write(const units_t *units, FILE *file);

#endif
