/* A router's table has only what others advertise to it. Where a packet goes also depends on what it advertises. */
#include "routes/calculation.h"

/* The longest prefix of each kind that holds the address. */
typedef struct {
    const advert_t *attached;
    const advert_t *external;
    const advert_t *summary;
    const advert_t *elsewhere; /* another router's external route that leads into an area that is not captured */
} own_matches_t;

static int length_of(const advert_t *advert)
{
    return advert ? advert->fact->prefix.length : -1;
}

static uint32_t area_of_lsa(const advert_t *advert)
{
    return instance_lsa(advert->instance)->identity.area;
}

/* Of equals, one in the backbone says most. */
static void keep_longer(const advert_t **longest, const advert_t *advert)
{
    if (length_of(advert) > length_of(*longest) ||
        (length_of(advert) == length_of(*longest) && area_of_lsa(advert) == BACKBONE))
        *longest = advert;
}

static bool is_own(const calculation_t *calculation, const advert_t *advert)
{
    return advert_originator(advert) == calculation->table.router && !advert->cause;
}

/* Whether the summary stands for prefixes of another area of the router, and the capture has that area. */
static bool has_captured_source(const calculation_t *calculation, const advert_t *summary)
{
    FOR_EACH (const held_lsa_t, lsa, calculation->lsas) {
        bool is_source = lsa->identity->scope == SCOPE_AREA && lsa->identity->area != area_of_lsa(summary) &&
                         advertises_here(calculation, lsa->identity);
        for (const fact_t *fact = is_source ? lsa->facts : NULL; fact; fact = fact->next) {
            route_origin_t origin = fact_origin(lsa->code, fact);
            bool is_relayed = origin == ORIGIN_INTER_AREA && lsa->identity->area == BACKBONE &&
                              lsa->identity->originator != calculation->table.router;
            if ((origin == ORIGIN_INTRA_AREA || is_relayed) &&
                (fact->kind == FACT_PREFIX || fact->kind == FACT_LOCATOR) &&
                prefix_contains(&summary->fact->prefix, &fact->prefix))
                return true;
        }
    }
    return false;
}

/* The router's own summaries show which boundary routers and forwarding addresses it reaches. */
static wmem_tree_t *list_summarized_routers(const calculation_t *calculation, bool *summarizes_forwarder)
{
    wmem_tree_t *routers = wmem_tree_new(calculation->scratch);
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (!is_own(calculation, advert) || advert->origin != ORIGIN_INTER_AREA)
            continue;
        if (advert_is_of_router(advert))
            wmem_tree_insert32(routers, advert->fact->router, (void *)advert);
        else
            *summarizes_forwarder |= advert->fact->prefix.length > 0 && selection_holds_forwarder(calculation, advert);
    }
    return routers;
}

static bool reaches(const calculation_t *calculation, const prefix_t *host)
{
    return route_longest_match(calculation, *host, ORIGIN_INTER_AREA) != NULL;
}

static bool lacks_only_a_path(const advert_t *advert)
{
    return advert->cause && (strcmp(advert->cause->reason, "missing_lsa") == 0 ||
                             strcmp(advert->cause->reason, "forwarding_address") == 0);
}

static own_matches_t find_own_matches(const calculation_t *calculation)
{
    own_matches_t own = {NULL, NULL, NULL, NULL};
    bool summarizes_forwarder = false;
    wmem_tree_t *summarized = list_summarized_routers(calculation, &summarizes_forwarder);
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (advert_is_of_router(advert) || !selection_wants(calculation, advert))
            continue;
        bool is_external = advert->origin >= ORIGIN_EXTERNAL;
        const prefix_t *forwarder = is_external ? fact_forwarding_address(advert->fact) : NULL;
        bool leads_elsewhere = forwarder ? summarizes_forwarder && !reaches(calculation, forwarder)
                                         : is_external && wmem_tree_lookup32(summarized, advert_originator(advert));
        if (leads_elsewhere && (is_own(calculation, advert) || lacks_only_a_path(advert)))
            keep_longer(&own.elsewhere, advert);
        else if (is_own(calculation, advert) && is_external)
            keep_longer(&own.external, advert);
        else if (is_own(calculation, advert))
            keep_longer(advert->origin == ORIGIN_INTRA_AREA ? &own.attached : &own.summary, advert);
    }
    return own;
}

/* A router summarizes into the backbone only what it reaches within an area, and any summary is of an internal route.
 * But the default that it sends into a stub area stands for its whole table. */
static bool summary_beats(const advert_t *summary, const route_t *route)
{
    if (!summary || !route || length_of(summary) != route->key.prefix.length)
        return summary && (!route || length_of(summary) > route->key.prefix.length);
    if (area_of_lsa(summary) == BACKBONE)
        return route->origin != ORIGIN_INTRA_AREA;
    return route->origin >= ORIGIN_EXTERNAL && length_of(summary) > 0;
}

/* A translator's own AS external route is a copy of the NSSA route in its table. */
static bool external_beats(const advert_t *external, const route_t *route)
{
    if (!external || !route || length_of(external) != route->key.prefix.length)
        return external && (!route || length_of(external) > route->key.prefix.length);
    return route->origin == ORIGIN_EXTERNAL ||
           (route->origin == ORIGIN_NSSA &&
            (external->origin == ORIGIN_NSSA || !fact_forwarding_address(external->fact)));
}

