/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/item.h"

#include "dissect/lsa/types.h"

item_key_t item_key_of_router(const lsa_identity_t *identity)
{
    return (item_key_t){.router = identity->originator,
                        .area = identity->area,
                        .protocol_instance = (uint16_t)identity->protocol_instance,
                        .kind = ITEM_NONE};
}

static bool read_link(const lsa_identity_t *identity, const fact_t *fact, item_t *item)
{
    vertex_key_t end;
    if (!fact_far_end(fact, &end))
        return false;
    bool is_attached_router = fact->kind == FACT_ATTACHED_ROUTER;
    item->key.kind = is_attached_router ? ITEM_ATTACHED_ROUTER : ITEM_LINK;
    item->key.type = (uint8_t)fact_link_type(fact);
    item->key.neighbor = end.is_network ? 0 : end.id;
    item->key.interface = is_attached_router ? identity->id : fact_link_interface(fact);
    item->value = fact->metric;
    return true;
}

static bool read_prefix(const lsa_identity_t *identity, const fact_t *fact, item_t *item)
{
    if ((fact->kind != FACT_PREFIX && fact->kind != FACT_LOCATOR) || fact_hides_lan(identity->code, fact))
        return false;
    item->key.kind = ITEM_PREFIX;
    item->key.type = (uint8_t)fact_origin(identity->code, fact);
    item->key.prefix = prefix_masked(fact->prefix);
    item->value = fact->metric;
    item->is_unreachable = fact_has_infinite_metric(fact);
    item->has_u_flag = fact->route.is_unreachable;
    return true;
}

static bool read_sid(const fact_t *fact, item_t *item)
{
    if (fact->kind != FACT_PREFIX_SID)
        return false;
    item->key.kind = ITEM_SID;
    item->key.type = fact->algorithm;
    item->key.prefix = prefix_masked(fact->prefix);
    item->key.topology = fact->sid.topology;
    item->value = fact->sid.value;
    return true;
}

bool item_read(const lsa_identity_t *identity, const fact_t *fact, item_t *item)
{
    /* The prefixes of a Link-LSA are for the DR, and give no route (RFC 5340 section 4.4.3.8). */
    if (!fact || identity->scope == SCOPE_LINK || !fact_counts(fact))
        return false;
    *item = (item_t){.key = item_key_of_router(identity)};
    return read_link(identity, fact, item) || read_prefix(identity, fact, item) || read_sid(fact, item);
}

const char *route_noun(unsigned origin, bool is_plural)
{
    switch (origin) {
    case ORIGIN_INTER_AREA:
        return is_plural ? "summaries" : "summary";
    case ORIGIN_EXTERNAL:
        return is_plural ? "external routes" : "external route";
    case ORIGIN_NSSA:
        return is_plural ? "NSSA routes" : "NSSA route";
    default:
        return is_plural ? "prefixes" : "prefix";
    }
}

const char *item_text(wmem_allocator_t *pool, const item_key_t *key, const char *neighbor)
{
    if (key->kind == ITEM_SID)
        return wmem_strconcat(pool, "the Prefix-SID of ", prefix_text(pool, &key->prefix),
                              key->type ? wmem_strdup_printf(pool, " in algorithm %u", key->type) : NULL, NULL);
    if (key->kind == ITEM_PREFIX)
        return wmem_strconcat(pool, "the ", route_noun(key->type, false), " ", prefix_text(pool, &key->prefix), NULL);

    neighbor = neighbor ? neighbor : dotted(pool, key->neighbor);
    if (key->kind == ITEM_LINK && key->type != LINK_TRANSIT)
        return wmem_strconcat(pool, key->type == LINK_VIRTUAL ? "its virtual link to " : "its link to ", neighbor,
                              NULL);
    const char *lan = OSPF_VERSION_OF(key->protocol_instance) == 2
                          ? wmem_strconcat(pool, "the LAN at ", dotted(pool, key->interface), NULL)
                          : wmem_strdup_printf(pool, "the LAN on interface %u", key->interface);
    return key->kind == ITEM_LINK ? wmem_strconcat(pool, "its link to ", lan, NULL)
                                  : wmem_strconcat(pool, neighbor, " on ", lan, NULL);
}
