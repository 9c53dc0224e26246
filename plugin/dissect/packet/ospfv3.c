/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/packet/ospfv3.h"

#include "dissect/lsa/types.h"
#include "dissect/packet/family.h"
#include "dissect/packet/info_column.h"
#include "dissect/packet/ip_checks.h"
#include "dissect/packet/packet.h"
#include "dissect/tlvs/options.h"

static const range_string instance_names[] = {
    {0, 31, "IPv6 unicast AF"},
    {32, 63, "IPv6 multicast AF"},
    {64, 95, "IPv4 unicast AF"},
    {96, 127, "IPv4 multicast AF"},
    {128, 191, "Unassigned"},
    {192, 255, "Private use"},
    {0, 0, NULL},
};

static field_t protocol = BUILTIN_FIELD("ospf", 0);
static field_t header_item = BUILTIN_FIELD("ospf.header", 0);
static field_t version = BUILTIN_FIELD("ospf.version", 1);
static field_t type = BUILTIN_FIELD("ospf.msg", 1);
static field_t length = BUILTIN_FIELD("ospf.packet_length", 2);
static field_t sender = BUILTIN_FIELD("ospf.srcrouter", 4);
static field_t area = BUILTIN_FIELD("ospf.area_id", 4);
static field_t checksum = BUILTIN_FIELD("ospf.checksum", 2);
/* Wireshark 4.6 renamed ospf.instance_id. Both names are filled on every version. */
static field_t instance = FIELD_U8("ospf.v3.instance_id", "Instance ID", .ranges = instance_names);
static field_t old_instance = BUILTIN_FIELD("ospf.instance_id", 1);

static field_t interface_id = BUILTIN_FIELD("ospf.hello.interface_id", 4);
static field_t priority = BUILTIN_FIELD("ospf.hello.router_priority", 1);
static field_t hello_interval = BUILTIN_FIELD("ospf.hello.hello_interval", 2);
static field_t dead_interval = BUILTIN_FIELD("ospf.hello.router_dead_interval", 2);
static field_t designated = BUILTIN_FIELD("ospf.hello.designated_router", 4);
static field_t backup = BUILTIN_FIELD("ospf.hello.backup_designated_router", 4);
static field_t neighbor = BUILTIN_FIELD("ospf.hello.active_neighbor", 4);

static field_t mtu = BUILTIN_FIELD("ospf.db.interface_mtu", 2);
static field_t description_flags =
    BUILTIN_FIELD("ospf.dbd", 1, .reserved = 0xE0,
                  FLAGS(FLAG("ospfext.dbd.m6", 0x10, "(M6) IPv6 MTU differs"), BUILTIN_FLAG("ospf.dbd.r"),
                        BUILTIN_FLAG("ospf.dbd.i"), BUILTIN_FLAG("ospf.dbd.m"), BUILTIN_FLAG("ospf.dbd.ms")));
static field_t description_sequence = BUILTIN_FIELD("ospf.db.dd_sequence", 4);

static struct {
    const char *title;
    field_t marker;
    field_t item; /* without one, the entries stand directly under the protocol */
} kinds[] = {
    [PACKET_HELLO] = {"OSPF Hello Packet", BUILTIN_FIELD("ospf.msg.hello", 0), BUILTIN_FIELD("ospf.hello", 0)},
    [PACKET_DESCRIPTION] = {"OSPF DB Description", BUILTIN_FIELD("ospf.msg.dbdesc", 0),
                            FIELD_GROUP("ospfext.description", "DB Description")},
    [PACKET_REQUEST] = {.marker = BUILTIN_FIELD("ospf.msg.lsreq", 0)},
    [PACKET_UPDATE] = {"LS Update Packet", BUILTIN_FIELD("ospf.msg.lsupdate", 0),
                       FIELD_GROUP("ospfext.update", "LS Update")},
    [PACKET_ACKNOWLEDGMENT] = {.marker = BUILTIN_FIELD("ospf.msg.lsack", 0)},
};

/* The Options of a Hello or Database Description, whose L-bit and AT-bit announce the trailers. */
typedef struct {
    uint32_t bits;
    item_range_t range;
} announcement_t;

void ospfv3_register(void)
{
    REGISTER_FIELDS(&protocol, &header_item, &version, &type, &length, &sender, &area, &checksum, &instance,
                    &old_instance, &interface_id, &priority, &hello_interval, &dead_interval, &designated, &backup,
                    &neighbor, &mtu, &description_flags, &description_sequence);
    for (int kind = PACKET_HELLO; kind <= PACKET_ACKNOWLEDGMENT; kind++)
        REGISTER_FIELDS(&kinds[kind].marker, kinds[kind].title ? &kinds[kind].item : NULL);
}

