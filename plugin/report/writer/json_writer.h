/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes JSON. A member without a value is left out. */
#ifndef OSPFEXT_REPORT_WRITER_JSON_WRITER_H
#define OSPFEXT_REPORT_WRITER_JSON_WRITER_H

#include "report/writer/formats.h"

typedef struct {
    sink_t *sink;
    wmem_allocator_t *pool;
    int depth;
    bool is_one_line;
    bool is_empty; /* the innermost object or list has no member yet */
} writer_t;

/* These open and close the outermost object, which has the member `schema`. */
void begin_document(writer_t *writer, const report_t *report);
/* begin_document for one that is written without any white space. */
void begin_one_line_document(writer_t *writer, sink_t *sink, wmem_allocator_t *pool);
void end_document(writer_t *writer);

/* `name` is NULL in a list. */
void begin_object(writer_t *writer, const char *name);
void end_object(writer_t *writer);
void begin_list(writer_t *writer, const char *name);
void end_list(writer_t *writer);

void put_text(writer_t *writer, const char *name, const char *value);
void put_number(writer_t *writer, const char *name, uint64_t value);
/* JSON has no number for what is not finite, so that is written as the text "inf", "-inf" or "nan". */
void put_float(writer_t *writer, const char *name, float value);
void put_seconds(writer_t *writer, const char *name, int64_t nanoseconds);
void put_boolean(writer_t *writer, const char *name, bool value);
void put_dotted(writer_t *writer, const char *name, uint32_t id);
/* Writes the members `version` and `instance_id`. */
void put_protocol_instance_id(writer_t *writer, uint32_t protocol_instance);
void put_link(writer_t *writer, const link_t *link);

#endif
