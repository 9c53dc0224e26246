/* What is wrong with authentication. */
#ifndef OSPFEXT_NEIGHBORS_REPLAYS_H
#define OSPFEXT_NEIGHBORS_REPLAYS_H

#include "neighbors/visit.h"

/* Returns whether receivers drop the packet for its sequence number or digest. */
bool replays_judge(visit_t *visit);

#endif
