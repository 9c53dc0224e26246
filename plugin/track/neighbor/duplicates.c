/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/duplicates.h"

static bool have_one_destination(const interface_t *a, const interface_t *b)
{
    return memcmp(&a->hello_destination, &b->hello_destination, sizeof(prefix_t)) == 0;
}

/* A router that got a new address does not go back to the old one. One may have several subnets on a link. */
static void judge_router_id(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    router_t *router = interface->router;
    const interface_t *other = router->interface;
    if (other == interface)
        return;
    if (!interface->has_hello || !interface_is_live(other, visit->now) || router->segment->link->is_mixed ||
        are_in_other_subnets(interface, other) ||
        is_unnumbered_or_virtual(interface) != is_unnumbered_or_virtual(other) ||
        (is_unnumbered_or_virtual(interface) && !have_one_destination(interface, other))) {
        router->address_changes = 0;
        return;
    }
    if (++router->address_changes < 2)
        return;
    finding_set_add(&router->findings, NEIGHBOR_DUPLICATE_ID);
    BLAME(visit, NULL, NEIGHBOR_DUPLICATE_ID, visit->message->layout->router, &other->first_hello,
          "Router ID %s is used both by %s and by %s", id_of(visit, router),
          address_text(visit->saved_experts.pool, &interface->address),
          address_text(visit->saved_experts.pool, &other->address));
}

/* Likewise, a router that got a new ID does not go back to the old one. */
static void judge_address(visit_t *visit)
{
    static const uint8_t unspecified[16];
    const interface_t *interface = visit->interface;
    address_use_t *use = interface->use;
    const interface_t *other = use->last_hello;
    use->last_hello = interface;
    if (!other || other->key.router.id == interface->key.router.id)
        return;
    bool may_be_two_links = interface->router->segment->link->is_mixed ||
                            (visit->neighbor_table->has_mirrors && !visit->packet->observation->link.tags[0]);
    if (!interface->has_hello || !interface_is_live(other, visit->now) || may_be_two_links ||
        memcmp(interface->address.octets, unspecified, sizeof unspecified) == 0) {
        use->id_changes = 0;
        return;
    }
    if (++use->id_changes < 2)
        return;
    finding_set_add(&interface->router->findings, NEIGHBOR_DUPLICATE_ADDRESS);
    finding_set_add(&other->router->findings, NEIGHBOR_DUPLICATE_ADDRESS);
    BLAME(visit, NULL, NEIGHBOR_DUPLICATE_ADDRESS, visit->message->layout->router, &other->first_hello,
          "Address %s is used both by %s and by %s", address_text(visit->saved_experts.pool, &interface->address),
          id_of(visit, interface->router), id_of(visit, other->router));
}

void duplicates_judge(visit_t *visit)
{
    judge_router_id(visit);
    judge_address(visit);
}
