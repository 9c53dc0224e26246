/* Adds to each LSA's tree what following it across the capture shows. */
#ifndef OSPFEXT_ANALYSIS_ANALYSIS_H
#define OSPFEXT_ANALYSIS_ANALYSIS_H

#include "analysis/database.h"

void analysis_register(void);
/* The facts that the decoders must record for the analysis. */
uint32_t analysis_wanted_facts(void);
void analysis_show(const database_t *database, packet_t *packet, const delivery_t *delivery);

#endif
