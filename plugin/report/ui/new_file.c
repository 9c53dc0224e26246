/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/new_file.h"

#include <fcntl.h>
#include <stdbool.h>

#include <glib/gstdio.h>

enum {
    USUAL_MODE = 0666,
};

/* errno is not asked: it would be the plugin's, not GLib's. */
static bool create_exclusively(const char *path)
{
    int descriptor = g_open(path, O_WRONLY | O_CREAT | O_EXCL, USUAL_MODE);
    return descriptor >= 0 && g_close(descriptor, NULL);
}

static const char *why_unclaimed(const char *path)
{
    char *folder = g_path_get_dirname(path);
    bool has_folder = g_file_test(folder, G_FILE_TEST_IS_DIR);
    g_free(folder);
    if (g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK))
        return "the file exists";
    return has_folder ? "no such file can be made in that folder" : "there is no such folder";
}

char *new_file_save(const char *path, const GString *text)
{
    if (!create_exclusively(path))
        return g_strdup(why_unclaimed(path));
    GError *error = NULL;
    if (g_file_set_contents(path, text->str, (gssize)text->len, &error))
        return NULL;
    (void)g_remove(path);
    char *why = g_strdup(error->message);
    g_error_free(error);
    return why;
}
