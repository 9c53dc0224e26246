/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Enters received LSAs in the LSDB, as RFC 2328 section 13 has a router do. */
#ifndef OSPFEXT_TRACK_LSDB_RECEIVE_H
#define OSPFEXT_TRACK_LSDB_RECEIVE_H

#include "track/lsdb/lsdb.h"

/* Enters the LSAs of an update, or the headers and requests of another packet, and ties each to its instance. */
void lsdb_enter(lsdb_t *lsdb, const packet_t *packet, const packet_record_t *record);

#endif
