/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What identifies an LSA, whatever its instance: RFC 2328 section 12.1, and the flooding scope that it lies in. */
#ifndef OSPFEXT_TRACK_LSDB_IDENTITY_H
#define OSPFEXT_TRACK_LSDB_IDENTITY_H

#include "dissect/base/decoded.h"

/* All members are of one size, so it can be compared and hashed as octets. */
typedef struct {
    uint32_t protocol_instance; /* see PROTOCOL_INSTANCE */
    uint32_t scope;
    uint32_t area; /* 0 in AS scope */
    uint32_t link; /* in link scope, the number of the link; else 0 */
    uint32_t code;
    uint32_t originator;
    uint32_t id;
} lsa_identity_t;

/* A protocol instance is an OSPF version with an Instance ID. */
#define PROTOCOL_INSTANCE(version, instance_id) ((uint32_t)(version) << 8 | (instance_id))
#define OSPF_VERSION_OF(protocol_instance) ((int)((protocol_instance) >> 8))
#define INSTANCE_ID_OF(protocol_instance) ((protocol_instance)&0xFF)

static inline lsa_identity_t lsa_identity(const packet_t *packet, uint32_t link, const lsa_t *lsa)
{
    return (lsa_identity_t){.protocol_instance = PROTOCOL_INSTANCE(packet->version, packet->instance_id),
                            .scope = lsa->scope,
                            .area = lsa->scope == SCOPE_AS ? 0 : packet->area,
                            .link = lsa->scope == SCOPE_LINK ? link : 0,
                            .code = lsa->code,
                            .originator = lsa->header.originator,
                            .id = lsa->header.id};
}

/* Faster than memcmp, whose wide loads stall on an identity that has just been written member by member. */
static inline bool same_identity(const lsa_identity_t *a, const lsa_identity_t *b)
{
    return a->id == b->id && a->originator == b->originator && a->code == b->code && a->area == b->area &&
           a->link == b->link && a->scope == b->scope && a->protocol_instance == b->protocol_instance;
}

#endif
