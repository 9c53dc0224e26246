/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The offsets at the left of a dump, as hexdump, xxd, od, tcpdump and debuggers print them. */
#ifndef OSPFEXT_IMPORT_DUMP_OFFSETS_H
#define OSPFEXT_IMPORT_DUMP_OFFSETS_H

#include "import/wire.h"

enum {
    OFFSET_BASES = 3, /* hexadecimal, octal and decimal */
};

typedef struct {
    uint64_t values[OFFSET_BASES];
    unsigned bases; /* a bit for each base that the digits allow */
    size_t digits;
} offset_t;

/* Reads the digits at `text`, after any 0x. `bases` is 0 if they are no offset. */
offset_t offset_read(const char *text);
bool offset_is_zero(const offset_t *offset);

/* Whether `later` lies `distance` past `earlier`. If so, it keeps only the bases in which it does. */
bool offset_follows(const offset_t *earlier, offset_t *later, uint64_t distance);
/* The distance in the likeliest base that both allow, or 0 if `later` is not later. */
uint64_t offset_distance(const offset_t *earlier, const offset_t *later);

#endif
