/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/ui/report_table.h"

#include "report/routes/known_routers.h"
#include "track/track.h"

static char *suggest_router(void)
{
    wmem_allocator_t *pool = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    char *text = g_strdup(likely_router(pool, track_network()));
    wmem_destroy_allocator(pool);
    return text;
}

/* clang-format off */
const report_row_t report_table[] = {
    {"OSPF Summary", .formats = {{"ospfext,summary", .write = write_summary}}},
    {"OSPF Neighbors", .formats = {{"ospfext,neighbors", .write = write_neighbors}}},
    {"OSPF Database", .formats = {{"ospfext,lsdb", .write = write_database}}},
    {"OSPF Routes", .formats = {{"ospfext,routes", .write = write_routes}, {"ospfext,routes_json", .write = write_routes_json}},
     .arguments = {{"ROUTER", "Router ID or hostname; empty for a list", suggest_router}}},
    {"OSPF Path", .formats = {{"ospfext,path", .write = write_path}, {"ospfext,path_json", .write = write_path_json}},
     .arguments = {{"ROUTER", "From this router ID or hostname", suggest_router},
                   {"ADDRESS[@ALGORITHM]", "To this address; add @128 for that algorithm", NULL}}},
    {"OSPF Events", .formats = {{"ospfext,events", .write = write_events}, {"ospfext,events_json", .write = write_events_json}}},
    {"OSPF Graph to File", .formats = {{"ospfext,dot", .write = write_graph}},
     .file_question = "Save for Graphviz in the new file", .file_extension = "dot"},
    {"OSPF as JSON", .formats = {{"ospfext,json", .write = write_json}}, .is_hidden = true},
    {"OSPF Check", .formats = {{"ospfext,check", .write = write_check}}, .find_bad_setting = check_find_bad_setting,
     .is_hidden = true},
    {"OSPF LSA Records", .formats = {{"ospfext,lsas", .write_packet = write_records}}, .is_hidden = true},
    {"OSPF TLV Codes", .formats = {{"ospfext,codes", .write = write_codes}}, .is_hidden = true, .ignores_packets = true},
    {.title = NULL},
};
/* clang-format on */
