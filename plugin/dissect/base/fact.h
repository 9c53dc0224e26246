/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a link, prefix or TLV says, for the analysis and the reports. Decoders fill facts in; they read none back
 * except their parent's. */
#ifndef OSPFEXT_DISSECT_BASE_FACT_H
#define OSPFEXT_DISSECT_BASE_FACT_H

#include "dissect/base/address.h"

/* Each comment names the members of fact_t that the kind fills in. */
typedef enum {
    FACT_OTHER,
    FACT_OPTIONS,         /* options */
    FACT_REFERENCE,       /* reference */
    FACT_LINK,            /* link, metric */
    FACT_V2_LINK,         /* v2_link, metric */
    FACT_OPAQUE_LINK,     /* v2_link */
    FACT_ATTACHED_ROUTER, /* router */
    FACT_ASBR,            /* router, metric */
    FACT_OPAQUE_ASBR,     /* router */
    FACT_PREFIX,          /* prefix, metric, route */
    FACT_OPAQUE_PREFIX,   /* prefix, route.type, route.is_attached */
    FACT_RANGE,           /* prefix, size */
    FACT_LOCATOR,         /* prefix, metric, algorithm, route */
    FACT_LINK_ADDRESS,    /* prefix */
    FACT_PREFIX_SID,      /* sid, algorithm, and the parent's prefix and size */
    FACT_ADJ_SID,         /* sid, and on a LAN the router */
    FACT_SRV6_SID,        /* prefix, behavior, algorithm, and on a LAN the router */
    FACT_HOSTNAME,        /* text */
    FACT_SRGB,            /* block, size */
    FACT_SRLB,            /* as FACT_SRGB */

    /* The kinds from here on are left out of an LSA's line, and JSON gives them the kind "tlv". */
    FACT_ALGORITHMS,        /* algorithms */
    FACT_CAPABILITIES,      /* options.bits: the first eight informational ones */
    FACT_PREFERENCE,        /* metric: that of a mapping server */
    FACT_DEFINITION,        /* algorithm, definition */
    FACT_APPLICATIONS,      /* applications */
    FACT_WORDS,             /* words; for a Min/Max Link Delay, its minimum in metric */
    FACT_FLEX_METRIC,       /* algorithm, metric, route.external_type */
    FACT_FUNCTIONS,         /* options.bits: the first 32 functional capabilities */
    FACT_SRV6_CAPABILITIES, /* none */
    FACT_NETWORK_METRIC,    /* metric, sid.topology */
} fact_kind_t;

/* What the 32-bit words of a sub-TLV mean to Flexible Algorithm. */
typedef enum {
    ROLE_NONE,
    ROLE_EXCLUDE,
    ROLE_INCLUDE_ANY,
    ROLE_INCLUDE_ALL,
    ROLE_FLAGS,
    ROLE_COLORS,
    ROLE_EXTENDED_COLORS,
    ROLE_RISKS,
    ROLE_DELAY,
    ROLE_TE_METRIC,
    ROLE_COUNT,
} word_role_t;

typedef struct {
    word_role_t role;
    uint32_t count;
    const uint32_t *values;
} words_t;

#define FACT_BIT(kind) (1U << (kind))
#define ALL_FACTS UINT32_MAX

enum {
    LINK_POINT_TO_POINT = 1,
    LINK_TRANSIT = 2,
    LINK_STUB = 3,
    LINK_VIRTUAL = 4,
    FIRST_ADDRESS = 1 << 24, /* below it, OSPFv2's Link Data is the index of an unnumbered interface */
};

enum {
    LS_INFINITY = 0xFFFFFF,
    FIRST_UNRESERVED_LABEL = 16,
    FIRST_FLEX_ALGORITHM = 128,
    ALGORITHM_SET_SIZE = 256 / 8,
    LAST_LABEL = 0xFFFFF, /* an MPLS label has 20 bits */
};

/* Numbered as the OSPFv2 LSAs that carry such routes. */
typedef enum {
    ORIGIN_ANY = 0,
    ORIGIN_INTRA_AREA = 1,
    ORIGIN_INTER_AREA = 3,
    ORIGIN_EXTERNAL = 5,
    ORIGIN_NSSA = 7,
} route_origin_t;

enum {
    ROUTER_FLAG_B = 0x01,
    ROUTER_FLAG_E = 0x02,
    ROUTER_FLAG_V = 0x04,
    ROUTER_FLAG_H = 0x80, /* OSPFv2 */
    CAPABILITY_HOST_ROUTER = 0x01,
};

enum {
    PREFIX_SID_E = 0x10,
    PREFIX_SID_M = 0x20,
    PREFIX_SID_NP = 0x40,
};

/* What tells a link, prefix or TLV from its siblings of the same name. Unused octets are zero. */
typedef struct {
    uint8_t octets[20];
} fact_key_t;

