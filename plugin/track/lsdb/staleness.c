/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/lsdb/staleness.h"

#include "dissect/base/table.h"
#include "dissect/lsa/types.h"

#define LONGEST_ANSWER SECONDS(60)

DEFINE_TABLE(scopes, flooding_scope_t)

wmem_map_t *staleness_new(wmem_allocator_t *pool)
{
    return scopes_new(pool);
}

flooding_scope_t *staleness_scope(lsdb_t *lsdb, const lsa_identity_t *where)
{
    return scopes_get(lsdb->pool, lsdb->scopes, where);
}

const flooding_scope_t *staleness_find_scope(const lsdb_t *lsdb, const lsa_identity_t *where)
{
    return wmem_map_lookup(lsdb->scopes, where);
}

unsigned lsa_kind(const lsa_identity_t *identity)
{
    switch (legacy_code(identity->code)) {
    case CODE_ROUTER:
    case CODE_NETWORK:
        return LSAS_LINKS;
    case CODE_INTRA_AREA_PREFIX:
        return LSAS_PREFIXES;
    case CODE_INTER_AREA_PREFIX:
    case CODE_INTER_AREA_ROUTER:
        return LSAS_SUMMARIES;
    case CODE_EXTERNAL:
    case CODE_NSSA:
        return LSAS_EXTERNALS;
    default:
        return LSAS_OTHER;
    }
}

void staleness_note_change(lsdb_t *lsdb, const lsa_identity_t *where, const packet_record_t *record)
{
    flooding_scope_t *scope = staleness_scope(lsdb, where);
    scope->last_change = scope->last_change_by_kind[g_bit_nth_lsf(lsa_kind(where), -1)] = record->frame.when;
    if (scope->links[0] != record->attributes.link) {
        scope->links[1] = scope->links[0];
        scope->links[0] = record->attributes.link;
    }
}

void staleness_note_dump(lsdb_t *lsdb, const packet_t *packet)
{
    lsa_identity_t where = {PROTOCOL_INSTANCE(packet->version, packet->instance_id), .scope = SCOPE_AS};
    staleness_scope(lsdb, &where)->is_dump = true;
    where.scope = SCOPE_AREA;
    where.area = packet->area;
    staleness_scope(lsdb, &where)->is_dump = true;
}

static bool is_above(uint32_t sequence, const instance_t *instance)
{
    return !instance || (int32_t)sequence > (int32_t)instance_sequence(instance);
}

void staleness_note_header(lsdb_t *lsdb, stored_lsa_t *lsa, const instance_t *instance, const lsa_header_t *header,
                           const packet_record_t *record)
{
    bool is_flush = lsa_is_flushed(header);
    /* A router may not have the newest instance yet: it drops one that comes too soon (RFC 2328 section 13, step 5a).
     */
    bool may_lag = lsa->current && ABS(record->frame.when - instance_first(lsa->current)->when) < TIME_TO_FLOOD;
    if ((may_lag && !is_flush) ||
        (instance ? instance == lsa->current : !is_flush && is_above(header->sequence, lsa->current)))
        lsa->last_confirmed = record->frame.packet_index;
    if (instance)
        return;
    if (!lsa->header_only_first && !is_flush)
        lsa->header_only_first = record->frame.packet_index;
    if (is_flush && lsa->current && !instance_is_flush(lsa->current) &&
        (int32_t)header->sequence >= (int32_t)instance_sequence(lsa->current))
        wmem_map_insert(lsdb->named_flushes, lsa, (void *)packet_record_lasting_frame(record));
    if (!lsa->header_only_sequence || (int32_t)header->sequence >= (int32_t)lsa->header_only_sequence ||
        lsa->header_only_last < lsdb->exchange_began) {
        lsa->header_only_sequence = is_flush ? 0 : header->sequence;
        lsa->header_only_last = record->frame.packet_index;
    }
}

static const whole_exchange_t *replacing(const lsdb_t *lsdb, const stored_lsa_t *lsa)
{
    const flooding_scope_t *scope = staleness_find_scope(lsdb, &lsa->identity);
    uint32_t v2_code = OSPF_VERSION_OF(lsa->identity.protocol_instance) == 2 ? lsa->identity.code : 0;
    listing_kind_t kind = v2_code >= CODE_OPAQUE              ? LISTING_OPAQUE
                          : v2_code == CODE_INTER_AREA_ROUTER ? LISTING_V2_ASBR_SUMMARY
                                                              : LISTING_OTHER;
    return scope ? &scope->replacing[kind] : NULL;
}

const frame_ref_t *staleness_gone_at(const lsdb_t *lsdb, const stored_lsa_t *lsa)
{
    const frame_ref_t *flush = wmem_map_lookup(lsdb->named_flushes, lsa);
    if (flush && flush->packet_index > lsa->last_confirmed)
        return flush;
    const whole_exchange_t *exchange = replacing(lsdb, lsa);
    if (!exchange || exchange->start <= lsa->last_confirmed)
        return NULL;
    /* Two routers of a LAN may not have a new LSA yet, and then get it by unicasts that the capture lacks. */
    bool may_be_on_its_way = exchange->is_on_lan && lsa->current &&
                             ABS(exchange->end.when - instance_first(lsa->current)->when) < TIME_TO_FLOOD;
    return may_be_on_its_way ? NULL : &exchange->end;
}

bool staleness_is_new(const lsdb_t *lsdb, const instance_t *first)
{
    const stored_lsa_t *lsa = instance_lsa(first);
    const whole_exchange_t *exchange = replacing(lsdb, lsa);
    uint32_t appeared = lsa->header_only_first ? MIN(lsa->header_only_first, instance_first(first)->packet_index)
                                               : instance_first(first)->packet_index;
    const flooding_scope_t *scope = staleness_find_scope(lsdb, &lsa->identity);
    return exchange && exchange->start >= staleness_unbroken_since(lsdb, scope) && appeared > scope->first_end;
}

static bool answers_request(const stored_lsa_t *lsa, const packet_record_t *update)
{
    sighting_t sighting = instance_last_sighting(lsa->current);
    packet_record_t last = packet_record_of(&sighting);
    return last.attributes.type == PACKET_REQUEST && last.attributes.link == update->attributes.link &&
           last.attributes.sender != update->attributes.sender &&
           ABS(update->frame.when - last.frame.when) <= LONGEST_ANSWER;
}

/* Updates may answer requests before the exchange has ended. A router asks only for what it lacks. */
bool staleness_yields_to(const lsdb_t *lsdb, const stored_lsa_t *lsa, const packet_record_t *update)
{
    return (lsa->last_confirmed < lsdb->exchange_began && answers_request(lsa, update)) || staleness_gone_at(lsdb, lsa);
}

bool staleness_lacks_body(const lsdb_t *lsdb, const stored_lsa_t *lsa)
{
    if (!lsa->header_only_sequence)
        return false;
    const whole_exchange_t *exchange = replacing(lsdb, lsa);
    if ((exchange && exchange->start > lsa->header_only_last) ||
        (lsa->malformed && instance_sequence(lsa->malformed) == lsa->header_only_sequence))
        return false;
    if (lsa->current && staleness_gone_at(lsdb, lsa))
        return lsa->header_only_last > lsa->last_confirmed;
    return is_above(lsa->header_only_sequence, lsa->current);
}
