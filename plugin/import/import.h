/* SPDX-License-Identifier: GPL-2.0-or-later */
/* ospfext-import turns hex into a pcapng file. This is all of it but the command line and the files.
 *
 * text.c, tokens.c, row.c and hex.c find the octets. snmp_walk.c and reader.c say where they belong. guess.c and
 * split.c cut them into packets and LSAs, which database.c arranges and capture.c writes. Each step takes time and
 * memory in proportion to its input. */
#ifndef OSPFEXT_IMPORT_IMPORT_H
#define OSPFEXT_IMPORT_IMPORT_H

#include <stdio.h>

#include "import/messages.h"
#include "import/units.h"

enum {
    /* Of all files together. It keeps every offset within 32 bits. */
    IMPORT_MEBIBYTES = 256,
};

typedef struct {
    unsigned version; /* the OSPF version of bare LSAs; 0 to guess it */
    uint32_t area;
    int instance; /* the Instance ID where the text gives none; -1 if not set */
    bool is_database;
} import_options_t;

typedef struct {
    import_options_t options;
    units_t units;
    messages_t messages;
    bool lacks_lsas;
} import_t;

void import_start(import_t *import, import_options_t options);
/* `name` is for messages. Returns false if the import cannot go on. */
bool import_read(import_t *import, const char *name, octets_t file);
/* Once, after all files. Returns false if writing failed, with the reason in errno. */
bool import_write(import_t *import, FILE *file);
void import_end(import_t *import);

#endif
