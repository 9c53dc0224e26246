/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the JSON of tables and of paths have in common. */
#ifndef OSPFEXT_REPORT_ROUTES_ROUTE_JSON_H
#define OSPFEXT_REPORT_ROUTES_ROUTE_JSON_H

#include "model/spf/table.h"
#include "report/writer/json_writer.h"

void put_prefix(writer_t *writer, const prefix_t *prefix);
void put_route(writer_t *writer, const char *name, const route_t *route);
/* `reason`, `message` and, if it has one, `frame` */
void put_cause(writer_t *writer, const cause_t *cause);
void put_sentences(writer_t *writer, const char *name, wmem_array_t *sentences);
/* `routers` is an array of known_router_t, or NULL if the fault is not the router's. */
void put_refusal(writer_t *writer, const char *error, wmem_array_t *routers);

#endif
