/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tells frames, IP packets, OSPF packets and LSAs apart by their headers, and weighs the evidence. */
#ifndef OSPFEXT_IMPORT_GUESS_H
#define OSPFEXT_IMPORT_GUESS_H

#include "import/hex_block.h"

/* The outermost header of a unit. Each layer encapsulates those listed before it. */
typedef enum {
    LAYER_LSA,
    LAYER_OSPF,
    LAYER_IP,
    LAYER_FRAME,
} layer_t;

enum {
    SCORE_POSSIBLE = 2, /* enough for hex that stands alone */
    SCORE_LIKELY = 4,   /* enough amid words, or where a length says that something starts */
    SCORE_CLEAR = 5,    /* enough to end what came before, even where its length field says otherwise */
    SCORE_PROVEN = 8,   /* by an LSA's checksum */
};

typedef struct {
    layer_t layer;
    unsigned score;
    size_t length; /* as the header gives it */
    unsigned link_type;
    size_t ip_offset;
} guess_t;

/* These take a time that does not depend on the size of the block or of what is found. */
guess_t guess_at(const hex_block_t *block, size_t offset);
guess_t guess_lsa_at(const hex_block_t *block, size_t offset);

#endif
