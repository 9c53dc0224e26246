/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds where each packet or LSA of a block ends. Its length field decides if it agrees with the rows; otherwise line
 * breaks and blank lines do. */
#ifndef OSPFEXT_IMPORT_SPLIT_H
#define OSPFEXT_IMPORT_SPLIT_H

#include "import/messages.h"
#include "import/units.h"

/* If `placement` has a version, the user or the text has declared the hex to be OSPF, so it is taken even if no header
 * fits. */
void split_block(const hex_block_t *block, placement_t placement, units_t *units, messages_t *messages);

#endif
