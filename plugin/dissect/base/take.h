/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The take functions read at an element's cursor, show the field and move on. They never throw. A read that passes the
 * end of the element or of the capture yields zero and stops the element. The code that opened the element then raises
 * the finding. */
#ifndef OSPFEXT_DISSECT_BASE_TAKE_H
#define OSPFEXT_DISSECT_BASE_TAKE_H

#include "dissect/base/finding.h"

void take_register(void);

/* For loops over a list: whether the element goes on for another entry. */
static inline bool element_has(const element_t *e, int size)
{
    return !e->stopped && element_left(e) >= size;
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
static inline bool take_unseen(element_t *e, int size)
{
    e->taken = element_require(e, size) ? size : 0;
    e->offset += e->taken;
    return e->taken > 0;
}

/* Shows the octets of the last field through another field, such as a group of bits. */
static inline void element_show_again(const element_t *e, const field_t *field)
{
    if (field_may_be_wanted(e->tree, field))
        element_add_last_field(e, field);
}

/* Shows `size` octets as a field of any type. False if they are not there. */
static inline bool take_octets(element_t *e, const field_t *field, int size)
{
    bool is_there = take_unseen(e, size);
    element_show_again(e, field);
    return is_there;
}

/* Shows a field of one to four octets and returns its value, masked and shifted. */
uint32_t take(element_t *e, const field_t *field);
/* A number of up to four octets that has no field. */
uint32_t take_unseen_number(element_t *e, int size);

/* For a field whose value is a multiple of the number on the wire. */
void take_scaled(element_t *e, const field_t *field, uint32_t factor);
float take_float(element_t *e, const field_t *field);
prefix_t take_address(element_t *e, const field_t *field);

void take_reserved(element_t *e, int size);
void take_padding(element_t *e, int size);
/* Shows what is left as raw octets, even if the element has stopped. */
void take_rest(element_t *e);

/* Lets filters find the last field under one of the built-in's names too. Does nothing in OSPFv2. */
void alias(element_t *e, const field_t *field);

/* The line of the last field, or NULL if nobody reads it; and appending to that line. */
proto_item *element_last_item(const element_t *e);
void element_annotate(const element_t *e, const char *text);

#endif
