/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Times, in the format that the user chose with -t or in the View menu. */
#ifndef OSPFEXT_REPORT_WRITER_TIMES_H
#define OSPFEXT_REPORT_WRITER_TIMES_H

#include "dissect/base/compat.h"

/* `start` is the time of the first frame. The formats that give a delta count from there too. */
const char *time_text(wmem_allocator_t *pool, int64_t when, int64_t start);

#endif
