/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Spares the decoding of an LSA body that has been decoded before. Most LSAs in a capture are floods and refreshes, so
 * this saves about a fifth of the reading time.
 *
 * A body is reused if its decoding raised no finding and no tree is visible. If a filter or a column wants some of its
 * fields, they are added from a script: the list of fields and ranges that the first decoding added.
 *
 * THE RULE FOR DECODERS: what a decoder does may depend only on the body, on the LSA's type, ID, originator, Options
 * and length, on the address family and on the preferences in decoding_t. It must not depend on the age, the sequence
 * number, the packet or earlier packets. */
#ifndef OSPFEXT_DISSECT_BASE_DECODE_CACHE_H
#define OSPFEXT_DISSECT_BASE_DECODE_CACHE_H

#include "dissect/base/decoded.h"
#include "dissect/base/field.h"

/* How a body was decoded. The cache keeps no bodies itself: the observer stores one of these with each of its own. */
typedef struct decoding {
    uint16_t script; /* 0 for none */
    uint8_t family;
    uint8_t dialect : 6;
    uint8_t is_strict : 1;
    uint8_t is_reusable : 1;
} decoding_t;

/* The observer's copy of an LSA. */
typedef struct {
    const lsa_header_t *header;
    const uint8_t *body;
    decoding_t *decoding;
    bool is_same_instance; /* as the LSA being decoded, whose checksum is therefore known to be right */
} stored_body_t;

typedef enum {
    CACHE_MISS,
    CACHE_BODY,     /* decoding the body would yield nothing but fields */
    CACHE_INSTANCE, /* the same, and the checksum is known to be good */
} cache_result_t;

/* Where in an LSA the fields of a registration function are added. */
typedef enum {
    USE_OUTSIDE_LSAS,
    USE_IN_HEADERS,
    USE_IN_BODIES,
} field_use_t;

/* Calls a registration function, and notes its fields as ones that a script may hold. Calls may nest. */
void cache_register_fields(field_use_t use, void (*register_fields)(void));
void cache_start_file(void);
void cache_start_packet(void);

/* For an LSA that has just been decoded. A body with one of `needed_facts` is decoded each time it comes. */
decoding_t cache_describe(const packet_t *packet, const lsa_t *lsa, uint32_t needed_facts);
/* Whether two bodies were decoded under the same settings, and are equally reusable. */
static inline bool decoding_is_same(const decoding_t *a, const decoding_t *b)
{
    return a->family == b->family && a->dialect == b->dialect && a->is_strict == b->is_strict &&
           a->is_reusable == b->is_reusable;
}
/* Compares an LSA that is about to be decoded with the stored one. On a hit it sets lsa->decoding. */
cache_result_t cache_match(const packet_t *packet, lsa_t *lsa, const stored_body_t *stored);

/* Whether a filter or column wants any field of an LSA's body. */
bool cache_wants_body_field(proto_tree *tree);
/* Adds the wanted fields of the LSA in that range. False if it has no script for the fields that are wanted now. */
bool cache_replay(const decoding_t *decoding, item_range_t lsa);
/* These two surround the decoding of an LSA that could not be replayed, and write its script. */
void cache_start_script(item_range_t lsa);
void cache_end_script(decoding_t *decoding);
/* field_add_octets, which also notes the field in the script that is being written. */
proto_item *cache_add_octets(item_range_t range, const field_t *field);

#endif
