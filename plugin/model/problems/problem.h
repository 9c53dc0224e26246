/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Something that is wrong with the network, and has no one packet to lie on. */
#ifndef OSPFEXT_MODEL_PROBLEMS_PROBLEM_H
#define OSPFEXT_MODEL_PROBLEMS_PROBLEM_H

#include "model/topology/topology.h"

enum {
    PROBLEM_LIMIT = 1000, /* of each kind */
};

typedef struct {
    const char *kind;
    uint32_t protocol_instance;
    uint32_t area;
    wmem_array_t *routers; /* IDs */
    wmem_array_t *edges;   /* of pointers to the edges at fault */
    prefix_t prefix;       /* of FAMILY_NONE if it is about none */
    const char *message;   /* ends with what it does to traffic */
    wmem_array_t *frames;  /* the rising numbers of those that show it; it began in the first */
    const char *filter;    /* selects those frames */
} problem_t;

typedef struct {
    wmem_array_t *problems; /* of pointers; a cause comes before its symptoms */
    unsigned left_out;      /* past the limit */
    const char *unjudged;   /* half a sentence on the first thing that no rule could judge, or NULL */

    wmem_array_t *checked_areas;     /* the IDs of those whose links were checked, rising */
    wmem_array_t *checked_routers;   /* the same for the routers whose tables were */
    wmem_array_t *unreached_routers; /* the same for those in these areas that no captured router reaches */
    wmem_array_t *lost_prefixes;     /* of prefix_t, rising: those that lost their route during the capture */
    wmem_array_t
        *withdrawn_prefixes; /* the same without a whole area, where an LSA that was not seen may replace them */
} problem_list_t;

#endif
