/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An element is a run of octets being decoded: a packet, an LSA, a link, a prefix or a TLV. take.h reads them. */
#ifndef OSPFEXT_DISSECT_BASE_ELEMENT_H
#define OSPFEXT_DISSECT_BASE_ELEMENT_H

#include "dissect/base/decoded.h"
#include "dissect/base/field.h"

typedef struct element {
    packet_t *packet;
    lsa_t *lsa;
    struct element *parent;
    const char *name;
    proto_item *item; /* NULL if the element has no line of its own, or no tree is built */
    proto_tree *tree;
    wmem_strbuf_t *summary;
    fact_t *fact; /* never NULL: one in the LSA's list if the kind is wanted, else `unrecorded` */

    int start;
    int offset;
    int end;
    int taken;  /* the size of the last field, 0 if that read failed */
    int needed; /* the offset that a read past `end` needed to reach, else 0 */
    bool stopped;
    bool muted; /* raises no findings: its bounds are wrong, so any fault inside it would only follow from that */
    bool malformed;
    bool left_to_builtin;           /* see element_is_shown */
    bool is_in_list;                /* see element_has_entry */
    struct field_value *last_value; /* of its fact */

    /* For the TLV walker and the value decoders. */
    struct {
        const struct tlv_row *row;
        struct tlv_repeats *repeats; /* the sub-TLVs seen so far that must not repeat */
        wmem_tree_t *label_blocks;   /* the SRGB and SRLB ranges seen so far, by first label */
        uint64_t context;            /* IN_ bits of row.h, which say what sub-TLVs may stand in it */
        uint64_t children_seen;
        uint64_t applications[2];
        const char *first_child; /* the title of its first sub-TLV; set if `is_open_ended` */
        int depth;
        int expected_length;
        uint16_t code;
        uint16_t length;
        bool needs_key;
        bool is_length_rounded;   /* under a habit: the length is known only to whole words */
        bool is_open_ended;       /* under a habit: it goes on for as long as TLVs follow that may stand in it */
        bool is_repeat;           /* an earlier TLV in the same parent has its code */
        bool subtlvs_fit_dialect; /* set by a decoder if a dialect explains the rest of the value better */
        bool is_unique_in_lsa;    /* set by a decoder if a repeat may also stand in a sibling of the parent */
    } tlv;

    fact_t unrecorded;
} element_t;

void element_register(void);

/* The outermost element of a packet. */
void element_open_root(element_t *e, packet_t *packet, proto_tree *tree, int offset, int end);
/* Opens `length` octets at the parent's cursor, or as many as the parent has. Fields go into the parent's tree. */
void element_open(element_t *e, element_t *parent, const char *name, fact_kind_t kind, int length);
/* Gives the element a line and a subtree of its own. */
void element_show(element_t *e, const field_t *field);
/* element_show for an LSA or a TLV, which also fills `name_field` with the element's name. Call element_add_name once
 * the header has been taken. */
void element_show_named(element_t *e, const field_t *field, const field_t *name_field);
void element_add_name(const element_t *e, const field_t *name_field);
/* Ends the element at its cursor. For a link or prefix without a length field, whose content gives its length. */
void element_end_here(element_t *e);
/* Completes the element's line and fact, and moves the parent's cursor past it. */
void element_close(element_t *e);

/* The captured part of the given octets, in the element's tree. */
item_range_t element_range(const element_t *e, int offset, int length);
static inline item_range_t element_whole(const element_t *e)
{
    return element_range(e, e->start, e->end - e->start);
}
static inline item_range_t element_last_field(const element_t *e)
{
    return element_range(e, e->offset - e->taken, e->taken);
}

/* The built-in shows most OSPFv2 LSAs and the LLS block. The plugin reads those without a tree, so that they add no
 * field, and puts their faults into the analysis tree. */
static inline bool element_is_shown(const element_t *e)
{
    return e->packet->pinfo && !e->left_to_builtin && !(e->lsa && e->lsa->left_to_builtin);
}

/* The packet's "OSPF analysis" subtree, made on first use. It takes the items that have no element to stand under. */
proto_tree *packet_analysis_tree(packet_t *packet);
/* A filter may ask for the subtree and for no field in it. */
bool packet_wants_analysis_tree(const packet_t *packet);
static inline item_range_t range_or_analysis(packet_t *packet, item_range_t range)
{
    if (!range.tree)
        range.tree = packet_analysis_tree(packet);
    return range;
}

/* An LSA is sound if it has no malformed.* finding, and no TLV that is unknown, misplaced, ignored, of another dialect
 * or longer than needed. This marks it as not sound. With `stops_if_unsound` the decoding ends too, as lsa/mistake.c
 * needs no more than the first fault. */
static inline void element_mark_unsound(const element_t *e)
{
    if (e->lsa)
        e->lsa->is_unsound = true;
    e->packet->cut |= e->packet->stops_if_unsound;
}

static inline int element_left(const element_t *e)
{
    return e->end - e->offset;
}

/* These set the key by which the element is told from its siblings, and matched between two instances of its LSA. */
void element_key_numbers(element_t *e, uint32_t first, uint32_t second, uint32_t third, uint32_t fourth);
void element_key_prefix(element_t *e, const prefix_t *prefix);
static inline void element_key(element_t *e, uint32_t number)
{
    element_key_numbers(e, number, 0, 0, 0);
}

#endif
