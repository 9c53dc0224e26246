/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kinds of problem. Each is one function in a file of its name, and a row in problems.c. */
#ifndef OSPFEXT_MODEL_PROBLEMS_RULES_H
#define OSPFEXT_MODEL_PROBLEMS_RULES_H

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"
#include "model/flexalgo/catalog.h"
#include "model/problems/area_map.h"
#include "model/problems/problem.h"
#include "model/spf/losses.h"
#include "track/mentions.h"

typedef struct {
    area_map_t map;
    const char *kind;
    wmem_map_t *prefixes;     /* of all areas and the AS; NULL until a rule needs them */
    wmem_map_t *owners;       /* of addresses, in all areas so far; likewise */
    const catalog_t *catalog; /* NULL without Flexible Algorithm */
    losses_t *losses;         /* likewise */
    const char *unjudged;     /* see problems_find */
    wmem_array_t *found;      /* of problem_t pointers */
} inquiry_t;

/* Adds a problem of the rule that is running. It needs a message, a router and a frame. */
problem_t *problem_new(const inquiry_t *inquiry);
void problem_name(problem_t *problem, uint32_t router);
void problem_show_in(problem_t *problem, uint32_t frame);

void find_one_way_links(inquiry_t *inquiry);
void find_missing_network_lsas(inquiry_t *inquiry);
void find_missing_link_lsas(inquiry_t *inquiry);
void find_missing_locators(inquiry_t *inquiry);
void find_duplicate_addresses(inquiry_t *inquiry);
void find_untranslated(inquiry_t *inquiry);
void find_mixed_encodings(inquiry_t *inquiry);
void find_broken_algorithms(inquiry_t *inquiry);
void find_unreachable_routers(inquiry_t *inquiry);

#endif
