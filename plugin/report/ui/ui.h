/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Offers every report to the user. */
#ifndef OSPFEXT_REPORT_UI_UI_H
#define OSPFEXT_REPORT_UI_UI_H

void ui_register(void);

#endif
