/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Undoes what editors, terminals and mail programs do to text. */
#ifndef OSPFEXT_IMPORT_TEXT_H
#define OSPFEXT_IMPORT_TEXT_H

#include "import/messages.h"
#include "import/wire.h"

/* Returns the text in printable ASCII, tabs and line feeds, or NULL after a failure. It reads UTF-8, UTF-16 and
 * single-octet encodings. Other spaces and quotes become ASCII's, and any other character becomes a tilde. */
char *text_to_ascii(octets_t file, messages_t *messages);

#endif
