/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/mismatches.h"

#include "dissect/tlvs/options.h"
#include "track/neighbor/area_types.h"

/* In the order of how much two routers that differ so may be meant to ignore each other. */
typedef enum {
    DIFFERS_IN_HELLO_INTERVAL = 1 << 0,
    DIFFERS_IN_DEAD_INTERVAL = 1 << 1,
    DIFFERS_IN_AREA_TYPE = 1 << 2,
    DIFFERS_IN_AUTHENTICATION = 1 << 3,
    DIFFERS_IN_MASK = 1 << 4,
    DIFFERS_IN_SUBNET = 1 << 5,
    DIFFERS_IN_AREA = 1 << 6,
    DIFFERS_IN_INSTANCE = 1 << 7,
} difference_t;

static bool has_digest(const interface_t *interface)
{
    return interface->authentication.type >= AUTHENTICATION_DIGEST || interface->authentication.ipsec.protocol;
}

/* Where the Hellos are unicast, each direction may have an association of its own. */
static bool differ_in_ipsec(const interface_t *a, const interface_t *b)
{
    const ipsec_t *one = &a->authentication.ipsec;
    const ipsec_t *other = &b->authentication.ipsec;
    return one->protocol != other->protocol || (one->spi != other->spi && address_is_multicast(&a->hello_destination));
}

static bool also_uses(const interface_t *interface, uint32_t key_id)
{
    return interface->other_key_id == key_id &&
           ABS(interface->last_hello.when - interface->other_key_time) <= hello_interval(interface) * 3 / 2;
}

/* Routers may well sign with different keys, as long as each has the other's. */
static bool differ_in_key_id(const interface_t *a, const interface_t *b)
{
    return a->authentication.key_id != b->authentication.key_id &&
           !(a->authentication.fitting_key && b->authentication.fitting_key) &&
           !also_uses(a, b->authentication.key_id) && !also_uses(b, a->authentication.key_id);
}

static bool have_one_key(const interface_t *a, const interface_t *b)
{
    return a->authentication.fitting_key && a->authentication.fitting_key == b->authentication.fitting_key;
}

static bool differ_in_authentication(const interface_t *one, const interface_t *other)
{
    const authentication_t *a = &one->authentication;
    const authentication_t *b = &other->authentication;
    return differ_in_ipsec(one, other) ||
           (a->is_known && b->is_known &&
            (a->type != b->type || differ_in_key_id(one, other) || a->password != b->password ||
             (a->key_id == b->key_id && a->digest.length != b->digest.length)));
}

static unsigned differences(const interface_t *a, const interface_t *b)
{
    const hello_t *one = &a->hello;
    const hello_t *other = &b->hello;
    unsigned found = (one->hello_interval != other->hello_interval ? DIFFERS_IN_HELLO_INTERVAL : 0) |
                     (one->dead_interval != other->dead_interval ? DIFFERS_IN_DEAD_INTERVAL : 0) |
                     ((one->options ^ other->options) & (OPTION_E | OPTION_N) ? DIFFERS_IN_AREA_TYPE : 0) |
                     (differ_in_authentication(a, b) ? DIFFERS_IN_AUTHENTICATION : 0) |
                     (a->key.router.area != b->key.router.area ? DIFFERS_IN_AREA : 0) |
                     (a->key.router.protocol_instance != b->key.router.protocol_instance ? DIFFERS_IN_INSTANCE : 0);
    /* A point-to-point link may have any masks. Without a DR, they count only if nothing else explains the failure. */
    bool masks_count = one->designated || other->designated || (!found && (!has_digest(a) || have_one_key(a, b)));
    if (masks_count && one->mask != other->mask)
        return found | DIFFERS_IN_MASK;
    return found | (masks_count && are_in_other_subnets(a, b) ? DIFFERS_IN_SUBNET : 0);
}

bool interfaces_differ(const interface_t *a, const interface_t *b)
{
    /* RFC 5838 section 2.4: beyond base IPv6 unicast, Hellos without the AF-bit are discarded. */
    bool differ_in_family =
        INSTANCE_ID_OF(a->key.router.protocol_instance) && ((a->hello.options ^ b->hello.options) & OPTION_AF);
    return differ_in_family || (differences(a, b) & ~(unsigned)(DIFFERS_IN_MASK | DIFFERS_IN_SUBNET)) != 0;
}

