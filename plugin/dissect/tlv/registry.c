/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/registry.h"

static field_t tlv_type = FIELD_U16("ospfext.tlv.type", "TLV Type");
static field_t tlv_length = FIELD_U16("ospfext.tlv.length", "TLV Length");
static field_t subtlv_type = FIELD_U16("ospfext.subtlv.type", "Sub-TLV Type");
static field_t subtlv_length = FIELD_U16("ospfext.subtlv.length", "Sub-TLV Length");
static field_t elsa_type = FIELD_U16("ospf.v3.elsa.tlv_type", "TLV Type");
static field_t elsa_length = FIELD_U16("ospf.v3.elsa.tlv_length", "TLV Length");
static field_t builtin_type = BUILTIN_FIELD("ospf.tlv_type", 2);
static field_t builtin_length = BUILTIN_FIELD("ospf.tlv_length", 2);
static field_t builtin_ri_type = BUILTIN_FIELD("ospf.tlv_type.opaque", 2);
static field_t builtin_range_type = BUILTIN_FIELD("ospf.tlv.sidlabel_range.type", 2);
static field_t builtin_flex_algo_type = BUILTIN_FIELD("ospf.tlv.fad.subtlv_type", 2);
static field_t builtin_unknown = BUILTIN_FIELD("ospf.tlv.unknown", 0);
static field_t builtin_value = BUILTIN_FIELD("ospf.tlv_value", 0);

static const range_string v3_ranges[] = {
    {0, 0, "reserved"},
    {1, 32767, "unassigned"},
    {32768, 33023, "experimental"},
    {33024, 45055, "first come first served"},
    {45056, 65535, "reserved"},
    {0, 0, NULL},
};

static const range_string v2_ranges[] = {
    {0, 0, "reserved"}, {1, 32767, "unassigned"}, {32768, 33023, "experimental"}, {33024, 65535, "reserved"},
    {0, 0, NULL},
};

static const range_string te_ranges[] = {
    {0, 0, "reserved"}, {1, 32767, "unassigned"}, {32768, 32777, "experimental"}, {32778, 65535, "reserved"},
    {0, 0, NULL},
};

static const range_string tunnel_ranges[] = {
    {0, 0, "reserved"}, {1, 65499, "unassigned"}, {65500, 65534, "experimental"}, {65535, 65535, "reserved"},
    {0, 0, NULL},
};

static const range_string lls_ranges[] = {
    {0, 0, "reserved"},
    {1, 32767, "unassigned"},
    {32768, 65535, "private use"},
    {0, 0, NULL},
};

static const range_string plain_ranges[] = {{0, 0, "reserved"}, {1, 65535, "unassigned"}, {0, 0, NULL}};

static const value_string undecoded_te[] = {
    {1, "Router Address"}, {4, "Link Local"}, {5, "Node Attribute"}, {6, "Optical Node Property"}, {0, NULL},
};

static const value_string undecoded_te_link[] = {
    {10, "Local and Remote TE Router ID"},
    {12, "Inter-RA Export Upward"},
    {13, "Inter-RA Export Downward"},
    {15, "Interface Switching Capability Descriptor"},
    {17, "Bandwidth Constraints"},
    {23, "Unconstrained TE LSP Count"},
    {25, "Interface Adjustment Capability Descriptor"},
    {34, "Port Label Restrictions"},
    {35, "Network-to-Router TE Metric"},
    {0, NULL},
};

static const value_string undecoded_lls[] = {
    {9, "Full State For"},
    {10, "Active Overlapping Relay"},
    {11, "Willingness"},
    {14, "MDR-Hello"},
    {15, "MDR-DD"},
    {16, "MDR-Metric"},
    {0, NULL},
};

#define TOP_LEVEL(name, label, codes, ...)                                                                             \
    {                                                                                                                  \
        .is_top_level = true, .key = (name), .title = (label), .ranges = (codes), .children = __VA_ARGS__              \
    }
#define NESTED(name, label, ...)                                                                                       \
    {                                                                                                                  \
        .key = (name), .title = (label), .ranges = __VA_ARGS__                                                         \
    }

