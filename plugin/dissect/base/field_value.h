/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The typed values of a part of an LSA: every field that its decoder takes, whether or not there is a tree. They are
 * kept only when an LSA is read again with `wants_text`, and serve the JSON, the comparison of instances, and the lines
 * that must fill no field. Reserved octets and padding have no value. */
#ifndef OSPFEXT_DISSECT_BASE_FIELD_VALUE_H
#define OSPFEXT_DISSECT_BASE_FIELD_VALUE_H

#include "dissect/base/element.h"

typedef enum {
    VALUE_NUMBER,
    VALUE_BOOLEAN,
    VALUE_FLOAT,
    VALUE_TEXT, /* also addresses, and octets in hex */
} value_type_t;

typedef enum {
    VALUE_OF_FIELD,
    VALUE_OF_FLAG,   /* one bit of the flags field that comes before it in the list */
    VALUE_OF_HEADER, /* a TLV's type or length */
    VALUE_OF_ALIAS,  /* a value that the list also has under another name or in another form */
    VALUE_OF_RAW,    /* octets that are not decoded */
} value_role_t;

typedef struct field_value {
    struct field_value *next;      /* in wire order */
    const header_field_info *info; /* its `abbrev` is the display-filter name, and its `name` the label */
    const field_t *field;          /* for a flag, the flags field */
    value_type_t type;
    value_role_t role;
    bool is_in_list; /* the field may repeat in this part */
    int offset;
    int length;
    union {
        uint32_t number; /* also a boolean */
        float real;
        const char *text; /* valid UTF-8, which may have control characters */
    };
} field_value_t;

/* Add a value to the element's fact: the field's own reading of the octets, or a text that was derived from them. */
void field_value_add(element_t *e, const field_t *field, value_role_t role, int offset, int length);
void field_value_add_text(element_t *e, const field_t *field, value_role_t role, item_range_t range, const char *text);

/* The value as a line of the tree would give it, without the label: "Transit (2)", "0x60", "Set", "300 microseconds".
 * Control characters are escaped. */
const char *field_value_text(wmem_allocator_t *pool, const field_value_t *value);

#endif
