/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/habit.h"

void habit_note_evidence(const element_t *e, int offset, const char *format, ...)
{
    habit_reading_t *reading = e->packet->habit_reading;
    if (e->packet->cut || (reading->evidence && reading->evidence_offset <= offset))
        return;
    va_list arguments;
    va_start(arguments, format);
    reading->evidence = wmem_strdup_vprintf(e->packet->pool, format, arguments);
    va_end(arguments);
    reading->evidence_offset = offset;
}
