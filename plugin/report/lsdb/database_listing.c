/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/lsdb/database_listing.h"

#include "dissect/base/table.h"
#include "dissect/lsa/header.h"
#include "dissect/lsa/types.h"
#include "track/lsdb/hostnames.h"
#include "track/lsdb/staleness.h"
#include "track/sr/prefix_sids.h"

/* Every LSA is listed but the OSPFv2 opaque ones whose bodies only the built-in dissector reads. */
static bool is_listed(const lsa_identity_t *identity)
{
    const lsa_type_t *type = lsa_type_find(OSPF_VERSION_OF(identity->protocol_instance), (uint16_t)identity->code);
    return !type || !type->left_to_builtin || type->decode || type->tlvs;
}

/* The counter for an LSA that is left out, or NULL. */
static size_t *reason_to_omit(left_out_t *counts, const stored_lsa_t *lsa, const lsdb_t *lsdb)
{
    if (!lsa->current)
        return lsa->malformed ? &counts->malformed : &counts->only_named;
    if (!instance_is_live(lsa->current, lsdb->now))
        return instance_is_flush(lsa->current) ? &counts->flushed : &counts->aged_out;
    if (staleness_gone_at(lsdb, lsa))
        return &counts->gone;
    return is_listed(&lsa->identity) ? NULL : &counts->not_read;
}

static wmem_array_t *list_live(database_listing_t *listing, const lsdb_t *lsdb)
{
    wmem_array_t *stored = listing->coverage->stored;
    wmem_array_t *live = wmem_array_new(listing->pool, sizeof(listed_lsa_t));
    FOR_EACH_POINTER (const stored_lsa_t, lsa, stored) {
        listed_lsa_t entry = {
            .instance = lsa->current, .identity = &lsa->identity, .link = links_get(lsdb->links, lsa->identity.link)};
        size_t *counter = reason_to_omit(&listing->left_out, lsa, lsdb);
        if (counter)
            ++*counter;
        else
            wmem_array_append_one(live, entry);
        if (coverage_held(listing->coverage, lsa->malformed))
            wmem_array_append(listing->newest_malformed, &entry.identity, 1);
    }
    return live;
}

static int compare_lsas(const void *left, const void *right)
{
    const listed_lsa_t *first = left;
    const listed_lsa_t *second = right;
    const lsa_identity_t *a = first->identity;
    const lsa_identity_t *b = second->identity;
    int order =
        compare_words((uint32_t[]){a->protocol_instance, a->scope == SCOPE_AS, a->area, a->scope == SCOPE_LINK},
                      (uint32_t[]){b->protocol_instance, b->scope == SCOPE_AS, b->area, b->scope == SCOPE_LINK}, 4);
    if (order == 0 && a->link != b->link)
        order = link_compare(first->link, second->link);
    return order ? order
                 : compare_words((uint32_t[]){a->code, a->originator, a->id},
                                 (uint32_t[]){b->code, b->originator, b->id}, 3);
}

static int compare_identities(const void *left, const void *right)
{
    return compare_words(*(const uint32_t *const *)left, *(const uint32_t *const *)right,
                         sizeof(lsa_identity_t) / sizeof(uint32_t));
}

static int compare_routers(const void *left, const void *right)
{
    return compare_words(&((const listed_router_t *)left)->id, &((const listed_router_t *)right)->id, 1);
}

static void identify(listed_lsa_t *listed)
{
    lsa_t lsa = {.header = instance_header(listed->instance)};
    header_identify(&lsa, OSPF_VERSION_OF(listed->identity->protocol_instance));
    listed->type = lsa.type;
    listed->name = lsa.name;
}

static void list_routers(listed_protocol_instance_t *protocol_instance)
{
    listed_router_t *routers =
        wmem_alloc0_array(protocol_instance->pool, listed_router_t, protocol_instance->lsa_count);
    for (size_t i = 0; i < protocol_instance->lsa_count; i++) {
        const listed_lsa_t *lsa = &protocol_instance->lsas[i];
        routers[i].id = lsa->identity->originator;
        routers[i].has_legacy = lsa->type && lsa->type->family == LSA_LEGACY;
        routers[i].has_extended = lsa->type && lsa->type->family == LSA_EXTENDED;
    }
    qsort(routers, protocol_instance->lsa_count, sizeof *routers, compare_routers);

    size_t count = 0;
    for (size_t i = 0; i < protocol_instance->lsa_count; i++) {
        if (count == 0 || routers[count - 1].id != routers[i].id) {
            routers[count] = routers[i];
            routers[count++].hostname = listed_hostname(protocol_instance, routers[i].id);
        }
        routers[count - 1].has_legacy |= routers[i].has_legacy;
        routers[count - 1].has_extended |= routers[i].has_extended;
    }
    protocol_instance->routers = routers;
    protocol_instance->router_count = count;
}

