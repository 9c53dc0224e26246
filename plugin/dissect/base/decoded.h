/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What is known of the packet and the LSAs being decoded. The "ospfext" tap passes a packet_t. */
#ifndef OSPFEXT_DISSECT_BASE_DECODED_H
#define OSPFEXT_DISSECT_BASE_DECODED_H

#include "dissect/base/fact.h"
#include "dissect/base/finding_set.h"

#define OSPFEXT_TAP "ospfext"
#define OSPFEXT_FACTS_TAP "ospfext_facts" /* like OSPFEXT_TAP, but every LSA is decoded and has all its facts */

enum {
    PACKET_HELLO = 1,
    PACKET_DESCRIPTION = 2,
    PACKET_REQUEST = 3,
    PACKET_UPDATE = 4,
    PACKET_ACKNOWLEDGMENT = 5,
};

enum {
    LSA_HEADER_SIZE = 20,
    OPAQUE_ID_MASK = 0xFFFFFF, /* of an OSPFv2 Link State ID */
    LSA_DO_NOT_AGE = 0x8000,   /* RFC 1793 section 2.2 */
    LSA_MAX_AGE = 3600,        /* RFC 2328 appendix B */
};

#define LSA_RESERVED_SEQUENCE 0x80000000 /* RFC 2328 section 12.1.6 */

/* The values of the S2 and S1 bits (RFC 5340 A.4.2.1). */
typedef enum {
    SCOPE_LINK,
    SCOPE_AREA,
    SCOPE_AS,
    SCOPE_RESERVED,
} scope_t;

typedef enum {
    VERDICT_VALID,
    VERDICT_MALFORMED,
    VERDICT_INCOMPLETE,
} verdict_t;

typedef struct {
    uint16_t age;
    uint16_t ls_type; /* OSPFv2: without the Options octet */
    uint32_t id;
    uint32_t originator;
    uint32_t sequence;
    uint16_t checksum;
    uint16_t length;
    uint8_t options; /* OSPFv2 */
} lsa_header_t;

static inline bool lsa_is_flushed(const lsa_header_t *header)
{
    return (header->age & ~LSA_DO_NOT_AGE) >= LSA_MAX_AGE;
}

/* An LSA in an update, or only its header in another packet. */
typedef struct lsa {
    struct lsa *next;
    const struct lsa_type *type;
    const char *name;
    lsa_header_t header;
    uint16_t code; /* see function_codes.h */
    scope_t scope;
    verdict_t verdict;
    proto_checksum_enum_e checksum_status;
    bool is_quiet;        /* its body raised no finding, and went to no dissector of the user's */
    bool left_to_builtin; /* see element_is_shown */
    int offset;
    int length;                /* as far as it was captured and lies in the packet */
    struct decoding *decoding; /* set if the decode cache has this body */
    const void *observation;   /* for the use of the observer */
    proto_tree *tree;
    fact_t *facts;
    fact_t *last_fact;
} lsa_t;

typedef struct finding_record {
    struct finding_record *next;
    const lsa_t *lsa; /* NULL if the packet is at fault */
    finding_t finding;
    const char *name;
    uint32_t cause; /* see cause.h */
    const char *message;
    const char *tlv; /* the name of the TLV at fault, or NULL */
    int offset;
    bool malformed;
} finding_record_t;

typedef struct {
    packet_info *pinfo; /* NULL when a stored LSA is read again */
    wmem_allocator_t *pool;
    tvbuff_t *tvb;
    proto_tree *tree;          /* of the OSPF protocol item */
    proto_tree *analysis_tree; /* see packet_analysis_tree */
    int captured;
    int payload_length; /* as it was sent */
    prefix_t source;
    prefix_t destination;

    uint8_t version;
    uint8_t type;
    uint8_t instance_id;
    family_t family;
    bool family_in_doubt; /* IPv4 by its instance ID, but the part that was cut off might say otherwise */
    uint32_t sender;
    uint32_t area;

    bool is_strict; /* reserved bits and padding are judged */
    bool wants_text;
    bool wants_values; /* see field_value.h */
    bool wants_findings;
    uint32_t wanted_facts; /* FACT_BIT()s */

    bool cut; /* a read went past the captured octets, so what is read from here on is void */
    bool malformed;
    bool has_bad_checksum;                 /* OSPFv3 */
    const struct observation *observation; /* for the use of the observer */
    lsa_t *lsas;
    lsa_t *last_lsa;
    finding_record_t *findings; /* kept if wants_findings */
    finding_record_t *last_finding;
    finding_set_t finding_kinds_shown;
    unsigned findings_shown;
    unsigned findings_left_out;
} packet_t;

#endif
