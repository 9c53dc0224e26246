/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/journal.h"

#include <epan/column-utils.h>
#include <epan/proto_data.h>

enum {
    PAGE_LENGTH = 1024,
};

typedef enum {
    FATE_UNKNOWN,
    FATE_KEPT,
    FATE_DROPPED,
} fate_t;

/* 13 octets for each packet, and nothing is copied as the journal grows. */
typedef struct {
    const void *records[PAGE_LENGTH];
    uint32_t frames[PAGE_LENGTH];
    uint8_t fates[PAGE_LENGTH];
} page_t;

static wmem_array_t *pages;
static uint32_t count;

#define AT(member, position)                                                                                           \
    (((page_t **)wmem_array_get_raw(pages))[(position) / PAGE_LENGTH]->member[(position) % PAGE_LENGTH])

/* Nanoseconds in 64 bits last until 2262. Ending in 2255 leaves room to add any timer. */
#define LAST_SECOND UINT64_C(9000000000)

int64_t time_of(const nstime_t *stamp)
{
    return SECONDS((int64_t)((uint64_t)stamp->secs % LAST_SECOND)) + stamp->nsecs;
}

frame_ref_t frame_ref_of(const packet_info *pinfo, uint32_t packet_index)
{
    return (frame_ref_t){pinfo->num, packet_index, time_of(&pinfo->abs_ts)};
}

void journal_start_file(void)
{
    pages = wmem_array_new(wmem_file_scope(), sizeof(page_t *));
    count = 0;
}

/* How many packets came before this one in its frame. */
static uint32_t next_ordinal(packet_info *pinfo)
{
    uint32_t *before = p_get_proto_data(pinfo->pool, pinfo, proto_ospfext, 0);
    if (before)
        return ++*before;
    p_add_proto_data(pinfo->pool, pinfo, proto_ospfext, 0, wmem_new0(pinfo->pool, uint32_t));
    return 0;
}

static bool is_of_frame(uint32_t position, uint32_t frame)
{
    return position < count && AT(frames, position) == frame && AT(fates, position) != FATE_DROPPED;
}

void journal_add(packet_info *pinfo, const void *record)
{
    if (next_ordinal(pinfo) == 0)
        for (uint32_t position = count - 1; is_of_frame(position, pinfo->num); position--)
            AT(fates, position) = FATE_DROPPED;
    if (count % PAGE_LENGTH == 0) {
        page_t *page = wmem_new(wmem_file_scope(), page_t);
        wmem_array_append(pages, &page, 1);
    }
    AT(records, count) = record;
    AT(frames, count) = pinfo->num;
    AT(fates, count) = FATE_UNKNOWN;
    count++;
}

const void *journal_find(packet_info *pinfo, uint32_t *packet_index)
{
    /* Of the packets with one number, the dropped ones come first. */
    uint32_t low = 0;
    uint32_t high = count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (AT(frames, middle) > pinfo->num || is_of_frame(middle, pinfo->num))
            high = middle;
        else
            low = middle + 1;
    }
    uint32_t position = low + next_ordinal(pinfo);
    if (!is_of_frame(position, pinfo->num))
        return NULL;
    AT(fates, position) = FATE_KEPT;
    *packet_index = position + 1;
    return AT(records, position);
}

/* Whether the frame of that number has that time. A plugin can ask this only by comparing time deltas: that of a frame
 * just before and just after it with one of zero. */
static bool file_has(const packet_info *pinfo, const frame_ref_t *ref)
{
    const frame_data zero = {
        .num = FIRST_FRAME_HAS_DELTA ? 1 : pinfo->num + 1, .has_ts = 1, .abs_ts = pinfo->fd->abs_ts};
    for (int side = -1; side <= 1; side += 2) {
        int64_t when = ref->when + side;
        frame_data probe = {.num = ref->frame + 1, .has_ts = 1};
        probe.abs_ts = (nstime_t){(time_t)(when / SECONDS(1)), (int)(when % SECONDS(1))};
        if (frame_data_compare(pinfo->epan, &probe, &zero, COL_DELTA_TIME) * side <= 0)
            return false;
    }
    return true;
}

uint32_t journal_frame(const packet_info *pinfo, const frame_ref_t *ref)
{
    fate_t fate = AT(fates, ref->packet_index - 1);
    /* If a read filter dropped the frame, its number may have gone to a frame without OSPF, which the journal never
     * sees. So the frame's time is checked. */
    if (fate == FATE_UNKNOWN && PINFO_FD_VISITED(pinfo) && pinfo->fd->has_ts &&
        nstime_is_zero(&pinfo->fd->shift_offset) && !file_has(pinfo, ref))
        return 0;
    return fate == FATE_DROPPED ? 0 : ref->frame;
}

void show_frame_link(const element_t *e, item_range_t range, const field_t *field, const frame_ref_t *ref)
{
    uint32_t frame = field_is_wanted(range.tree, field) ? journal_frame(e->packet->pinfo, ref) : 0;
    if (frame)
        field_derive_number(range, field, frame);
}
