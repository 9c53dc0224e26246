/* Two routers on a link with one ID, or with one address. */
#ifndef OSPFEXT_NEIGHBORS_DUPLICATES_H
#define OSPFEXT_NEIGHBORS_DUPLICATES_H

#include "neighbors/visit.h"

/* For a Hello that has not been entered yet. */
void duplicates_judge(visit_t *visit);

#endif
