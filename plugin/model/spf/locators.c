/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/locators.h"

#include "model/spf/encodings.h"

enum {
    ANY_ALGORITHM = UINT8_MAX + 1,
};

static bool is_live(const held_lsa_t *lsa, const fact_t *fact)
{
    return fact->kind == FACT_LOCATOR && fact_counts(fact) && !fact_has_infinite_metric(fact) && !lsa->is_malformed;
}

/* The longest locator that holds the target. With a `receiver`, only those of routers that it reaches count. */
static const fact_t *find_locator(const query_t *query, unsigned algorithm, const calculation_t *receiver)
{
    const fact_t *longest = NULL;
    FOR_EACH_LSA (lsa, query->topology) {
        bool counts = lsa->code == CODE_LOCATOR && (!receiver || (advertises_here(receiver, lsa->identity) &&
                                                                  reaches_router(receiver, lsa->identity->originator)));
        FOR_EACH_FACT_IF (fact, lsa, counts)
            if (is_live(lsa, fact) && (algorithm == ANY_ALGORITHM || fact->algorithm == algorithm) &&
                prefix_contains(&fact->prefix, query->target) &&
                (!longest || fact->prefix.length > longest->prefix.length))
                longest = fact;
    }
    return longest;
}

/* The length of the prefix that the hop matched, or -1. */
static int match_length(const path_hop_t *hop)
{
    return hop->prefix ? hop->prefix->length : hop->route ? hop->route->key.prefix.length : -1;
}

void locators_stop_at_uncalculated(const calculation_t *plain, path_hop_t *hop)
{
    const fact_t *locator = find_locator(plain->query, ANY_ALGORITHM, plain);
    if (plain->lacks_srv6 || !locator || !locator->algorithm || locator->algorithm >= FIRST_FLEX_ALGORITHM ||
        match_length(hop) >= locator->prefix.length)
        return;
    *hop = (path_hop_t){.router = hop->router,
                        .distance = hop->distance,
                        .end = END_NOT_CAPTURED,
                        .cause = cause_new(plain, REASON_NOT_CALCULATED, NULL,
                                           "the algorithm of the address's locator is not calculated")};
}

static bool has_longer_locator(const query_t *query, unsigned algorithm, unsigned length)
{
    FOR_EACH_LSA (lsa, query->topology)
        FOR_EACH_FACT_IF (fact, lsa, lsa->code == CODE_LOCATOR)
            if (fact->kind == FACT_LOCATOR && fact->algorithm == algorithm && fact->prefix.length > length)
                return true;
    return false;
}

static bool goes_by(const path_hop_t *hop, fact_kind_t kind)
{
    return hop->route && hop->route->adverts->fact->kind == kind;
}

static bool lacks_locator(const path_hop_t *hop)
{
    return hop->end == END_NO_ROUTE &&
           (hop->cause->reason == REASON_OTHER_AREA || hop->cause->reason == REASON_NOT_ADVERTISED);
}

/* A range, an aggregate or a default may stand for a locator that the capture lacks. */
static bool may_hide_locator(const query_t *query, unsigned algorithm, const path_hop_t *plain)
{
    return plain->end != END_DELIVERED && !(plain->route && plain->route->origin == ORIGIN_INTRA_AREA) &&
           has_longer_locator(query, algorithm, (unsigned)match_length(plain));
}

/* A prefix advertisement goes before a locator of its length. */
static bool goes_before(const path_hop_t *plain, const path_hop_t *hop)
{
    return plain->end != END_NO_ROUTE && match_length(plain) >= match_length(hop) + goes_by(plain, FACT_LOCATOR);
}

const char *locators_try_plain_route(const calculation_t *plain, unsigned algorithm, path_hop_t *hop)
{
    bool is_srv6 = find_locator(plain->query, algorithm, NULL) != NULL;
    bool has_match = match_length(hop) >= 0;
    if (goes_by(hop, FACT_PREFIX) || (!has_match && hop->end == END_NOT_CAPTURED) || (!is_srv6 && !lacks_locator(hop)))
        return NULL;
    path_hop_t other = {.router = hop->router, .distance = hop->distance};
    forwarding_decide(plain, &other);
    if (match_length(&other) < 0 || !goes_before(&other, hop) ||
        (!is_srv6 && !may_hide_locator(plain->query, algorithm, &other)))
        return NULL;
    const char *caveat = "No locator of the algorithm that holds the address arrives, so SRv6 goes by a plain route.";
    if (has_match)
        caveat = "A plain route holds the address and is no shorter than its locator, so SRv6 goes by the plain route.";
    else if (!lacks_locator(hop))
        caveat = wmem_strdup_printf(plain->pool, "SRv6 goes by a plain route, which ignores the constraints, since %s.",
                                    hop->cause->message);
    *hop = other;
    return caveat;
}

const char *locators_mention(const query_t *query, unsigned algorithm, const path_hop_t *hops, unsigned count)
{
    const fact_t *locator = find_locator(query, ANY_ALGORITHM, NULL);
    if (!locator || !locator->algorithm || locator->algorithm == algorithm)
        return NULL;
    for (const path_hop_t *hop = hops; hop < hops + count; hop++)
        if (match_length(hop) >= locator->prefix.length)
            return NULL;
    bool has_table = locator->algorithm >= FIRST_FLEX_ALGORITHM;
    wmem_allocator_t *pool = query->topology->coverage->pool;
    return wmem_strdup_printf(
        pool, "The address lies in the locator %s, by which the routers of algorithm %u forward it.%s",
        prefix_text(pool, &locator->prefix), locator->algorithm,
        has_table ? wmem_strdup_printf(pool, " Add @%u to follow that.", locator->algorithm) : "");
}
