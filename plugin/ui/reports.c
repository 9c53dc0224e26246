#include "ui/reports.h"

#include "ui/listener.h"

#include <stdio.h>
#include <stdlib.h>

#include <epan/stat_tap_ui.h>
#include <wsutil/report_message.h>

#include "ui/statistics_tree.h"
#include "ui/windows.h"

static format_t formats[] = {
    {"ospfext,summary", "OSPF Summary", write_summary, .is_in_menu = true},
    {"ospfext,neighbors", "OSPF Neighbors", write_neighbors, .is_in_menu = true},
    {"ospfext,lsdb", "OSPF Database", write_database, .is_in_menu = true},
    {"ospfext,routes", "OSPF Routes", write_routes, .takes_router = true, .is_in_menu = true},
    {"ospfext,dot", "OSPF Graph to File", write_graph, .is_in_menu = true},
    {"ospfext,routes_json", "OSPF Routes as JSON", write_routes_json, .takes_router = true},
    {"ospfext,json", "OSPF as JSON", write_json, .is_in_menu = false},
    {"ospfext,codes", "OSPF TLV Codes", write_codes, .is_in_menu = false},
};

static void print(const listener_t *listener)
{
    listener_write(listener, deliver_to_file, stdout);
}

static bool start_report(const format_t *format, const char *argument)
{
    const char *rest = argument + strlen(format->option);
    if (*rest != '\0' && *rest != ',') {
        report_failure("Invalid -z argument \"%s\"; use %s%s[,FILTER]", argument, format->option,
                       format->takes_router ? ",ROUTER" : "");
        return false;
    }
    char *router = NULL;
    if (format->takes_router && *rest) {
        size_t length = strcspn(rest + 1, ",");
        router = g_strndup(rest + 1, length);
        rest += 1 + length;
    }
    const char *filter = *rest ? rest + 1 : NULL;
    char *error = NULL;
    if (windows_exist())
        window_open(format, router, filter);
    else if (!listener_start(&(listener_t){.format = format, .router = router, .filter = filter, .draw = print},
                             &error))
        report_failure("Cannot start -z %s: %s", format->option, error);
    bool has_failed = error != NULL;
    g_free(error);
    g_free(router);
    return !has_failed;
}

static report_start_t start(const char *argument, void *format)
{
    if (!start_report(format, argument) && !windows_exist())
        REPORT_FAILED;
    REPORT_STARTED;
}

void reports_register(void)
{
    static stat_tap_ui options[G_N_ELEMENTS(formats)];
    statistics_register();
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        options[i] =
            (stat_tap_ui){.group = REGISTER_STAT_GROUP_GENERIC, .cli_string = formats[i].option, .tap_init_cb = start};
        register_stat_tap_ui(&options[i], &formats[i]);
        if (formats[i].is_in_menu)
            windows_add_to_menu(&formats[i]);
    }
}
