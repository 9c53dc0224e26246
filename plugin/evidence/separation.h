/* Links that belong to separate networks, such as VRFs or labs, although their areas and router IDs are the same. */
#ifndef OSPFEXT_EVIDENCE_SEPARATION_H
#define OSPFEXT_EVIDENCE_SEPARATION_H

#include "evidence/coverage.h"

void separation_find(const coverage_t *coverage);

#endif