/* Returns the checksum's item, which is judged last. */
static proto_item *take_header(element_t *header)
{
    const packet_t *packet = header->packet;
    take(header, &version);
    take(header, &type);
    if (packet_type_name(packet->type))
        field_mark(element_last_field(header), &kinds[packet->type].marker);
    else if (header->taken)
        FIELD_FINDING(header, VIOLATION_PACKET_TYPE, "Packet type %u is not in 1 to 5", packet->type);
    take(header, &length);
    take(header, &sender);
    if (take(header, &area) == 0)
        element_annotate(header, " (Backbone)");
    take(header, &checksum);
    proto_item *checksum_item = element_last_item(header);
    take(header, &instance);
    alias(header, &old_instance);
    take_reserved(header, 1);
    return checksum_item;
}

static announcement_t take_announcement(element_t *body)
{
    uint32_t bits = take_options(body);
    return (announcement_t){bits, element_last_field(body)};
}

static announcement_t take_hello(element_t *body)
{
    take(body, &interface_id);
    take(body, &priority);
    announcement_t options = take_announcement(body);
    /* RFC 5340 section 4.2.1.1 */
    if ((options.bits & OPTION_E) && (options.bits & OPTION_N))
        FIELD_FINDING(body, VIOLATION_OPTIONS,
                      "The E-bit and the N-bit are both set, but an area cannot be both regular and NSSA");
    take(body, &hello_interval);
    take(body, &dead_interval);
    take(body, &designated);
    take(body, &backup);
    while (element_has(body, 4))
        take(body, &neighbor);
    return options;
}

static announcement_t take_description(element_t *body)
{
    take_reserved(body, 1);
    announcement_t options = take_announcement(body);
    take(body, &mtu);
    take_reserved(body, 1);
    take(body, &description_flags);
    take(body, &description_sequence);
    packet_take_lsas(body);
    return options;
}

/* Hands the body of an unknown packet type to the data dissector, as the built-in does. */
static void take_as_data(element_t *body)
{
    tvbuff_t *tvb = body->packet->tvb;
    int size = element_left(body);
    if (size > 0 && element_require(body, 1))
        call_data_dissector(
            tvb_new_subset_length(tvb, body->offset, MIN(size, tvb_reported_length_remaining(tvb, body->offset))),
            body->packet->pinfo, proto_tree_get_root(body->tree));
    if (element_require(body, size))
        body->offset = body->end;
}

static announcement_t take_body(element_t *root, int body_length)
{
    uint8_t kind = root->packet->type;
    bool is_known = packet_type_name(kind) != NULL;
    announcement_t options = {.bits = 0};
    element_t body;

    element_open(&body, root, is_known ? kinds[kind].title : NULL, FACT_OTHER, body_length);
    if (body.name)
        element_show(&body, &kinds[kind].item);
    if (kind == PACKET_HELLO)
        options = take_hello(&body);
    else if (kind == PACKET_DESCRIPTION)
        options = take_description(&body);
    else if (is_known)
        packet_take_lsas(&body);
    else
        take_as_data(&body);
    packet_close_body(&body);
    return options;
}

static void mark_if_extended(const element_t *root)
{
    if (!proto_field_is_referenced(root->tree, proto_ospfext))
        return;
    for (const lsa_t *lsa = root->packet->lsas; lsa; lsa = lsa->next) {
        if (lsa->type && lsa->type->family == LSA_EXTENDED) {
            proto_item_set_hidden(
                proto_tree_add_item(root->tree, proto_ospfext, root->packet->tvb, lsa->offset, lsa->length, ENC_NA));
            return;
        }
    }
}

int ospfv3_dissect(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    (void)data;
    packet_t *packet = packet_new(tvb, pinfo, tree);
    family_decide(packet);
    col_set_str(pinfo->cinfo, COL_PROTOCOL, "OSPF");
    size_t summary = info_column_start(packet);

    element_t root;
    proto_item *item = proto_tree_add_item(tree, protocol.id, tvb, 0, -1, ENC_NA);
    packet->tree = proto_item_add_subtree(item, protocol.subtree);
    packet_open(&root, packet, packet->tree);

    element_t header;
    element_open(&header, &root, "OSPF Header", FACT_OTHER, V3_HEADER_SIZE);
    element_show(&header, &header_item);
    proto_item *checksum_item = take_header(&header);
    element_close(&header);
    ip_check_destination(&root);

    announcement_t options = take_body(&root, packet_body_length(&root, V3_HEADER_SIZE));
    bool is_whole =
        !root.stopped && !packet_is_excerpt(packet) && root.offset == tvb_get_ntohs(tvb, PACKET_LENGTH_OFFSET);
    int whole_length = is_whole ? root.offset : 0;
    /* Without the whole packet, nothing can be said of what follows it. */
    root.muted = !is_whole;
    trailers_t trailers = trailers_take(&root, options.bits, options.range);
    root.muted = false;
    packet->has_bad_checksum = !ip_check_checksum(&header, checksum_item, whole_length, trailers);
    if (!packet->has_bad_checksum)
        family_learn(packet);

    mark_if_extended(&root);
    info_column_write(packet, summary);
    packet_finish(&root, &trailers);
    /* Lets Wireshark say in its usual way that the capture cut the packet. */
    tvb_ensure_bytes_exist(tvb, 0, (int)tvb_reported_length(tvb));
    return packet->captured;
}
