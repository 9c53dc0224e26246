/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The router interfaces that sent packets on the captured links, as they stand at the end of the capture. */
#ifndef OSPFEXT_MODEL_COVERAGE_INTERFACES_H
#define OSPFEXT_MODEL_COVERAGE_INTERFACES_H

#include "model/coverage/final_states.h"

typedef struct {
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t router;
    uint32_t link_number;
    const link_t *link;
    prefix_t address;
    uint32_t name; /* what its router's LSAs call it: the Interface ID, or in OSPFv2 the address */

    const frame_ref_t *last_hello; /* NULL if it sent none; the next four are from that Hello */
    uint32_t interface_id;         /* OSPFv3 */
    uint32_t mask;                 /* OSPFv2 */
    uint32_t designated;
    int64_t dead_interval;

    bool is_present;         /* it has not fallen silent, and is not from before the last gap */
    bool is_live;            /* its last Hello still counts at the last packet of its link */
    bool is_distinct;        /* the capture cannot have mixed it up with another interface */
    bool is_latest_address;  /* of its router on this link */
    bool has_whole_exchange; /* it is Full with a neighbor after an exchange that the capture has in full */

    /* Since when its Hellos name this DR, and the two list each other. NULL if they do not. */
    const frame_ref_t *two_way_with_dr;
    uint32_t dr_router;
} captured_interface_t;

/* Returns an array of captured_interface_t. */
wmem_array_t *captured_interfaces(wmem_allocator_t *pool, const neighbor_table_t *neighbor_table,
                                  const timeline_t *timeline);

#endif
