/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Something that is wrong with the network, and has no packet to lie on. */
#ifndef OSPFEXT_MODEL_PROBLEMS_PROBLEM_H
#define OSPFEXT_MODEL_PROBLEMS_PROBLEM_H

#include "dissect/base/address.h"

typedef struct {
    const char *kind;
    uint32_t protocol_instance;
    uint32_t area;
    wmem_array_t *routers; /* IDs */
    prefix_t prefix;       /* of FAMILY_NONE if it is about none */
    const char *message;   /* ends with what it does to traffic */
    wmem_array_t *frames;  /* numbers of those that show it; at least one */
} problem_t;

#endif
