/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TLVs of the Dynamic Flooding LSAs of both versions (RFC 9667). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

enum {
    ID_ROUTER = 1,
    ID_DESIGNATED_ROUTER = 2,
    LAST = 0x80,
};

static const value_string id_types[] = {{ID_ROUTER, "Router"}, {ID_DESIGNATED_ROUTER, "Designated Router"}, {0, NULL}};

static field_t starting_index = FIELD_U16("ospfext.flooding.starting_index", "Starting Index");
static field_t flags = FIELD_U8("ospfext.flooding.flags", "Flags", .reserved = 0x7F,
                                FLAGS(FLAG("ospfext.flooding.flags.l", LAST, "(L) Last")));
static field_t id_type = FIELD_U8("ospfext.flooding.id_type", "ID Type", .names = id_types);
static field_t id_count = FIELD_U16("ospfext.flooding.id_count", "Number of IDs");
static field_t router = FIELD_IPV4("ospfext.flooding.router_id", "Originating Router ID");
static field_t interface_id = FIELD_U32("ospfext.flooding.interface_id", "Interface ID");
static field_t path_index = FIELD_U16("ospfext.flooding.path_index", "Index");

/* RFC 9667 sections 5.2.5.1 and 5.2.5.2. Returns the number of IDs. */
static uint32_t take_router_id_entry(element_t *tlv)
{
    uint32_t type = take(tlv, &id_type);
    if (!try_val_to_str(type, id_types)) {
        FIELD_FINDING(tlv, VIOLATION_VALUE, "ID type %u is not 1 or 2, so the size of its IDs is not known", type);
        take_rest(tlv);
        return 0;
    }
    uint32_t count = take(tlv, &id_count);
    take_reserved(tlv, 1);
    bool has_interface = type == ID_DESIGNATED_ROUTER && tlv->packet->version == 3;
    int end = tlv->offset + (int)count * (has_interface ? 8 : 4);
    for (uint32_t i = 0; i < count && !tlv->stopped; i++) {
        take(tlv, &router);
        if (has_interface)
            take(tlv, &interface_id);
    }
    if (tlv->needed)
        tlv->needed = MAX(tlv->needed, end);
    return count;
}

static void decode_router_ids(element_t *tlv)
{
    uint32_t first = take(tlv, &starting_index);
    take(tlv, &flags);
    take_reserved(tlv, 1);
    uint32_t count = 0;
    while (element_has_entry(tlv, 4) && element_require(tlv, 4))
        count += take_router_id_entry(tlv);
    SUMMARY(tlv, "%u ID%s from index %u", count, plurality(count, "", "s"), first);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Area Router IDs", .field = "ospfext.area_router_ids", .rfc = "9667 5.2.5",
     .codes = {CODE(DYNAMIC_FLOODING_TLVS, 1)}, .length = AT_LEAST(4), .decode = decode_router_ids},
    {.name = "Flooding Path", .field = "ospfext.flooding_path", .rfc = "9667 5.2.6",
     .codes = {CODE(DYNAMIC_FLOODING_TLVS, 2)}, .length = LIST(4, 2), VALUE_LIST(path_index)},
};
/* clang-format on */

void dynamic_flooding_register(void)
{
    REGISTER_FIELDS(&starting_index, &flags, &id_type, &id_count, &router, &interface_id, &path_index);
    REGISTER_ROWS(rows);
}
