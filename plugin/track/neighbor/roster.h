/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The routers on each link, and the pairs that they form. */
#ifndef OSPFEXT_TRACK_NEIGHBOR_ROSTER_H
#define OSPFEXT_TRACK_NEIGHBOR_ROSTER_H

#include "track/lsdb/lsdb.h"
#include "track/message.h"

enum {
    ROUTERS_ON_LINK_LIMIT = 1024,
    NEIGHBOR_LIMIT = 1 << 21,
    ASKERS_REMEMBERED = 8,
    LINKS_REMEMBERED = 16,
    WITNESSES_ASKED = 16, /* of the routers on a link, those heard last */
};

/* Seconds without OSPF, or back in time, after which the packets may be from another capture. */
enum {
    LONGEST_SILENCE = 120, /* for flooding */
    LONGEST_OUTAGE = 7200, /* for neighbors */
};

/* RFC 2328 section 10.1, numbered as in the OSPF MIB. */
typedef enum {
    STATE_DOWN = 1,
    STATE_INIT = 3,
    STATE_TWO_WAY,
    STATE_EXSTART,
    STATE_EXCHANGE,
    STATE_LOADING,
    STATE_FULL,
} neighbor_state_t;

/* One version of OSPF on one link. */
typedef struct segment {
    uint32_t key[2]; /* the link's number and the version */
    struct segment *next;
    const link_t *link;
    struct interface *interfaces; /* the one heard last comes first */
    struct neighbor *neighbors;
    struct router *restarting; /* those that announced a graceful restart, the latest first */
    uint32_t untagged;         /* the number of the link without its outermost tag, or 0 */
    unsigned router_count;
    int64_t last_heard;  /* a packet that routers would take */
    int64_t last_packet; /* any */
    int64_t lag;         /* by which the copies of a second capture last came late */
} segment_t;

typedef struct {
    uint32_t link;
    uint32_t protocol_instance;
    uint32_t area;
    uint32_t id;
} router_key_t;

/* A router ID in one instance and area of a link. It may only have been listed by others. */
typedef struct router {
    router_key_t key;
    segment_t *segment;
    struct interface *interface;  /* the last to use the ID; NULL if none was heard */
    struct interface *addresses;  /* all that have used it, linked by `sibling` */
    struct neighbor *last_lister; /* towards this router */
    struct router *next_restarting;
    frame_ref_t grace_start;
    int64_t grace_end;
    int64_t last_one_way;     /* when it was last at either end of a one-way or stuck pair */
    bool is_restarting;       /* it is in its segment's list of those */
    unsigned address_changes; /* back to an address that was still in use */
    finding_set_t findings;   /* that hold for all its pairs */
} router_t;

/* A source address in one instance of a link, whatever the area and the router ID. */
typedef struct {
    struct {
        uint32_t link;
        uint32_t protocol_instance;
        uint8_t address[16];
    } key;
    const struct interface *last_hello;
    unsigned id_changes; /* back to an ID that was still in use */
} address_use_t;

