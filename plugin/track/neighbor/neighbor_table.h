/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers on each link, their interfaces, and the neighbors that each holds. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_NEIGHBOR_TABLE_H
#define OSPFEXT_TRACK_NEIGHBOR_NEIGHBOR_TABLE_H

#include "track/capture/account.h"
#include "track/neighbor/state_machine.h"

enum {
    ROUTERS_ON_LINK_LIMIT = 1024,
    NEIGHBOR_LIMIT = 1 << 21,
    REQUESTERS_REMEMBERED = 8,
    ROUTERS_COMPARED = 16, /* a router is compared with so many others on its link, those heard last */
};

/* One version of OSPF on one link. */
typedef struct segment {
    uint32_t key[2]; /* the link's number and the version */
    struct segment *next;
    const link_t *link;
    struct interface *interfaces; /* the one heard last comes first */
    struct neighbor *neighbors;
    unsigned router_count;
    bool is_mixed;       /* the capture shows several links as this one */
    int64_t last_heard;  /* the time of the last packet that routers would accept */
    int64_t last_packet; /* the time of the last packet of any kind */
} segment_t;

/* A router ID in one instance and area of a link. It may only have been listed by others. */
typedef struct router {
    router_key_t key;
    segment_t *segment;
    struct interface *interface;   /* the last to use the ID; NULL if none was heard */
    struct interface *addresses;   /* all that have used it, linked by `sibling` */
    struct neighbor *last_listing; /* the neighbor of the router that last began to list this one */
    unsigned listed_by;            /* how many routers list it */
    int64_t last_listed;           /* the time of the last Hello that did */
    struct router *next_restarting;
    frame_ref_t grace_start;
    int64_t grace_end;
    int64_t last_one_way;     /* when it was last at either end of a one-way or stuck pair */
    bool is_restarting;       /* it is in neighbor_table_t.restarting */
    unsigned address_changes; /* how often it went back to an address that was still in use */
    finding_set_t findings;   /* that hold for all its neighbors */
} router_t;

/* A source address in one instance of a link, whatever the area and the router ID. */
typedef struct {
    struct {
        uint32_t link;
        uint32_t protocol_instance;
        uint8_t address[16];
    } key;
    const struct interface *last_user; /* the last to send a Hello from it */
    unsigned id_changes;               /* how often it went back to an ID that was still in use */
} address_use_t;

/* A router's interface, known by its source address. */
typedef struct interface {
    struct {
        router_key_t router;
        uint8_t address[16];
    } key;
    router_t *router;
    const link_sender_t *sender; /* of its last packet, as that was captured */
    struct interface *newer, *older;
    struct interface *sibling; /* another address of its router */
    prefix_t address;
    address_use_t *use;
    uint32_t last_other_packet; /* the packet index of its last packet that was no Hello */
    int64_t last_good_digest;

    /* From its Hellos, since it was last silent for a dead interval. */
    bool has_hello;
    bool had_neighbors;
    uint32_t last_designated; /* the last DR that it named */
    hello_t hello;
    authentication_t authentication;
    uint32_t other_key_id; /* the one that it used before; routers sign with both keys during a rollover */
    int64_t other_key_time;
    prefix_t hello_destination;
    frame_ref_t settings; /* the first Hello with these values */
    frame_ref_t first_hello;
    frame_ref_t last_hello;
    frame_ref_t last_full_list; /* a multicast Hello that the capture has whole */
    int64_t alone_since;        /* when it last dropped a neighbor, or began to send Hellos */
    int64_t election_since;     /* since then it has named some DR, or has named none */
    frame_ref_t names_dr_since; /* since then it has named the present DR */
    struct neighbor **listed;
    unsigned listed_count;
    unsigned listed_capacity;
    uint32_t id_sum;                /* of its own ID and all that its last Hello lists */
    struct neighbor *dropped_early; /* a neighbor dropped before its Hellos ceased, or during its graceful restart */

    uint16_t mtu;
    frame_ref_t first_with_mtu;
    frame_ref_t last_description;

    /* Each of these belongs to one module, and is NULL until that needs it. */
    struct own_links *own_links;               /* own_lsas.c */
    struct sequences *sequences;               /* replays.c */
    const struct diagnosis *last_diagnosis[2]; /* neighbors.c: of another packet, and of a Hello */
} interface_t;

