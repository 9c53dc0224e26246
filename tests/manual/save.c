/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Saves a text as the menu saves the graph, for a build that has no window. The path and the text come from the
 * environment, which GLib reads as UTF-8. */
#include <stdbool.h>
#include <stdio.h>

#include "report/ui/new_file.h"

int main(void)
{
    GString *text = g_string_new(g_getenv("SAVED_TEXT"));
    char *failure = new_file_save(g_getenv("SAVED_PATH"), text);
    (void)puts(failure ? failure : "saved");
    g_free(failure);
    g_string_free(text, true);
    return 0;
}
