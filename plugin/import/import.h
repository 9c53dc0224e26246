/* SPDX-License-Identifier: GPL-2.0-or-later */
/* ospfext-import makes a capture of hex. This is all of it but the command line and the files.
 *
 * text, tokens, row and hex find the octets; walk and reader say where they belong; guess and split cut them into
 * packets and LSAs; database and capture write those. Each step takes time and memory in proportion to its input. */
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
    unsigned version; /* or 0 for what fits */
    uint32_t area;
    int instance; /* or -1 for what the text says */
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
