#include "track/lsdb/recall.h"

#include "dissect/base/preferences.h"
#include "track/sr/cross_checks.h"

bool is_plain(const packet_t *packet, const lsa_t *lsa)
{
    for (const fact_t *fact = lsa->facts; fact; fact = fact->next)
        if (CROSS_CHECKED_FACTS & FACT_BIT(fact->kind))
            return false;
    return lsa->is_quiet && !packet->family_in_doubt;
}

/* All that a decoder can see beyond the body and the LSA's identity. */
static bool is_read_alike(const edition_t *stored, const packet_t *packet, const lsa_header_t *header)
{
    return stored->header.length == header->length && stored->header.ls_type == header->ls_type &&
           stored->header.options == header->options && stored->family == packet->family &&
           stored->dialect == preferences.dialect && !packet->family_in_doubt;
}

known_t recall_lsa(const database_t *database, const packet_t *packet, lsa_t *lsa)
{
    /* The link is not known until the packet has been read. */
    if (lsa->scope == SCOPE_LINK)
        return KNOWN_NOT;
    lsa_identity_t identity = lsa_identity(packet, 0, lsa);
    const stored_lsa_t *found = index_find_next(database->lsas, &identity);
    edition_t *stored = found ? found->edition : NULL;
    lsa->found = stored;
    if (!stored || !stored->is_plain || !is_read_alike(stored, packet, &lsa->header) ||
        (stored->body_length > 0 &&
         tvb_memeql(packet->tvb, lsa->offset + LSA_HEADER_SIZE, stored->body, stored->body_length) != 0))
        return KNOWN_NOT;
    lsa->script = &stored->script;
    return instance_has_header(found->current, &lsa->header) ? KNOWN_INSTANCE : KNOWN_BODY;
}
