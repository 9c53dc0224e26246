/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The rules of a Flexible Algorithm Definition, and what they make of a link (RFC 9350 section 13). */
#ifndef OSPFEXT_MODEL_FLEXALGO_CONSTRAINTS_H
#define OSPFEXT_MODEL_FLEXALGO_CONSTRAINTS_H

#include "track/lsdb/instance.h"

typedef enum {
    METRIC_IGP,
    METRIC_DELAY,
    METRIC_TE,
} metric_type_t;

typedef struct {
    const instance_t *instance;
    unsigned priority;
    unsigned metric_type;
    bool uses_prefix_metrics;    /* the M-flag */
    const char *unsupported;     /* if set, what it has that is not calculated, such as "calculation type 1" */
    words_t by_role[ROLE_COUNT]; /* of ROLE_NONE if absent. Masks end with a word that is not 0; risks are sorted. */
} definition_t;

typedef struct {
    const instance_t *instance;
    const fact_t *by_role[ROLE_COUNT]; /* NULL for an attribute that the link lacks */

    /* The last verdict is kept, since thousands of links may share the attributes. */
    const definition_t *judged_by;
    const char *fault;
} link_attributes_t;

typedef struct {
    const char *fault; /* if set, the link is pruned, since it "has an excluded admin group" */
    uint32_t metric;
} link_verdict_t;

/* `head` is a FACT_DEFINITION of that LSA. */
definition_t definition_read(wmem_allocator_t *pool, const instance_t *instance, const fact_t *head);
link_verdict_t definition_judge(const definition_t *definition, link_attributes_t *link, uint32_t igp_metric);

/* "IGP metric", "delay" */
const char *metric_type_text(unsigned metric_type);

#endif
