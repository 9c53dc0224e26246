/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A kind of TLV, as a row of data. The walker enforces the row's rules and calls its decoder. */
#ifndef OSPFEXT_DISSECT_TLV_ROW_H
#define OSPFEXT_DISSECT_TLV_ROW_H

#include "dissect/base/preferences.h"
#include "dissect/base/take.h"

enum {
    TLV_HEADER_SIZE = 4,
};

/* The registries: each is one number space of TLV codes. */
typedef enum {
    NO_REGISTRY,
    V3_TLVS,
    V3_SUBTLVS,
    LOCATOR_TLVS,
    LOCATOR_SUBTLVS,
    RI_TLVS,
    LABEL_RANGE_SUBTLVS,
    SRV6_CAPABILITY_SUBTLVS,
    FLEX_ALGO_SUBTLVS,
    PCED_SUBTLVS,
    TUNNEL_TYPES,
    TUNNEL_PARAMETERS,
    TE_TLVS,
    TE_LINK_SUBTLVS,
    GRACE_TLVS,
    AUTOCONFIGURATION_TLVS,
    DYNAMIC_FLOODING_TLVS,
    LLS_TLVS,
    V2_PREFIX_TLVS,
    V2_PREFIX_SUBTLVS,
    V2_LINK_TLVS,
    V2_LINK_SUBTLVS,
    V2_ASBR_TLVS,
    V2_ASBR_SUBTLVS,
    REGISTRY_COUNT,
} registry_id_t;

/* The contexts: the kinds of LSA and TLV that hold TLVs. A parent may have several of these bits, and a row names the
 * contexts in which its TLV may stand. */
#define CONTEXT(bit) (UINT64_C(1) << (bit))
#define IN_E_ROUTER CONTEXT(0)
#define IN_E_NETWORK CONTEXT(1)
#define IN_E_INTER_PREFIX CONTEXT(2)
#define IN_E_INTER_ROUTER CONTEXT(3)
#define IN_E_EXTERNAL CONTEXT(4)
#define IN_E_LINK CONTEXT(5)
#define IN_E_INTRA_PREFIX CONTEXT(6)
#define IN_LINK CONTEXT(7) /* Router-Link or Extended Link */
#define IN_TRANSIT_LINK CONTEXT(8)
#define IN_ASLA CONTEXT(9)
#define IN_BUNDLE_MEMBER CONTEXT(10)
#define IN_TE_LINK CONTEXT(11)
#define IN_INTRA_PREFIX CONTEXT(12)
#define IN_INTER_PREFIX CONTEXT(13)
#define IN_EXTERNAL_PREFIX CONTEXT(14)
#define IN_OPAQUE_PREFIX CONTEXT(15)
#define IN_RANGE CONTEXT(16)
#define IN_LOCATOR CONTEXT(17)
#define IN_INTRA_AREA_ROUTE CONTEXT(18) /* any prefix or locator of that route type */
#define IN_FLOODED_PREFIX CONTEXT(19)   /* any prefix or locator, except those of an E-Link-LSA */
#define IN_ASBR CONTEXT(20)
#define IN_SRV6_SID CONTEXT(21)
#define IN_BIER CONTEXT(22)
#define IN_OTHER CONTEXT(23)
#define IN_INTER_AS_TE CONTEXT(24)
#define IN_V2_TE_LINK CONTEXT(25) /* this and the next: the Link TLV of an intra-area TE LSA */
#define IN_V3_TE_LINK CONTEXT(26)
#define IN_INTER_AS_LINK CONTEXT(27)
#define IN_FIRST_AUTOCONFIGURATION CONTEXT(28) /* the one with Link State ID 0 */
#define IN_V3_PREFIX (IN_INTRA_PREFIX | IN_INTER_PREFIX | IN_EXTERNAL_PREFIX)
#define IN_ANY_PREFIX (IN_V3_PREFIX | IN_OPAQUE_PREFIX | IN_LOCATOR)
#define IN_ANY UINT64_MAX

/* What follows from a length that breaks the row's rule. */
typedef enum {
    SHORT_IS_MALFORMED, /* and longer is allowed (RFC 8362 section 5) */
    LONG_IS_VIOLATION,  /* as above, but the RFC forbids the sender any other length */
    WRONG_IS_MALFORMED, /* the LSA is malformed */
    WRONG_IS_IGNORED,   /* the TLV is ignored */
    WRONG_IGNORES_PARENT,
    LENGTH_IS_NOT_JUDGED,
} length_policy_t;

