/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/saved_expert.h"

static field_t other_frame = FIELD_FRAME("ospfext.analysis.other_frame", "The other side of this is in frame",
                                         .description = "The earlier packet that this finding rests on");

void saved_expert_register(void)
{
    REGISTER_FIELDS(&other_frame);
}

static saved_expert_t *append(saved_expert_list_t *saved_experts, int offset, int length)
{
    saved_expert_t *saved_expert = wmem_new(saved_experts->pool, saved_expert_t);
    *saved_expert = (saved_expert_t){.offset = (uint16_t)offset, .length = (uint16_t)length};
    *(saved_experts->last ? &saved_experts->last->next : &saved_experts->first) = saved_expert;
    saved_experts->last = saved_expert;
    return saved_expert;
}

void saved_expert_add(saved_expert_list_t *saved_experts, finding_t finding, int offset, int length,
                      const frame_ref_t *other, const char *format, ...)
{
    saved_expert_t *saved_expert = append(saved_experts, offset, length);
    saved_expert->finding = finding;
    if (other)
        saved_expert->other = *other;
    va_list arguments;
    va_start(arguments, format);
    saved_expert->message = wmem_strdup_vprintf(saved_experts->pool, format, arguments);
    va_end(arguments);
}

void saved_expert_add_value(saved_expert_list_t *saved_experts, const field_t *field, int offset, int length,
                            uint32_t value)
{
    saved_expert_t *saved_expert = append(saved_experts, offset, length);
    saved_expert->field = field;
    saved_expert->value = value;
}

void saved_experts_add_all(saved_expert_list_t *saved_experts, const saved_expert_t *others)
{
    for (; others; others = others->next) {
        saved_expert_t *saved_expert = append(saved_experts, 0, 0);
        *saved_expert = *others;
        saved_expert->next = NULL;
    }
}

static bool say_the_same(const saved_expert_t *a, const saved_expert_t *b)
{
    for (; a && b; a = a->next, b = b->next)
        if (a->finding != b->finding || a->offset != b->offset || a->other.packet_index != b->other.packet_index ||
            a->field != b->field || a->value != b->value || g_strcmp0(a->message, b->message) != 0)
            return false;
    return !a && !b;
}

const saved_expert_t *saved_experts_keep(wmem_allocator_t *pool, const saved_expert_t *fresh,
                                         const saved_expert_t *earlier)
{
    if (say_the_same(fresh, earlier))
        return earlier;
    saved_expert_t *first = NULL;
    for (saved_expert_t **tail = &first; fresh; fresh = fresh->next, tail = &(*tail)->next) {
        *tail = wmem_memdup(pool, fresh, sizeof *fresh);
        (*tail)->message = fresh->message ? wmem_strdup(pool, fresh->message) : NULL;
    }
    return first;
}

static void show_finding(element_t *e, const saved_expert_t *saved_expert, item_range_t range)
{
    range = range_or_analysis(e->packet, range);
    unsigned shown = e->packet->findings_shown;
    finding_at(e, saved_expert->finding, range, "%s", saved_expert->message);
    if (saved_expert->other.packet_index && e->packet->findings_shown > shown)
        show_frame_link(e, range, &other_frame, &saved_expert->other);
}

void saved_experts_show(element_t *e, const saved_expert_t *saved_experts)
{
    const fact_t *fact = e->lsa ? e->lsa->facts : NULL;
    for (const saved_expert_t *saved_expert = saved_experts; saved_expert; saved_expert = saved_expert->next) {
        item_range_t range = element_range(e, e->start + saved_expert->offset, saved_expert->length);
        if (!saved_expert->field) {
            show_finding(e, saved_expert, range);
            continue;
        }
        while (fact && fact->offset < range.offset)
            fact = fact->next;
        range.tree = fact ? fact->tree : e->tree;
        field_derive_number(range, saved_expert->field, saved_expert->value);
    }
}
