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

/* What the sender of an LSA probably got wrong. */
typedef struct {
    const char *name;        /* the value of ospfext.mistake */
    const char *evidence;    /* a clause for a message, with the TLV that was meant and the right value */
    finding_set_t remaining; /* the findings that the LSA would have without the mistake */
    bool is_of_lsa_length;   /* so the octets after the LSA are misread too */
    fact_t *meant;           /* the LSA as it was probably meant; NULL unless a tree is shown */
    int meant_length;
} mistake_t;

struct packet;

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
    bool is_cacheable;    /* its body raised no finding, and went to no dissector of the user's */
    bool left_to_builtin; /* see element_is_shown */
    bool is_unsound;      /* see element_mark_unsound */
    bool is_stray;        /* these are octets after an LSA of wrong length, which only a router would take for an LSA */
    /* While its body is being decoded: called at the first finding, to set `mistake`. */
    void (*find_mistake)(const struct packet *packet, struct lsa *lsa);
    const mistake_t *mistake; /* NULL for none */
    bool is_explained;        /* the mistake's evidence has been shown with a finding that it explains */
    int tlv_count;            /* of those whose type is not 0 */
    int room;                 /* the octets from its start to the end of the packet's body */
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
    const char *tlv;          /* the name of the TLV at fault, or NULL */
    const mistake_t *mistake; /* the one that explains it, or NULL */
    int offset;
    bool malformed;
} finding_record_t;

typedef struct packet {
    packet_info *pinfo;                  /* NULL when an LSA is read again */
    struct habit_reading *habit_reading; /* set while lsa/mistake.c decodes an LSA again; see habit.h */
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

    bool is_strict;        /* reserved bits and padding are judged */
    bool stops_if_unsound; /* see element_mark_unsound */
    bool wants_text;
    bool wants_values; /* see field_value.h */
    bool wants_findings;
    uint32_t wanted_facts; /* FACT_BIT()s */

    bool cut; /* a read went past the captured octets, so what is read from here on means nothing */
    bool malformed;
    bool has_bad_checksum;                 /* OSPFv3 */
    const struct observation *observation; /* for the use of the observer */
    lsa_t *lsas;
    lsa_t *last_lsa;
    lsa_t *spare_lsas; /* allocated ahead, as one allocation for several costs no more than one for one */
    int spare_lsa_count;
    lsa_t *discarded_lsas; /* those of an OSPFv2 update that are of an unknown type; only their headers are read */
    lsa_t *last_discarded_lsa;
    const lsa_t *previous_lsa;       /* in an update: the one before the cursor, even if it is stray or discarded */
    const mistake_t *length_mistake; /* one in an LSA's length, which explains the faults after that LSA */
    finding_record_t *findings;      /* kept if wants_findings */
    finding_record_t *last_finding;
    finding_set_t finding_kinds; /* those that were shown, or that a reading under a habit has met */
    /* Faults of an OSPFv2 packet that are the built-in's to show, by the findings that OSPFv3 would get. They are not
     * raised, but the reports count them. */
    finding_set_t v2_faults;
    finding_t worst_finding;
    unsigned findings_shown;
    unsigned findings_left_out;
} packet_t;

#endif
