/* Routers that disagree about what an LSA should be. */
#ifndef OSPFEXT_ANALYSIS_DISPUTES_H
#define OSPFEXT_ANALYSIS_DISPUTES_H

#include "analysis/database.h"

/* For the first sighting of an instance. */
void disputes_judge(database_t *database, const sighting_t *update, remarks_t *remarks);

#endif
