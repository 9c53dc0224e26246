/* Which of the fields that the decoding of an LSA may add are wanted by a tree that nobody sees. */
#ifndef OSPFEXT_DISSECT_BASE_DEMAND_H
#define OSPFEXT_DISSECT_BASE_DEMAND_H

#include "dissect/base/compat.h"

typedef enum {
    USE_OUTSIDE_LSAS, /* or only in the analysis, which comes after the decoding */
    USE_IN_HEADERS,
    USE_IN_BODIES,
} field_use_t;

/* Calls a function that registers fields for the decoding of LSAs. */
void demand_watch_all(field_use_t use, void (*register_fields)(void));
/* For each field that is registered. */
void demand_watch(const header_field_info *info);

void demand_start_packet(void);
bool demand_has_body_field(proto_tree *tree);
/* A number that changes when the tree wants other fields than the one before. */
unsigned demand_number(proto_tree *tree);

#endif
