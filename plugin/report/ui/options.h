/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The -z options. */
#ifndef OSPFEXT_REPORT_UI_OPTIONS_H
#define OSPFEXT_REPORT_UI_OPTIONS_H

#include "report/ui/report_table.h"

void options_add(const report_row_t *row, const format_t *format);

#endif
