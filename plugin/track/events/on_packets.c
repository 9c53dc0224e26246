/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/on_packets.h"

#include <epan/expert.h>
#include <epan/tap.h>

#include "track/events/wording.h"

enum {
    EVENTS_SHOWN_LIMIT = 256,
};

static const char *const summaries[EVENT_KINDS] = {
    [EVENT_LINK_UP] = "Router announces a link",
    [EVENT_LINK_DOWN] = "Router withdraws a link",
    [EVENT_LINK_METRIC] = "Link has another metric",
    [EVENT_PREFIX_UP] = "Router announces a prefix",
    [EVENT_PREFIX_DOWN] = "Router withdraws a prefix",
    [EVENT_PREFIX_METRIC] = "Prefix has another metric",
    [EVENT_SID_CHANGED] = "Prefix-SID comes, changes or goes",
    [EVENT_ADJACENCY_UP] = "Adjacency comes up",
    [EVENT_ADJACENCY_DOWN] = "Adjacency goes down",
    [EVENT_DR_CHANGED] = "LAN has another DR",
    [EVENT_ROUTER_DRAINED] = "Router asks for no transit traffic",
    [EVENT_ROUTER_RESTORED] = "Router takes transit traffic again",
    [EVENT_ATTRIBUTE_CHANGED] = "Other content of an LSA changes",
};

static field_t kind_field = FIELD_STRING(
    "ospfext.event", "Event", .description = "The kind of each change that this packet is the first to show");
static field_t left_out = FIELD_U32("ospfext.analysis.more_events", "Further events",
                                    .description = "How many of the packet's events are left out of the tree");
static field_t reissued =
    FIELD_STRING("ospfext.analysis.reissued", "Reissued",
                 .description = "A young LSA without an earlier instance in the capture: a change, or a mere refresh");
static expert_field expert_fields[EVENT_KINDS];

void events_register(void)
{
    static ei_register_info entries[EVENT_KINDS];
    for (event_kind_t kind = 0; kind < EVENT_KINDS; kind++) {
        const char *abbrev = wmem_strconcat(wmem_epan_scope(), "ospfext.event.", event_name(kind), NULL);
        expert_fields[kind] = (expert_field)EI_INIT;
        entries[kind] =
            (ei_register_info){&expert_fields[kind], {abbrev, PI_SEQUENCE, PI_CHAT, summaries[kind], EXPFILL}};
    }
    expert_register_field_array(expert_register_protocol(proto_ospfext), entries, EVENT_KINDS);
    REGISTER_FIELDS(&kind_field, &left_out, &reissued);
}

/* Whether a tree, a filter or Expert Information asks for each event. The columns need only the first. */
static bool are_all_wanted(const packet_t *packet)
{
    static int expert_protocol;
    static int expert_tap;
    if (!expert_protocol) {
        expert_protocol = proto_get_id_by_filter_name("_ws.expert");
        expert_tap = find_tap_id("expert");
    }
    return have_tap_listener(expert_tap) ||
           (packet->tree && (proto_field_is_referenced(packet->tree, proto_ospfext) ||
                             proto_field_is_referenced(packet->tree, expert_protocol)));
}

/* `lsas` has pointers to the packet's LSAs, by position. */
static void show_event(packet_t *packet, wmem_array_t *lsas, const event_t *event, const char *message)
{
    const lsa_t *lsa = lsas && event->position < wmem_array_get_count(lsas)
                           ? *(lsa_t **)wmem_array_index(lsas, event->position)
                           : NULL;
    item_range_t range = {packet_analysis_tree(packet), packet->tvb, lsa ? lsa->offset : 0, lsa ? lsa->length : 0};
    proto_item *item = field_derive_text(range, &kind_field, event_name(event->kind));
    if (item)
        proto_item_set_text(item, "Event: %s", message);
    expert_add_info_format(packet->pinfo, item ? item : range.tree, &expert_fields[event->kind], "%s", message);
}

static void show_all(const event_log_t *log, packet_t *packet, event_reader_t *reader, packet_events_t events)
{
    wmem_array_t *lsas = wmem_array_new(packet->pool, sizeof(lsa_t *));
    for (const lsa_t *lsa = packet->lsas; lsa; lsa = lsa->next)
        wmem_array_append(lsas, &lsa, 1);
    uint32_t kinds_shown = 0;
    uint32_t shown = 0;
    for (uint32_t number = events.first; number < events.end; number++) {
        const event_t *event = event_at(log, number);
        /* The first of each kind is shown even past the limit, so that no filter misses the packet. */
        if (shown >= EVENTS_SHOWN_LIMIT && (kinds_shown >> event->kind & 1))
            continue;
        kinds_shown |= 1U << event->kind;
        shown++;
        show_event(packet, lsas, event, event_message(packet->pool, reader, event, NULL, NULL));
    }
    if (shown < events.end - events.first)
        field_derive_number((item_range_t){packet_analysis_tree(packet), packet->tvb, 0, 0}, &left_out,
                            events.end - events.first - shown);
}

static void show_reissues(const event_log_t *log, packet_t *packet, uint32_t packet_index)
{
    const lsa_t *lsa = packet->lsas;
    unsigned position = 0;
    for (uint32_t number = reissue_search(log, packet_index);
         number <= reissue_count(log) && reissue_at(log, number)->frame.packet_index == packet_index; number++) {
        for (; lsa && position < reissue_at(log, number)->position; position++)
            lsa = lsa->next;
        if (lsa)
            field_derive_text(
                (item_range_t){packet_analysis_tree(packet), packet->tvb, lsa->offset, lsa->length}, &reissued,
                wmem_strdup_printf(packet->pool, "%s %s from %s", lsa->name, dotted(packet->pool, lsa->header.id),
                                   dotted(packet->pool, lsa->header.originator)));
    }
}

void events_show(const event_log_t *log, packet_t *packet, uint32_t packet_index)
{
    if (reissue_count(log) && packet->tree && proto_field_is_referenced(packet->tree, proto_ospfext))
        show_reissues(log, packet, packet_index);
    packet_events_t events = events_of_packet(log, packet_index);
    if (events.first == events.end)
        return;
    column_info *columns = packet->pinfo->cinfo;
    bool wants_all = are_all_wanted(packet);
    if (!wants_all && !columns)
        return;
    event_reader_t *reader = event_reader_new(packet->pool);
    if (wants_all)
        show_all(log, packet, reader, events);
    if (!columns)
        return;

    const event_t *first = event_at(log, events.first);
    const char *message = event_message(packet->pool, reader, first, NULL, NULL);
    uint32_t more = events.end - events.first - 1;
    if (more)
        col_append_fstr(columns, COL_INFO, " [%s, and %u more event%s]", message, more, plurality(more, "", "s"));
    else
        col_append_fstr(columns, COL_INFO, " [%s]", message);
    /* One expert item is added even so, for the column that shows the highest severity. */
    if (!wants_all)
        show_event(packet, NULL, first, message);
}