static const char *masked_text(const calculation_t *calculation, const advert_t *advert)
{
    prefix_t prefix = prefix_masked(advert->fact->prefix);
    return prefix_text(calculation->pool, &prefix);
}

/* Of the prefixes that hold the address, the longest. NULL if none is longer than `shortest`, or there is none. */
static const cause_t *why_no_route(calculation_t *calculation, int shortest)
{
    const cause_t *cause = NULL;
    FOR_EACH_POINTER (const advert_t, advert, calculation->table.unreachable) {
        if (length_of(advert) <= shortest)
            continue;
        shortest = length_of(advert);
        cause_t *told = wmem_memdup(calculation->pool, advert->cause, sizeof *told);
        told->message = wmem_strdup_printf(calculation->pool, "%s is unreachable: %s", masked_text(calculation, advert),
                                           told->message);
        told->frame = told->frame ? told->frame : instance_frame(advert->instance);
        cause = told;
    }
    if (!calculation->table.algorithm)
        withdrawn_list(calculation);
    FOR_EACH (const withdrawal_t, gone, calculation->table.withdrawn) {
        if (gone->prefix.length <= shortest)
            continue;
        shortest = gone->prefix.length;
        cause_t told = {"withdrawn",
                        wmem_strdup_printf(calculation->pool, "%s withdrew %s in frame %u",
                                           dotted(calculation->pool, gone->originator),
                                           prefix_text(calculation->pool, &gone->prefix), gone->frame),
                        gone->frame};
        cause = wmem_memdup(calculation->pool, &told, sizeof told);
    }
    return cause;
}

static void end_by(path_hop_t *hop, path_end_t end, const advert_t *advert, const cause_t *cause)
{
    hop->end = end;
    hop->prefix = advert ? &advert->fact->prefix : NULL;
    hop->cause = cause;
}

/* RFC 2328 section 11.1 */
static void end_at_summary(calculation_t *calculation, path_hop_t *hop, const advert_t *summary)
{
    const char *prefix = masked_text(calculation, summary);
    if (!has_captured_source(calculation, summary)) {
        end_by(hop, END_NOT_CAPTURED, summary,
               cause_new(calculation, "other_area", summary->instance,
                         "it summarizes %s from an area that the capture lacks", prefix));
        return;
    }
    const cause_t *cause = why_no_route(calculation, length_of(summary) - 1);
    end_by(hop, END_NO_ROUTE, summary,
           cause ? cause
                 : cause_new(calculation, "discarded", summary->instance,
                             "it summarizes %s, and knows no prefix within that for the address", prefix));
}

static void end_without_route(calculation_t *calculation, path_hop_t *hop)
{
    const cause_t *cause = why_no_route(calculation, -1);
    /* Into its backbone, it would have summarized what its other areas have. */
    if (lacks_areas(calculation) && (!cause || first_area(calculation)->key != BACKBONE))
        end_by(hop, END_NOT_CAPTURED, NULL,
               cause_new(calculation, "other_area", NULL, "it has no route in its captured areas, and has others"));
    else
        end_by(hop, END_NO_ROUTE, NULL,
               cause ? cause
                     : cause_new(calculation, "not_advertised", NULL,
                                 calculation->table.algorithm
                                     ? "no prefix with a SID or locator of the algorithm holds the address"
                                     : "no advertised prefix holds the address"));
}

/* A connected prefix has a hop without a neighbor, and so has an external route whose forwarding address is on one. */
static path_end_t end_of_route(const route_t *route)
{
    if (route->hops->hops[0].has_neighbor)
        return GOES_ON;
    return route->origin >= ORIGIN_EXTERNAL ? END_EXTERNAL : END_DELIVERED;
}

void forwarding_decide(calculation_t *calculation, path_hop_t *hop)
{
    const route_t *route = NULL;
    FOR_EACH_POINTER (const route_t, match, calculation->table.routes)
        route = !route || match->key.prefix.length > route->key.prefix.length ? match : route;
    int length = route ? route->key.prefix.length : -1;
    own_matches_t own = find_own_matches(calculation);
    int longest_own = MAX(MAX(length_of(own.summary), length_of(own.external)), length_of(own.elsewhere));

    if (own.attached && length_of(own.attached) >= MAX(length, longest_own)) {
        hop->route = route;
        end_by(hop, END_DELIVERED, own.attached, NULL);
    } else if (length_of(own.external) == longest_own && external_beats(own.external, route)) {
        end_by(hop, END_EXTERNAL, own.external, NULL);
    } else if (length_of(own.elsewhere) == longest_own && longest_own > length) {
        end_by(hop, END_NOT_CAPTURED, own.elsewhere,
               cause_new(calculation, "other_area", own.elsewhere->instance,
                         "the way out to %s lies in an area that the capture lacks",
                         masked_text(calculation, own.elsewhere)));
    } else if (summary_beats(own.summary, route)) {
        end_at_summary(calculation, hop, own.summary);
    } else if (route) {
        hop->route = route;
        hop->end = end_of_route(route);
        hop->prefix = hop->end ? &route->key.prefix : NULL;
    } else {
        end_without_route(calculation, hop);
    }
}
