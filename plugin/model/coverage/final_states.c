/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/final_states.h"

/* RFC 1793 section 3.2: Hellos stop on a demand circuit, if both ends agree. */
static bool is_on_demand(const interface_t *interface)
{
    const interface_t *other = interface->listed_count == 1 ? neighbor_far_end(interface->listed[0]) : NULL;
    return hellos_may_be_suppressed(&interface->hello) &&
           (!other || !other->last_hello.packet_index || hellos_may_be_suppressed(&other->hello));
}

/* A neighbor that is down is only polled (RFC 2328 section 9.5.1). */
static int64_t longest_quiet(const neighbor_table_t *table, const interface_t *interface)
{
    const unicast_hellos_t *polls = unicast_hellos_find(table, interface, &interface->hello_destination);
    int64_t poll_interval = polls && !polls->lists_addressee ? polls->interval : 0;
    return MAX(hello_lifetime(&interface->hello), poll_interval * 3 / 2) + table->account->longest_offset;
}

hello_status_t hello_status(const neighbor_table_t *table, const timeline_t *timeline, const interface_t *interface)
{
    const router_t *router = interface->router;
    const frame_ref_t *last = &interface->last_hello;
    if (last->packet_index && last->packet_index < table->lsdb->last_gap)
        return HELLOS_BEFORE_GAP;
    if (!last->packet_index || interface_is_on_other_link(interface) || timeline->end < router->grace_end ||
        is_on_demand(interface))
        return HELLOS_HEARD;
    int64_t quiet = longest_quiet(table, interface);
    if (!timeline_goes_on(timeline, last->when, quiet))
        return HELLOS_HEARD;
    if (timeline_has_esp_instead(timeline, router->segment->link, &interface->address, &interface->hello_destination))
        return HELLOS_ENCRYPTED;
    const interface_t *successor = interface->use->last_user;
    if (successor && successor->router != router && successor->first_hello.packet_index > last->packet_index &&
        !timeline_goes_on(timeline, successor->last_hello.when, quiet))
        return HELLOS_RENAMED;
    bool is_still_listed = router->listed_by && router->last_listed - last->when > quiet + hello_interval(interface) &&
                           !timeline_goes_on(timeline, router->last_listed, quiet);
    return is_still_listed && interface == router->interface ? HELLOS_ONLY_LISTED : HELLOS_SILENT;
}

bool interface_is_silent(const neighbor_table_t *table, const timeline_t *timeline, const interface_t *interface)
{
    hello_status_t status = hello_status(table, timeline, interface);
    return status == HELLOS_SILENT || status == HELLOS_ONLY_LISTED || status == HELLOS_RENAMED;
}

const frame_ref_t *silent_since(const neighbor_table_t *table, const timeline_t *timeline, const neighbor_t *neighbor)
{
    const interface_t *interface = neighbor_near_end(neighbor);
    return interface && interface_is_silent(table, timeline, interface) ? &interface->last_hello : NULL;
}

held_state_t neighbor_final_state(const neighbor_table_t *table, const neighbor_t *neighbor)
{
    const interface_t *interface = neighbor_near_end(neighbor);
    int64_t end = neighbor->key.from->segment->last_heard;
    held_state_t held = held_state(neighbor);
    if (interface && interface_has_expired(interface, end) &&
        interface_has_expired(interface, end - table->account->longest_offset))
        return (held_state_t){held.neighbor, STATE_DOWN, true};
    if (held.state == STATE_DOWN && neighbor_omission(neighbor->reverse, end))
        held.at_least = false;
    return held;
}
