/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The lines of the summary that tell what the capture did to the packets, each with its cure. */
#ifndef OSPFEXT_REPORT_SUMMARY_ACCOUNT_H
#define OSPFEXT_REPORT_SUMMARY_ACCOUNT_H

#include "report/writer/formats.h"

void write_account(const report_t *report);

#endif
