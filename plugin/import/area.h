/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Area IDs in text. */
#ifndef OSPFEXT_IMPORT_AREA_H
#define OSPFEXT_IMPORT_AREA_H

#include <stdint.h>

/* Reads one number, or four that are separated by dots. Returns what follows, or NULL if there is no area ID. */
const char *area_read(const char *text, uint32_t *area);

#endif