/* The unicast Hellos of one interface to one address. */
typedef struct {
    struct {
        const interface_t *from;
        uint8_t address[16];
    } key;
    frame_ref_t last;
    int64_t unanswered_since; /* the first of a run that lists nobody at that address */
    int64_t interval;         /* before the last; a neighbor that is down is only polled (RFC 2328 section 9.5.1) */
    bool lists_addressee;
} unicast_hellos_t;

/* What the router `from` holds for the router `to`. */
typedef struct neighbor {
    struct {
        router_t *from;
        router_t *to;
        uint64_t subnet; /* 0, unless the two also meet in another OSPFv2 subnet of the link */
    } key;
    struct neighbor *reverse;
    struct neighbor *next;          /* on the segment */
    interface_t *listing_interface; /* the interface of `from` that lists `to`, or NULL */
    interface_t *interface;         /* the interface of `from` that last had to do with `to`, or NULL */
    const interface_t
        *first_interface; /* the first of either router to deal with the other; its subnet is the pair's */
    state_machine_t machine;
    struct exchange *exchange;
    struct flaps *flaps; /* shared with the reverse; NULL until the first */
    finding_set_t findings;
    frame_ref_t listing;          /* where `from` last began, or ceased, to list `to` */
    frame_ref_t unicast_omission; /* its last unicast Hello to `to` that did not list it */
    uint32_t whole_exchange;      /* the packet index at which the last one began that the capture has in full; or 0 */
    uint32_t last_listed;         /* a packet index */
    bool is_implied;              /* its packets show that it has heard `to`, but no Hello has listed that yet */
    bool is_ambiguous;            /* it stands for several adjacencies */
    bool is_up;                   /* either direction has been Full since the last fall */
    bool has_mixed_keys;          /* the two listed each other while their key IDs differed */
    bool was_dropped_in_grace;
    bool was_listed;
    bool was_seen_to_form;
} neighbor_t;

typedef struct neighbor_table {
    wmem_allocator_t *pool;
    lsdb_t *lsdb;
    const account_t *account; /* for reports; the rules on neighbors see only each packet's arrival_t */
    wmem_map_t *segments, *routers, *interfaces, *addresses, *uses, *unicast_hellos, *neighbors;
    wmem_map_t *state_lists; /* diagnosis.c */
    segment_t *first_segment;
    router_t *restarting;                          /* the routers that announced a graceful restart, the latest first */
    struct described_lsa *described;               /* exchange.c */
    neighbor_t *requesters[REQUESTERS_REMEMBERED]; /* the last to send a request */
    unsigned request_count;
    unsigned neighbor_count;
    uint64_t refusals;             /* of routers and neighbors, past a limit */
    uint64_t packets_not_followed; /* those that had a refusal */
} neighbor_table_t;

neighbor_table_t *neighbor_table_new(wmem_allocator_t *pool, const account_t *account);

/* These add what they do not find. Past a limit the first three return NULL, and count a refusal. */
interface_t *interface_get(neighbor_table_t *table, uint32_t link, const packet_t *packet);
neighbor_t *neighbor_get(neighbor_table_t *table, interface_t *from, router_t *to);
neighbor_t *neighbor_get_by_id(neighbor_table_t *table, interface_t *from, uint32_t id);
unicast_hellos_t *unicast_hellos_get(neighbor_table_t *table, const interface_t *from, const prefix_t *host);

/* These return NULL for what they do not find. */
interface_t *interface_find(const neighbor_table_t *table, uint32_t link, const packet_t *packet);
router_t *router_find(const neighbor_table_t *table, const router_key_t *key);
neighbor_t *neighbor_find(const neighbor_table_t *table, const interface_t *from, router_t *to);
neighbor_t *neighbor_find_by_id(const neighbor_table_t *table, const interface_t *from, uint32_t id);
const unicast_hellos_t *unicast_hellos_find(const neighbor_table_t *table, const interface_t *from,
                                            const prefix_t *host);
