/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/header.h"

#include "dissect/lsa/types.h"

enum {
    OPAQUE_LINK_SCOPE = 9, /* 10 is area scope and 11 AS scope, in the order of scope_t */
    OPAQUE_AS_SCOPE = 11,
};

static const value_string opaque_scopes[] = {
    {9, "Opaque, link scope"}, {10, "Opaque, area scope"}, {11, "Opaque, AS scope"}, {0, NULL}};
static const value_string opaque_types[] = {
    {7, "Extended Prefix"}, {8, "Extended Link"}, {11, "Extended Inter-Area ASBR"}, {0, NULL}};

/* The fields that differ between the versions in name only. */
typedef struct {
    field_t age;
    field_t do_not_age;
    field_t originator;
    field_t sequence;
    field_t checksum;
    field_t length;
} header_fields_t;

static header_fields_t v3 = {
    BUILTIN_FIELD("ospf.lsa.age", 2),    BUILTIN_FIELD("ospf.v3.lsa.do_not_age", 2),
    BUILTIN_FIELD("ospf.advrouter", 4),  BUILTIN_FIELD("ospf.lsa.seqnum", 4),
    BUILTIN_FIELD("ospf.lsa.chksum", 2), BUILTIN_FIELD("ospf.lsa.length", 2),
};
static header_fields_t v2 = {
    FIELD_U16("ospfext.lsa.age", "LS Age", .mask = 0x7FFF, .unit = "seconds"),
    FIELD_U16("ospfext.lsa.do_not_age", "Do Not Age", .mask = LSA_DO_NOT_AGE),
    FIELD_IPV4("ospfext.lsa.advertising_router", "Advertising Router"),
    FIELD_U32("ospfext.lsa.sequence", "Sequence Number", .hex = true),
    FIELD_U16("ospfext.lsa.checksum", "Checksum", .hex = true),
    FIELD_U16("ospfext.lsa.length", "Length"),
};

static field_t v3_type = BUILTIN_FIELD(
    "ospf.v3.lsa", 2, .terse = true,
    FLAGS(BUILTIN_FLAG("ospf.v3.lsa.u"), BUILTIN_FLAG("ospf.v3.lsa.s12"), BUILTIN_FLAG("ospf.v3.lsa.fc")));
static field_t v3_code = BUILTIN_FIELD("ospf.v3.lsa.fc", 2);
static field_t v3_id = BUILTIN_FIELD("ospf.link_state_id", 4);
static field_t v2_options = FIELD_U8("ospfext.lsa.options", "Options", .hex = true);
static field_t v2_type = FIELD_U8("ospfext.lsa.type", "LS Type", .names = opaque_scopes);
static field_t v2_opaque_type = FIELD_U8("ospfext.lsa.opaque_type", "Opaque Type", .names = opaque_types);
static field_t v2_opaque_id = FIELD_U24("ospfext.lsa.opaque_id", "Opaque ID");

static void register_version(header_fields_t *fields)
{
    REGISTER_FIELDS(&fields->age, &fields->do_not_age, &fields->originator, &fields->sequence, &fields->checksum,
                    &fields->length);
}

void header_register(void)
{
    register_version(&v3);
    register_version(&v2);
    v3_code.names = lsa_code_names();
    REGISTER_FIELDS(&v3_code, &v3_type, &v3_id, &v2_options, &v2_type, &v2_opaque_type, &v2_opaque_id);
}

const char *scope_name(scope_t scope)
{
    static const char *const names[] = {"link", "area", "AS", "reserved"};
    return names[scope];
}

int lsa_header_size(const packet_t *packet)
{
    return packet->type == PACKET_REQUEST ? LSA_REQUEST_SIZE : LSA_HEADER_SIZE;
}

lsa_header_t header_peek(const packet_t *packet, int offset)
{
    uint8_t padded[LSA_HEADER_SIZE] = {0};
    const uint8_t *octets = padded;
    int available = MIN(packet->captured - offset, lsa_header_size(packet));
    if (available == LSA_HEADER_SIZE)
        octets = tvb_get_ptr(packet->tvb, offset, LSA_HEADER_SIZE);
    else if (available > 0)
        tvb_memcpy(packet->tvb, padded, offset, (size_t)available);
    return (lsa_header_t){.age = READ_U16(octets),
                          .ls_type = packet->version == 3 ? READ_U16(octets + 2) : octets[3],
                          .id = READ_U32(octets + 4),
                          .originator = READ_U32(octets + 8),
                          .sequence = READ_U32(octets + LSA_SEQUENCE_OFFSET),
                          .checksum = READ_U16(octets + LSA_CHECKSUM_OFFSET),
                          .length = READ_U16(octets + LSA_LENGTH_OFFSET),
                          .options = packet->version == 2 ? octets[2] : 0};
}

bool header_identify(lsa_t *lsa, int version)
{
    uint16_t ls_type = lsa->header.ls_type;
    if (version == 3) {
        lsa->code = ls_type & LS_TYPE_CODE;
        lsa->scope = (ls_type & LS_TYPE_SCOPE) >> LS_TYPE_SCOPE_SHIFT;
    } else if (ls_type >= OPAQUE_LINK_SCOPE && ls_type <= OPAQUE_AS_SCOPE) {
        lsa->code = (uint16_t)(CODE_OPAQUE + (lsa->header.id >> 24));
        lsa->scope = (scope_t)(ls_type - OPAQUE_LINK_SCOPE);
    } else {
        lsa->code = ls_type;
        lsa->scope = ls_type == CODE_EXTERNAL ? SCOPE_AS : SCOPE_AREA;
    }
    lsa->type = lsa_type_find(version, lsa->code);
    lsa->name = lsa->type ? lsa->type->name : "Unknown LSA";
    lsa->left_to_builtin = lsa->type && lsa->type->left_to_builtin;
    /* RFC 5340 A.4.2.1 */
    if (version == 3 && !lsa->type && !(ls_type & LS_TYPE_U) && lsa->scope != SCOPE_RESERVED)
        lsa->scope = SCOPE_LINK;
    return lsa->type || version == 3;
}

