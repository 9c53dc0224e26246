/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads one file: hex in any form, and the variables and headings that say where an LSA belongs. */
#ifndef OSPFEXT_IMPORT_READER_H
#define OSPFEXT_IMPORT_READER_H

#include "import/messages.h"
#include "import/units.h"

/* `version` is that of bare LSAs, or 0. Returns false if the file shows that it is only part of a database. */
bool reader_read(octets_t file, unsigned version, units_t *units, messages_t *messages);

#endif
