/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The settings in which the Hellos of two interfaces differ (RFC 2328 sections 8.2 and 10.5, RFC 5340 section 4.2.2).
 */
#ifndef OSPFEXT_TRACK_NEIGHBOR_DIFFERENCES_H
#define OSPFEXT_TRACK_NEIGHBOR_DIFFERENCES_H

#include "track/neighbor/neighbor_table.h"

/* The higher the bit, the likelier it is that two routers that differ so are meant to ignore each other. */
typedef enum {
    DIFFERS_IN_HELLO_INTERVAL = 1 << 0,
    DIFFERS_IN_DEAD_INTERVAL = 1 << 1,
    DIFFERS_IN_AREA_TYPE = 1 << 2,
    DIFFERS_IN_AUTHENTICATION = 1 << 3,
    DIFFERS_IN_MASK = 1 << 4,
    DIFFERS_IN_SUBNET = 1 << 5,
    DIFFERS_IN_AREA = 1 << 6,
    DIFFERS_IN_INSTANCE = 1 << 7,
} hello_mismatch_t;

/* The set of those that may keep the two apart. */
unsigned differences_between(const interface_t *a, const interface_t *b);

/* "Dead interval", and an interface's value of that setting. */
const char *difference_name(hello_mismatch_t difference);
const char *difference_value(wmem_allocator_t *pool, const interface_t *interface, hello_mismatch_t difference);

/* "AF-bit" or "EL-bit" if the two differ in such an option and one may drop the other's Hellos for it. Else NULL. */
const char *differing_option(const interface_t *a, const interface_t *b);

/* Whether the two differ in something that makes a router drop the other's Hellos on any type of link. */
bool interfaces_differ(const interface_t *a, const interface_t *b);

/* "Mask 0.0.0.0 and 255.255.255.252", for the first of all their differences. NULL if there is none. */
const char *differences_text(wmem_allocator_t *pool, const interface_t *a, const interface_t *b);

/* "regular", "stub" or "NSSA" */
const char *area_type_name(const hello_t *hello);

bool interface_has_digest(const interface_t *interface);
/* Whether one row of the user's key table gives the digests of both. */
bool interfaces_have_one_key(const interface_t *a, const interface_t *b);

#endif
