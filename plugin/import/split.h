/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds where each packet or LSA of a passage ends. Its length says so if that fits the text; else the text does. */
#ifndef OSPFEXT_IMPORT_SPLIT_H
#define OSPFEXT_IMPORT_SPLIT_H

#include "import/messages.h"
#include "import/units.h"

/* With a version in `origin`, someone has said that the hex is OSPF, so it is taken even if no header fits. */
void split_passage(const passage_t *passage, origin_t origin, units_t *units, messages_t *messages);

#endif
