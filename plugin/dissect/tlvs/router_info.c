/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TLVs of the Router Information LSA (RFC 7770) that belong to no larger family. */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

static const range_string flooding_algorithms[] = {
    {0, 0, "Centralized"},  {1, 1, "Modified MANET reduction"},
    {2, 127, "Unassigned"}, {128, 254, "Private use"},
    {255, 255, "Reserved"}, {0, 0, NULL},
};

static field_t informational = BUILTIN_FIELD(
    "ospf.ri.options", 1,
    FLAGS(BUILTIN_FLAG("ospf.ri.options.grc"), BUILTIN_FLAG("ospf.ri.options.grh"), BUILTIN_FLAG("ospf.ri.options.srs"),
          BUILTIN_FLAG("ospf.ri.options.tes"), BUILTIN_FLAG("ospf.ri.options.p2plan"),
          BUILTIN_FLAG("ospf.ri.options.ete"), FLAG("ospfext.ri.two_part_metric", 0x02, "Two-part metric"),
          BUILTIN_FLAG("ospf.ri.options.host")));
static field_t functional =
    FIELD_U32("ospfext.ri.functional", "Functional Capabilities",
              FLAGS(FLAG("ospfext.ri.functional.unreachable_link", 0x80000000, "Unreachable link")));
static field_t te_node = FIELD_U32("ospfext.ri.te_node", "TE Node Capabilities",
                                   FLAGS(FLAG("ospfext.ri.te_node.b", 0x80000000, "(B) P2MP branch"),
                                         FLAG("ospfext.ri.te_node.e", 0x40000000, "(E) P2MP bud"),
                                         FLAG("ospfext.ri.te_node.m", 0x20000000, "(M) MPLS-TE"),
                                         FLAG("ospfext.ri.te_node.g", 0x10000000, "(G) GMPLS"),
                                         FLAG("ospfext.ri.te_node.p", 0x08000000, "(P) P2MP MPLS-TE")));
static field_t mesh_group = FIELD_U32("ospfext.mesh.group", "Mesh Group");
static field_t mesh_ipv4 = FIELD_IPV4("ospfext.mesh.tail_end_ipv4", "Tail-end Address");
static field_t mesh_ipv6 = FIELD_IPV6("ospfext.mesh.tail_end_ipv6", "Tail-end Address");
static field_t mesh_name_length = FIELD_U8("ospfext.mesh.name_length", "Name Length");
static field_t mesh_name = FIELD_STRING("ospfext.mesh.name", "Tail-end Name");
static field_t hostname = BUILTIN_FIELD("ospf.dynhostname", 0);
static field_t sr_algorithm = FIELD_U8("ospfext.ri.sr_algorithm", "Algorithm", .ranges = algorithm_names);
static field_t builtin_sr_algorithm = BUILTIN_FIELD("ospf.lsa_sa", 1);
static field_t block_size = BUILTIN_FIELD("ospf.tlv.range_size", 3);
static field_t node_tag = FIELD_U32("ospfext.node_tag", "Tag");
static field_t discriminator = FIELD_U32("ospfext.ri.sbfd_discriminator", "Discriminator");
static field_t preference = BUILTIN_FIELD("ospf.tlv.preference", 1);
static field_t leader_priority = FIELD_U8("ospfext.flooding.priority", "Priority");
static field_t flooding_algorithm =
    FIELD_U8("ospfext.flooding.algorithm", "Flooding Algorithm", .ranges = flooding_algorithms);

static bool is_first_instance(const element_t *tlv)
{
    return (tlv->lsa->header.id & (tlv->packet->version == 2 ? OPAQUE_ID_MASK : UINT32_MAX)) == 0;
}

static void decode_informational(element_t *tlv)
{
    if (!is_first_instance(tlv) || tlv->start != tlv->lsa->offset + LSA_HEADER_SIZE)
        FINDING(tlv, VIOLATION_ORDER, "%s must be the first TLV of instance 0", tlv->name);
    if (element_has(tlv, 1))
        tlv->fact->options.bits = take_value(tlv, &informational);
    take_rest(tlv);
}

static void decode_functional(element_t *tlv)
{
    if (!is_first_instance(tlv))
        FINDING(tlv, VIOLATION_ORDER, "%s must be in instance 0", tlv->name);
    tlv->fact->options.bits = take_bitmap(tlv, &functional, NULL);
}

/* Whether the entries of a TE-MESH-GROUP TLV end after the address, as Cisco sends them. If the length fits both
 * layouts, the RFC's is chosen when all of its padding is zero. */
static bool lacks_name_lengths(const element_t *tlv, int fixed_size)
{
    if (element_left(tlv) % fixed_size != 0)
        return false;
    int offset = tlv->offset;
    while (offset + fixed_size < tlv->end) {
        offset += fixed_size;
        int length = *tvb_get_ptr(tlv->packet->tvb, offset, 1);
        for (offset += 1 + length; offset < tlv->end && (offset - tlv->offset) % 4; offset++)
            if (*tvb_get_ptr(tlv->packet->tvb, offset, 1))
                return true;
    }
    return offset != tlv->end;
}

