/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The command line and the files of ospfext-import. */
#include <errno.h>
#include <locale.h>
#include <string.h>

#include <glib.h>
#include <glib/gstdio.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

#include "import/area.h"
#include "import/import.h"

enum {
    STATUS_DONE,
    STATUS_FAILED,
    STATUS_USAGE,
};

typedef struct {
    uint64_t device;
    uint64_t number;
} file_id_t;

typedef struct {
    import_options_t options;
    char *output; /* or NULL for standard output */
    char **inputs;
} command_t;

static void complain(const char *format, ...) G_GNUC_PRINTF(1, 2);
static void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "ospfext-import: %s\n", text);
    g_free(text);
}

/* GLib's own printing aborts on Windows where there is no console, as in a CI job, so nothing here uses it. */
static void print_help(const char *text)
{
    char *ascii = g_str_to_ascii(text, "C");
    (void)fputs(ascii, stdout);
    g_free(ascii);
}

#ifdef _WIN32
static bool identify(FILE *file, file_id_t *id)
{
    HANDLE handle = (HANDLE)_get_osfhandle(_fileno(file));
    BY_HANDLE_FILE_INFORMATION about;
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &about))
        return false;
    *id = (file_id_t){about.dwVolumeSerialNumber, (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow};
    return true;
}

/* _isatty() would take NUL for a terminal too. */
static bool is_terminal(FILE *file)
{
    DWORD mode = 0;
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(file)), &mode) != 0;
}
#else
/* Returns false for what is no regular file. */
static bool identify(FILE *file, file_id_t *id)
{
    struct stat about;
    if (fstat(fileno(file), &about) != 0 || !S_ISREG(about.st_mode))
        return false;
    *id = (file_id_t){(uint64_t)about.st_dev, (uint64_t)about.st_ino};
    return true;
}

static bool is_terminal(FILE *file)
{
    return isatty(fileno(file));
}
#endif

/* Whether the input is the output file. Names cannot tell: the output may be a link to an input, or the shell may have
 * opened either. */
static bool is_same_file_as_output(const command_t *command, FILE *input)
{
    bool exists = command->output && g_file_test(command->output, G_FILE_TEST_IS_REGULAR);
    FILE *output = exists ? g_fopen(command->output, "rb") : command->output ? NULL : stdout;
    file_id_t a = {0};
    file_id_t b = {0};
    bool is_same =
        output && identify(input, &a) && identify(output, &b) && a.device == b.device && a.number == b.number;
    if (output && output != stdout)
        (void)fclose(output);
    return is_same;
}

/* Returns why the file could not be read, or NULL. */
static const char *read_whole(FILE *file, GByteArray *content, size_t *room)
{
    uint8_t buffer[BUFSIZ];
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, file)) > 0; *room -= size) {
        if (size > *room)
            return "the input is larger than 256 MiB";
        g_byte_array_append(content, buffer, (unsigned)size);
    }
    return ferror(file) ? g_strerror(errno) : NULL;
}

static bool read_input(const command_t *command, const char *path, import_t *import, size_t *room)
{
    G_STATIC_ASSERT(IMPORT_MEBIBYTES == 256);
    bool is_standard = strcmp(path, "-") == 0;
    const char *name = is_standard ? "standard input" : path;
    FILE *file = is_standard ? stdin : g_fopen(path, "rb");
    if (!file) {
        complain("%s: %s", name, g_strerror(errno));
        return false;
    }
    GByteArray *content = g_byte_array_sized_new(BUFSIZ);
    const char *why = is_same_file_as_output(command, file) ? "it is the output too" : read_whole(file, content, room);
    if (!is_standard)
        (void)fclose(file);
    if (why)
        complain("%s: %s", name, why);
    bool is_read = !why && import_read(import, name, (octets_t){content->data, content->len});
    g_byte_array_unref(content);
    return is_read;
}

static bool refuses_terminal(FILE *output)
{
    bool is_refused = is_terminal(output);
    if (is_refused)
        complain("a capture is not written to a terminal; give -o FILE, or add: | tshark -r - -O ospf,ospfext");
    return is_refused;
}

static bool write_output(const command_t *command, import_t *import)
{
    FILE *file = command->output ? g_fopen(command->output, "wb") : stdout;
    if (file && refuses_terminal(file)) {
        (void)fclose(file);
        return false;
    }
    int error = file && import_write(import, file) ? 0 : errno;
    if (file && fclose(file) != 0 && !error)
        error = errno;
    if (error)
        complain("%s: %s", command->output ? command->output : "standard output", g_strerror(error));
    return !error;
}

