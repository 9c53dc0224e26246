/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/items.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"

bool lsa_may_have_items(const lsa_identity_t *identity)
{
    return identity->scope != SCOPE_LINK && (origin_of_code(legacy_code(identity->code)) ||
                                             identity->code == CODE_LOCATOR || identity->code == CODE_OPAQUE_PREFIX);
}

static bool read_link(const fact_t *fact, item_t *item)
{
    vertex_key_t end;
    if (fact->kind == FACT_ATTACHED_ROUTER || !fact_far_end(fact, &end))
        return false;
    item->key.kind = ITEM_LINK;
    item->key.type = fact_link_type(fact);
    item->key.neighbor = end.is_network ? 0 : end.id;
    item->key.interface = fact_link_interface(fact);
    item->value = fact->metric;
    return true;
}

static bool read_prefix(const lsa_identity_t *identity, const fact_t *fact, item_t *item)
{
    bool is_locator = fact->kind == FACT_LOCATOR;

    if ((fact->kind != FACT_PREFIX && !is_locator) || fact_hides_lan(identity->code, fact) ||
        fact_has_infinite_metric(fact))
        return false;
    item->key.kind = ITEM_PREFIX;
    item->key.type = is_locator ? fact->route.type : origin_of_code(legacy_code(identity->code));
    item->key.prefix = prefix_masked(fact->prefix);
    item->value = fact->metric;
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

static int compare_items(const void *left, const void *right)
{
    const item_t *a = left;
    const item_t *b = right;
    int order =
        compare_words((const uint32_t *)a, (const uint32_t *)b, offsetof(item_key_t, prefix) / sizeof(uint32_t));
    order = order ? order : prefix_compare(&a->key.prefix, &b->key.prefix);
    order = order ? order : a->key.topology - b->key.topology;
    return order ? order : compare_words(&a->value, &b->value, 1);
}

wmem_array_t *items_of(wmem_allocator_t *pool, const instance_t *instance)
{
    wmem_array_t *all = wmem_array_new(pool, sizeof(item_t));
    if (!instance || instance_is_flush(instance))
        return all;
    const lsa_identity_t *identity = &instance_lsa(instance)->identity;
    for (const fact_t *fact = instance_facts(pool, instance); fact; fact = fact->next) {
        item_t item = {.key = {.protocol_instance = identity->protocol_instance,
                               .router = identity->originator,
                               .area = identity->area}};
        if (fact_counts(fact) &&
            (read_link(fact, &item) || read_prefix(identity, fact, &item) || read_sid(fact, &item)))
            wmem_array_append_one(all, item);
    }
    wmem_array_sort(all, compare_items);
    wmem_array_t *distinct = wmem_array_new(pool, sizeof(item_t));
    const item_t *last = NULL;
    FOR_EACH (const item_t, item, all) {
        if (!last || memcmp(&last->key, &item->key, sizeof item->key) != 0)
            wmem_array_append(distinct, item, 1);
        last = item;
    }
    return distinct;
}

const char *item_text(wmem_allocator_t *pool, const item_key_t *key, const char *neighbor)
{
    if (key->kind == ITEM_SID)
        return wmem_strconcat(pool, "the Prefix-SID of ", prefix_text(pool, &key->prefix),
                              key->type ? wmem_strdup_printf(pool, " in algorithm %u", key->type) : NULL, NULL);
    if (key->kind == ITEM_PREFIX)
        return wmem_strconcat(pool,
                              key->type == ORIGIN_INTER_AREA ? "the summary "
                              : key->type == ORIGIN_EXTERNAL ? "the external route "
                              : key->type == ORIGIN_NSSA     ? "the NSSA route "
                                                             : "the prefix ",
                              prefix_text(pool, &key->prefix), NULL);
    if (key->type != LINK_TRANSIT)
        return wmem_strdup_printf(pool, "its %slink to %s", key->type == LINK_VIRTUAL ? "virtual " : "",
                                  neighbor ? neighbor : dotted(pool, key->neighbor));
    return OSPF_VERSION_OF(key->protocol_instance) == 2
               ? wmem_strdup_printf(pool, "its link to the LAN at %s", dotted(pool, key->interface))
               : wmem_strdup_printf(pool, "its link to the LAN on interface %u", key->interface);
}
