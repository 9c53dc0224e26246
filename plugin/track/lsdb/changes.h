/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Says which TLVs, links or prefixes an instance added, removed or changed since the one before. */
#ifndef OSPFEXT_TRACK_LSDB_CHANGES_H
#define OSPFEXT_TRACK_LSDB_CHANGES_H

#include "dissect/base/element.h"
#include "track/lsdb/lsdb.h"

void changes_register(void);
/* `e` spans the LSA, and has the tree in which the changes go. */
void changes_show(const element_t *e, const instance_t *instance);

#endif
