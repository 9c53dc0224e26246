/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Makes a router's database of the LSAs that were read. */
#ifndef OSPFEXT_IMPORT_DATABASE_H
#define OSPFEXT_IMPORT_DATABASE_H

#include "import/units.h"

/* Marks every LSA as part of the database. LS Updates are first split into their LSAs. */
void database_take_all(units_t *units);
/* Whether the database has a Router-LSA, as every whole one does. */
bool database_has_router(const units_t *units);
/* Gives an area to each LSA of the database that lacks one, and moves those of AS scope to the end. */
void database_arrange(units_t *units, uint32_t usual_area);

#endif