/* Who has this address in the instance and area of `beside`. */
interface_t *interface_at(const neighbor_table_t *table, const interface_t *beside, const prefix_t *host);
/* Who last sent a Hello from this address in the instance of `beside`, in any area. */
const interface_t *interface_in_any_area_at(const neighbor_table_t *table, const interface_t *beside,
                                            const prefix_t *host);

/* The interfaces of `from` and of `to` that face each other. NULL if none was heard. */
const interface_t *neighbor_near_end(const neighbor_t *neighbor);
interface_t *neighbor_far_end(const neighbor_t *neighbor);

/* The last Hello of `to` that would have listed `from` if it had heard it, and did not. NULL if there is none. */
const frame_ref_t *neighbor_omission(const neighbor_t *neighbor, int64_t now);

/* What an interface holds for the DR that it names, if the two list each other and that is live. Else NULL. */
const neighbor_t *neighbor_that_is_dr(const neighbor_table_t *table, const interface_t *interface, int64_t now);

/* Whether it stands for several adjacencies between its two routers. */
bool neighbor_is_ambiguous(const neighbor_t *neighbor);
/* Whether the neighbor is ambiguous, or either end is in a graceful restart. No finding is raised on it then. */
bool neighbor_is_exempt(const neighbor_t *neighbor, int64_t now);

static inline neighbor_state_t state_of(const neighbor_t *neighbor)
{
    return neighbor->machine.state;
}

static inline int64_t hello_interval(const interface_t *interface)
{
    return SECONDS(MAX(interface->hello.hello_interval, 1));
}

static inline int64_t dead_interval(const interface_t *interface)
{
    return SECONDS(CLAMP(interface->hello.dead_interval, 1, UINT16_MAX));
}

/* The wait before a DR is elected. It is the dead interval, but some routers wait at least four Hello intervals. */
static inline int64_t wait_interval(const interface_t *interface)
{
    return MAX(dead_interval(interface), 4 * hello_interval(interface));
}

/* Fast Hellos announce an interval of 0, and come at least three times in a dead interval. */
static inline int64_t effective_hello_interval(const interface_t *interface)
{
    return interface->hello.hello_interval ? hello_interval(interface) : MIN(dead_interval(interface) / 3, SECONDS(1));
}

static inline bool hello_is_overdue(const interface_t *interface, int64_t now)
{
    return now - interface->last_hello.when > effective_hello_interval(interface) * 3 / 2;
}

/* Whether its last Hello still counts. */
static inline bool interface_is_live(const interface_t *interface, int64_t now)
{
    return interface && interface->has_hello &&
           ABS(now - interface->last_hello.when) <= hello_lifetime(&interface->hello);
}

/* Whether it stands for several interfaces with one address, which the capture does not tell apart. */
static inline bool interface_is_ambiguous(const interface_t *interface)
{
    return interface->sender->is_ambiguous;
}

/* Whether its packets have turned out to belong to another link. */
static inline bool interface_is_on_other_link(const interface_t *interface)
{
    return interface && interface->sender->link != interface->key.router.link;
}

static inline bool are_in_other_subnets(const interface_t *a, const interface_t *b)
{
    return subnets_differ(&a->address, a->hello.mask, &b->address, b->hello.mask);
}

/* LSAs name an interface by its ID in OSPFv3, and by its address in OSPFv2. */
static inline bool is_interface(const interface_t *interface, uint32_t name)
{
    if (OSPF_VERSION_OF(interface->key.router.protocol_instance) == 3)
        return interface->has_hello && name == interface->hello.interface_id;
    return name == READ_U32(interface->address.octets);
}

/* Hellos name a DR by its router ID in OSPFv3, and by its address in OSPFv2. */
static inline uint32_t name_as_dr(const interface_t *interface)
{
    return OSPF_VERSION_OF(interface->key.router.protocol_instance) == 3 ? interface->key.router.id
                                                                         : READ_U32(interface->address.octets);
}

static inline bool is_unnumbered_or_virtual(const interface_t *interface)
{
    return interface->address.family == FAMILY_IPV6 ? !prefix_is_link_local(&interface->address)
                                                    : interface->hello.mask == 0;
}

static inline bool is_on_virtual_link(const interface_t *interface)
{
    return is_unnumbered_or_virtual(interface) && interface->key.router.area == 0 &&
           !address_is_multicast(&interface->hello_destination);
}

#endif
