/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The take functions read at an element's cursor, show the field and move on. They never throw. A read that passes the
 * end of the element or of the capture yields zero and stops the element. The code that opened the element then raises
 * the finding. */
#ifndef OSPFEXT_DISSECT_BASE_TAKE_H
#define OSPFEXT_DISSECT_BASE_TAKE_H

#include "dissect/base/field_value.h"
#include "dissect/base/finding.h"

void take_register(void);

/* Whether the element goes on for `size` more octets. */
static inline bool element_has(const element_t *e, int size)
{
    return !e->stopped && element_left(e) >= size;
}

/* element_has for a loop over a list. The values of the fields that the loop takes are lists, even if of one entry. */
static inline bool element_has_entry(element_t *e, int size)
{
    e->is_in_list = element_has(e, size);
    return e->is_in_list;
}

/* The rare paths of the inline readers below. Decoders do not call them. */
void element_stop_short(element_t *e, int size);
proto_item *element_add_last_field(const element_t *e, const field_t *field);

/* Whether `size` more octets can be read. If not, the element stops. */
static inline bool element_require(element_t *e, int size)
{
    if (!e->stopped && e->offset + size <= MIN(e->end, e->packet->captured))
        return true;
    element_stop_short(e, size);
    return false;
}

/* Moves on without showing anything. */
static inline bool take_skip(element_t *e, int size)
{
    e->taken = element_require(e, size) ? size : 0;
    e->offset += e->taken;
    return e->taken > 0;
}

/* Keeps the octets of the last field as a value of this field, if values are wanted. */
static inline void element_keep_value(element_t *e, const field_t *field, value_role_t role)
{
    if (G_UNLIKELY(e->packet->wants_values) && e->taken)
        field_value_add(e, field, role, e->offset - e->taken, e->taken);
}

/* Shows the octets of the last field through this field, and keeps no value. */
static inline void element_show_last(const element_t *e, const field_t *field)
{
    if (field_may_be_wanted(e->tree, field))
        element_add_last_field(e, field);
}

/* Reads the octets of the last field through another field too, such as a group of bits. */
static inline void element_show_again(element_t *e, const field_t *field)
{
    element_show_last(e, field);
    element_keep_value(e, field, VALUE_OF_FIELD);
}

/* Shows `size` octets as a field of any type. False if they are not there. */
static inline bool take_octets(element_t *e, const field_t *field, int size)
{
    bool is_there = take_skip(e, size);
    element_show_again(e, field);
    return is_there;
}

/* Shows a field of one to four octets and returns its value, masked and shifted. */
uint32_t take(element_t *e, const field_t *field);
/* The value of the last field, which has one to four octets, as a plain number; 0 if that read failed. */
uint32_t element_last_number(const element_t *e);

/* For a field whose value is a multiple of the number on the wire. */
void take_scaled(element_t *e, const field_t *field, uint32_t factor);
/* For a field that has a unit. */
float take_float(element_t *e, const field_t *field);
prefix_t take_address(element_t *e, const field_t *field);

/* Keeps the octets of the last field as raw ones too, where its value does not tell all of them. */
void element_keep_raw(element_t *e);

void take_reserved(element_t *e, int size);
void take_padding(element_t *e, int size);
/* Shows octets that are not decoded. */
void take_raw(element_t *e, int size);
/* Shows what is left as raw octets, even if the element has stopped. */
void take_rest(element_t *e);

/* Lets filters find the last field under one of the built-in's names too. Does nothing in OSPFv2. */
void alias(element_t *e, const field_t *field);

/* The line of the last field, or NULL if nobody reads it; and appending to that line. */
proto_item *element_last_item(const element_t *e);
void element_annotate(const element_t *e, const char *text);

#endif
