/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The member `problems` of the JSON report. */
#ifndef OSPFEXT_REPORT_JSON_PROBLEMS_H
#define OSPFEXT_REPORT_JSON_PROBLEMS_H

#include "report/writer/json_writer.h"

void put_problems(writer_t *writer, const coverage_t *coverage);

#endif
