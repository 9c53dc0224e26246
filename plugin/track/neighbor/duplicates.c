/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/duplicates.h"

static bool have_one_destination(const interface_t *a, const interface_t *b)
{
    return memcmp(&a->hello_destination, &b->hello_destination, sizeof(prefix_t)) == 0;
}

static bool list_a_common_router(const message_t *message, const interface_t *other)
{
    for (unsigned i = 0; i < other->sender->listed_count; i++)
        if (message_lists(message, other->sender->listed[i]))
            return true;
    return false;
}

static bool has_lonely_company(const visit_t *visit)
{
    const interface_t *other = visit->interface->older;
    for (int asked = 0; other && asked < ROUTERS_COMPARED; asked++, other = other->older)
        if (other->router != visit->interface->router && interface_is_live(other, visit->now) &&
            other->sender->listed_count == 0)
            return true;
    return false;
}

/* Two ports of one router look the same as two routers until each lists a neighbor, unless they share a subnet. There
 * are two signs of ports: their Hellos come together, from one timer, or only one has found a neighbor yet. */
static bool may_be_two_ports(const visit_t *visit, const interface_t *other)
{
    const interface_t *interface = visit->interface;
    if (interface->hello.mask || list_a_common_router(visit->message, other))
        return false;
    bool does_one_list = visit->message->neighbor_count || other->sender->listed_count;
    int64_t apart = (visit->now - other->last_hello.when + SECONDS(1) / 10) % hello_interval(interface);
    int64_t since = MAX(interface->first_hello.when, other->first_hello.when);
    if (does_one_list && has_lonely_company(visit))
        return true;
    return (does_one_list || apart < SECONDS(1) / 5) && visit->now - since < dead_interval(interface);
}

/* A router that got a new address does not go back to the old one. One may have several subnets on a link. */
static void judge_router_id(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    router_t *router = interface->router;
    const interface_t *other = router->interface;
    if (other == interface)
        return;
    if (!interface->has_hello || !interface_is_live(other, visit->now) || router->segment->is_mixed ||
        are_in_other_subnets(interface, other) ||
        is_unnumbered_or_virtual(interface) != is_unnumbered_or_virtual(other) ||
        (is_unnumbered_or_virtual(interface) && !have_one_destination(interface, other))) {
        router->address_changes = 0;
        return;
    }
    if (++router->address_changes < 2 || may_be_two_ports(visit, other))
        return;
    finding_set_add(&router->findings, NEIGHBOR_DUPLICATE_ID);
    RAISE(visit, NULL, NEIGHBOR_DUPLICATE_ID, visit->message->layout->router, &other->first_hello,
          "Router ID %s is used both by %s and by %s", id_of(visit, router),
          address_text(visit->saved_experts.pool, &interface->address),
          address_text(visit->saved_experts.pool, &other->address));
}

/* A router that got a new ID does not go back to the old one. */
static void judge_address(visit_t *visit)
{
    static const uint8_t unspecified[16];
    const interface_t *interface = visit->interface;
    address_use_t *use = interface->use;
    const interface_t *other = use->last_user;
    use->last_user = interface;
    if (!other || other->key.router.id == interface->key.router.id)
        return;
    bool may_be_two_links = interface->router->segment->is_mixed || visit->arrival->may_lack_tag;
    if (!interface->has_hello || !interface_is_live(other, visit->now) || may_be_two_links ||
        memcmp(interface->address.octets, unspecified, sizeof unspecified) == 0) {
        use->id_changes = 0;
        return;
    }
    if (++use->id_changes < 2)
        return;
    finding_set_add(&interface->router->findings, NEIGHBOR_DUPLICATE_ADDRESS);
    finding_set_add(&other->router->findings, NEIGHBOR_DUPLICATE_ADDRESS);
    RAISE(visit, NULL, NEIGHBOR_DUPLICATE_ADDRESS, visit->message->layout->router, &other->first_hello,
          "Address %s is used both by %s and by %s", address_text(visit->saved_experts.pool, &interface->address),
          id_of(visit, interface->router), id_of(visit, other->router));
}

void duplicates_judge(visit_t *visit)
{
    judge_router_id(visit);
    judge_address(visit);
}
