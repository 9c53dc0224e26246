/* Signs that the table may not be the router's own. */
#include "routes/calculation.h"

#include "analysis/staleness.h"

static void add(const calculation_t *calculation, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void add(const calculation_t *calculation, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = wmem_strdup_vprintf(calculation->pool, format, arguments);
    va_end(arguments);
    wmem_array_append(calculation->table.caveats, &text, 1);
}

static bool bears_on_routes(const calculation_t *calculation, const lsa_identity_t *identity)
{
    return origin_of_code(legacy_code(identity->code)) &&
           (identity->scope == SCOPE_AS || area_find(calculation, identity->area));
}

static void check_bodies(const calculation_t *calculation)
{
    unsigned absent = 0;
    unsigned malformed = 0;
    uint32_t first_frame = UINT32_MAX;
    FOR_EACH_POINTER (const stored_lsa_t, lsa, calculation->stored) {
        if (!bears_on_routes(calculation, &lsa->identity))
            continue;
        absent += staleness_lacks_body(calculation->database, lsa);
        if (lsa->malformed && instance_is_live(lsa->malformed, calculation->database->now)) {
            malformed++;
            first_frame = MIN(first_frame, lsa->malformed->first.frame);
        }
    }
    if (absent)
        add(calculation,
            "The capture is too thin to trust: it lacks the body of %u LSA%s that Database Descriptions or "
            "acknowledgments list.",
            absent, plurality(absent, "", "s"));
    if (malformed)
        add(calculation,
            "%u malformed LSA%s not installed, the first in frame %u. A router that is lenient has other routes.",
            malformed, plurality(malformed, " is", "s are"), first_frame);
}

static void check_vertices(const calculation_t *calculation, const area_t *area)
{
    unsigned absent = 0;
    FOR_EACH_POINTER (const vertex_t, vertex, area->vertex_list) {
        const cause_t *cause = vertex->cause;
        absent += !vertex->lsa && cause && strcmp(cause->reason, "missing_lsa") == 0;
    }
    /* After an exchange, an LSA that is not there is one that the router lacks too. */
    if (absent && !calculation->table.saw_exchange)
        add(calculation,
            "The capture is too thin to trust: in area %s it lacks the LSAs of %u router%s or LAN%s that others refer "
            "to.",
            dotted(calculation->pool, area->key), absent, plurality(absent, "", "s"), plurality(absent, "", "s"));
}

static void check_border(const calculation_t *calculation)
{
    const area_t *first = *(area_t **)wmem_array_index(calculation->area_list, 0);
    if ((first->root->flags & ROUTER_FLAG_B) &&
        (first->key != BACKBONE || wmem_array_get_count(calculation->area_list) == 1)) {
        add(calculation, "This is a border router, but the capture lacks %s. Its table is incomplete.",
            first->key == BACKBONE ? "its other areas" : "its backbone");
        return;
    }
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        if (advert->origin != ORIGIN_INTER_AREA || advert->fact->kind != FACT_PREFIX || advert->cause ||
            advert_originator(advert) != calculation->table.router || advert->instance->lsa->identity.area != BACKBONE)
            continue;
        const route_t *route = route_find(calculation, &advert->fact->prefix);
        if (!route || route->origin != ORIGIN_INTRA_AREA) {
            add(calculation,
                "This border router summarizes %s, which is in none of its captured areas. That is an area range, or "
                "its table is incomplete.",
                prefix_text(calculation->pool, &advert->fact->prefix));
            return;
        }
    }
}

void caveats_add(calculation_t *calculation)
{
    check_bodies(calculation);
    FOR_EACH_POINTER (const area_t, area, calculation->area_list)
        check_vertices(calculation, area);
    check_border(calculation);
    if (hop_sets_were_cut(calculation->sets))
        add(calculation,
            "There are more equal-cost next hops than the limit, so some routes list only a part of theirs.");
    if (calculation->are_ranges_cut)
        add(calculation, "The prefix ranges hold more prefixes than the limit, so some routes may lack their labels.");
    if (calculation->left_behind)
        add(calculation, "The router is taken to have left area %s, since its later Router-LSA lacks the B-bit.",
            dotted(calculation->pool, calculation->left_behind->identity->area));
    if (calculation->decided_by_rfc1583)
        add(calculation, "RFC1583Compatibility is taken as off, which decides the path to %s.",
            prefix_text(calculation->pool, &calculation->decided_by_rfc1583->fact->prefix));
}
