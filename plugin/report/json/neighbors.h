/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The member `neighbors` of the JSON report. */
#ifndef OSPFEXT_REPORT_JSON_NEIGHBORS_H
#define OSPFEXT_REPORT_JSON_NEIGHBORS_H

#include "report/writer/json_writer.h"

void put_neighbors(writer_t *writer, const collection_t *collection);

#endif
