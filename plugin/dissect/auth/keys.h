/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The user's table of keys. */
#ifndef OSPFEXT_DISSECT_AUTH_KEYS_H
#define OSPFEXT_DISSECT_AUTH_KEYS_H

#include "dissect/base/preferences.h"

enum {
    KEY_ID_ANY = -1,
    KEY_ID_NONE = -2, /* for simple passwords, which have no ID */
};

typedef struct {
    int id;
    const uint8_t *octets;
    size_t length;
} secret_t;

void keys_register(void);
unsigned keys_count(void);
/* The key in that row, with its octets in `pool`. */
secret_t keys_get(wmem_allocator_t *pool, unsigned row);

#endif
