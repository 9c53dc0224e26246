/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a packet of either version says of its sender and its neighbors. */
#ifndef OSPFEXT_TRACK_MESSAGE_H
#define OSPFEXT_TRACK_MESSAGE_H

#include "dissect/auth/authentication.h"
#include "dissect/base/decoded.h"
#include "dissect/tlvs/options.h"
#include "track/capture/layers.h"
#include "track/journal.h"

enum {
    DESCRIPTION_MASTER = 0x01,
    DESCRIPTION_MORE = 0x02,
    DESCRIPTION_INIT = 0x04,
    DESCRIPTION_RESYNC = 0x08, /* out of band, so the adjacency stays */
};

/* The ranges of the fields that findings point to, in one version of OSPF. */
typedef struct {
    octet_range_t router, area, instance;
    octet_range_t mask, hello_interval, dead_interval, options, priority, designated, first_neighbor;
    octet_range_t mtu, description_options, flags, first_header;
} layout_t;

/* It has no padding, so two can be compared as octets. */
typedef struct {
    uint32_t mask;         /* OSPFv2 */
    uint32_t interface_id; /* OSPFv3 */
    uint32_t options;
    uint32_t hello_interval;
    uint32_t dead_interval;
    uint32_t priority;
    uint32_t designated; /* this and `backup`: addresses in OSPFv2, router IDs in OSPFv3 */
    uint32_t backup;
} hello_t;

typedef struct message {
    const packet_t *packet;
    const layout_t *layout;
    uint32_t fingerprint; /* equal for copies of one packet */
    bool has_bad_checksum;
    bool is_whole;
    authentication_t authentication;

    hello_t hello;
    const uint8_t *neighbors; /* router IDs, as on the wire */
    unsigned neighbor_count;

    uint32_t description_options;
    uint16_t mtu;
    uint8_t flags;
    uint32_t sequence;

    uint32_t grace_period; /* seconds, if the sender announces a graceful restart */
    bool ends_grace;
} message_t;

/* What track/ reads from a packet beyond what the dissector has decoded. */
typedef struct observation {
    link_t link;
    ip_payload_t payload;
    const message_t *message; /* NULL if the packet is too short, of no known type, or imported */
} observation_t;

/* NULL if the packet is too short, or of no known type. */
message_t *message_read(const packet_t *packet, const authentication_t *authentication);

static inline uint32_t message_neighbor(const message_t *message, unsigned position)
{
    return READ_U32(message->neighbors + (size_t)4 * position);
}

/* The position of a router ID in a Hello's list, or the length of the list. */
static inline unsigned message_find_neighbor(const message_t *message, uint32_t id)
{
    unsigned position = 0;
    while (position < message->neighbor_count && message_neighbor(message, position) != id)
        position++;
    return position;
}

static inline bool message_lists(const message_t *message, uint32_t id)
{
    return message_find_neighbor(message, id) < message->neighbor_count;
}

/* For how long a Hello counts: its dead interval, unless that is too short for the next Hello to come in. */
static inline int64_t hello_lifetime(const hello_t *hello)
{
    return SECONDS(MAX(MIN(hello->dead_interval, UINT16_MAX), MAX(hello->hello_interval, 1) + 1));
}

/* Hellos stop on a demand circuit once the adjacency is up, but never on a link with a DR (RFC 1793 section 3.2). */
static inline bool hellos_may_be_suppressed(const hello_t *hello)
{
    return (hello->options & OPTION_DC) && !hello->designated;
}

/* Only numbered OSPFv2 interfaces can be in different subnets. */
static inline bool subnets_differ(const prefix_t *a, uint32_t a_mask, const prefix_t *b, uint32_t b_mask)
{
    uint32_t mask = a_mask & b_mask;
    return mask != UINT32_MAX && ((READ_U32(a->octets) ^ READ_U32(b->octets)) & mask);
}

#endif
