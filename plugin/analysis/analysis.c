#include "analysis/analysis.h"

#include "analysis/changes.h"
#include "core/finding.h"
#include "core/preferences.h"
#include "core/text.h"

static const value_string states[] = {
    {INSTANCE_FIRST_SEEN, "First seen"},
    {INSTANCE_SAME, "Same instance"},
    {INSTANCE_REFRESHED, "Refreshed"},
    {INSTANCE_CHANGED, "Changed"},
    {INSTANCE_FLUSHED, "Flushed"},
    {INSTANCE_OLDER, "Older"},
    {0, NULL},
};

static field_t state = FIELD_U8("ospfext.analysis.instance", "Instance", .names = states);
static field_t first_in = FIELD_FRAME("ospfext.analysis.first_in", "This instance first came in frame");
static field_t previous_in = FIELD_FRAME("ospfext.analysis.previous_in", "The instance before came in frame");
static field_t acked_in = FIELD_FRAME("ospfext.analysis.acked_in", "Acknowledged in frame");
static field_t acked_by = FIELD_IPV4("ospfext.analysis.acked_by", "Acknowledged by");
static field_t update_in = FIELD_FRAME("ospfext.analysis.update_in", "Acknowledges the update in frame");
static field_t hostname = FIELD_STRING("ospfext.analysis.hostname", "Originator's hostname");
static field_t label = FIELD_U32("ospfext.analysis.label", "Label in the originator's SRGB");

void analysis_register(void)
{
    REGISTER_FIELDS(&state, &first_in, &previous_in, &acked_in, &acked_by, &update_in, &hostname, &label);
    changes_register();
}

uint32_t analysis_wanted_facts(void)
{
    return preferences.analyze ? CLAIMING_FACTS : 0;
}

static void show_rival(element_t *e, const claim_t *claim, const claim_t *rival)
{
    wmem_allocator_t *pool = e->packet->pool;
    place_t place = element_place(e, e->start + claim->offset, claim->length);
    if (claim->kind == FACT_PREFIX_SID)
        finding_at(e, ANALYSIS_SID_CONFLICT, place, "Index %u stands for %s here, and for %s at %s", claim->index,
                   prefix_text(pool, &claim->prefix), prefix_text(pool, &rival->prefix),
                   dotted(pool, rival->lsa->originator));
    else
        finding_at(e, ANALYSIS_SHADOWED, place, "%s also stands in opaque ID %u, which routers use instead",
                   claim->kind == FACT_OPAQUE_LINK ? "The link" : prefix_text(pool, &claim->prefix),
                   rival->lsa->id & OPAQUE_ID_MASK);
}

/* One finding for each TLV, though a range makes many claims. */
static void show_rivals(element_t *e, const claim_t *claims, uint32_t moment)
{
    int reported = -1;
    for (const claim_t *claim = claims; claim; claim = claim->next) {
        if (claim->unclaimed)
            finding_at(e, NOTE_RANGE_NOT_FOLLOWED, element_place(e, e->start + claim->offset, claim->length),
                       "The last %u prefixes of the range are not checked for SID conflicts", claim->unclaimed);
        const claim_t *rival = claim->offset == reported ? NULL : claim_rival(claim, moment);
        if (rival) {
            show_rival(e, claim, rival);
            reported = claim->offset;
        }
    }
}

static void show_update(element_t *e, const sighting_t *sighting)
{
    const instance_t *instance = sighting->instance;
    const delivery_t *delivery = delivery_of(sighting);
    place_t place = element_place(e, e->start, LSA_HEADER_SIZE);

    field_derive_number(place, &state, sighting->state);
    if (instance->first.frame != delivery->frame.frame)
        show_frame_link(e, place, &first_in, &instance->first);
    if (instance->previous && sighting->state != INSTANCE_OLDER)
        show_frame_link(e, place, &previous_in, &instance->previous->first);
    if (sighting->state == INSTANCE_CHANGED && !instance->malformed)
        changes_show(e, instance);
    const delivery_t *acknowledgment = field_is_wanted(e->tree, &acked_in) || field_is_wanted(e->tree, &acked_by)
                                           ? sighting_acknowledgment(sighting)
                                           : NULL;
    if (acknowledgment) {
        show_frame_link(e, place, &acked_in, &acknowledgment->frame);
        field_derive_number(place, &acked_by, acknowledgment->sender);
    }
    if (sighting->state != INSTANCE_OLDER)
        show_rivals(e, instance->claims, delivery->frame.moment);
    if (instance->malformed && delivery->sender != instance->header.originator)
        finding_at(e, ANALYSIS_MALFORMED_FLOODED, place, "%s sends on another router's malformed LSA",
                   DOTTED(e, delivery->sender));
}

static void show_acknowledgment(element_t *e, const sighting_t *sighting)
{
    const instance_t *instance = sighting->instance;
    if (!instance->malformed && !field_is_wanted(e->tree, &update_in))
        return;
    const delivery_t *update = sighting_update(sighting);
    if (update)
        show_frame_link(e, element_whole(e), &update_in, &update->frame);
    if (!instance->malformed)
        return;
    uint32_t frame = journal_frame(e->packet->pinfo, update ? &update->frame : &instance->first);
    FINDING(e, ANALYSIS_MALFORMED_ACKED, "%s acknowledges the malformed LSA of %s", DOTTED(e, e->packet->sender),
            frame ? wmem_strdup_printf(e->packet->pool, "frame %u", frame) : "a frame that was filtered out");
}

static void show_names(const element_t *e, const database_t *database, uint32_t moment)
{
    const packet_t *packet = e->packet;
    uint32_t domain = DOMAIN_OF(packet->version, packet->instance_id);
    uint32_t router = e->lsa->header.originator;
    const char *name =
        field_is_wanted(e->tree, &hostname) ? claims_hostname(database->claims, domain, router, moment) : NULL;
    if (name)
        field_derive_text(element_place(e, e->start + 8, 4), &hostname, printable(packet->pool, name));

    if (!field_is_wanted(e->tree, &label))
        return;
    for (const fact_t *fact = e->lsa->facts; fact; fact = fact->next) {
        uint32_t value = 0;
        if (claims_label(database->claims, domain, router, moment, fact, &value)) {
            place_t place = element_place(e, fact->offset, fact->length);
            place.tree = fact->tree;
            field_derive_number(place, &label, value);
        }
    }
}

void analysis_show(const database_t *database, packet_t *packet, const delivery_t *delivery)
{
    element_t e;
    element_open_root(&e, packet, NULL, 0, 0);
    const sighting_t *sighting = delivery->sightings;
    for (lsa_t *lsa = packet->lsas; lsa && sighting < delivery->sightings + delivery->count;
         lsa = lsa->next, sighting++) {
        if (lsa->length < LSA_HEADER_SIZE)
            continue;
        e.lsa = lsa;
        e.tree = lsa->tree;
        e.start = lsa->offset;
        e.end = lsa->offset + lsa->length;
        if (packet->type == PACKET_UPDATE)
            show_names(&e, database, delivery->frame.moment);
        if (sighting->instance && packet->type == PACKET_UPDATE)
            show_update(&e, sighting);
        else if (sighting->instance)
            show_acknowledgment(&e, sighting);
    }
}
