#include "track/track.h"

#include "dissect/base/preferences.h"
#include "dissect/base/replay.h"
#include "track/lsdb/recall.h"

static network_t *network;
/* A read filter drops packets after they were entered. It needs a tree, and shows in no other way. */
static bool may_have_read_filter;

static unsigned session;

static void end_file(void)
{
    network_release(network);
    network = NULL;
}

void following_start_file(void)
{
    end_file();
    network = network_new();
    may_have_read_filter = false;
    session++;
    journal_start_file();
    replay_start_file();
}

void following_register(void)
{
    register_init_routine(following_start_file);
    register_cleanup_routine(end_file);
}

const network_t *following_network(void)
{
    return network;
}

unsigned following_session(void)
{
    return session;
}

known_t following_recall(const packet_t *packet, lsa_t *lsa)
{
    return preferences.analyze ? recall_lsa(network->database, packet, lsa) : KNOWN_NOT;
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
        may_have_read_filter |= packet->tree != NULL;
    }
    network_show(network, packet, record);
}

bool following_enters(const network_t *other)
{
    return other == network && preferences.analyze;
}

network_t *following_share(const packet_t *first)
{
    bool has_the_same = PINFO_FD_VISITED(first->pinfo) ? !may_have_read_filter : network->last.moment == 1;
    return preferences.analyze && has_the_same ? network_hold(network) : NULL;
}
