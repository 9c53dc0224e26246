/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the reports of tables and of paths have in common, in text and in JSON. */
#ifndef OSPFEXT_REPORT_ROUTES_OUTPUT_H
#define OSPFEXT_REPORT_ROUTES_OUTPUT_H

#include "model/spf/migration.h"
#include "report/routes/known_routers.h"
#include "report/writer/formats.h"
#include "report/writer/json_writer.h"

/* "intra-area", "nssa-2" */
const char *route_type_name(const route_t *route);
/* "same. Extended LSAs give the same routes and labels." */
const char *verdict_text(wmem_allocator_t *pool, const migration_t *migration);

/* NULL if that next hop has none. */
const char *label_text(wmem_allocator_t *pool, const route_t *route, size_t hop);
const char *metric_text(wmem_allocator_t *pool, const route_t *route);
void write_caveats(const report_t *report, wmem_array_t *caveats);
/* `routers` is an array of known_router_t, or NULL if the fault is not the router's. */
void write_refusal(const report_t *report, const char *error, wmem_array_t *routers);

void put_prefix(writer_t *writer, const prefix_t *prefix);
void put_route(writer_t *writer, const char *name, const route_t *route);
/* `reason`, `message` and, if it has one, `frame` */
void put_cause(writer_t *writer, const no_route_t *cause);
void put_sentences(writer_t *writer, const char *name, wmem_array_t *sentences);
void put_refusal(writer_t *writer, const char *error, wmem_array_t *routers);

#endif
