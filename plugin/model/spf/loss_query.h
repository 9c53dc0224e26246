/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A table in a Flexible Algorithm, without some routers of one area. */
#ifndef OSPFEXT_MODEL_SPF_LOSS_QUERY_H
#define OSPFEXT_MODEL_SPF_LOSS_QUERY_H

#include "dissect/base/compat.h"

typedef struct {
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t router; /* whose table it is */
    unsigned algorithm;
    bool (*is_cut_off)(const void *context, uint32_t router);
    const void *context;
} loss_query_t;

#endif
