/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The reports in Wireshark's Statistics menu, and their windows. */
#ifndef OSPFEXT_REPORT_UI_WINDOWS_H
#define OSPFEXT_REPORT_UI_WINDOWS_H

#include "report/ui/report_table.h"

void windows_add_to_menu(const report_row_t *row);
/* Whether this is Wireshark, and not tshark. */
bool windows_exist(void);
/* Opens a window that stays up to date until it is closed. */
void window_open(const request_t *request);

#endif
