/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/ui.h"

#include "report/statistics_tree.h"
#include "report/ui/options.h"
#include "report/ui/windows.h"

void ui_register(void)
{
    statistics_register();
    for (const report_row_t *row = report_table; row->title; row++) {
        for (size_t i = 0; i < FORMAT_LIMIT && row->formats[i].option; i++)
            options_add(row, &row->formats[i]);
        if (!row->is_hidden)
            windows_add_to_menu(row);
    }
}
