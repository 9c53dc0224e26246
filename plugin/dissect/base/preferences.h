/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The user's preferences. */
#ifndef OSPFEXT_DISSECT_BASE_PREFERENCES_H
#define OSPFEXT_DISSECT_BASE_PREFERENCES_H

#include "dissect/base/compat.h"

#include <epan/prefs.h>

typedef enum {
    DIALECT_STANDARD,
    DIALECT_DRAFT02,
    DIALECT_FREERTR,
} dialect_t;

typedef struct {
    int family;  /* a family_t; FAMILY_NONE to work it out from the packets */
    int dialect; /* a dialect_t */
    preference_bool_t strict;
    preference_bool_t analyze;
    const char *accept;
} preferences_t;

extern preferences_t preferences;

void preferences_register(void);
module_t *preferences_module(void);
/* The value of the preference that selects the dialect. */
const char *dialect_name(dialect_t dialect);

#endif
