/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Gathers what the reports tell from the tap: the network, the findings and the malformed LSAs. */
#ifndef OSPFEXT_MODEL_COLLECTION_H
#define OSPFEXT_MODEL_COLLECTION_H

#include "model/coverage/coverage.h"
#include "model/finding_groups.h"
#include "track/network.h"

/* An entry of the log that RFC 8362 section 6.3 asks for. */
typedef struct {
    lsa_identity_t identity;
    link_t link;
    lsa_header_t header;
    const char *name;
    uint32_t frame;
    uint32_t sender;
    const char *finding;
    const char *message;
    const char *mistake; /* NULL for none */
    const char *tlv;     /* NULL if no one TLV is at fault */
    int fault_offset;
    const char *hex;
} malformed_entry_t;

/* Counts of the packets that could not be checked in full. */
typedef struct {
    uint64_t cut;           /* by the snapshot length or a device on the way, or short of a fragment */
    uint64_t encrypted;     /* in ESP that was not decoded, where OSPF is expected */
    uint64_t other_version; /* of IP protocol 89, but neither OSPFv2 nor OSPFv3 */
    uint64_t not_followed;  /* past a limit of the analysis */
} unread_t;

typedef struct {
    wmem_allocator_t *pool;
    network_t *network;
    bool gets_every_packet;  /* and so may share the file's network */
    wmem_array_t *malformed; /* of malformed_entry_t */
    groups_t *groups;
    timeline_t timeline;
    unread_t unread;
    uint32_t snapshot_length;          /* the most that the capture kept of a frame that it cut; or 0 */
    uint64_t packets_with_long_ranges; /* of prefixes, which were not followed to their end */
    wmem_map_t *fragmented;            /* the packets that have come in fragments */
    bool has_read_frame; /* the present frame has had a packet; the tap of frames comes after that of packets */
    unsigned session;
    unsigned resets;                             /* of the session, between its packets */
    uint64_t packets[PACKET_ACKNOWLEDGMENT + 1]; /* by type; 0 for any other */
    uint64_t lsas;                               /* in updates */
    int64_t start;                               /* the time of the first frame of the capture */
} collection_t;

/* `filter` is the display filter that selects its packets, or NULL. It must last. */
void collection_start(collection_t *collection, const char *filter);
/* Also takes one that is zeroed. */
void collection_end(collection_t *collection);
void collection_add(collection_t *collection, const packet_t *packet);
/* For every frame, with OSPF or without, after its packets. */
void collection_add_frame(collection_t *collection, const packet_info *pinfo);

/* A sentence on the encrypted packets, or NULL if there are none. */
const char *collection_esp_hint(wmem_allocator_t *pool, const collection_t *collection);

const coverage_t *collection_coverage(wmem_allocator_t *pool, const collection_t *collection);

uint64_t collection_packet_count(const collection_t *collection);

#endif
