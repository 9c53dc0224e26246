/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Saves a report. Only GLib touches the file, since on Windows the plugin may have another C runtime. */
#ifndef OSPFEXT_REPORT_UI_NEW_FILE_H
#define OSPFEXT_REPORT_UI_NEW_FILE_H

#include <glib.h>

/* `path` is UTF-8. Never writes over a file that exists. Returns NULL, or why it failed, for g_free. */
char *new_file_save(const char *path, const GString *text);

#endif