/* RFC 4972 section 4.1 draws each entry on a 32-bit boundary. The last may leave its padding to the TLV. */
static void take_mesh_groups(element_t *tlv, const field_t *tail_end)
{
    int fixed_size = 4 + tail_end->size;
    /* Only the whole value tells which reading holds, so a cut one is not judged. */
    bool is_whole = tlv->end <= tlv->packet->captured;
    tlv->muted |= !is_whole;
    bool has_names = !is_whole || !lacks_name_lengths(tlv, fixed_size);
    if (!has_names)
        finding_at(tlv, VIOLATION_VALUE, tlv_length_field(tlv), "The entries of the %s lack their name length",
                   tlv->name);
    while (element_has_entry(tlv, fixed_size + has_names)) {
        uint32_t group = take(tlv, &mesh_group);
        SUMMARY(tlv, "group %u", group);
        take_address(tlv, tail_end);
        if (has_names) {
            int length = (int)take(tlv, &mesh_name_length);
            take_text(tlv, &mesh_name, length);
            take_padding(tlv, MIN(-(length + 1) & 3, element_left(tlv)));
        }
    }
}

static void decode_ipv4_mesh_groups(element_t *tlv)
{
    take_mesh_groups(tlv, &mesh_ipv4);
}

static void decode_ipv6_mesh_groups(element_t *tlv)
{
    take_mesh_groups(tlv, &mesh_ipv6);
}

static void decode_hostname(element_t *tlv)
{
    tlv->fact->text = take_name(tlv, &hostname);
}

static void decode_sr_algorithms(element_t *tlv)
{
    uint8_t *listed = tlv->fact->algorithms;
    while (element_has_entry(tlv, 1)) {
        uint32_t algorithm = take_value(tlv, &sr_algorithm);
        listed[algorithm / 8] |= (uint8_t)(1U << algorithm % 8);
        alias(tlv, &builtin_sr_algorithm);
    }
    if (!(listed[0] & 1))
        FINDING(tlv, VIOLATION_VALUE, "%s does not list algorithm 0", tlv->name);
}

static void decode_label_block(element_t *tlv)
{
    tlv->fact->size = take(tlv, &block_size);
    if (tlv->fact->size == 0)
        FIELD_FINDING(tlv, VIOLATION_VALUE, "%s has a range size of 0", tlv->name);
    take_reserved(tlv, 1);
}

/* RFC 8665 sections 3.2 and 3.3. No index can be resolved through an SRGB with such a fault. */
static void check_label_block(element_t *tlv)
{
    fact_t *fact = tlv->fact;
    if (!fact->block.is_whole || fact->ignored || fact->size == 0)
        return;
    wmem_tree_t **earlier = &tlv->parent->tlv.label_blocks;
    if (!*earlier)
        *earlier = wmem_tree_new(tlv->packet->pool);
    uint32_t first = fact->block.first_label;
    uint64_t last = (uint64_t)first + fact->size - 1;
    const fact_t *below = wmem_tree_lookup32_le(*earlier, (uint32_t)MIN(last, LAST_LABEL));

    if (first < FIRST_UNRESERVED_LABEL || last > LAST_LABEL) {
        FINDING(tlv, VIOLATION_VALUE, "%s of %u labels from %u is not within the unreserved labels, %d to %d",
                tlv->name, fact->size, first, FIRST_UNRESERVED_LABEL, LAST_LABEL);
        fact->block.spoils_srgb = fact->kind == FACT_SRGB;
        /* A first label whose length counts its padding reads as a SID that is 256 times too large. */
        element_mark_unsound(tlv);
    } else if (below && below->block.first_label + below->size > first) {
        FINDING(tlv, VIOLATION_VALUE, "%s of %u labels from %u overlaps the %s of %u from %u", tlv->name, fact->size,
                first, below->name, below->size, below->block.first_label);
        fact->block.spoils_srgb = fact->kind == FACT_SRGB || below->kind == FACT_SRGB;
    } else {
        wmem_tree_insert32(*earlier, first, wmem_memdup(tlv->packet->pool, fact, sizeof *fact));
    }
}

static void decode_msd(element_t *tlv)
{
    take_msd_list(tlv, true);
}

static void decode_preference(element_t *tlv)
{
    tlv->fact->metric = take_value(tlv, &preference);
    take_reserved(tlv, 3);
}

static void decode_area_leader(element_t *tlv)
{
    uint32_t priority = take(tlv, &leader_priority);
    uint32_t algorithm = take(tlv, &flooding_algorithm);
    take_reserved(tlv, 2);
    SUMMARY(tlv, "priority %u, algorithm %u", priority, algorithm);
}

