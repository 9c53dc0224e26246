/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What earlier instances of an LSA held, and later ones did not. */
#ifndef OSPFEXT_TRACK_LSDB_WITHDRAWN_H
#define OSPFEXT_TRACK_LSDB_WITHDRAWN_H

#include "track/lsdb/lsdb.h"

/* `part` lives only during the call. `went` is the packet that first showed the LSA without it. */
typedef void (*withdrawn_visitor_t)(void *context, const instance_t *held_by, const fact_t *part,
                                    const frame_ref_t *went);

/* Visits each part that went at the packet index `since` or later, the latest first. A part goes if it is removed, if
 * its LSA is flushed or shown to be gone, or if routers can no longer use it: it is now ignored, or has LSInfinity or
 * the NU-bit. A flush that is the first sight of an LSA stands for what it holds. */
void withdrawn_parts_visit(const lsdb_t *lsdb, const stored_lsa_t *lsa, uint32_t since, withdrawn_visitor_t visitor,
                           void *context);

#endif
