/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/collection.h"

#include <inttypes.h>

#include <epan/to_str.h>

#include "dissect/base/table.h"
#include "dissect/packet/ip_header.h"
#include "track/track.h"

/* A packet that has come in fragments. */
typedef struct {
    struct {
        prefix_t source, destination;
        uint32_t identification;
    } key;
    bool is_counted;
} fragmented_t;

DEFINE_TABLE(fragmented, fragmented_t)

void collection_start(collection_t *collection, const char *filter)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    *collection = (collection_t){.pool = pool,
                                 .network = network_new(),
                                 .gets_every_packet = !filter,
                                 .malformed = wmem_array_new(pool, sizeof(malformed_entry_t)),
                                 .groups = groups_new(pool, filter),
                                 .fragmented = fragmented_new(pool),
                                 .timeline = timeline_new(pool)};
}

void collection_end(collection_t *collection)
{
    network_release(collection->network);
    if (collection->pool)
        wmem_destroy_allocator(collection->pool);
}

static void log_malformed(const collection_t *collection, const packet_t *packet, const finding_record_t *finding)
{
    wmem_allocator_t *pool = collection->pool;
    const lsa_t *lsa = finding->lsa;
    char *hex = wmem_alloc(pool, 2 * (size_t)lsa->length + 1);
    *bytes_to_hexstr(hex, tvb_get_ptr(packet->tvb, lsa->offset, lsa->length), (size_t)lsa->length) = '\0';
    malformed_entry_t entry = {.identity = lsa_identity(packet, 0, lsa),
                               .link = packet->observation->link,
                               .header = lsa->header,
                               .name = lsa->name,
                               .frame = packet->pinfo->num,
                               .sender = packet->sender,
                               .finding = finding->name,
                               .message = wmem_strdup(pool, finding->message),
                               .mistake = lsa->mistake ? lsa->mistake->name : NULL,
                               .tlv = finding->tlv ? wmem_strdup(pool, finding->tlv) : NULL,
                               .fault_offset = finding->offset - lsa->offset,
                               .hex = hex};
    wmem_array_append_one(collection->malformed, entry);
}

/* If the file starts over, as with tshark -M, the report goes on with the network by itself. */
static void enter(collection_t *collection, const packet_t *packet)
{
    network_t *shared =
        collection->gets_every_packet && collection_packet_count(collection) == 0 ? track_share(packet) : NULL;
    if (shared) {
        network_release(collection->network);
        collection->network = shared;
    }
    if (!track_enters(collection->network))
        network_enter(collection->network, packet);
}

/* A packet counts as cut from its first fragment until it has been read. */
static void count_fragment(collection_t *collection, const packet_info *pinfo, uint32_t identification, bool is_read)
{
    fragmented_t probe = {.key = {carrier_host(&pinfo->net_src), carrier_host(&pinfo->net_dst), identification}};
    fragmented_t *packet = fragmented_get(collection->pool, collection->fragmented, &probe.key);
    collection->unread.cut = collection->unread.cut - packet->is_counted + !is_read;
    packet->is_counted = !is_read;
}

/* The dissector taps no packet that lacks a fragment, that is cut before its type, or that has another version. */
static void count_untapped(collection_t *collection, const packet_info *pinfo)
{
    ipsec_t ipsec;
    ip_payload_t payload;
    layers_find_link(pinfo, &ipsec, &payload);
    if (payload.protocol != IP_PROTOCOL_OSPF)
        return;
    bool has_ospf = proto_is_frame_protocol(pinfo->layers, "ospf");
    if (payload.is_fragment && !has_ospf)
        count_fragment(collection, pinfo, payload.identification, false);
    else if (pinfo->fd->cap_len < pinfo->fd->pkt_len || !has_ospf)
        collection->unread.cut++;
    else
        collection->unread.other_version++;
}

