/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/mirrors.h"

#include "dissect/base/table.h"
#include "track/neighbor/hellos.h"

enum {
    TAGS_SEARCHED = 16,
};

/* The interfaces of a router that were heard with a tag, under the key that they would have without it. */
typedef struct {
    router_key_t key;
    interface_t *interfaces; /* linked by `next_tagged` */
} tagged_t;

DEFINE_TABLE(tagged, tagged_t)

wmem_map_t *mirrors_new(wmem_allocator_t *pool)
{
    return tagged_new(pool);
}

static interface_t *heard_beside(const neighbor_table_t *neighbor_table, uint32_t id, const interface_t *beside)
{
    router_key_t key = beside->key.router;
    key.id = id;
    const router_t *router = roster_find_router(neighbor_table, &key);
    if (!router || !router->interface)
        return NULL;
    return beside->hello.mask ? interface_beside(router, beside) : router->interface;
}

/* Otherwise the two meet on both links, with a tag and without. */
static bool are_each_on_one_link(const neighbor_table_t *neighbor_table, const interface_t *bare,
                                 const interface_t *peer)
{
    const interface_t *twin = heard_beside(neighbor_table, bare->key.router.id, peer);
    return !heard_beside(neighbor_table, peer->key.router.id, bare) && !(twin && twin->is_heard_here);
}

static void set_aside(visit_t *visit, interface_t *interface)
{
    interface->is_stray = true;
    hello_forget(visit, interface);
}

static bool join(visit_t *visit, interface_t *bare, interface_t *peer)
{
    if (!bare || bare->tagged_peer || !bare->is_heard_here || !interface_is_live(bare, visit->now) ||
        !interface_is_live(peer, visit->now) || are_in_other_subnets(bare, peer) ||
        !are_each_on_one_link(visit->neighbor_table, bare, peer))
        return false;
    bare->tagged_peer = peer;
    visit->neighbor_table->has_mirrors = true;
    set_aside(visit, bare);
    return true;
}

/* One that lists only others is on another link. */
static bool lists_or_is_lonely(const visit_t *visit, const interface_t *interface)
{
    router_key_t key = interface->key.router;
    key.id = visit->interface->key.router.id;
    router_t *router = roster_find_router(visit->neighbor_table, &key);
    const neighbor_t *neighbor = router ? roster_find_neighbor(visit->neighbor_table, interface, router) : NULL;
    return interface->listed_count == 0 || (neighbor && neighbor->lister);
}

static void join_tagged(visit_t *visit, uint32_t id)
{
    interface_t *bare = visit->interface;
    router_key_t key = bare->key.router;
    key.id = id;
    const tagged_t *tagged = wmem_map_lookup(visit->neighbor_table->tagged, &key);
    interface_t *peer = tagged ? tagged->interfaces : NULL;
    for (int steps = 0; peer && steps < TAGS_SEARCHED; steps++, peer = peer->next_tagged)
        if (lists_or_is_lonely(visit, peer) && join(visit, bare, peer))
            return;
}

static void join_untagged(visit_t *visit, router_key_t key, uint32_t id)
{
    key.id = id;
    const router_t *router = roster_find_router(visit->neighbor_table, &key);
    interface_t *bare = !router                        ? NULL
                        : visit->interface->hello.mask ? interface_beside(router, visit->interface)
                                                       : router->interface;
    if (bare && lists_or_is_lonely(visit, bare))
        join(visit, bare, visit->interface);
}

static router_key_t key_without_tag(visit_t *visit)
{
    interface_t *interface = visit->interface;
    segment_t *segment = interface->router->segment;
    if (!segment->untagged) {
        link_t link = *segment->link;
        memmove(link.tags, link.tags + 1, sizeof link.tags - sizeof link.tags[0]);
        link.tags[LINK_TAG_LIMIT - 1] = 0;
        segment->untagged = links_number(visit->neighbor_table->lsdb->links, &link);
    }
    router_key_t key = interface->key.router;
    key.link = segment->untagged;
    if (!interface->is_among_tagged) {
        tagged_t *tagged = tagged_get(visit->neighbor_table->pool, visit->neighbor_table->tagged, &key);
        interface->is_among_tagged = true;
        interface->next_tagged = tagged->interfaces;
        tagged->interfaces = interface;
    }
    return key;
}

void mirrors_enter(visit_t *visit)
{
    const interface_t *interface = visit->interface;
    const link_t *link = interface->router->segment->link;
    if (link->is_mixed || !interface->is_heard_here ||
        (!link->tags[0] && wmem_map_size(visit->neighbor_table->tagged) == 0))
        return;
    router_key_t bare = link->tags[0] ? key_without_tag(visit) : (router_key_t){.link = 0};
    for (unsigned i = 0; i < interface->listed_count; i++) {
        const neighbor_t *neighbor = interface->listed[i];
        if (neighbor->last_listed != visit->frame.packet_index || neighbor_far_end(neighbor))
            continue;
        if (bare.link)
            join_untagged(visit, bare, neighbor->key.to->key.id);
        join_tagged(visit, neighbor->key.to->key.id);
    }
}

uint32_t mirrors_true_link(neighbor_table_t *neighbor_table, const packet_t *packet, frame_ref_t frame, uint32_t link)
{
    interface_t *bare = neighbor_table->has_mirrors ? roster_find_sender(neighbor_table, link, packet) : NULL;
    const interface_t *peer = bare ? bare->tagged_peer : NULL;
    if (!peer)
        return link;
    if (are_each_on_one_link(neighbor_table, bare, peer))
        return peer->key.router.link;
    interface_t *twin = roster_find_sender(neighbor_table, peer->key.router.link, packet);
    if (twin && !twin->is_heard_here)
        set_aside(&(visit_t){.neighbor_table = neighbor_table, .frame = frame, .now = frame.when}, twin);
    bare->tagged_peer = NULL;
    return link;
}
