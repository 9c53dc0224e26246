/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The variables of an SNMP walk of OSPF-MIB (RFC 4750) or OSPFV3-MIB (RFC 5643). */
#ifndef OSPFEXT_IMPORT_WALK_H
#define OSPFEXT_IMPORT_WALK_H

#include "import/messages.h"
#include "import/units.h"

typedef struct walk walk_t;

typedef enum {
    WALK_NO_VARIABLE,
    WALK_OTHER_VARIABLE,
    WALK_LSA,
} walk_line_t;

walk_t *walk_new(units_t *units);
void walk_free(walk_t *walk);

/* For WALK_LSA, sets `origin` from the variable's index and `value` to where its hex starts. */
walk_line_t walk_read_line(walk_t *walk, const char *line, origin_t *origin, const char **value);

/* Gives the units from `first` on what the rest of the walk has said: the areas of links, and the instance. Returns
 * false, with a warning, if the walk lacks LSAs that it has announced. */
bool walk_finish(walk_t *walk, size_t first, messages_t *messages);

/* Reads a dotted or a plain number, as an area ID is written. Returns what follows it, or NULL. */
const char *area_read(const char *text, uint32_t *area);

#endif
