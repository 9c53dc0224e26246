/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Leads each packet through the rules on neighbors, once the account of the capture has judged it. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_NEIGHBORS_H
#define OSPFEXT_TRACK_NEIGHBOR_NEIGHBORS_H

#include "track/neighbor/diagnosis.h"

/* For a packet that has a message. `record` has been entered in the LSDB, or is NULL. Returns NULL if there is nothing
 * to show. */
const diagnosis_t *neighbors_enter(neighbor_table_t *table, const packet_t *packet, const arrival_t *arrival,
                                   const packet_record_t *record);

/* Whether the packet is multicast on a LAN on which its sender has several neighbors. */
bool is_multicast_to_several(const neighbor_table_t *table, const packet_t *packet, uint32_t link);

/* False if the two routers only seemed to share the link. */
bool neighbor_is_real(const neighbor_t *neighbor);

/* Whether its neighbors' inactivity timers have fired by that time. */
bool interface_has_expired(const interface_t *interface, int64_t now);

#endif
