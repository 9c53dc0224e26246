/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlv/repeats.h"

static unsigned hash_instance(const void *pointer)
{
    const tlv_instance_t *instance = pointer;
    return wmem_strong_hash(instance->key.octets, sizeof instance->key.octets) ^ g_direct_hash(instance->row);
}

static gboolean same_instance(const void *left, const void *right)
{
    const tlv_instance_t *a = left;
    const tlv_instance_t *b = right;
    return a->row == b->row && memcmp(&a->key, &b->key, sizeof a->key) == 0;
}

/* Returns the earlier instance, or remembers this one and returns NULL. */
static tlv_instance_t *find_or_add(tlv_repeats_t *repeats, const tlv_instance_t *instance, wmem_allocator_t *pool)
{
    if (!repeats->first.row) {
        repeats->first = *instance;
        return NULL;
    }
    if (same_instance(&repeats->first, instance))
        return &repeats->first;
    if (!repeats->others)
        repeats->others = wmem_map_new(pool, hash_instance, same_instance);
    tlv_instance_t *earlier = wmem_map_lookup(repeats->others, instance);
    if (!earlier) {
        tlv_instance_t *copy = wmem_memdup(pool, instance, sizeof *instance);
        wmem_map_insert(repeats->others, copy, copy);
    }
    return earlier;
}

/* RFC 9492 section 5: each application uses the first instance that names it. */
static void check_applications(element_t *tlv, const tlv_instance_t *instance, tlv_instance_t *earlier)
{
    bool some_served = false;
    bool all_served = true;
    for (size_t i = 0; i < G_N_ELEMENTS(instance->applications); i++) {
        some_served |= (instance->applications[i] & earlier->applications[i]) != 0;
        all_served &= (instance->applications[i] & ~earlier->applications[i]) == 0;
        earlier->applications[i] |= instance->applications[i];
    }
    if (some_served && all_served)
        IGNORE(tlv, IGNORED_DUPLICATE, "%s is repeated for the same applications; the first counts", tlv->name);
    else if (some_served)
        FINDING(tlv, IGNORED_DUPLICATE, "%s is repeated for some of its applications, which use the first", tlv->name);
}

static void ignore_earlier(tlv_instance_t *earlier)
{
    proto_item_append_text(earlier->item, " [ignored]");
    earlier->item = NULL;
    if (earlier->fact)
        earlier->fact->ignored = true;
}

void repeats_check(element_t *tlv, const tlv_slot_t *slot)
{
    repeat_rule_t rule = slot_repeat_rule(slot);
    if (rule == MAY_REPEAT)
        return;
    element_t *parent = tlv->parent;
    tlv_instance_t instance = {
        .row = slot->row, .item = tlv->item, .fact = tlv->fact == &tlv->unrecorded ? NULL : tlv->fact};
    if (slot->row->per_key)
        instance.key = tlv->fact->key;
    bool per_application = rule == FIRST_COUNTS_PER_APPLICATION && tlv_is_in(tlv, IN_ASLA);
    if (per_application) {
        memcpy(instance.applications, parent->tlv.applications, sizeof instance.applications);
        /* An attribute in an ASLA sub-TLV is no repeat of the same attribute directly in a bundle member. */
        instance.key.octets[sizeof instance.key.octets - 1] = 1;
    }
    if (per_application || tlv->tlv.is_unique_in_lsa)
        parent = parent->parent;

    tlv_instance_t *earlier = find_or_add(parent->tlv.repeats, &instance, tlv->packet->pool);
    if (!earlier)
        return;
    if (per_application) {
        check_applications(tlv, &instance, earlier);
        return;
    }
    const char *repeated = wmem_strconcat(tlv->packet->pool, tlv->name, " is repeated",
                                          slot->row->per_key ? " for the same " : NULL, slot->row->per_key, NULL);
    if (rule == REPEAT_IGNORES_ALL) {
        IGNORE(tlv, IGNORED_DUPLICATE, "%s, so every such instance is ignored", repeated);
        ignore_earlier(earlier);
    } else if (rule == REPEAT_IGNORES_PARENT) {
        IGNORE(tlv, IGNORED_DUPLICATE, "%s, so the whole %s is ignored", repeated, parent->name);
        finding_mark_ignored(parent);
    } else {
        IGNORE(tlv, IGNORED_DUPLICATE, "%s; only the first counts", repeated);
    }
}
