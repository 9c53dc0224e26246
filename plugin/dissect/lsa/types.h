/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kinds of LSA: their names, the scopes that they may have, and how their bodies are read. */
#ifndef OSPFEXT_DISSECT_LSA_TYPES_H
#define OSPFEXT_DISSECT_LSA_TYPES_H

#include "dissect/base/function_codes.h"
#include "dissect/tlv/row.h"

enum {
    LS_TYPE_U = 0x8000,
    LS_TYPE_SCOPE = 0x6000,
    LS_TYPE_SCOPE_SHIFT = 13,
    LS_TYPE_CODE = 0x1FFF,
};

typedef enum {
    LSA_OTHER,
    LSA_LEGACY,
    LSA_EXTENDED, /* RFC 8362, RFC 7684 and the OSPFv2 Extended Inter-Area ASBR LSA */
    LSA_ROUTER_INFO,
} lsa_family_t;

typedef struct lsa_type {
    const char *name;
    const char *filter_name; /* the built-in's name for the function code, where it differs */
    lsa_family_t family;
    unsigned scopes; /* a bit for each scope_t; 0 if neither scope nor U-bit is judged */
    bool u_bit;
    bool left_to_builtin; /* OSPFv2: read for its facts and faults, and shown by the built-in */
    /* OSPFv2: no RFC lets a router refuse it for a fault in its TLVs, so it is followed as a valid LSA would be. */
    bool is_flooded_unchecked;
    field_t marker; /* the built-in's field that is present for this kind */
    /* Reads the body, or its part before the TLVs. If this and `tlvs` are both unset, the body is raw octets. */
    void (*decode)(element_t *lsa);
    int fixed_size; /* the octets that `decode` reads before the TLVs */
    registry_id_t tlvs;
    uint64_t context;
} lsa_type_t;

void lsa_types_register(void);

/* The code of the legacy LSA that an extended LSA replaces. Any other code is returned as it is. */
static inline uint32_t legacy_code(uint32_t code)
{
    return code > CODE_EXTENDED && code <= CODE_EXTENDED + CODE_INTRA_AREA_PREFIX ? code - CODE_EXTENDED : code;
}

/* The kind of LSA with this function code, or NULL. */
const lsa_type_t *lsa_type_find(int version, uint16_t code);
/* The names of the function codes, as filters spell them. */
const value_string *lsa_code_names(void);

static inline bool is_grace_lsa(const packet_t *packet, const lsa_t *lsa)
{
    return lsa->code == (packet->version == 3 ? CODE_GRACE : CODE_V2_GRACE);
}

/* The type of the routes in an LSA with this legacy code; ORIGIN_ANY if it has none. */
route_origin_t origin_of_code(uint32_t code);

/* The route type of a prefix or locator in an LSA with this code. */
static inline route_origin_t fact_origin(uint32_t code, const fact_t *prefix)
{
    bool names_it = prefix->kind == FACT_OPAQUE_PREFIX || prefix->kind == FACT_LOCATOR;
    return names_it ? prefix->route.type : origin_of_code(legacy_code(code));
}

/* A Network-LSA with a mask of 32 bits gives its LAN no route (RFC 6860 section 2.2.2). */
static inline bool fact_hides_lan(uint32_t code, const fact_t *prefix)
{
    return code == CODE_NETWORK && prefix->prefix.length == family_bits(FAMILY_IPV4);
}

#endif
