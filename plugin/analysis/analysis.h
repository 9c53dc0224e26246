/* Follows LSAs across the capture, and adds what that shows to each LSA's tree. */
#ifndef OSPFEXT_ANALYSIS_ANALYSIS_H
#define OSPFEXT_ANALYSIS_ANALYSIS_H

#include "core/model.h"

void analysis_register(void);
/* Starts over in a fresh file scope. */
void analysis_start_file(void);
/* The facts that the decoders must record for the analysis. */
uint32_t analysis_wanted_facts(void);
void analysis_follow(packet_t *packet);

#endif
