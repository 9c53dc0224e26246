/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The part of the summary that tells what changed. */
#ifndef OSPFEXT_REPORT_SUMMARY_EVENTS_H
#define OSPFEXT_REPORT_SUMMARY_EVENTS_H

#include "report/writer/formats.h"

void write_event_count(const report_t *report);

#endif
