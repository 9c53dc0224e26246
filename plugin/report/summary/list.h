/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A line of the summary that names as many items as fit, and counts the rest. */
#ifndef OSPFEXT_REPORT_SUMMARY_LIST_H
#define OSPFEXT_REPORT_SUMMARY_LIST_H

#include "report/writer/formats.h"

typedef struct {
    wmem_strbuf_t *text;
    size_t count;
    size_t named;
} list_t;

list_t list_new(const report_t *report);
void list_add(list_t *list, const char *item);
const char *list_text(const list_t *list);
/* A router's ID, with its hostname if it has one. */
const char *named(const report_t *report, uint32_t protocol_instance, uint32_t router);

#endif
