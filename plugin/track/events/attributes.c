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

/* For two forms of an item, whose metric or SID has a kind of event of its own. */
static bool differ_beyond_value(const fact_t *a, const fact_t *b)
{
    if (a->kind == FACT_PREFIX_SID)
        return a->sid.flags != b->sid.flags;
    return a->kind == FACT_PREFIX || a->kind == FACT_LOCATOR ? routes_differ(a, b) : a->own_length != b->own_length;
}

/* The R-bit is told as router_drained and router_restored. */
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
    const step_t *step;
    wmem_array_t *events;
    const replacement_t *kept; /* a lasting copy of the step's instances, once an event needs it */
} telling_t;

static void tell(telling_t *telling, item_key_t about, uint32_t part)
{
    const step_t *step = telling->step;
    if (!telling->kept)
        telling->kept = wmem_memdup(telling->log->events.pool, &step->instances, sizeof step->instances);
    event_t event = {.about = about,
                     .replacement = telling->kept,
                     .part = part,
                     .position = step->position,
                     .kind = EVENT_ATTRIBUTE_CHANGED,
                     .has_before = step->instances.before != NULL,
                     .has_after = step->instances.after != NULL,
                     .is_of_part = true,
                     .is_gone = step->kind == STEP_GONE,
                     .has_aged_out = step->has_aged_out};
    wmem_array_append_one(telling->events, event);
}

static void tell_parts(telling_t *telling)
{
    const step_t *step = telling->step;
    const compared_part_t *parts = step->comparison.parts;
    size_t count = (size_t)(step->comparison.end - parts);
    bool *has_changed = g_new0(bool, count + 1);
    for (size_t i = 0; i < count; i++) {
        const compared_part_t *holder = attribute_holder(step->identity, &parts[i]);
        if (holder)
            has_changed[holder - parts] = true;
    }
    for (size_t i = 0; i < count; i++)
        if (has_changed[i])
            tell(telling, subject_of(step->identity, compared_fact(&parts[i])), (uint32_t)i);
    g_free(has_changed);
}

/* The other kinds come and go with links and prefixes, and may well be empty. */
static bool is_news_by_itself(const lsa_identity_t *identity)
{
    uint32_t code = legacy_code(identity->code);
    return code == CODE_INTER_AREA_ROUTER || (code != CODE_LINK && !origin_of_code(code));
}

void attributes_take_step(event_log_t *log, const step_t *step, bool has_items, wmem_array_t *events)
{
    telling_t telling = {log, step, events, NULL};
    const instance_t *before = step->instances.before;
    const instance_t *after = step->instances.after;
    item_key_t router = item_key_of_router(step->identity);
    if (!step_is_news(step) || log->is_muted)
        return;
    if (!before || !after) {
        if (!has_items && is_news_by_itself(step->identity))
            tell(&telling,
                 step->comparison.parts < step->comparison.end
                     ? subject_of(step->identity, compared_fact(step->comparison.parts))
                     : router,
                 PART_WHOLE_LSA);
        return;
    }
    if (before->content->header.options != after->content->header.options)
        tell(&telling, router, PART_OPTIONS);
    if (step->comparison.parts == step->comparison.end && !instances_have_one_body(before, after))
        tell(&telling, router, PART_RAW_BODY);
    tell_parts(&telling);
}