static registry_t registries[REGISTRY_COUNT] = {
    [V3_TLVS] = TOP_LEVEL("v3.tlv", "OSPFv3 Extended-LSA TLVs", v3_ranges, V3_SUBTLVS, .type_alias = &elsa_type,
                          .length_alias = &elsa_length),
    [V3_SUBTLVS] = NESTED("v3.subtlv", "OSPFv3 Extended-LSA sub-TLVs", v3_ranges),
    [LOCATOR_TLVS] = TOP_LEVEL("locator.tlv", "SRv6 Locator LSA TLVs", v3_ranges, LOCATOR_SUBTLVS),
    [LOCATOR_SUBTLVS] = NESTED("locator.subtlv", "SRv6 Locator LSA sub-TLVs", v3_ranges),
    [RI_TLVS] = TOP_LEVEL("ri.tlv", "Router Information TLVs", te_ranges, NO_REGISTRY, .type_alias = &builtin_ri_type,
                          .length_alias = &builtin_length, .raw_alias = &builtin_unknown),
    [LABEL_RANGE_SUBTLVS] =
        NESTED("label_range.subtlv", "SID/Label Range and SR Local Block sub-TLVs", plain_ranges,
               .type_alias = &builtin_range_type, .length_alias = &builtin_length, .raw_alias = &builtin_value),
    [SRV6_CAPABILITY_SUBTLVS] = NESTED("srv6_capabilities.subtlv", "SRv6 Capabilities sub-TLVs", plain_ranges),
    [FLEX_ALGO_SUBTLVS] =
        NESTED("flex_algo.subtlv", "Flexible Algorithm Definition sub-TLVs", v2_ranges,
               .type_alias = &builtin_flex_algo_type, .length_alias = &builtin_length, .raw_alias = &builtin_value),
    [PCED_SUBTLVS] = NESTED("pced.subtlv", "PCE Discovery sub-TLVs", plain_ranges),
    [TUNNEL_TYPES] =
        NESTED("tunnel.type", "Tunnel types", plain_ranges, .children = TUNNEL_PARAMETERS, .one_row_for_all = true),
    [TUNNEL_PARAMETERS] =
        NESTED("tunnel.subtlv", "Tunnel parameter sub-TLVs", tunnel_ranges, .reserved_voids_parent = true),
    [TE_TLVS] = TOP_LEVEL("te.tlv", "TE LSA TLVs", te_ranges, TE_LINK_SUBTLVS, .undecoded = undecoded_te),
    [TE_LINK_SUBTLVS] = NESTED("te.subtlv", "TE Link sub-TLVs", te_ranges, .undecoded = undecoded_te_link),
    [GRACE_TLVS] = TOP_LEVEL("grace.tlv", "Grace-LSA TLVs", plain_ranges, NO_REGISTRY, .type_alias = &builtin_type,
                             .length_alias = &builtin_length),
    [AUTOCONFIGURATION_TLVS] =
        TOP_LEVEL("autoconfiguration.tlv", "Autoconfiguration LSA TLVs", plain_ranges, NO_REGISTRY),
    [DYNAMIC_FLOODING_TLVS] = TOP_LEVEL("dynamic_flooding.tlv", "Dynamic Flooding LSA TLVs", v2_ranges, NO_REGISTRY),
    [LLS_TLVS] = TOP_LEVEL("lls.tlv", "Link-local signaling TLVs", lls_ranges, NO_REGISTRY, .undecoded = undecoded_lls,
                           .type = &builtin_type, .length = &builtin_length),
    [V2_PREFIX_TLVS] = TOP_LEVEL("v2.prefix.tlv", "OSPFv2 Extended Prefix LSA TLVs", v2_ranges, V2_PREFIX_SUBTLVS),
    [V2_PREFIX_SUBTLVS] = NESTED("v2.prefix.subtlv", "OSPFv2 Extended Prefix sub-TLVs", v2_ranges),
    [V2_LINK_TLVS] = TOP_LEVEL("v2.link.tlv", "OSPFv2 Extended Link LSA TLVs", v2_ranges, V2_LINK_SUBTLVS),
    [V2_LINK_SUBTLVS] = NESTED("v2.link.subtlv", "OSPFv2 Extended Link sub-TLVs", v2_ranges),
    [V2_ASBR_TLVS] = TOP_LEVEL("v2.asbr.tlv", "OSPFv2 Extended Inter-Area ASBR LSA TLVs", v2_ranges, V2_ASBR_SUBTLVS),
    [V2_ASBR_SUBTLVS] = NESTED("v2.asbr.subtlv", "OSPFv2 Extended Inter-Area ASBR sub-TLVs", v2_ranges),
};

const registry_t *registry_get(registry_id_t id)
{
    return &registries[id];
}

void registry_register(void)
{
    REGISTER_FIELDS(&tlv_type, &tlv_length, &subtlv_type, &subtlv_length, &elsa_type, &elsa_length, &builtin_type,
                    &builtin_length, &builtin_ri_type, &builtin_range_type, &builtin_flex_algo_type, &builtin_unknown,
                    &builtin_value);
    for (registry_id_t id = NO_REGISTRY + 1; id < REGISTRY_COUNT; id++) {
        registry_t *registry = &registries[id];
        if (!registry->type) {
            registry->type = registry->is_top_level ? &tlv_type : &subtlv_type;
            registry->length = registry->is_top_level ? &tlv_length : &subtlv_length;
        }
        if (!registry->children && !registry->is_top_level)
            registry->children = id;
        if (!registry->one_row_for_all)
            registry->table =
                register_dissector_table(wmem_strconcat(wmem_epan_scope(), "ospfext.", registry->key, NULL),
                                         registry->title, proto_ospfext, FT_UINT16, BASE_DEC);
    }
}

static void add_slot(const tlv_row_t *row, const tlv_code_t *code)
{
    registry_t *registry = &registries[code->registry];
    const tlv_slot_t **table = code->dialect ? registry->dialect_slots : registry->slots;
    DISSECTOR_ASSERT(code->code < TLV_CODE_LIMIT && (code->dialect || !table[code->code]));

    const tlv_code_t *proper = row->codes;
    while (proper->registry != code->registry)
        proper++;
    uint64_t parents = code->parents ? code->parents : row->parents;

    tlv_slot_t *slot = wmem_new(wmem_epan_scope(), tlv_slot_t);
    *slot = (tlv_slot_t){.next = table[code->code],
                         .row = row,
                         .code = code,
                         .title = wmem_strconcat(wmem_epan_scope(), row->name, " ", registry_noun(registry), NULL),
                         .parents = parents ? parents : IN_ANY,
                         /* A dialect's own row must not pass for the standard row with the same code. */
                         .bit = proper->dialect ? UINT64_C(1) << (TLV_CODE_LIMIT - 1 - proper->code)
                                                : UINT64_C(1) << proper->code,
                         .item = FIELD_GROUP(row->field, row->name)};
    REGISTER_FIELDS(&slot->item);
    table[code->code] = slot;
    if (row->required_in && code == proper)
        registry->required_codes |= slot->bit;
}

void tlv_register_rows(const tlv_row_t *rows, size_t count)
{
    for (const tlv_row_t *row = rows; row < rows + count; row++)
        for (size_t i = 0; i < G_N_ELEMENTS(row->codes) && row->codes[i].registry; i++)
            add_slot(row, &row->codes[i]);
}
