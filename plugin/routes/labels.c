/* Outgoing Prefix-SID labels for algorithm 0 (RFC 8665 section 5, RFC 8666 section 6). */
#include "routes/calculation.h"

#include "analysis/prefix_sids.h"
#include "analysis/srgb.h"
#include "values/prefix.h"

enum {
    IPV4_EXPLICIT_NULL = 0,
    IPV6_EXPLICIT_NULL = 2,
    IMPLICIT_NULL = 3,
    RANGE_BUDGET = 1 << 20, /* prefixes of all ranges */
};

typedef struct offered_sid {
    struct offered_sid *next;
    uint32_t router;
    uint32_t value;
    bool is_label;
    bool is_mapped; /* by a mapping server, whose flags say nothing */
    uint8_t flags;
} offered_sid_t;

/* That a border router says it is attached to the prefix of a route. */
typedef struct {
    struct {
        const route_t *route;
        uint64_t router;
    } key;
} attachment_t;

DEFINE_TABLE(attachments, attachment_t)

static void note_attachment(const calculation_t *calculation, wmem_map_t *attachments, const held_lsa_t *lsa,
                            const fact_t *fact)
{
    bool is_attached = fact->kind == FACT_OPAQUE_PREFIX
                           ? fact->route.is_attached
                           : fact->kind == FACT_PREFIX && (fact->route.options & PREFIX_OPTION_LA);
    const route_t *route = is_attached && fact_counts(fact) ? route_find(calculation, &fact->prefix) : NULL;
    if (route)
        attachments_get(calculation->pool, attachments, &(attachment_t){{route, lsa->identity->originator}});
}

/* A SID goes with a route of its own type and area; a mapping server's goes with any. */
static bool fits(const held_lsa_t *lsa, const fact_t *sid, const route_t *route, bool is_mapped)
{
    if (is_mapped)
        return true;
    route_origin_t origin =
        sid->parent->kind == FACT_OPAQUE_PREFIX ? sid->parent->route.type : origin_of_code(lsa->code);
    return (origin == ORIGIN_ANY || origin == route->origin) &&
           (lsa->identity->scope == SCOPE_AS || route->origin == ORIGIN_EXTERNAL || lsa->identity->area == route->area);
}

static void offer(const calculation_t *calculation, wmem_map_t *offers, const held_lsa_t *lsa, const fact_t *fact,
                  uint32_t *budget)
{
    prefix_sid_t sid = prefix_sid_of(lsa->identity, fact, -LSA_HEADER_SIZE);
    bool is_mapped = (fact->sid.flags & PREFIX_SID_M) != 0;
    for (uint32_t left = fact->size; left > 0; left--, sid.value++) {
        route_t *route = route_find(calculation, &sid.prefix);
        bool is_range = fact->parent->kind == FACT_RANGE;
        if (route && fits(lsa, fact, route, is_mapped || is_range) && prefix_sid_is_used(calculation->database, &sid)) {
            offered_sid_t *entry = wmem_new(calculation->pool, offered_sid_t);
            *entry = (offered_sid_t){wmem_map_lookup(offers, route),
                                     lsa->identity->originator,
                                     sid.value,
                                     sid.is_label,
                                     is_mapped,
                                     fact->sid.flags};
            wmem_map_insert(offers, route, entry);
        }
        if (left == 1 || *budget == 0 || !prefix_advance(&sid.prefix, 1))
            return;
        --*budget;
    }
}

static bool advertises(const route_t *route, uint32_t router)
{
    for (const advert_t *advert = route->adverts; advert; advert = advert->next)
        if (advert_originator(advert) == router)
            return true;
    return false;
}

/* The neighbor's own first, then that of the route's originator, and a mapping server's last. */
static const offered_sid_t *choose(const offered_sid_t *offers, const route_t *route, uint32_t neighbor)
{
    const offered_sid_t *best = NULL;
    int best_rank = -1;
    for (const offered_sid_t *sid = offers; sid; sid = sid->next) {
        int rank = sid->is_mapped                                     ? 0
                   : sid->router == neighbor                          ? 3
                   : sid->router == advert_originator(route->adverts) ? 2
                                                                      : 1;
        /* A label, as against an index, means something only to the router that gives it. */
        if (rank >= best_rank && (!sid->is_label || sid->router == neighbor)) {
            best = sid;
            best_rank = rank;
        }
    }
    return best;
}

static uint32_t label_for(const calculation_t *calculation, const route_t *route, const offered_sid_t *sid,
                          uint32_t neighbor, wmem_map_t *attachments)
{
    if (!sid->is_mapped && sid->router == neighbor && !(sid->flags & PREFIX_SID_NP))
        return IMPLICIT_NULL;
    if (!sid->is_mapped && sid->router == neighbor && (sid->flags & PREFIX_SID_E))
        return calculation->table.family == FAMILY_IPV4 ? IPV4_EXPLICIT_NULL : IPV6_EXPLICIT_NULL;
    if (sid->is_mapped && advertises(route, neighbor) &&
        (route->origin == ORIGIN_INTRA_AREA || wmem_map_contains(attachments, &(attachment_t){{route, neighbor}})))
        return IMPLICIT_NULL;
    uint32_t label = sid->value;
    return sid->is_label ||
                   srgb_label(srgb_of(calculation->database, calculation->table.domain, neighbor), sid->value, &label)
               ? label
               : NO_LABEL;
}

void labels_add(const calculation_t *calculation)
{
    const table_t *table = &calculation->table;
    /* Only with the whole database does the lack of an SRGB show that the router does no Segment Routing. */
    if (table->saw_exchange && !srgb_of(calculation->database, table->domain, table->router))
        return;
    wmem_map_t *offers = wmem_map_new(calculation->pool, g_direct_hash, g_direct_equal);
    wmem_map_t *attachments = attachments_new(calculation->pool);
    uint32_t budget = RANGE_BUDGET;
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        const lsa_identity_t *identity = lsa->identity;
        bool reaches_router =
            identity->scope == SCOPE_AS || (identity->scope == SCOPE_AREA && area_find(calculation, identity->area));
        for (const fact_t *fact = reaches_router && !lsa->instance->malformed ? lsa->facts : NULL; fact;
             fact = fact->next) {
            note_attachment(calculation, attachments, lsa, fact);
            if (fact->kind == FACT_PREFIX_SID && fact->algorithm == 0 && fact->sid.topology == 0 && fact_counts(fact))
                offer(calculation, offers, lsa, fact, &budget);
        }
    }

    FOR_EACH_POINTER (route_t, route, table->routes) {
        const offered_sid_t *sids = wmem_map_lookup(offers, route);
        if (!sids)
            continue;
        route->labels = wmem_alloc_array(calculation->pool, uint32_t, route->hops->count);
        for (size_t i = 0; i < route->hops->count; i++) {
            const hop_t *hop = &route->hops->hops[i];
            const offered_sid_t *sid = hop->has_neighbor ? choose(sids, route, hop->neighbor) : NULL;
            route->labels[i] = sid ? label_for(calculation, route, sid, hop->neighbor, attachments) : NO_LABEL;
        }
    }
}
