/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/events/attributes.h"

#include "dissect/lsa/types.h"
#include "dissect/tlvs/options.h"

static bool is_present_item(const lsa_identity_t *identity, const fact_t *fact)
{
    item_t item;
    return item_read(identity, fact, &item) && !item.is_unreachable;
}

static bool routes_differ(const fact_t *a, const fact_t *b)
{
    return a->algorithm != b->algorithm || a->route.options != b->route.options ||
           a->route.external_type != b->route.external_type || a->route.tag != b->route.tag ||
           a->route.has_tag != b->route.has_tag ||
           memcmp(&a->route.forwarding_address, &b->route.forwarding_address, sizeof(prefix_t)) != 0;
}

/* For the old and the new version of an item, whose metric or SID has a kind of event of its own. */
static bool differ_beyond_value(const fact_t *a, const fact_t *b)
{
    if (a->kind == FACT_PREFIX_SID)
        return a->sid.flags != b->sid.flags;
    return a->kind == FACT_PREFIX || a->kind == FACT_LOCATOR ? routes_differ(a, b) : a->own_length != b->own_length;
}

/* The R-bit is logged as router_drained and router_restored. */
static bool differ_in_r_bit_alone(const lsa_identity_t *identity, const fact_t *a, const fact_t *b)
{
    return a->kind == FACT_OPTIONS && legacy_code(identity->code) == CODE_ROUTER &&
           OSPF_VERSION_OF(identity->protocol_instance) == 3 && (a->options.bits ^ b->options.bits) == OPTION_R &&
           a->options.router_flags == b->options.router_flags;
}

static bool holds_an_item(const lsa_identity_t *identity, const fact_t *fact)
{
    item_t item;
    for (const fact_t *child = fact->next; child && child->parent != fact->parent; child = child->next)
        if (item_read(identity, child, &item))
            return true;
    return item_read(identity, fact, &item);
}

static bool is_attribute_change(const lsa_identity_t *identity, const compared_part_t *part)
{
    if (part->difference != PART_CHANGED)
        return part->parent ? !is_present_item(identity, compared_fact(part))
                            : !holds_an_item(identity, compared_fact(part));
    bool was_item = is_present_item(identity, part->before);
    bool is_item = is_present_item(identity, part->after);
    if (was_item || is_item)
        return was_item && is_item && differ_beyond_value(part->before, part->after);
    return !differ_in_r_bit_alone(identity, part->before, part->after);
}

const compared_part_t *attribute_holder(const lsa_identity_t *identity, const compared_part_t *part)
{
    if (!part_differs(part) || !is_attribute_change(identity, part))
        return NULL;
    const compared_part_t *holder = part;
    while (holder->parent)
        holder = holder->parent;
    /* A prefix that comes or goes by its metric does so with all its sub-TLVs. */
    return holder == part || is_present_item(identity, holder->before) == is_present_item(identity, holder->after)
               ? holder
               : NULL;
}

/* The link or prefix that an outermost part is about, as far as there is one. */
static item_key_t subject_of(const lsa_identity_t *identity, const fact_t *fact)
{
    item_t item;
    if (item_read(identity, fact, &item))
        return item.key;
    item_key_t key = item_key_of_router(identity);
    if (fact->kind == FACT_OPAQUE_PREFIX) {
        key.kind = ITEM_PREFIX;
        key.type = fact->route.type;
        key.prefix = prefix_masked(fact->prefix);
    } else if (fact->kind == FACT_OPAQUE_LINK && fact->v2_link.type != LINK_STUB) {
        key.kind = ITEM_LINK;
        key.type = (uint8_t)fact->v2_link.type;
        key.neighbor = fact->v2_link.type == LINK_TRANSIT ? 0 : fact->v2_link.id;
        key.interface = fact->v2_link.data;
    }
    return key;
}

typedef struct {
    event_log_t *log;
    const lsa_change_t *change;
    wmem_array_t *events;
    const replacement_t *kept; /* a lasting copy of the change's instances, once an event needs it */
} logging_t;

static void log_event(logging_t *logging, item_key_t about, uint32_t part)
{
    const lsa_change_t *change = logging->change;
    if (!logging->kept)
        logging->kept = wmem_memdup(logging->log->events.pool, &change->instances, sizeof change->instances);
    event_t event = {.about = about,
                     .replacement = logging->kept,
                     .part = part,
                     .position = change->position,
                     .kind = EVENT_ATTRIBUTE_CHANGED,
                     .has_before = change->instances.before != NULL,
                     .has_after = change->instances.after != NULL,
                     .is_of_part = true,
                     .is_gone = change->kind == CHANGE_GONE,
                     .has_aged_out = change->has_aged_out};
    wmem_array_append_one(logging->events, event);
}

static void log_parts(logging_t *logging)
{
    const lsa_change_t *change = logging->change;
    const compared_part_t *parts = change->comparison.parts;
    size_t count = (size_t)(change->comparison.end - parts);
    bool *has_changed = g_new0(bool, count + 1);
    for (size_t i = 0; i < count; i++) {
        const compared_part_t *holder = attribute_holder(change->identity, &parts[i]);
        if (holder)
            has_changed[holder - parts] = true;
    }
    for (size_t i = 0; i < count; i++)
        if (has_changed[i])
            log_event(logging, subject_of(change->identity, compared_fact(&parts[i])), (uint32_t)i);
    g_free(has_changed);
}

/* Whether the arrival or flush of such an LSA is an event by itself. For LSAs of links and prefixes, only their content
 * is. */
static bool is_event_by_itself(const lsa_identity_t *identity)
{
    uint32_t code = legacy_code(identity->code);
    return code == CODE_INTER_AREA_ROUTER || (code != CODE_LINK && !origin_of_code(code));
}

void attributes_add_change(event_log_t *log, const lsa_change_t *change, bool has_items, wmem_array_t *events)
{
    logging_t logging = {log, change, events, NULL};
    const instance_t *before = change->instances.before;
    const instance_t *after = change->instances.after;
    item_key_t router = item_key_of_router(change->identity);
    if (!lsa_change_is_proved(change) || log->is_muted)
        return;
    if (!before || !after) {
        if (!has_items && is_event_by_itself(change->identity))
            log_event(&logging,
                      change->comparison.parts < change->comparison.end
                          ? subject_of(change->identity, compared_fact(change->comparison.parts))
                          : router,
                      PART_WHOLE_LSA);
        return;
    }
    if (before->content->header.options != after->content->header.options)
        log_event(&logging, router, PART_OPTIONS);
    if (change->comparison.parts == change->comparison.end && !instances_have_one_body(before, after))
        log_event(&logging, router, PART_RAW_BODY);
    log_parts(&logging);
}
