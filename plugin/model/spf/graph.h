/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers and transit networks of each area, and the links that their LSAs claim. */
#ifndef OSPFEXT_MODEL_SPF_GRAPH_H
#define OSPFEXT_MODEL_SPF_GRAPH_H

#include "model/spf/state.h"

void graph_build(calculation_t *calculation);
vertex_t *graph_vertex(const calculation_t *calculation, area_t *area, vertex_key_t key);
presence_t *graph_presence(const calculation_t *calculation, uint32_t router);
vertex_t *graph_find_router(const area_t *area, uint32_t id);
/* Where an edge to that vertex by that interface stands, or would stand, among the edges of `from`. */
const edge_t *graph_edge_from(const vertex_t *from, const vertex_t *to, uint32_t interface);
/* The first edge from one vertex to another, or NULL. */
const edge_t *graph_find_edge(const vertex_t *from, const vertex_t *to);

#endif
