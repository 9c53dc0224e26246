/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The findings of a capture, grouped by cause: one rule, broken in one way, in one kind of TLV. Those that a
 * sender's probable mistake explains are also grouped by that mistake. */
#ifndef OSPFEXT_MODEL_FINDING_GROUPS_H
#define OSPFEXT_MODEL_FINDING_GROUPS_H

#include "track/findings.h"

enum {
    INCIDENTS_NAMED = 3,
};

typedef struct group {
    const char *mistake; /* set in the group of a mistake, whose `finding` is the worst that it explains */
    finding_t finding;
    uint32_t cause;
    const char *example;
    const char *lsa; /* the LSA that the example is about, or NULL */
    /* For a finding that marks one incident each time: the first few messages after the example, with their frames. */
    const char *incidents[INCIDENTS_NAMED];
    uint64_t count;
    uint64_t explained;             /* how many of those a mistake explains */
    const struct group *only_cause; /* of a mistake: the one cause that all its findings have, or NULL */
    finding_set_t findings;         /* every kind of finding in the group */
    uint32_t first_frame;
    unsigned position;    /* in the order in which the groups first came */
    wmem_tree_t *routers; /* from router ID to a protocol instance in which it has the finding */
} group_t;

/* A router to which a finding is charged. */
typedef struct {
    uint32_t id;
    uint32_t protocol_instance;
} culprit_t;

/* The OSPFv2 packets with one kind of fault that has no finding; see v2_faults in packet_t. */
typedef struct {
    finding_t finding; /* the one that an OSPFv3 packet with this fault gets */
    const char *fault; /* "a wrong checksum" */
    uint64_t count;
    uint32_t first_frame;
} v2_fault_t;

enum {
    V2_FAULT_KINDS = 5,
};

typedef struct {
    wmem_allocator_t *pool;
    wmem_map_t *by_cause;
    wmem_array_t *all; /* of group_t pointers */
    wmem_map_t *by_mistake;
    wmem_array_t *mistakes;         /* of group_t pointers */
    unsigned causes[FINDING_COUNT]; /* how many groups each finding has */
    finding_set_t quoted;           /* the findings in packets that ICMP errors quote, which are not counted */
    v2_fault_t v2_faults[V2_FAULT_KINDS];
    const char *selection; /* the display filter of the report, or NULL */
} groups_t;

groups_t *groups_new(wmem_allocator_t *pool, const char *selection);
/* Counts the packet's findings. */
void groups_add(groups_t *groups, const packet_t *packet);
/* A sentence on the packets with that fault. */
const char *v2_fault_text(wmem_allocator_t *pool, const v2_fault_t *fault);

/* Pointers to all groups, the worst first. */
wmem_array_t *groups_sorted(wmem_allocator_t *pool, const groups_t *groups);
/* Pointers to the groups of mistakes, the worst first. */
wmem_array_t *groups_of_mistakes(wmem_allocator_t *pool, const groups_t *groups);
/* groups_sorted, with the mistakes in place of the groups that they explain in full. */
wmem_array_t *groups_folded(wmem_allocator_t *pool, const groups_t *groups);
/* An array of culprit_t, by ID. */
wmem_array_t *group_routers(wmem_allocator_t *pool, const group_t *group);
/* A display filter that selects just the group's frames. */
const char *group_filter(wmem_allocator_t *pool, const groups_t *groups, const group_t *group);

#endif