typedef struct {
    uint16_t min;
    uint16_t max;
    uint16_t step; /* between one allowed length and the next */
} length_rule_t;

/* clang-format off */
#define EXACTLY(n) {(n), (n), 1}
#define AT_LEAST(n) {(n), UINT16_MAX, 1}
#define BETWEEN(low, high) {(low), (high), 1}
#define WORDS(meaning) .fact = FACT_WORDS, .role = (meaning)
#define LIST(min, step) {(min), UINT16_MAX, (step)}
/* clang-format on */

/* What follows from a second instance in one parent. */
typedef enum {
    MAY_REPEAT,
    FIRST_COUNTS,
    FIRST_COUNTS_PER_APPLICATION, /* across the ASLA sub-TLVs of a link (RFC 9492 section 5) */
    REPEAT_IGNORES_ALL,
    REPEAT_IGNORES_PARENT,
} repeat_rule_t;

typedef struct {
    registry_id_t registry;
    uint16_t code;
    bool is_v2_only;   /* in a registry that both versions share */
    bool once;         /* FIRST_COUNTS in this registry, whatever the row says */
    bool tolerated;    /* not the registry's code for the row, but seen in an RFC or on the wire */
    dialect_t dialect; /* if not standard, the code stands for the row in this dialect only */
    uint64_t parents;  /* if set, replaces the row's */
} tlv_code_t;

/* clang-format off */
#define CODE(space, ...) {.registry = (space), .code = __VA_ARGS__}
/* clang-format on */

typedef struct tlv_row {
    const char *name;
    const char *field; /* of the TLV's own tree item */
    const char *rfc;
    tlv_code_t codes[4];
    uint64_t parents;      /* 0: wherever its registry is used */
    uint64_t required_in;  /* the contexts in which its absence is a fault */
    dialect_t optional_in; /* if not standard, a dialect that does not require it */
    family_t family;       /* if set, the row is ignored, and not required, in the other family */
    length_rule_t length;
    length_policy_t on_length;
    repeat_rule_t repeat;
    const char *per_key; /* if set, only an instance with the same key is a repeat, and this says what the key is */
    fact_kind_t fact;
    word_role_t role; /* of FACT_WORDS, which the walker fills in */

    /* Reads the value up to the sub-TLVs; at least length.min octets are there. NULL: raw octets. */
    void (*decode)(element_t *tlv);
    const field_t *value; /* the field for a shared decoder, such as ONE_VALUE's */
    /* If set, sub-TLVs follow, and this is their context. The decoder may add bits to it. */
    uint64_t context;
    registry_id_t children; /* default: the sub-TLV registry that belongs to the row's own */
    /* Rules on the sub-TLVs as a whole, checked once all of them were read. */
    void (*check)(element_t *tlv);
    /* For a dialect's code: whether the value, of an allowed length and captured, looks like this row. */
    bool (*fits)(tvbuff_t *tvb, int offset, int length);
} tlv_row_t;

void tlv_register_rows(const tlv_row_t *rows, size_t count);
#define REGISTER_ROWS(rows) tlv_register_rows((rows), G_N_ELEMENTS(rows))

static inline int tlv_padded(int length)
{
    return length + (-length & 3);
}

/* For decoders whose length depends on the value. False, with the decoding stopped, if the length is another. */
static inline bool tlv_expect_length(element_t *tlv, int length)
{
    if (tlv->tlv.is_length_rounded && length > tlv->tlv.length && tlv_padded(length) == tlv_padded(tlv->tlv.length)) {
        tlv->end = MIN(tlv->end + length - tlv->tlv.length, tlv->parent->end);
        tlv->tlv.length = (uint16_t)length;
    }
    if (!tlv->stopped && tlv->tlv.length != length) {
        tlv->tlv.expected_length = length;
        tlv->stopped = true;
    }
    return !tlv->stopped;
}

static inline bool tlv_is_in(const element_t *tlv, uint64_t context)
{
    return (tlv->parent->tlv.context & context) != 0;
}

static inline bool tlv_has_child(const element_t *parent, unsigned code)
{
    return parent->tlv.children_seen >> code & 1;
}

static inline item_range_t tlv_length_field(const element_t *tlv)
{
    return element_range(tlv, tlv->start + 2, 2);
}

#endif
