/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Declaring, registering and showing fields. Each file declares the fields that it fills. */
#ifndef OSPFEXT_DISSECT_BASE_FIELD_H
#define OSPFEXT_DISSECT_BASE_FIELD_H

#include "dissect/base/compat.h"

/* One bit of a flags field. A list of them ends with an empty entry. */
typedef struct {
    const char *abbrev;
    const char *label; /* NULL: the built-in dissector's bit of that name */
    uint32_t mask;
} flag_t;

typedef struct {
    /* Each read uses these five, so they share a cache line. Registration sets the last three. */
    int size;                     /* octets on the wire; 0 if that varies */
    uint32_t reserved;            /* the bits of those octets that a sender must clear */
    const hf_ref_type *reference; /* not HF_REF_TYPE_NONE if a filter or column may want it */
    uint32_t value_mask;
    int value_shift;

    const char *abbrev;
    const char *label; /* NULL: the built-in dissector's field of that name */
    const char *description;
    enum ftenum type;
    enum ft_framenum_type arrow; /* for a frame number: the arrow that the packet list draws */
    uint32_t mask;
    unsigned encoding; /* of text; the default is ASCII */
    bool hex;
    bool terse;                /* its line does not list the flags that are set */
    const value_string *names; /* for a field of the built-in: names to put before its own */
    const range_string *ranges;
    const char *unit;
    const flag_t *flags;

    /* Set by registration. */
    int id;
    int subtree;
    int **flag_ids;
    const hf_ref_type **references; /* for flags and protocols: the field's and its bits', ending with NULL */
} field_t;

/* clang-format off */
#define FIELD(kind, octets, name, ...) {.type = (kind), .size = (octets), .abbrev = (name), .label = __VA_ARGS__}
#define BUILTIN_FIELD(name, ...) {.abbrev = (name), .size = __VA_ARGS__}
#define FLAGS(...) .hex = true, .flags = (const flag_t[]){__VA_ARGS__, {.abbrev = NULL}}
#define FLAG(name, bit, ...) {.abbrev = (name), .mask = (bit), .label = __VA_ARGS__}
#define BUILTIN_FLAG(name) {.abbrev = (name)}
/* clang-format on */
#define FIELD_U8(...) FIELD(FT_UINT8, 1, __VA_ARGS__)
#define FIELD_U16(...) FIELD(FT_UINT16, 2, __VA_ARGS__)
#define FIELD_U24(...) FIELD(FT_UINT24, 3, __VA_ARGS__)
#define FIELD_U32(...) FIELD(FT_UINT32, 4, __VA_ARGS__)
#define FIELD_FLOAT(...) FIELD(FT_FLOAT, 4, __VA_ARGS__)
#define FIELD_IPV4(...) FIELD(FT_IPv4, 4, __VA_ARGS__)
#define FIELD_IPV6(...) FIELD(FT_IPv6, 16, __VA_ARGS__)
#define FIELD_BOOLEAN(...) FIELD(FT_BOOLEAN, 0, __VA_ARGS__)
#define FIELD_BYTES(...) FIELD(FT_BYTES, 0, __VA_ARGS__)
#define FIELD_STRING(...) FIELD(FT_STRING, 0, __VA_ARGS__)
#define FIELD_FRAME(...) FIELD(FT_FRAMENUM, 0, __VA_ARGS__)
#define FIELD_GROUP(...) FIELD(FT_NONE, 0, __VA_ARGS__)

extern int proto_ospfext;

/* Registers the protocol. Comes before any other registration. */
void field_register_protocol(void);
void field_register_list(field_t *const *fields);
#define REGISTER_FIELDS(...) field_register_list((field_t *const[]){__VA_ARGS__, NULL})

/* Pointers to the header_field_info of all fields that were registered or reused so far, in that order. */
wmem_array_t *field_list_registered(void);

/* The name of a built-in field that this Wireshark lacks, or NULL. */
const char *field_missing_builtin(void);

/* The slow half of field_is_wanted, for flags and protocols. */
bool field_or_flag_is_referenced(proto_tree *tree, const field_t *field);

/* An inline form of proto_field_is_referenced, which is too slow to call for each of a packet's hundred fields. */
static inline bool field_may_be_wanted(const proto_tree *tree, const field_t *field)
{
    return tree && (*field->reference != HF_REF_TYPE_NONE || PTREE_DATA(tree)->visible);
}

/* Whether anything displays, filters on or prints the field. If not, adding it would only cost time. */
static inline bool field_is_wanted(proto_tree *tree, const field_t *field)
{
    return field_may_be_wanted(tree, field) && (!field->references || field_or_flag_is_referenced(tree, field));
}

/* Captured octets, and the tree in which to show something about them. */
typedef struct {
    proto_tree *tree;
    tvbuff_t *tvb;
    int offset;
    int length;
} item_range_t;

proto_item *field_add_octets(item_range_t range, const field_t *field);

/* Values that are derived, not read. Each returns NULL if the field is not wanted. */
proto_item *field_add_number(item_range_t range, const field_t *field, uint32_t value);
static inline proto_item *field_derive_number(item_range_t range, const field_t *field, uint32_t value)
{
    return field_is_wanted(range.tree, field) ? field_add_number(range, field, value) : NULL;
}
proto_item *field_derive_text(item_range_t range, const field_t *field, const char *text);
/* A hidden item, there for filters only: true for a boolean field, else merely present. */
void field_mark(item_range_t range, const field_t *field);

#endif
