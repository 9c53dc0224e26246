/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the LSAs say of Flexible Algorithm: who takes part, who defines what, and the attributes of links. */
#ifndef OSPFEXT_MODEL_FLEXALGO_CATALOG_H
#define OSPFEXT_MODEL_FLEXALGO_CATALOG_H

#include "model/coverage/coverage.h"

typedef struct catalog catalog_t;

/* An area of a protocol instance. */
typedef struct {
    const catalog_t *catalog;
    uint32_t protocol_instance;
    uint32_t area;
    bool takes_as_scope; /* it is neither a stub area nor an NSSA */
} district_t;

/* A TLV, and the LSA that it stands in. */
typedef struct {
    const instance_t *instance;
    const fact_t *fact;
    const struct definition *read; /* for definition.c: one may hold in thousands of areas */
} statement_t;

typedef struct {
    const instance_t *instance;
    const fact_t *by_role[ROLE_COUNT]; /* NULL for an attribute that the link lacks */

    /* For definition.c: thousands of links may share the attributes. */
    const struct definition *judged_by;
    const char *fault;
} link_attributes_t;

/* NULL if no router takes part in any algorithm from 128 up. */
const catalog_t *catalog_take(const coverage_t *coverage);

/* The SR-Algorithm TLV that counts for the router there, or NULL. */
const statement_t *catalog_algorithms(const district_t *district, uint32_t router);
bool catalog_takes_part(const district_t *district, uint32_t router, unsigned algorithm);

typedef bool (*reach_test_t)(const void *context, uint32_t router, bool is_as_wide);
/* The winning definition among those of routers that pass the test, or NULL. */
statement_t *catalog_definition(const district_t *district, unsigned algorithm, reach_test_t is_reached,
                                const void *context);

/* `link` is of the router's Router-LSA, in any encoding. Never NULL. */
link_attributes_t *catalog_link(const district_t *district, uint32_t router, const fact_t *link);

/* The metric in an algorithm that a router gives a prefix or an AS boundary router in an LSA of that origin. NULL if it
 * gives none. */
const fact_t *catalog_metric(const catalog_t *catalog, const lsa_identity_t *identity, route_origin_t origin,
                             const fact_t *destination, unsigned algorithm);

#endif