static void count_unread(collection_t *collection, const packet_t *packet)
{
    const frame_data *frame = packet->pinfo->fd;
    bool is_cut = packet->captured < packet->payload_length;
    collection->unread.cut += is_cut;
    if (packet->observation->payload.is_fragment)
        count_fragment(collection, packet->pinfo, packet->observation->payload.identification, true);
    if (is_cut && frame->cap_len < frame->pkt_len)
        collection->snapshot_length = MAX(collection->snapshot_length, frame->cap_len);
    uint64_t past_limits = collection->network->neighbor_table->packets_not_followed;
    bool has_long_range = false;
    for (const finding_record_t *finding = packet->findings; finding; finding = finding->next)
        has_long_range |= finding->finding == NOTE_RANGE_NOT_FOLLOWED;
    collection->packets_with_long_ranges += has_long_range;
    collection->unread.not_followed = past_limits + collection->packets_with_long_ranges;
}

void collection_add(collection_t *collection, const packet_t *packet)
{
    const packet_info *pinfo = packet->pinfo;
    groups_add(collection->groups, packet);
    collection->has_read_frame = true;
    if (pinfo->flags.in_error_pkt)
        return;
    if (!collection->start) {
        nstime_t start;
        nstime_delta(&start, &pinfo->abs_ts, &pinfo->rel_ts);
        collection->start = time_of(&start);
    }
    collection->resets += collection->session && collection->session != track_session();
    collection->session = track_session();
    enter(collection, packet);
    count_unread(collection, packet);
    if (packet->type == PACKET_HELLO && packet->observation->message)
        timeline_add_hello(&collection->timeline, packet, frame_ref_of(pinfo, 0).when);
    collection->packets[packet->type <= PACKET_ACKNOWLEDGMENT ? packet->type : 0]++;

    for (const lsa_t *lsa = packet->lsas; lsa && packet->type == PACKET_UPDATE; lsa = lsa->next)
        collection->lsas++;

    /* Each LSA is logged once, with its first fault. */
    const lsa_t *logged = NULL;
    for (const finding_record_t *finding = packet->findings; finding; finding = finding->next) {
        if (finding->malformed && finding->lsa && finding->lsa != logged) {
            log_malformed(collection, packet, finding);
            logged = finding->lsa;
        }
    }
}

const char *collection_esp_hint(wmem_allocator_t *pool, const collection_t *collection)
{
    if (!collection->unread.encrypted)
        return NULL;
    return wmem_strdup_printf(
        pool,
        "%" PRIu64 " packet%s in place of OSPF %s in ESP and not decoded. For null encryption, turn on\n"
        "esp.enable_null_encryption_decode_heuristic; else esp.enable_encryption_decode, with the keys under ESP SAs.",
        collection->unread.encrypted, plurality(collection->unread.encrypted, "", "s"),
        plurality(collection->unread.encrypted, "is", "are"));
}

void collection_add_frame(collection_t *collection, const packet_info *pinfo)
{
    int64_t when = frame_ref_of(pinfo, 0).when;
    if (!collection->has_read_frame && proto_is_frame_protocol(pinfo->layers, "esp") &&
        !proto_is_frame_protocol(pinfo->layers, "ospf"))
        collection->unread.encrypted += timeline_add_esp(&collection->timeline, pinfo, when);
    else if (!collection->has_read_frame && pinfo->data_src &&
             (pinfo->net_dst.type == AT_IPv4 || pinfo->net_dst.type == AT_IPv6))
        count_untapped(collection, pinfo);
    collection->has_read_frame = false;
    if (pinfo->presence_flags & PINFO_HAS_TS)
        timeline_add_frame(&collection->timeline, when);
}

const coverage_t *collection_coverage(wmem_allocator_t *pool, const collection_t *collection)
{
    return coverage_take(pool, collection->network->neighbor_table, &collection->timeline);
}

uint64_t collection_packet_count(const collection_t *collection)
{
    uint64_t count = 0;
    for (size_t type = 0; type < G_N_ELEMENTS(collection->packets); type++)
        count += collection->packets[type];
    return count;
}