/* The built-in's two names for the U-bit are the wrong way round, but saved filters may hold them. */
static void explain_u_bit(const element_t *e)
{
    const proto_item *type = element_last_item(e);
    proto_item *bit = type ? type->first_child : NULL;
    if (bit && PITEM_FINFO(bit)->hfinfo->id == *v3_type.flag_ids[0])
        proto_item_set_text(bit, "%s",
                            e->lsa->header.ls_type & LS_TYPE_U
                                ? "1... .... .... .... = U-bit: Flood it as its scope says, even if the type is unknown"
                                : "0... .... .... .... = U-bit: If the type is unknown, keep it on the link");
}

static void take_type_and_id(element_t *e)
{
    if (e->packet->version == 2) {
        if (e->packet->type == PACKET_REQUEST)
            take_reserved(e, 1);
        else
            take(e, &v2_options);
        take(e, &v2_type);
        take(e, &v2_opaque_type);
        take(e, &v2_opaque_id);
        return;
    }
    const lsa_type_t *type = e->lsa->type;
    take_octets(e, &v3_type, 2);
    explain_u_bit(e);
    if (e->taken && type && type->marker.abbrev && e->packet->type != PACKET_REQUEST)
        field_mark(element_last_field(e), &type->marker);
    take_octets(e, &v3_id, 4);
}

void header_take(element_t *e)
{
    const header_fields_t *fields = e->packet->version == 3 ? &v3 : &v2;
    if (!e->tree && !e->packet->is_strict) {
        take_skip(e, lsa_header_size(e->packet));
        return;
    }
    if (e->packet->type == PACKET_REQUEST) {
        take_reserved(e, 2);
        take_type_and_id(e);
        take_octets(e, &fields->originator, 4);
        return;
    }
    take_octets(e, &fields->age, 2);
    element_show_again(e, &fields->do_not_age);
    take_type_and_id(e);
    take_octets(e, &fields->originator, 4);
    take_octets(e, &fields->sequence, 4);
    take_octets(e, &fields->checksum, 2);
    take_octets(e, &fields->length, 2);
}

static bool has_wrong_scope(const lsa_t *lsa)
{
    return lsa->type && lsa->type->scopes ? !(lsa->type->scopes >> lsa->scope & 1) : lsa->scope == SCOPE_RESERVED;
}

static bool has_wrong_type(const lsa_t *lsa, int version)
{
    return has_wrong_scope(lsa) ||
           (lsa->type && lsa->type->scopes && version == 3 && lsa->type->u_bit != !!(lsa->header.ls_type & LS_TYPE_U));
}

bool header_is_sound(const lsa_t *lsa, int version)
{
    return (lsa->header.age & ~LSA_DO_NOT_AGE) <= LSA_MAX_AGE && !has_wrong_type(lsa, version) &&
           lsa->header.sequence != LSA_RESERVED_SEQUENCE;
}

/* Sequence numbers start at 0x80000001, and nearly all LSAs stay within the first million. So such a number vouches for
 * a header whose type is unknown or wrong. */
bool header_is_plausible(const lsa_t *lsa, int version)
{
    return (lsa->type && header_is_sound(lsa, version)) || lsa->header.sequence >> 20 == LSA_RESERVED_SEQUENCE >> 20;
}

static void check_type(element_t *e)
{
    const lsa_t *lsa = e->lsa;
    bool is_v3 = e->packet->version == 3;
    if (!has_wrong_type(lsa, e->packet->version))
        return;

    item_range_t range = element_range(e, e->start + (is_v3 ? 2 : 3), is_v3 ? 2 : 1);
    const char *ls_type = wmem_strdup_printf(e->packet->pool, is_v3 ? "0x%04x" : "%u", lsa->header.ls_type);
    if (has_wrong_scope(lsa))
        finding_at(e, VIOLATION_LS_TYPE, range, "LS type %s has %s flooding scope, which this LSA must not have",
                   ls_type, scope_name(lsa->scope));
    else
        finding_at(e, VIOLATION_LS_TYPE, range, "LS type %s must have the U-bit %s", ls_type,
                   lsa->type->u_bit ? "set" : "clear");
}

void header_check(element_t *e)
{
    const lsa_header_t *header = &e->lsa->header;
    int age = header->age & ~LSA_DO_NOT_AGE;
    /* RFC 2328 section 12.1.1 */
    if (age > LSA_MAX_AGE)
        finding_at(e, VIOLATION_VALUE, element_range(e, e->start, 2), "LS age %d is above MaxAge, %d", age,
                   LSA_MAX_AGE);
    check_type(e);
    if (header->sequence == LSA_RESERVED_SEQUENCE)
        finding_at(e, VIOLATION_VALUE, element_range(e, e->start + LSA_SEQUENCE_OFFSET, 4),
                   "Sequence number 0x80000000 is reserved");
}
