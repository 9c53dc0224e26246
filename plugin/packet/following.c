#include "packet/following.h"

#include "core/preferences.h"
#include "packet/network.h"

static network_t *network;

static void end_file(void)
{
    network_free(network);
    network = NULL;
}

void following_start_file(void)
{
    end_file();
    network = network_new();
    journal_start_file();
}

void following_register(void)
{
    register_init_routine(following_start_file);
    register_cleanup_routine(end_file);
}

void follow(packet_t *packet)
{
    packet_info *pinfo = packet->pinfo;
    if (!preferences.analyze || pinfo->flags.in_error_pkt)
        return;
    const void *record = NULL;
    if (PINFO_FD_VISITED(pinfo)) {
        record = journal_find(pinfo);
    } else {
        record = network_enter(network, packet);
        journal_add(pinfo, record);
    }
    network_show(network, packet, record);
}
