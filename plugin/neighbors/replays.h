/* What is wrong with authentication, as far as that shows without a key. */
#ifndef OSPFEXT_NEIGHBORS_REPLAYS_H
#define OSPFEXT_NEIGHBORS_REPLAYS_H

#include "neighbors/visit.h"

/* `pair` is the sender's with the addressee, or NULL. */
void replays_judge(visit_t *visit, pair_t *pair);

#endif
