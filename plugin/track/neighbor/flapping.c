/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/flapping.h"

#define FLAPPING_WINDOW SECONDS(600)

typedef struct falls {
    frame_ref_t last;
    frame_ref_t before_last;
} falls_t;

void flapping_note_fall(visit_t *visit, pair_t *pair, octet_range_t span)
{
    if (!pair->is_up)
        return;
    pair->is_up = pair->reverse->is_up = false;
    if (!pair->falls)
        pair->falls = pair->reverse->falls = wmem_new0(visit->neighbors->pool, falls_t);
    falls_t *falls = pair->falls;
    int64_t since = visit->now - falls->before_last.when;
    if (falls->before_last.packet_index && falls->before_last.packet_index >= visit->neighbors->last_gap &&
        since <= FLAPPING_WINDOW)
        BLAME(visit, pair, NEIGHBOR_FLAPPING, span, &falls->last,
              "The adjacency of %s and %s falls from Full for the third time in %.0f s", id_of(visit, pair->key.from),
              id_of(visit, pair->key.to), in_seconds(MAX(since, 0)));
    *falls = (falls_t){visit->frame, falls->last};
}
