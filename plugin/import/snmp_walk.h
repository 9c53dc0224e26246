/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The variables of an SNMP walk of OSPF-MIB (RFC 4750) or OSPFV3-MIB (RFC 5643). */
#ifndef OSPFEXT_IMPORT_SNMP_WALK_H
#define OSPFEXT_IMPORT_SNMP_WALK_H

#include "import/messages.h"
#include "import/units.h"

typedef struct snmp_walk snmp_walk_t;

typedef enum {
    WALK_NO_VARIABLE,
    WALK_OTHER_VARIABLE,
    WALK_LSA,
} snmp_line_t;

snmp_walk_t *snmp_walk_new(units_t *units);
void snmp_walk_free(snmp_walk_t *walk);

/* For WALK_LSA, sets `placement` from the variable's index and `value` to where its hex starts. */
snmp_line_t snmp_walk_read_line(snmp_walk_t *walk, const char *line, placement_t *placement, const char **value);

/* Gives the units from `first` on what the rest of the walk has said: the areas of links, and the instance. Returns
 * false, with a warning, if the walk lacks LSAs that it has announced. */
bool snmp_walk_finish(snmp_walk_t *walk, size_t first, messages_t *messages);

#endif