/* A router's interface, known by its source address. */
typedef struct interface {
    struct {
        router_key_t router;
        uint8_t address[16];
    } key;
    router_t *router;
    struct interface *newer, *older;
    struct interface *sibling; /* another address of its router */
    prefix_t address;
    address_use_t *use;
    uint32_t last_other_packet; /* than a Hello; a packet index */
    bool has_good_checksums;
    int64_t last_good_digest;

    /* See mirrors.h. */
    struct interface *next_tagged;
    struct interface *tagged_peer; /* on whose link its packets belong; or NULL */
    bool is_among_tagged;
    bool is_heard_here; /* and not only taken to belong here */
    bool is_stray;      /* its packets have turned out to belong to another link */

    /* From its Hellos, since it was last silent for a dead interval. */
    bool has_hello;
    bool is_ambiguous; /* on a link that is not known, it may be several interfaces */
    bool had_neighbors;
    uint32_t last_designated; /* that was not 0 */
    hello_t hello;
    authentication_t authentication;
    uint32_t other_key_id; /* that it used last, as routers sign with both keys during a rollover */
    int64_t other_key_time;
    prefix_t hello_destination;
    frame_ref_t settings; /* the first Hello with these values */
    frame_ref_t first_hello;
    frame_ref_t last_hello;
    frame_ref_t last_roll_call; /* a multicast Hello with its whole list */
    int64_t lonely_since;
    int64_t election_since;     /* it has named a DR, or none, since then */
    frame_ref_t names_dr_since; /* and this DR since then */
    struct neighbor **listed;
    unsigned listed_count;
    unsigned listed_capacity;
    struct neighbor *dropped_early; /* before the neighbor's Hellos were seen to cease, or while it was excused */

    uint16_t mtu;
    frame_ref_t first_with_mtu;
    frame_ref_t last_description;
    struct described *described; /* NULL until it sends a Router-LSA of its own */
    struct sequences *sequences; /* cryptographic sequence numbers; NULL until it sends one */

    const struct diagnosis *last_diagnosis[2]; /* of another packet, of a Hello */
} interface_t;

typedef struct {
    uint32_t type;
    uint32_t interface; /* its ID, or in OSPFv2 its address */
    uint32_t neighbor;
    uint32_t neighbor_interface; /* OSPFv3 */
} described_link_t;

/* What a router's own LSA says of one interface. Before its first OSPFv3 Hello, that may be any. */
typedef struct described {
    const instance_t *lsa;
    unsigned count;
    described_link_t links[LINKS_REMEMBERED];
} described_t;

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
} calls_t;

typedef struct change {
    struct change *earlier;
    frame_ref_t frame;
    uint8_t state;
    bool at_least;
    bool is_excused; /* see is_excused */
} change_t;

/* What `from` holds for `to`. */
typedef struct neighbor {
    struct {
        router_t *from;
        router_t *to;
        uint64_t subnet; /* 0, unless the two also meet in another OSPFv2 subnet of the link */
    } key;
    struct neighbor *reverse;
    struct neighbor *next;  /* on the segment */
    interface_t *lister;    /* of `from`; NULL unless it lists `to` */
    interface_t *interface; /* of `from`: the last that it concerned, or NULL */
    change_t *changes;
    struct exchange *exchange;
    struct falls *falls; /* shared with the reverse; NULL until the first */
    finding_set_t findings;
    frame_ref_t listing;     /* where `from` last began, or ceased, to list `to` */
    frame_ref_t denial;      /* its last unicast Hello to `to` that did not */
    uint32_t whole_exchange; /* the packet index at which the last one began that the capture has in full; or 0 */
    uint32_t last_listed;    /* a packet index */
    uint8_t state;
    bool at_least;     /* the capture proves no more */
    bool is_implied;   /* listed by no Hello yet */
    bool is_ambiguous; /* it stands for several adjacencies */

    bool is_up;          /* either direction has been Full since the last fall */
    bool has_mixed_keys; /* they listed each other while their key IDs differed */
    bool was_dropped_in_grace;
    bool was_listed;
    bool was_seen_to_form;
} neighbor_t;

typedef struct neighbor_table {
    wmem_allocator_t *pool;
    lsdb_t *lsdb;
    wmem_map_t *segments, *routers, *interfaces, *addresses, *uses, *calls, *neighbors, *tagged;
    segment_t *first_segment;
    neighbor_t *askers[ASKERS_REMEMBERED]; /* the last to send a request */
    unsigned request_count;
    int64_t lag;       /* the longest by which the copies of a second capture came late */
    uint32_t last_gap; /* the packet index at which the capture last went on hours later, or at an earlier time */
    unsigned neighbor_count;
    bool has_mirrors;
    bool is_full;
    bool has_said_full;
} neighbor_table_t;

