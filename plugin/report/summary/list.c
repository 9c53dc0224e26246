/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/summary/list.h"

#include "report/writer/names.h"

enum {
    LIST_WIDTH = 52,
};

list_t list_new(const report_t *report)
{
    return (list_t){wmem_strbuf_new(report->pool, ""), 0, 0};
}

void list_add(list_t *list, const char *item)
{
    if (list->count++ == list->named && wmem_strbuf_get_len(list->text) < LIST_WIDTH)
        wmem_strbuf_append_printf(list->text, "%s%s", list->named++ ? ", " : "", item);
}

const char *list_text(const list_t *list)
{
    if (list->count > list->named)
        wmem_strbuf_append_printf(list->text, " and %zu more", list->count - list->named);
    return wmem_strbuf_get_str(list->text);
}

const char *named(const report_t *report, uint32_t protocol_instance, uint32_t router)
{
    return router_text(report->pool, report->collection->network->lsdb, protocol_instance, router);
}