enum {
    LONGEST_POLL = 600, /* seconds; RFC 2328 appendix C.5 suggests 120 */
};

static bool go_on(const visit_t *visit, const calls_t *calls)
{
    return calls && calls->last.packet_index >= visit->neighbor_table->last_gap &&
           ABS(visit->now - calls->last.when) <= MAX(calls->interval, hello_interval(calls->key.from)) * 3 / 2;
}

static bool reaches(const visit_t *visit, const interface_t *from, const interface_t *to)
{
    return address_is_multicast(&from->hello_destination) ||
           go_on(visit, roster_find_calls(visit->neighbor_table, from, &to->address));
}

/* Whether the router of `interface` is also in the instance and area of `other`, and so has no need to meet it here. */
static bool also_runs(const visit_t *visit, const interface_t *interface, const interface_t *other)
{
    router_key_t key = other->key.router;
    key.id = interface->key.router.id;
    const router_t *router = roster_find_router(visit->neighbor_table, &key);
    return router && router != interface->router && interface_is_live(router->interface, visit->now);
}

static bool could_meet(const visit_t *visit, const interface_t *other)
{
    const interface_t *interface = visit->interface;
    if (is_on_virtual_link(interface) != is_on_virtual_link(other))
        return false;
    /* Where the capture mixes links, only a common subnet shows that two routers share one. */
    if (interface->router->segment->link->is_mixed &&
        (!interface->hello.mask || !other->hello.mask || are_in_other_subnets(interface, other)))
        return false;
    return other->key.router.id != interface->key.router.id &&
           memcmp(&other->address, &interface->address, sizeof other->address) != 0 &&
           interface_is_live(other, visit->now) && reaches(visit, interface, other) &&
           reaches(visit, other, interface) && !also_runs(visit, interface, other) &&
           !also_runs(visit, other, interface);
}

/* The router that it is most likely meant to meet. NULL also if one of them lists it, which is another fault. */
static const interface_t *find_witness(const visit_t *visit)
{
    const interface_t *interface = visit->interface;
    const interface_t *best = NULL;
    const interface_t *other = interface->older;
    for (int asked = 0; other && asked < WITNESSES_ASKED; asked++, other = other->older) {
        if (!could_meet(visit, other))
            continue;
        const neighbor_t *neighbor = roster_find_neighbor(visit->neighbor_table, other, interface->router);
        if (neighbor && neighbor->lister)
            return NULL;
        unsigned order = best ? differences(interface, best) : UINT_MAX;
        /* Among equals the lowest ID, so that the finding stays the same. */
        if (differences(interface, other) < order ||
            (differences(interface, other) == order && best && other->key.router.id < best->key.router.id))
            best = other;
    }
    return best;
}

static const char *authentication_text(wmem_allocator_t *pool, const authentication_t *authentication)
{
    if (authentication->ipsec.protocol && !authentication->type)
        return wmem_strdup_printf(pool, "\"IPsec %s, SPI 0x%08x\"",
                                  authentication->ipsec.protocol == IP_PROTOCOL_AH ? "AH" : "ESP",
                                  authentication->ipsec.spi);
    if (authentication->type <= AUTHENTICATION_PASSWORD)
        return authentication->type ? "\"simple password\"" : "\"none\"";
    if (authentication->type == AUTHENTICATION_DIGEST || authentication->type == AUTHENTICATION_TRAILER_HMAC)
        return wmem_strdup_printf(pool, "\"key ID %u, digest of %u octets\"", authentication->key_id,
                                  authentication->digest.length);
    return wmem_strdup_printf(pool, "\"type %u, key ID %u\"", authentication->type & UINT16_MAX,
                              authentication->key_id);
}

