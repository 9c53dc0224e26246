/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/capture/link.h"

#include "dissect/base/table.h"

int link_compare(const link_t *a, const link_t *b)
{
    const uint32_t left[] = {a->tunnel,           a->tunnel_id, a->section, a->interface,
                             a->cooked_interface, a->tags[0],   a->tags[1]};
    const uint32_t right[] = {b->tunnel,           b->tunnel_id, b->section, b->interface,
                              b->cooked_interface, b->tags[0],   b->tags[1]};
    int order = compare_words(left, right, G_N_ELEMENTS(left));
    return order ? order : memcmp(a, b, sizeof *a);
}

unsigned link_vlan(const link_t *link)
{
    for (size_t i = 0; i < LINK_TAG_LIMIT; i++)
        if (!(link->tags[i] & TAG_OF_SERVICE))
            return link->tags[i];
    return 0;
}

static void append_tunnel(wmem_strbuf_t *text, wmem_allocator_t *pool, const link_t *link)
{
    static const char *const names[] = {
        [TUNNEL_VXLAN] = "VXLAN",   [TUNNEL_GENEVE] = "Geneve", [TUNNEL_GRE] = "GRE",
        [TUNNEL_ERSPAN] = "ERSPAN", [TUNNEL_IP] = "IP tunnel",  [TUNNEL_PSEUDOWIRE] = "pseudowire",
        [TUNNEL_OTHER] = "tunnel"};
    wmem_strbuf_append(text, names[link->tunnel]);
    if (link->tunnel_id)
        wmem_strbuf_append_printf(text, " %u", link->tunnel_id);
    if (link->ends[0].family)
        wmem_strbuf_append_printf(text, " between %s and %s", address_text(pool, &link->ends[0]),
                                  address_text(pool, &link->ends[1]));
}

const char *link_text(wmem_allocator_t *pool, const link_t *link)
{
    wmem_strbuf_t *text = wmem_strbuf_new(pool, "");
    if (link->tunnel)
        append_tunnel(text, pool, link);
    else
        wmem_strbuf_append_printf(text, "interface %u", link->interface);
    if (link->section)
        wmem_strbuf_append_printf(text, " of section %u", link->section + 1);
    if (link->cooked_interface)
        wmem_strbuf_append_printf(text, ", Linux interface %u", link->cooked_interface);
    for (size_t i = 0; i < LINK_TAG_LIMIT && link->tags[i]; i++)
        wmem_strbuf_append_printf(text, "%s%u", i ? "/" : ", VLAN ", link->tags[i] & TAG_VLAN_MASK);
    return wmem_strbuf_get_str(text);
}

typedef struct {
    link_t key;
    uint32_t number;
} numbered_link_t;

DEFINE_TABLE(numbers, numbered_link_t)

struct links {
    wmem_allocator_t *pool;
    wmem_map_t *numbers;
    wmem_array_t *by_number; /* of pointers to links */
    const numbered_link_t *last;
};

links_t *links_new(wmem_allocator_t *pool)
{
    links_t *links = wmem_new(pool, links_t);
    *links = (links_t){pool, numbers_new(pool), wmem_array_new(pool, sizeof(link_t *)), NULL};
    return links;
}

uint32_t links_number(links_t *links, const link_t *link)
{
    if (links->last && numbers_same(links->last, link))
        return links->last->number;
    numbered_link_t *entry = numbers_get(links->pool, links->numbers, link);
    if (!entry->number) {
        const link_t *kept = &entry->key;
        wmem_array_append(links->by_number, &kept, 1);
        entry->number = wmem_array_get_count(links->by_number);
    }
    links->last = entry;
    return entry->number;
}

const link_t *links_get(const links_t *links, uint32_t number)
{
    return number ? *(const link_t **)wmem_array_index(links->by_number, number - 1) : NULL;
}