static void list_caveats(listed_protocol_instance_t *protocol_instance, const coverage_t *coverage)
{
    protocol_instance->caveats = wmem_array_new(protocol_instance->pool, sizeof(char *));
    for (size_t i = 0; i < protocol_instance->lsa_count; i++) {
        const lsa_identity_t *identity = protocol_instance->lsas[i].identity;
        if (identity->scope == SCOPE_AS || (i > 0 && protocol_instance->lsas[i - 1].identity->area == identity->area))
            continue;
        const char *text =
            coverage_separation_text(coverage, coverage_of_area(coverage, protocol_instance->id, identity->area));
        if (text)
            wmem_array_append_one(protocol_instance->caveats, text);
    }
}

const database_listing_t *database_listing_new(wmem_allocator_t *pool, const collection_t *collection)
{
    database_listing_t *listing = wmem_new(pool, database_listing_t);
    *listing = (database_listing_t){.pool = pool,
                                    .coverage = collection_coverage(pool, collection),
                                    .malformed = wmem_array_get_raw(collection->malformed),
                                    .malformed_count = wmem_array_get_count(collection->malformed),
                                    .newest_malformed = wmem_array_new(pool, sizeof(lsa_identity_t *))};
    wmem_array_t *all = list_live(listing, collection->network->lsdb);
    wmem_array_sort(all, compare_lsas);
    wmem_array_sort(listing->newest_malformed, compare_identities);
    listed_lsa_t *lsa = wmem_array_get_raw(all);
    const listed_lsa_t *end = lsa + wmem_array_get_count(all);

    wmem_array_t *protocol_instances = wmem_array_new(pool, sizeof(listed_protocol_instance_t));
    while (lsa < end) {
        listed_protocol_instance_t protocol_instance = {
            .pool = pool, .lsdb = collection->network->lsdb, .id = lsa->identity->protocol_instance, .lsas = lsa};
        for (; lsa < end && lsa->identity->protocol_instance == protocol_instance.id;
             lsa++, protocol_instance.lsa_count++)
            identify(lsa);
        list_routers(&protocol_instance);
        list_caveats(&protocol_instance, listing->coverage);
        wmem_array_append_one(protocol_instances, protocol_instance);
    }
    listing->protocol_instances = wmem_array_get_raw(protocol_instances);
    listing->protocol_instance_count = wmem_array_get_count(protocol_instances);
    return listing;
}

const char *why_empty(const database_listing_t *listing, const collection_t *collection)
{
    const left_out_t *left_out = &listing->left_out;
    if (collection_packet_count(collection) == 0)
        return "There is no OSPF packet, or none that passes the filter.";
    if (collection->packets[PACKET_UPDATE] == 0)
        return "No packet is an LS Update. " CAPTURE_ADVICE;
    if (left_out->flushed || left_out->aged_out || left_out->gone || left_out->malformed || left_out->not_read)
        return "All that came were flushed, aged out, malformed or of a kind that is not listed.";
    return "The updates hold none that is whole and has a good checksum. Was the snapshot length too short?";
}

const char *listed_hostname(const listed_protocol_instance_t *protocol_instance, uint32_t router)
{
    return hostname_at(protocol_instance->lsdb, protocol_instance->id, router, UINT32_MAX);
}

bool listed_label(const listed_protocol_instance_t *protocol_instance, const listed_lsa_t *lsa, const fact_t *fact,
                  uint32_t *label)
{
    return prefix_sid_label((sid_search_t){protocol_instance->lsdb, &(int64_t){0}}, lsa->identity, fact,
                            -LSA_HEADER_SIZE, label);
}

const char *migration_state(const listed_protocol_instance_t *protocol_instance, const listed_router_t *router)
{
    if (OSPF_VERSION_OF(protocol_instance->id) != 3)
        return NULL;
    if (router->has_legacy)
        return router->has_extended ? "both" : "legacy only";
    return router->has_extended ? "extended only" : NULL;
}
