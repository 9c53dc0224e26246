/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/flapping.h"

#define FLAPPING_WINDOW SECONDS(600)

typedef struct falls {
    frame_ref_t last;
    frame_ref_t before_last;
} falls_t;

void flapping_note_fall(visit_t *visit, neighbor_t *neighbor, octet_range_t span)
{
    if (!neighbor->is_up)
        return;
    neighbor->is_up = neighbor->reverse->is_up = false;
    if (!neighbor->falls)
        neighbor->falls = neighbor->reverse->falls = wmem_new0(visit->neighbor_table->pool, falls_t);
    falls_t *falls = neighbor->falls;
    int64_t since = visit->now - falls->before_last.when;
    if (falls->before_last.packet_index && falls->before_last.packet_index >= visit->neighbor_table->last_gap &&
        since <= FLAPPING_WINDOW)
        BLAME(visit, neighbor, NEIGHBOR_FLAPPING, span, &falls->last,
              "The adjacency of %s and %s falls from Full for the third time in %.0f s",
              id_of(visit, neighbor->key.from), id_of(visit, neighbor->key.to), in_seconds(MAX(since, 0)));
    *falls = (falls_t){visit->frame, falls->last};
}