neighbor_table_t *roster_new(wmem_allocator_t *pool, lsdb_t *lsdb);

/* These three add what they do not find. Past a limit they return NULL, and set `is_full`. */
interface_t *roster_interface(neighbor_table_t *neighbor_table, uint32_t link, const packet_t *packet);
neighbor_t *roster_neighbor(neighbor_table_t *neighbor_table, interface_t *from, router_t *to);
neighbor_t *roster_neighbor_by_id(neighbor_table_t *neighbor_table, interface_t *from, uint32_t id);

interface_t *roster_find_sender(const neighbor_table_t *neighbor_table, uint32_t link, const packet_t *packet);
router_t *roster_find_router(const neighbor_table_t *neighbor_table, const router_key_t *key);
neighbor_t *roster_find_neighbor(const neighbor_table_t *neighbor_table, const interface_t *from, router_t *to);

/* The OSPFv2 interface of the router that was last heard in the subnet of `beside`, or NULL. */
interface_t *interface_beside(const router_t *router, const interface_t *beside);

/* The interface of the pair's neighbor that faces its router. NULL if none was heard. */
interface_t *neighbor_far_end(const neighbor_t *neighbor);
calls_t *roster_calls(neighbor_table_t *neighbor_table, const interface_t *from, const prefix_t *host);
const calls_t *roster_find_calls(const neighbor_table_t *neighbor_table, const interface_t *from, const prefix_t *host);

/* Who last sent a Hello from this address in the instance of `beside`, in any area. */
const interface_t *roster_find_user(const neighbor_table_t *neighbor_table, const interface_t *beside,
                                    const prefix_t *host);

/* Who has this address in the instance and area of `beside`. */
interface_t *roster_find_address(const neighbor_table_t *neighbor_table, const interface_t *beside,
                                 const prefix_t *host);

static inline int64_t hello_interval(const interface_t *interface)
{
    return SECONDS(MAX(interface->hello.hello_interval, 1));
}

static inline int64_t dead_interval(const interface_t *interface)
{
    return SECONDS(CLAMP(interface->hello.dead_interval, 1, UINT16_MAX));
}

/* Before a DR is elected. It is the dead interval, but some routers keep four Hello intervals if that is less. */
static inline int64_t wait_interval(const interface_t *interface)
{
    return MAX(dead_interval(interface), 4 * hello_interval(interface));
}

/* Fast Hellos announce an interval of 0, and come at least three times in a dead interval. */
static inline int64_t hello_pace(const interface_t *interface)
{
    return interface->hello.hello_interval ? hello_interval(interface) : MIN(dead_interval(interface) / 3, SECONDS(1));
}

/* Whether a Hello of its is overdue. */
static inline bool interface_has_ceased(const interface_t *interface, int64_t now)
{
    return now - interface->last_hello.when > hello_pace(interface) * 3 / 2;
}

/* Only OSPFv2's numbered interfaces can be. */
static inline bool are_in_other_subnets(const interface_t *a, const interface_t *b)
{
    uint32_t mask = a->hello.mask & b->hello.mask;
    return mask != UINT32_MAX && ((READ_U32(a->address.octets) ^ READ_U32(b->address.octets)) & mask);
}

/* By the interface's ID in OSPFv3, and by its address in OSPFv2. */
static inline bool is_interface(const interface_t *interface, uint32_t name)
{
    if (OSPF_VERSION_OF(interface->key.router.protocol_instance) == 3)
        return interface->has_hello && name == interface->hello.interface_id;
    return name == READ_U32(interface->address.octets);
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

/* Whether its last Hello still counts. */
static inline bool interface_is_live(const interface_t *interface, int64_t now)
{
    return interface && interface->has_hello &&
           ABS(now - interface->last_hello.when) <=
               MAX(dead_interval(interface), hello_interval(interface) + SECONDS(1));
}

#endif
