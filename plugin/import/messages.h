/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the importer tells its user. No message quotes the input, which may hold anything. */
#ifndef OSPFEXT_IMPORT_MESSAGES_H
#define OSPFEXT_IMPORT_MESSAGES_H

#include <stdbool.h>

#include <glib.h>

typedef struct {
    GString *text; /* whole lines */
    const char *file;
    unsigned warnings;
    bool has_failed;
} messages_t;

/* `line` is 0 for the file as a whole. */
void messages_warn(messages_t *messages, unsigned line, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Only the first failure is told, since reading stops there. */
void messages_fail(messages_t *messages, unsigned line, const char *format, ...) G_GNUC_PRINTF(3, 4);

#endif
