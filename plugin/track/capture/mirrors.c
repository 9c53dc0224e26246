/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/mirrors.h"

#include "dissect/base/table.h"

enum {
    TAGS_SEARCHED = 16,
};

/* The senders of a router that were heard with a tag, under the key that they would have without it. */
typedef struct {
    router_key_t key;
    link_sender_t *senders; /* linked by `next_tagged` */
} tagged_t;

DEFINE_TABLE(tagged, tagged_t)

mirrors_t mirrors_new(const senders_t *senders, links_t *links)
{
    return (mirrors_t){senders, links, tagged_new(senders->pool), false};
}

static link_sender_t *heard_on(const mirrors_t *mirrors, uint32_t link, uint32_t id, const link_sender_t *beside)
{
    const router_key_t *key = &beside->key.router;
    return senders_find(mirrors->senders, &(router_key_t){link, key->protocol_instance, key->area, id}, beside);
}

/* Whether each router is heard on only one of the two links. If not, these are two real links and no tag was stripped.
 */
static bool are_each_on_one_link(const mirrors_t *mirrors, const link_sender_t *untagged, const link_sender_t *tagged)
{
    return !heard_on(mirrors, untagged->key.router.link, tagged->key.router.id, untagged) &&
           !heard_on(mirrors, tagged->key.router.link, untagged->key.router.id, tagged);
}

/* A router that lists only others is on another link. */
static bool may_hear(const link_sender_t *sender, const link_sender_t *other)
{
    return sender->listed_count == 0 || sender->listed_count == LISTED_REMEMBERED ||
           sender_lists(sender, other->key.router.id);
}

static bool join(mirrors_t *mirrors, link_sender_t *untagged, const link_sender_t *tagged, int64_t now)
{
    if (!untagged || untagged->tagged_peer || !sender_is_live(untagged, now) || !sender_is_live(tagged, now) ||
        !may_hear(untagged, tagged) || !may_hear(tagged, untagged) ||
        subnets_differ(&untagged->address, untagged->hello.mask, &tagged->address, tagged->hello.mask) ||
        !are_each_on_one_link(mirrors, untagged, tagged))
        return false;
    untagged->tagged_peer = tagged;
    untagged->link = tagged->key.router.link;
    mirrors->has_stripped_tags = true;
    return true;
}

static uint32_t link_without_tag(const mirrors_t *mirrors, uint32_t number)
{
    link_t link = *links_get(mirrors->links, number);
    memmove(link.tags, link.tags + 1, sizeof link.tags - sizeof link.tags[0]);
    link.tags[LINK_TAG_LIMIT - 1] = 0;
    return links_number(mirrors->links, &link);
}

static void add_tagged(mirrors_t *mirrors, link_sender_t *sender)
{
    router_key_t key = sender->key.router;
    key.link = sender->untagged_link = link_without_tag(mirrors, key.link);
    tagged_t *tagged = tagged_get(mirrors->senders->pool, mirrors->tagged, &key);
    sender->next_tagged = tagged->senders;
    tagged->senders = sender;
}

void mirrors_enter_hello(mirrors_t *mirrors, link_sender_t *sender)
{
    router_key_t key = sender->key.router;
    const link_t *link = links_get(mirrors->links, key.link);
    if (link->is_mixed || (!link->tags[0] && !mirrors_have_seen_tags(mirrors)))
        return;
    if (link->tags[0] && !sender->untagged_link)
        add_tagged(mirrors, sender);
    int64_t now = sender->last_hello.when;
    for (unsigned i = 0; i < sender->listed_count; i++) {
        key.id = sender->listed[i];
        if (heard_on(mirrors, key.link, key.id, sender))
            continue;
        if (sender->untagged_link)
            join(mirrors, heard_on(mirrors, sender->untagged_link, key.id, sender), sender, now);
        const tagged_t *tagged = wmem_map_lookup(mirrors->tagged, &key);
        const link_sender_t *peer = tagged ? tagged->senders : NULL;
        for (int steps = 0; peer && steps < TAGS_SEARCHED && !join(mirrors, sender, peer, now); steps++)
            peer = peer->next_tagged;
    }
}

uint32_t mirrors_true_link(const mirrors_t *mirrors, link_sender_t *sender)
{
    if (sender->tagged_peer && !are_each_on_one_link(mirrors, sender, sender->tagged_peer)) {
        sender->tagged_peer = NULL;
        sender->link = sender->key.router.link;
    }
    return sender->link;
}
