/* SPDX-License-Identifier: GPL-2.0-or-later */
/* -z ospfext,tree, and the same in Wireshark's Statistics menu. */
#ifndef OSPFEXT_REPORT_STATISTICS_TREE_H
#define OSPFEXT_REPORT_STATISTICS_TREE_H

void statistics_register(void);

#endif