static int run(const command_t *command)
{
    static const char *const standard_input[] = {"-", NULL};
    if (!command->output && refuses_terminal(stdout))
        return STATUS_USAGE;
    import_t import;
    import_start(&import, command->options);
    size_t room = (size_t)IMPORT_MEBIBYTES << 20;
    bool is_done = true;
    const char *const *path = command->inputs ? (const char *const *)command->inputs : standard_input;
    for (; *path && is_done; path++)
        is_done = read_input(command, *path, &import, &room);
    is_done = is_done && write_output(command, &import);
    (void)fputs(import.messages.text->str, stderr);
    import_end(&import);
    return is_done ? STATUS_DONE : STATUS_FAILED;
}

/* Returns what is wrong with the values, or NULL. */
static const char *read_values(const char *version, const char *area, const char *instance, import_options_t *options)
{
    guint64 number = 0;
    if (version && !g_ascii_string_to_unsigned(version, 10, 2, 3, &number, NULL))
        return "--version takes 2 or 3";
    options->version = (unsigned)number;
    if (instance && !g_ascii_string_to_unsigned(instance, 10, 0, UINT8_MAX, &number, NULL))
        return "--instance takes a number from 0 to 255";
    options->instance = instance ? (int)number : -1;
    const char *rest = area ? area_read(area, &options->area) : "";
    return rest && !*rest ? NULL : "--area takes an area ID, such as 0.0.0.1 or 1";
}

static bool read_command(char ***arguments, command_t *command)
{
    char *version = NULL;
    char *area = NULL;
    char *instance = NULL;
    gboolean is_database = false;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &command->output, "Write to FILE, not to standard output", "FILE"},
        {"version", 0, 0, G_OPTION_ARG_STRING, &version, "The OSPF version of bare LSAs (what fits best)", "2|3"},
        {"area", 0, 0, G_OPTION_ARG_STRING, &area, "The area of bare LSAs (0.0.0.0)", "AREA"},
        {"instance", 0, 0, G_OPTION_ARG_STRING, &instance, "The Instance ID of bare LSAs (0); 64 is IPv4 in OSPFv3",
         "ID"},
        {"database", 0, 0, G_OPTION_ARG_NONE, &is_database, "The LSAs are a router's whole database", NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &command->inputs, NULL, "[FILE...]"},
        {0},
    };
    GOptionContext *context = g_option_context_new(NULL);
    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_set_summary(context,
                                 "Makes a capture of OSPF packets and LSAs in hex: from logs, source code, dumps,\n"
                                 "SNMP walks and FRR's `show ipv6 ospf6 database dump`. Without a FILE, or\n"
                                 "with -, it reads standard input.");
    g_option_context_set_description(context, "Example:\n  ospfext-import lsa.txt | tshark -r - -O ospf,ospfext\n\n"
                                              "This is ospfext " OSPFEXT_VERSION ".");
    GError *error = NULL;
    const char *why = g_option_context_parse_strv(context, arguments, &error)
                          ? read_values(version, area, instance, &command->options)
                          : error->message;
    bool is_read = !why;
    if (why)
        complain("%s; see --help", why);
    command->options.is_database = is_database;
    if (g_strcmp0(command->output, "-") == 0)
        g_clear_pointer(&command->output, g_free);
    g_clear_error(&error);
    g_option_context_free(context);
    g_free(version);
    g_free(area);
    g_free(instance);
    return is_read;
}

int main(int argc, char **argv)
{
    (void)argc;
    (void)setlocale(LC_CTYPE, "");
    g_set_prgname("ospfext-import");
    g_set_print_handler(print_help);
#ifdef _WIN32
    (void)argv;
    char **arguments = g_win32_get_command_line();
    (void)_setmode(_fileno(stdin), _O_BINARY);
    (void)_setmode(_fileno(stdout), _O_BINARY);
#else
    char **arguments = g_strdupv(argv);
#endif
    command_t command = {0};
    int status = read_command(&arguments, &command) ? run(&command) : STATUS_USAGE;
    g_free(command.output);
    g_strfreev(command.inputs);
    g_strfreev(arguments);
    return status;
}