static const char *value_text(wmem_allocator_t *pool, const interface_t *interface, difference_t difference)
{
    switch (difference) {
    case DIFFERS_IN_HELLO_INTERVAL:
        return wmem_strdup_printf(pool, "%u s", interface->hello.hello_interval);
    case DIFFERS_IN_DEAD_INTERVAL:
        return wmem_strdup_printf(pool, "%u s", interface->hello.dead_interval);
    case DIFFERS_IN_AREA_TYPE:
        return area_type_name(&interface->hello);
    case DIFFERS_IN_AUTHENTICATION:
        return authentication_text(pool, &interface->authentication);
    case DIFFERS_IN_MASK:
        return dotted(pool, interface->hello.mask);
    case DIFFERS_IN_SUBNET:
        return dotted(pool, READ_U32(interface->address.octets) & interface->hello.mask);
    case DIFFERS_IN_AREA:
        return dotted(pool, interface->key.router.area);
    default:
        return wmem_strdup_printf(pool, "%u", INSTANCE_ID_OF(interface->key.router.protocol_instance));
    }
}

static void blame_differences(visit_t *visit, neighbor_t *neighbor, const interface_t *other, unsigned found)
{
    const interface_t *interface = visit->interface;
    const layout_t *layout = visit->message->layout;
    const struct {
        difference_t difference;
        finding_t finding;
        octet_range_t span;
        const char *name;
    } rows[] = {
        {DIFFERS_IN_INSTANCE, NEIGHBOR_INSTANCE_MISMATCH, layout->instance, "Instance ID"},
        {DIFFERS_IN_AREA, NEIGHBOR_AREA_MISMATCH, layout->area, "Area"},
        {DIFFERS_IN_AUTHENTICATION, NEIGHBOR_AUTH_MISMATCH, interface->authentication.range, "Authentication"},
        {DIFFERS_IN_MASK, NEIGHBOR_MASK_MISMATCH, layout->mask, "Mask"},
        {DIFFERS_IN_SUBNET, NEIGHBOR_MASK_MISMATCH, layout->mask, "Subnet"},
        {DIFFERS_IN_HELLO_INTERVAL, NEIGHBOR_TIMER_MISMATCH, layout->hello_interval, "Hello interval"},
        {DIFFERS_IN_DEAD_INTERVAL, NEIGHBOR_TIMER_MISMATCH, layout->dead_interval, "Dead interval"},
        {DIFFERS_IN_AREA_TYPE, NEIGHBOR_AREA_TYPE_MISMATCH, layout->options, "Area type"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        if (!(found & rows[i].difference))
            continue;
        const char *own = value_text(visit->saved_experts.pool, interface, rows[i].difference);
        const char *theirs = value_text(visit->saved_experts.pool, other, rows[i].difference);
        if (interface->authentication.type == AUTHENTICATION_PASSWORD && strcmp(own, theirs) == 0)
            BLAME(visit, neighbor, rows[i].finding, interface->authentication.digest, &other->settings,
                  "The password of %s differs from that of %s", id_of(visit, interface->router),
                  id_of(visit, other->router));
        else
            BLAME(visit, neighbor, rows[i].finding, rows[i].span, &other->settings,
                  "%s %s of %s differs from the %s of %s", rows[i].name, own, id_of(visit, interface->router), theirs,
                  id_of(visit, other->router));
    }
}

static const char *guess_cause(const interface_t *a, const interface_t *b)
{
    if (interfaces_differ(a, b))
        return "only their AF-bits differ";
    if (a->hello.mask != b->hello.mask || are_in_other_subnets(a, b))
        return "only their subnets differ; that is the cause unless the link is point-to-point, and else their keys";
    const authentication_t *one = &a->authentication;
    const authentication_t *other = &b->authentication;
    if (have_one_key(a, b) && has_digest(a))
        return "their Hellos agree, and one key gives both digests; something may drop the Hellos";
    if (one->key_id != other->key_id)
        return "only their key IDs differ, as in a rollover; one may not accept the other's, or something may drop the "
               "Hellos";
    if ((one->fitting_key && (other->fitting_key || other->is_bad)) || (one->is_bad && other->fitting_key))
        return "their Hellos agree; their digests show that their keys differ, or are prepared differently";
    return has_digest(a) ? "their Hellos agree; their keys probably differ"
                         : "their Hellos agree; something may drop the Hellos";
}

/* `shared` is for how long the two could have heard each other. */
static void blame(visit_t *visit, const interface_t *other, int64_t shared)
{
    interface_t *interface = visit->interface;
    unsigned found = differences(interface, other);
    const neighbor_t *known = roster_find_neighbor(visit->neighbor_table, interface, other->router);
    if (known && known->has_mixed_keys && interface->authentication.type == other->authentication.type &&
        interface->authentication.key_id != other->authentication.key_id)
        found &= ~(unsigned)DIFFERS_IN_AUTHENTICATION;
    if (found)
        blame_differences(visit, roster_neighbor(visit->neighbor_table, interface, other->router), other, found);
    else if (shared >= dead_interval(interface))
        BLAME(visit, roster_neighbor(visit->neighbor_table, interface, other->router), NEIGHBOR_STUCK,
              ((octet_range_t){visit->message->layout->first_neighbor.offset, 0}), &other->settings,
              "%s and %s do not list each other, though %s", id_of(visit, interface->router),
              id_of(visit, other->router), guess_cause(interface, other));
}

static const calls_t *note_call(visit_t *visit, const interface_t *addressee)
{
    const message_t *message = visit->message;
    calls_t *calls = roster_calls(visit->neighbor_table, visit->interface, &visit->packet->destination);
    int64_t interval = visit->now - calls->last.when;
    bool is_fresh = !calls->last.packet_index || interval < 0 || interval > SECONDS(LONGEST_POLL);
    if (is_fresh || calls->lists_addressee)
        calls->unanswered_since = visit->now;
    calls->interval = is_fresh ? 0 : interval;
    calls->last = visit->frame;
    calls->lists_addressee =
        !message->is_whole ||
        (addressee && message_find_neighbor(message, addressee->key.router.id) < message->neighbor_count);
    return calls;
}

/* Two that address each other are meant to meet, whoever else they list. Returns whether these are such. */
static bool judge_calls(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    const interface_t *other = roster_find_address(visit->neighbor_table, interface, &visit->packet->destination);
    if (!other || !other->last_hello.packet_index)
        other = roster_find_user(visit->neighbor_table, interface, &visit->packet->destination);
    const calls_t *own = note_call(visit, other);
    const calls_t *theirs = other ? roster_find_calls(visit->neighbor_table, other, &interface->address) : NULL;
    if (!go_on(visit, theirs))
        return false;
    int64_t since = MAX(own->unanswered_since, theirs->unanswered_since);
    if (!own->lists_addressee && !theirs->lists_addressee && other->key.router.id != interface->key.router.id &&
        visit->now >= MAX(interface->router->grace_end, other->router->grace_end) &&
        visit->now - since >= 2 * MAX(hello_interval(interface), hello_interval(other)) &&
        theirs->last.when - since >= hello_interval(other) / 2 && !also_runs(visit, interface, other) &&
        !also_runs(visit, other, interface))
        blame(visit, other, visit->now - since);
    return true;
}

void mismatches_judge(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    if (!address_is_multicast(&visit->packet->destination) && judge_calls(visit))
        return;
    bool is_lonely = interface->listed_count == 0 && visit->message->neighbor_count == 0 && visit->message->is_whole;
    const interface_t *other = is_lonely && visit->now >= interface->router->grace_end ? find_witness(visit) : NULL;
    if (!other)
        return;
    /* If its neighbors are gone, those that it never had are not missed. */
    const neighbor_t *known = roster_find_neighbor(visit->neighbor_table, interface, other->router);
    if (interface->had_neighbors && !(known && known->was_listed))
        return;

    int64_t since = MAX(interface->lonely_since, other->first_hello.when);
    if (known && known->reverse->was_listed)
        since = MAX(since, known->reverse->listing.when);
    /* Each has sent a Hello after it could have heard the other. */
    int64_t shared = visit->now - since;
    int64_t interval = MAX(hello_interval(interface), hello_interval(other));
    if (shared < 2 * interval || other->last_hello.when - since < hello_interval(other) / 2 ||
        interface_has_ceased(other, visit->now))
        return;
    blame(visit, other, shared);
}
