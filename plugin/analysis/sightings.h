/* What the first pass found out about each LSA in an update and each header in an acknowledgment. */
#ifndef OSPFEXT_ANALYSIS_SIGHTINGS_H
#define OSPFEXT_ANALYSIS_SIGHTINGS_H

#include "analysis/database.h"

/* Sightings refer to each other by their position, counted from 1. */
typedef struct {
    const instance_t *instance;
    uint32_t frame;
    uint32_t sender;
    uint32_t segment;        /* stands for the link and the area */
    uint32_t peer;           /* an update's acknowledgment, or the reverse */
    uint32_t earlier_update; /* of the same instance */
    uint16_t offset;
    uint8_t state; /* an instance_state_t */
} sighting_t;

typedef wmem_array_t sightings_t;

sightings_t *sightings_new(wmem_allocator_t *pool);
void sightings_add_update(sightings_t *sightings, const packet_t *packet, const lsa_t *lsa, instance_t *instance,
                          instance_state_t state);
void sightings_add_acknowledgment(sightings_t *sightings, const packet_t *packet, const lsa_t *lsa,
                                  const instance_t *instance);

/* The position at which to start looking for a frame's sightings. */
uint32_t sightings_first_of(sightings_t *sightings, uint32_t frame);
/* The LSA's sighting, or NULL. `position` moves on, so that the LSAs of a packet are found in one sweep. */
const sighting_t *sightings_find(sightings_t *sightings, uint32_t *position, const packet_t *packet, const lsa_t *lsa);
const sighting_t *sightings_peer(sightings_t *sightings, const sighting_t *sighting);

#endif
