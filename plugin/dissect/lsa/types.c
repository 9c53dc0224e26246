/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/lsa/types.h"

#include "dissect/lsa/v2_bodies.h"
#include "dissect/lsa/v3_bodies.h"

#define LINK (1U << SCOPE_LINK)
#define AREA (1U << SCOPE_AREA)
#define AS (1U << SCOPE_AS)

/* clang-format off */
#define LEGACY(scope, flag, body) .family = LSA_LEGACY, .scopes = (scope), .marker = BUILTIN_FIELD(flag, 0), .decode = (body)
#define EXTENDED(scope, is) .family = LSA_EXTENDED, .scopes = (scope), .u_bit = true, .tlvs = V3_TLVS, .context = (is)
#define FIXED_PART(head, size) .decode = (head), .fixed_size = (size)
#define WITH_TLVS(registry) .tlvs = (registry), .context = IN_OTHER

static lsa_type_t v3_types[] = {
    [1] = {.name = "Router-LSA", LEGACY(AREA, "ospf.v3.lsa.router", body_router)},
    [2] = {.name = "Network-LSA", LEGACY(AREA, "ospf.v3.lsa.network", body_network)},
    [3] = {.name = "Inter-Area-Prefix-LSA", LEGACY(AREA, "ospf.v3.lsa.interprefix", body_inter_area_prefix)},
    [4] = {.name = "Inter-Area-Router-LSA", LEGACY(AREA, "ospf.v3.lsa.interrouter", body_inter_area_router)},
    [5] = {.name = "AS-External-LSA", LEGACY(AS, "ospf.v3.lsa.asext", body_external)},
    [6] = {.name = "Group-Membership-LSA", .marker = BUILTIN_FIELD("ospf.v3.lsa.member", 0)},
    [7] = {.name = "NSSA-LSA", LEGACY(AREA, "ospf.v3.lsa.nssa", body_external)},
    [8] = {.name = "Link-LSA", LEGACY(LINK, "ospf.v3.lsa.link", body_link)},
    [9] = {.name = "Intra-Area-Prefix-LSA", LEGACY(AREA, "ospf.v3.lsa.intraprefix", body_intra_area_prefix)},
    [10] = {.name = "Intra-Area-TE-LSA", .scopes = AREA, .u_bit = true, WITH_TLVS(TE_TLVS)},
    [11] = {.name = "Grace-LSA", .filter_name = "GRACE-LSA", .scopes = LINK, WITH_TLVS(GRACE_TLVS)},
    [12] = {.name = "Router Information LSA", .filter_name = "Router Information Opaque-LSA", .family = LSA_ROUTER_INFO,
            .scopes = LINK | AREA | AS, .u_bit = true, .marker = BUILTIN_FIELD("ospf.v3.lsa.opaque", 0),
            WITH_TLVS(RI_TLVS)},
    [13] = {.name = "Inter-AS-TE-v3 LSA", .filter_name = "Inter-AS-TE-V3 LSA", .scopes = AREA | AS, .u_bit = true,
            .tlvs = TE_TLVS, .context = IN_INTER_AS_TE},
    [14] = {.name = "L1VPN LSA", .filter_name = "OSPFv3 L1VPN LSA", .scopes = AREA | AS, .u_bit = true},
    [15] = {.name = "Autoconfiguration LSA", .filter_name = "OSPFv3 Autoconfiguration LSA", .scopes = AREA,
            .u_bit = true, .decode = set_autoconfiguration_context, WITH_TLVS(AUTOCONFIGURATION_TLVS)},
    [16] = {.name = "Dynamic Flooding LSA", .filter_name = "OSPFv3 Dynamic Flooding LSA", .scopes = AREA,
            .u_bit = true, WITH_TLVS(DYNAMIC_FLOODING_TLVS)},
    [33] = {.name = "E-Router-LSA", EXTENDED(AREA, IN_E_ROUTER), FIXED_PART(fixed_part_router, 4)},
    [34] = {.name = "E-Network-LSA", EXTENDED(AREA, IN_E_NETWORK), FIXED_PART(fixed_part_network, 4)},
    [35] = {.name = "E-Inter-Area-Prefix-LSA", EXTENDED(AREA, IN_E_INTER_PREFIX)},
    [36] = {.name = "E-Inter-Area-Router-LSA", EXTENDED(AREA, IN_E_INTER_ROUTER)},
    [37] = {.name = "E-AS-External-LSA", EXTENDED(AS, IN_E_EXTERNAL)},
    [39] = {.name = "E-NSSA-LSA", .filter_name = "E-Type-7-LSA", EXTENDED(AREA, IN_E_EXTERNAL)},
    [40] = {.name = "E-Link-LSA", EXTENDED(LINK, IN_E_LINK), FIXED_PART(fixed_part_link, 4)},
    [41] = {.name = "E-Intra-Area-Prefix-LSA", EXTENDED(AREA, IN_E_INTRA_PREFIX), FIXED_PART(fixed_part_intra_area_prefix, 12),
            .marker = FIELD_BOOLEAN("ospf.v3.elsa.intraprefix", "E-Intra-Area-Prefix-LSA")},
    [42] = {.name = "SRv6 Locator LSA", .scopes = LINK | AREA | AS, .u_bit = true, WITH_TLVS(LOCATOR_TLVS)},
};

