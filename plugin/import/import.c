/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "import/import.h"

#include "import/capture.h"
#include "import/database.h"
#include "import/reader.h"

void import_start(import_t *import, import_options_t options)
{
    *import = (import_t){.options = options,
                         .units = {g_array_new(false, false, sizeof(unit_t)), g_byte_array_new(), 0},
                         .messages.text = g_string_new(NULL)};
}

bool import_read(import_t *import, const char *name, octets_t file)
{
    import->messages.file = name;
    import->lacks_lsas |= !reader_read(file, import->options.version, &import->units, &import->messages);
    return !import->messages.has_failed;
}

bool import_write(import_t *import, FILE *file)
{
    units_t *units = &import->units;
    const import_options_t *options = &import->options;
    if (options->is_database)
        database_take_all(units);
    database_arrange(units, options->area);

    /* A partial database that is marked as whole would make the reports call reachable routers unreachable. */
    bool is_whole = options->is_database || (!import->lacks_lsas && database_has_router(units));
    bool is_demoted = false;
    for (size_t i = 0; i < units->all->len; i++) {
        placement_t *placement = &units_get(units, i)->placement;
        is_demoted |= placement->is_in_database && !is_whole;
        placement->is_in_database &= is_whole;
        if (options->instance >= 0 && !placement->has_instance)
            placement->instance = (uint8_t)options->instance;
    }
    if (is_demoted)
        messages_warn(&import->messages, 0, "%s, so this does not count as a whole database; --database overrules that",
                      import->lacks_lsas ? "LSAs are missing" : "there is no Router-LSA");
    return capture_write(units, file);
}

void import_end(import_t *import)
{
    g_array_unref(import->units.all);
    g_byte_array_unref(import->units.octets);
    g_string_free(import->messages.text, true);
}
