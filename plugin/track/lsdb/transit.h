/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a router's own bits say of routes to it and through it. */
#ifndef OSPFEXT_TRACK_LSDB_TRANSIT_H
#define OSPFEXT_TRACK_LSDB_TRANSIT_H

#include "dissect/tlvs/options.h"
#include "track/lsdb/instance.h"

/* Instances 32 to 63 and 96 to 127 are for multicast (RFC 5838 section 2.1). */
static inline bool is_multicast_instance(uint32_t protocol_instance)
{
    return INSTANCE_ID_OF(protocol_instance) < 128 && (INSTANCE_ID_OF(protocol_instance) & 32);
}

/* RFC 5340 A.2; RFC 5838 section 2.2 confines the V6-bit to its own family. */
static inline bool router_is_excluded(uint32_t protocol_instance, family_t family, uint32_t options)
{
    return family == FAMILY_IPV6 && !(is_multicast_instance(protocol_instance) && (options & OPTION_AF)) &&
           !(options & OPTION_V6);
}

/* It is reached, but nothing through it. The H-bit counts only if all routers of the area know it (RFC 8770 section 5).
 */
static inline bool router_is_host(int version, uint32_t flags, uint32_t options, bool all_know_hosts)
{
    return version == 2 ? all_know_hosts && (flags & ROUTER_FLAG_H) : !(options & OPTION_R);
}

#endif