/* clang-format off */
static const tlv_row_t rows[] = {
    {.name = "Router Informational Capabilities", .field = "ospfext.informational_capabilities", .rfc = "7770 2.4",
     .codes = {CODE(RI_TLVS, 1)}, .length = LIST(0, 4), .fact = FACT_CAPABILITIES, .decode = decode_informational},
    {.name = "Router Functional Capabilities", .field = "ospfext.functional_capabilities", .rfc = "7770 2.6",
     .codes = {CODE(RI_TLVS, 2)}, .length = LIST(0, 4), .fact = FACT_FUNCTIONS, .decode = decode_functional},
    {.name = "TE-MESH-GROUP (IPv4)", .field = "ospfext.ipv4_mesh_group", .rfc = "4972 4.1",
     .codes = {CODE(RI_TLVS, 3)}, .length = AT_LEAST(8), .repeat = FIRST_COUNTS, .decode = decode_ipv4_mesh_groups},
    {.name = "TE-MESH-GROUP (IPv6)", .field = "ospfext.ipv6_mesh_group", .rfc = "4972 4.1",
     .codes = {CODE(RI_TLVS, 4)}, .length = AT_LEAST(20), .repeat = FIRST_COUNTS, .decode = decode_ipv6_mesh_groups},
    {.name = "TE Node Capability Descriptor", .field = "ospfext.te_node_capabilities", .rfc = "5073 4.1",
     .codes = {CODE(RI_TLVS, 5)}, .length = LIST(0, 4), .repeat = FIRST_COUNTS, BITMAP(te_node)},
    {.name = "Dynamic Hostname", .field = "ospfext.dynamic_hostname", .rfc = "5642 3.1",
     .codes = {CODE(RI_TLVS, 7)}, .length = BETWEEN(1, NAME_LIMIT), .fact = FACT_HOSTNAME, .decode = decode_hostname},
    {.name = "SR-Algorithm", .field = "ospfext.sr_algorithm", .rfc = "8665 3.1",
     .codes = {CODE(RI_TLVS, 8)}, .length = AT_LEAST(1), .repeat = FIRST_COUNTS, .fact = FACT_ALGORITHMS,
     .decode = decode_sr_algorithms},
    {.name = "SID/Label Range", .field = "ospfext.sid_label_range", .rfc = "8665 3.2",
     .codes = {CODE(RI_TLVS, 9)}, .length = AT_LEAST(4), .fact = FACT_SRGB, .decode = decode_label_block,
     .context = IN_OTHER, .children = LABEL_RANGE_SUBTLVS, .check = check_label_block},
    {.name = "Node Admin Tag", .field = "ospfext.node_admin_tag", .rfc = "7777 2.1",
     .codes = {CODE(RI_TLVS, 10)}, .length = LIST(4, 4), VALUE_LIST(node_tag)},
    {.name = "S-BFD Discriminator", .field = "ospfext.sbfd_discriminator", .rfc = "7884 2.1",
     .codes = {CODE(RI_TLVS, 11)}, .length = LIST(4, 4), VALUE_LIST(discriminator)},
    {.name = "Node MSD", .field = "ospfext.node_msd", .rfc = "8476 2",
     .codes = {CODE(RI_TLVS, 12)}, .length = LIST(2, 2), .repeat = FIRST_COUNTS, .decode = decode_msd},
    {.name = "SR Local Block", .field = "ospfext.sr_local_block", .rfc = "8665 3.3",
     .codes = {CODE(RI_TLVS, 14)}, .length = AT_LEAST(4), .fact = FACT_SRLB, .decode = decode_label_block,
     .context = IN_OTHER, .children = LABEL_RANGE_SUBTLVS, .check = check_label_block},
    {.name = "SRMS Preference", .field = "ospfext.srms_preference", .rfc = "8665 3.4",
     .codes = {CODE(RI_TLVS, 15)}, .length = EXACTLY(4), .on_length = WRONG_IS_MALFORMED, .repeat = FIRST_COUNTS,
     .fact = FACT_PREFERENCE, .decode = decode_preference},
    {.name = "Area Leader", .field = "ospfext.area_leader", .rfc = "9667 5.2.1",
     .codes = {CODE(RI_TLVS, 17)}, .length = EXACTLY(4), .decode = decode_area_leader},
    {.name = "Dynamic Flooding", .field = "ospfext.dynamic_flooding", .rfc = "9667 5.2.2",
     .codes = {CODE(RI_TLVS, 18)}, .length = AT_LEAST(0), VALUE_LIST(flooding_algorithm)},
};
/* clang-format on */

void router_info_register(void)
{
    REGISTER_FIELDS(&informational, &functional, &te_node, &mesh_group, &mesh_ipv4, &mesh_ipv6, &mesh_name_length,
                    &mesh_name, &hostname, &sr_algorithm, &builtin_sr_algorithm, &block_size, &node_tag, &discriminator,
                    &preference, &leader_priority, &flooding_algorithm);
    REGISTER_ROWS(rows);
}
