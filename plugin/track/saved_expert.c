/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/saved_expert.h"

static field_t other_frame = FIELD_FRAME("ospfext.analysis.other_frame", "The other side of this is in frame",
                                         .description = "The earlier packet that this finding rests on");

void remark_register(void)
{
    REGISTER_FIELDS(&other_frame);
}

static remark_t *append(remarks_t *remarks, int offset, int length)
{
    remark_t *remark = wmem_new(remarks->pool, remark_t);
    *remark = (remark_t){.offset = (uint16_t)offset, .length = (uint16_t)length};
    *(remarks->last ? &remarks->last->next : &remarks->first) = remark;
    remarks->last = remark;
    return remark;
}

void remark_add(remarks_t *remarks, finding_t finding, int offset, int length, const frame_ref_t *other,
                const char *format, ...)
{
    remark_t *remark = append(remarks, offset, length);
    remark->finding = finding;
    if (other)
        remark->other = *other;
    va_list arguments;
    va_start(arguments, format);
    remark->message = wmem_strdup_vprintf(remarks->pool, format, arguments);
    va_end(arguments);
}

void remark_add_value(remarks_t *remarks, const field_t *field, int offset, int length, uint32_t value)
{
    remark_t *remark = append(remarks, offset, length);
    remark->field = field;
    remark->value = value;
}

void remarks_add_all(remarks_t *remarks, const remark_t *others)
{
    for (; others; others = others->next) {
        remark_t *remark = append(remarks, 0, 0);
        *remark = *others;
        remark->next = NULL;
    }
}

static bool say_the_same(const remark_t *a, const remark_t *b)
{
    for (; a && b; a = a->next, b = b->next)
        if (a->finding != b->finding || a->offset != b->offset || a->other.moment != b->other.moment ||
            a->field != b->field || a->value != b->value || g_strcmp0(a->message, b->message) != 0)
            return false;
    return !a && !b;
}

const remark_t *remarks_keep(wmem_allocator_t *pool, const remark_t *fresh, const remark_t *earlier)
{
    if (say_the_same(fresh, earlier))
        return earlier;
    remark_t *first = NULL;
    for (remark_t **tail = &first; fresh; fresh = fresh->next, tail = &(*tail)->next) {
        *tail = wmem_memdup(pool, fresh, sizeof *fresh);
        (*tail)->message = fresh->message ? wmem_strdup(pool, fresh->message) : NULL;
    }
    return first;
}

static void show_finding(element_t *e, const remark_t *remark, place_t place)
{
    place = place_or_analysis(e->packet, place);
    unsigned shown = e->packet->findings_shown;
    finding_at(e, remark->finding, place, "%s", remark->message);
    if (remark->other.moment && e->packet->findings_shown > shown)
        show_frame_link(e, place, &other_frame, &remark->other);
}

void remarks_show(element_t *e, const remark_t *remarks)
{
    const fact_t *fact = e->lsa ? e->lsa->facts : NULL;
    for (const remark_t *remark = remarks; remark; remark = remark->next) {
        place_t place = element_place(e, e->start + remark->offset, remark->length);
        if (!remark->field) {
            show_finding(e, remark, place);
            continue;
        }
        while (fact && fact->offset < place.offset)
            fact = fact->next;
        place.tree = fact ? fact->tree : e->tree;
        field_derive_number(place, remark->field, remark->value);
    }
}
