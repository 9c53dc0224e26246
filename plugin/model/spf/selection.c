/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/selection.h"

#include "model/spf/flex_adverts.h"

typedef struct {
    prefix_key_t key;
    bool is_known;
} forwarder_t;

DEFINE_TABLE(forwarders, forwarder_t)

bool selection_wants(const calculation_t *calculation, const advert_t *advert)
{
    const prefix_t *target = calculation->inventory->target;
    return advert_is_of_router(advert) || ((!target || prefix_contains(&advert->fact->prefix, target)) &&
                                           (!calculation->table.algorithm || flex_advert_belongs(calculation, advert)));
}

static void note_forwarder(const calculation_t *calculation, prefix_t prefix)
{
    for (int length = prefix.length; length >= 0; length--) {
        prefix.length = (uint8_t)length;
        prefix_key_t key = prefix_key(&prefix);
        forwarder_t *entry = forwarders_get(calculation->scratch, calculation->forwarders, &key);
        if (entry->is_known)
            return;
        entry->is_known = true;
    }
}

bool selection_find_forwarders(calculation_t *calculation)
{
    if (!calculation->inventory->target && !calculation->table.algorithm)
        return false;
    FOR_EACH (const advert_t, advert, calculation->adverts) {
        const prefix_t *host = advert->origin >= ORIGIN_EXTERNAL ? fact_forwarding_address(advert->fact) : NULL;
        if (host && !calculation->forwarders)
            calculation->forwarders = forwarders_new(calculation->scratch);
        if (host)
            note_forwarder(calculation, *host);
    }
    return calculation->forwarders != NULL;
}

bool selection_holds_forwarder(const calculation_t *calculation, const advert_t *advert)
{
    prefix_key_t key = prefix_key(&advert->fact->prefix);
    return calculation->forwarders && wmem_map_contains(calculation->forwarders, &key);
}

bool selection_leads_to_forwarder(const calculation_t *calculation, const advert_t *advert)
{
    bool is_rival = calculation->table.algorithm && flex_prefix_has_sid(calculation, &advert->fact->prefix) &&
                    !flex_advert_belongs(calculation, advert);
    return advert->origin < ORIGIN_EXTERNAL && !is_rival && !selection_wants(calculation, advert) &&
           selection_holds_forwarder(calculation, advert);
}

void selection_finish(calculation_t *calculation)
{
    if (!calculation->forwarders)
        return;
    wmem_array_t *wanted = wmem_array_new(calculation->pool, sizeof(route_t *));
    FOR_EACH_POINTER (route_t, route, calculation->table.routes)
        if (selection_wants(calculation, route->adverts))
            wmem_array_append(wanted, &route, 1);
    calculation->table.routes = wanted;
}
