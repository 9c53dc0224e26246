/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the text of tables and of paths have in common. */
#ifndef OSPFEXT_REPORT_ROUTES_ROUTE_TEXT_H
#define OSPFEXT_REPORT_ROUTES_ROUTE_TEXT_H

#include "model/spf/table.h"
#include "report/writer/formats.h"

/* NULL if that next hop has none. */
const char *label_text(wmem_allocator_t *pool, const route_t *route, size_t hop);
const char *metric_text(wmem_allocator_t *pool, const route_t *route);
void write_caveats(const report_t *report, wmem_array_t *caveats);
/* `routers` is an array of known_router_t, or NULL if the fault is not the router's. */
void write_refusal(const report_t *report, const char *error, wmem_array_t *routers);

#endif
