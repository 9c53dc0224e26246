/* SRv6 on a path: routers forward by the longest match among all IPv6 routes, whatever algorithm gave them (RFC 9513
 * section 5). */
#include "routes/calculation.h"

/* The longest that holds the address: in the whole capture, or of those that reach the receiver, if there is one. */
static const fact_t *find_locator(const inventory_t *inventory, const calculation_t *receiver)
{
    const fact_t *longest = NULL;
    FOR_EACH (const held_lsa_t, lsa, inventory->lsas) {
        bool counts = lsa->code == CODE_LOCATOR && (!receiver || advertises_here(receiver, lsa->identity));
        for (const fact_t *fact = counts ? lsa->facts : NULL; fact; fact = fact->next)
            if (fact->kind == FACT_LOCATOR && fact_counts(fact) && prefix_contains(&fact->prefix, inventory->target) &&
                (!longest || fact->prefix.length > longest->prefix.length))
                longest = fact;
    }
    return longest;
}

/* -1 if the hop has none. */
static int match_length(const path_hop_t *hop)
{
    return hop->prefix ? hop->prefix->length : hop->route ? hop->route->key.prefix.length : -1;
}

void locators_stop_at_uncalculated(const calculation_t *plain, path_hop_t *hop)
{
    const fact_t *locator = find_locator(plain->inventory, plain);
    if (!locator || !locator->algorithm || locator->algorithm >= FIRST_FLEX_ALGORITHM ||
        match_length(hop) >= locator->prefix.length)
        return;
    *hop = (path_hop_t){.router = hop->router,
                        .distance = hop->distance,
                        .end = END_NOT_CAPTURED,
                        .cause = cause_new(plain, REASON_NOT_CALCULATED, NULL,
                                           "the algorithm of the address's locator is not calculated")};
}

static bool has_longer_locator(const inventory_t *inventory, unsigned algorithm, unsigned length)
{
    FOR_EACH (const held_lsa_t, lsa, inventory->lsas)
        for (const fact_t *fact = lsa->code == CODE_LOCATOR ? lsa->facts : NULL; fact; fact = fact->next)
            if (fact->kind == FACT_LOCATOR && fact->algorithm == algorithm && fact->prefix.length > length)
                return true;
    return false;
}

/* A prefix advertisement goes before a locator of its length. */
static bool goes_before(const path_hop_t *plain, const fact_t *locator)
{
    return plain->route && plain->route->adverts->fact->kind == FACT_PREFIX &&
           plain->route->key.prefix.length >= locator->prefix.length;
}

static bool lacks_locator(const path_hop_t *hop)
{
    return hop->end == END_NO_ROUTE &&
           (hop->cause->reason == REASON_OTHER_AREA || hop->cause->reason == REASON_NOT_ADVERTISED);
}

/* A range or default of a border router may stand for a locator that the capture lacks. */
static bool may_hide_locator(const inventory_t *inventory, unsigned algorithm, const route_t *route)
{
    unsigned length = route->key.prefix.length;
    return (route->origin == ORIGIN_INTER_AREA || (length == 0 && route->origin != ORIGIN_EXTERNAL)) &&
           has_longer_locator(inventory, algorithm, length);
}

const char *locators_try_plain_route(calculation_t *plain, unsigned algorithm, path_hop_t *hop)
{
    const fact_t *locator = find_locator(plain->inventory, NULL);
    bool has_label = hop->route && hop->route->adverts->fact->kind == FACT_PREFIX;
    if (has_label || (locator ? locator->algorithm != algorithm : !lacks_locator(hop)))
        return NULL;
    path_hop_t other = {.router = hop->router, .distance = hop->distance};
    forwarding_decide(plain, &other);
    const char *caveat = NULL;
    if (locator && goes_before(&other, locator))
        caveat =
            "A plain prefix holds the address and is no shorter than its locator, so SRv6 goes by the plain route.";
    else if (other.route && lacks_locator(hop) &&
             (locator || may_hide_locator(plain->inventory, algorithm, other.route)))
        caveat = "No locator of the algorithm that holds the address arrives, so SRv6 goes by a plain route.";
    if (caveat)
        *hop = other;
    return caveat;
}

const char *locators_mention(const inventory_t *inventory, unsigned algorithm, const path_hop_t *first)
{
    const fact_t *locator = find_locator(inventory, NULL);
    if (!locator || !locator->algorithm || locator->algorithm == algorithm || goes_before(first, locator))
        return NULL;
    bool has_table = locator->algorithm >= FIRST_FLEX_ALGORITHM;
    wmem_allocator_t *pool = inventory->coverage->pool;
    return wmem_strdup_printf(
        pool, "The address lies in the locator %s, by which the routers of algorithm %u forward it.%s",
        prefix_text(pool, &locator->prefix), locator->algorithm,
        has_table ? wmem_strdup_printf(pool, " Add @%u to follow that.", locator->algorithm) : "");
}
