/* The formats in which a snapshot is printed on standard output. */
#ifndef OSPFEXT_REPORT_FORMATS_H
#define OSPFEXT_REPORT_FORMATS_H

#include "report/snapshot.h"

void print_text(const snapshot_t *snapshot);
void print_json(const snapshot_t *snapshot);
void print_dot(const snapshot_t *snapshot);

#endif
