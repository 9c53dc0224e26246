/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The rules of a definition, and what they make of a link (RFC 9350 section 13). */
#ifndef OSPFEXT_MODEL_FLEXALGO_DEFINITION_H
#define OSPFEXT_MODEL_FLEXALGO_DEFINITION_H

#include "model/flexalgo/catalog.h"

typedef enum {
    METRIC_IGP,
    METRIC_DELAY,
    METRIC_TE,
} metric_type_t;

typedef struct definition {
    const instance_t *instance;
    unsigned metric_type;
    bool uses_prefix_metrics;    /* the M-flag */
    const char *unsupported;     /* if set, what it has that is not calculated, such as "calculation type 1" */
    words_t by_role[ROLE_COUNT]; /* of ROLE_NONE if absent. Masks end with a word that is not 0; risks are sorted. */
} definition_t;

typedef struct {
    const char *fault; /* if set, the link is pruned, since it "has an excluded admin group" */
    uint32_t metric;
} link_verdict_t;

/* NULL for NULL. The pool must last as long as the catalog. */
const definition_t *definition_read(wmem_allocator_t *pool, statement_t *statement);
link_verdict_t definition_judge(const definition_t *definition, link_attributes_t *link, uint32_t igp_metric);

/* "IGP metric", "least delay" */
const char *metric_type_text(unsigned metric_type);

#endif