typedef struct fact {
    struct fact *next;   /* in wire order, parents first */
    struct fact *parent; /* the nearest one that was recorded */
    fact_kind_t kind;
    bool ignored;
    bool is_tlv;
    bool is_undecoded; /* a TLV whose value is shown as raw octets */
    uint16_t tlv_type;
    bool lacks_metric; /* a prefix of a Link-LSA or an OSPFv2 Network-LSA, which have no metric field */
    bool is_local;     /* an intra-area prefix or locator TLV, and so the originator's own */
    const char *name;
    const char *summary;        /* NULL unless text was asked for */
    struct field_value *values; /* see field_value.h */
    proto_tree *tree;
    int offset;
    int length;
    int own_offset; /* the octets that are neither a TLV header nor a child */
    int own_length;
    fact_key_t key;

    prefix_t prefix;
    uint32_t metric;
    uint32_t size;
    uint32_t router;
    uint8_t algorithm;
    union {
        struct {
            uint32_t type;
            uint32_t interface_id;
            uint32_t neighbor_interface_id;
            uint32_t neighbor;
        } link;
        struct {
            uint32_t type;
            uint32_t id;
            uint32_t data;
        } v2_link;
        struct {
            uint32_t ls_type;
            uint32_t id;
            uint32_t originator;
        } reference;
        struct {
            uint32_t bits;
            uint8_t router_flags;
            bool has_priority;
            uint8_t priority;
        } options;
        struct {
            uint8_t type; /* a route_origin_t, where the TLV names it */
            uint8_t options;
            uint8_t external_type; /* 0, or the metric type 1 or 2 */
            bool has_tag;
            bool is_attached;    /* the A-flag of an opaque prefix */
            bool is_unreachable; /* the U-flag of its Prefix Extended Flags (RFC 9929) */
            prefix_t forwarding_address;
            uint32_t tag;
        } route;
        struct {
            uint32_t value;
            bool is_label;
            uint8_t topology;
            uint8_t flags; /* of a Prefix-SID */
        } sid;
        struct {
            uint32_t first_label;
            bool is_whole; /* its first label was read */
            bool spoils_srgb;
        } block;
        struct {
            uint8_t metric_type;
            uint8_t calculation;
            uint8_t priority;
        } definition;
        struct {
            bool has_flex_algorithm;
            bool is_for_any; /* it has no masks */
        } applications;
        words_t words;
        uint8_t algorithms[ALGORITHM_SET_SIZE]; /* a bit for each */
        uint32_t behavior;
        const char *text; /* valid UTF-8 */
    };
} fact_t;

/* The type of a link in a Router-LSA of either version; 0 for any other fact. */
static inline uint32_t fact_link_type(const fact_t *fact)
{
    return fact->kind == FACT_LINK ? fact->link.type : fact->kind == FACT_V2_LINK ? fact->v2_link.type : 0;
}

static inline bool algorithm_is_listed(const uint8_t *algorithms, unsigned algorithm)
{
    return algorithms[algorithm / 8] >> algorithm % 8 & 1;
}

static inline bool fact_is_of_boundary_router(const fact_t *fact)
{
    return fact->kind == FACT_ASBR || fact->kind == FACT_OPAQUE_ASBR;
}

/* The forwarding address of an external route; NULL if it has none, or one of all zeros. */
static inline const prefix_t *fact_forwarding_address(const fact_t *fact)
{
    static const uint8_t zeros[sizeof fact->prefix.octets];
    const prefix_t *host = &fact->route.forwarding_address;
    return memcmp(host->octets, zeros, sizeof zeros) != 0 ? host : NULL;
}

static inline bool fact_has_infinite_metric(const fact_t *fact)
{
    return fact->metric == (fact->kind == FACT_LOCATOR ? UINT32_MAX : LS_INFINITY);
}

/* Whether a Prefix-SID is given for a prefix that need not be its router's own. */
static inline bool fact_is_mapping(const fact_t *sid)
{
    return (sid->sid.flags & PREFIX_SID_M) || sid->parent->kind == FACT_RANGE;
}

/* The interface ID of a link, or OSPFv2's Link Data. */
static inline uint32_t fact_link_interface(const fact_t *link)
{
    return link->kind == FACT_LINK ? link->link.interface_id : link->v2_link.data;
}

/* Whether a router would use the fact: neither it nor a TLV that holds it must be ignored. */
static inline bool fact_counts(const fact_t *fact)
{
    while (fact && !fact->ignored)
        fact = fact->parent;
    return !fact;
}

/* A router, or a transit network as its Network-LSA is found. */
typedef struct {
    uint32_t is_network;
    uint32_t id;         /* a router's ID; a network's Link State ID */
    uint32_t designated; /* OSPFv3: the ID of a network's DR */
} vertex_key_t;

/* Where a link or an attached router leads. False for any other fact, and for one that does not count. */
static inline bool fact_far_end(const fact_t *fact, vertex_key_t *end)
{
    uint32_t type = fact_link_type(fact);
    if (fact->kind == FACT_ATTACHED_ROUTER)
        *end = (vertex_key_t){.id = fact->router};
    else if (type != LINK_POINT_TO_POINT && type != LINK_TRANSIT && type != LINK_VIRTUAL)
        return false;
    else if (fact->kind == FACT_V2_LINK)
        *end = (vertex_key_t){type == LINK_TRANSIT, fact->v2_link.id, 0};
    else if (type == LINK_TRANSIT)
        *end = (vertex_key_t){true, fact->link.neighbor_interface_id, fact->link.neighbor};
    else
        *end = (vertex_key_t){.id = fact->link.neighbor};
    return fact_counts(fact);
}

#endif