#define V2_BASE(body) .family = LSA_LEGACY, .left_to_builtin = true, .decode = (body)

static const lsa_type_t v2_types[] = {
    [CODE_ROUTER] = {.name = "Router-LSA", V2_BASE(v2_body_router)},
    [CODE_NETWORK] = {.name = "Network-LSA", V2_BASE(v2_body_network)},
    [CODE_INTER_AREA_PREFIX] = {.name = "Summary-LSA", V2_BASE(v2_body_summary)},
    [CODE_INTER_AREA_ROUTER] = {.name = "ASBR-Summary-LSA", V2_BASE(v2_body_asbr_summary)},
    [CODE_EXTERNAL] = {.name = "AS-External-LSA", V2_BASE(v2_body_external)},
    [CODE_NSSA] = {.name = "NSSA-LSA", V2_BASE(v2_body_external)},
};

/* Any other opaque type. Its body is not read; only its flooding is followed. */
static const lsa_type_t other_opaque_type = {.name = "Opaque LSA", .left_to_builtin = true};

#define UNCHECKED .left_to_builtin = true, .is_flooded_unchecked = true

static const lsa_type_t opaque_types[] = {
    [1] = {.name = "Traffic Engineering LSA", UNCHECKED, WITH_TLVS(TE_TLVS)},
    [3] = {.name = "Grace-LSA", UNCHECKED, WITH_TLVS(GRACE_TLVS)},
    [4] = {.name = "Router Information LSA", .family = LSA_ROUTER_INFO, .left_to_builtin = true, WITH_TLVS(RI_TLVS)},
    [6] = {.name = "Inter-AS-TE-v2 LSA", UNCHECKED, .tlvs = TE_TLVS, .context = IN_INTER_AS_TE},
    [7] = {.name = "Extended Prefix LSA", .family = LSA_EXTENDED, .scopes = AREA | AS, WITH_TLVS(V2_PREFIX_TLVS)},
    [8] = {.name = "Extended Link LSA", .family = LSA_EXTENDED, .scopes = AREA, WITH_TLVS(V2_LINK_TLVS)},
    [10] = {.name = "Dynamic Flooding LSA", UNCHECKED, WITH_TLVS(DYNAMIC_FLOODING_TLVS)},
    [11] = {.name = "Extended Inter-Area ASBR LSA", .family = LSA_EXTENDED, .scopes = AREA, WITH_TLVS(V2_ASBR_TLVS)},
};
/* clang-format on */

static value_string code_names[G_N_ELEMENTS(v3_types) + 1];

void lsa_types_register(void)
{
    value_string *entry = code_names;
    for (uint32_t code = 0; code < G_N_ELEMENTS(v3_types); code++) {
        lsa_type_t *type = &v3_types[code];
        if (type->name)
            *entry++ = (value_string){code, type->filter_name ? type->filter_name : type->name};
        if (type->marker.abbrev)
            REGISTER_FIELDS(&type->marker);
    }
}

#define FIND(types, code) ((size_t)(code) < G_N_ELEMENTS(types) && (types)[code].name ? &(types)[code] : NULL)

const lsa_type_t *lsa_type_find(int version, uint16_t code)
{
    if (version == 3)
        return FIND(v3_types, code);
    if (code < CODE_OPAQUE)
        return FIND(v2_types, code);
    const lsa_type_t *type = FIND(opaque_types, code - CODE_OPAQUE);
    return type ? type : &other_opaque_type;
}

const value_string *lsa_code_names(void)
{
    return code_names;
}

route_origin_t origin_of_code(uint32_t code)
{
    switch (code) {
    case CODE_ROUTER:
    case CODE_NETWORK:
    case CODE_INTRA_AREA_PREFIX:
        return ORIGIN_INTRA_AREA;
    case CODE_INTER_AREA_PREFIX:
    case CODE_INTER_AREA_ROUTER:
        return ORIGIN_INTER_AREA;
    case CODE_EXTERNAL:
        return ORIGIN_EXTERNAL;
    case CODE_NSSA:
        return ORIGIN_NSSA;
    default:
        return ORIGIN_ANY;
    }
}
