/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the frames of all protocols say about the capture: when it went on, and where OSPF went into ESP. */
#ifndef OSPFEXT_MODEL_COVERAGE_TIMELINE_H
#define OSPFEXT_MODEL_COVERAGE_TIMELINE_H

#include "track/message.h"

typedef struct {
    wmem_allocator_t *pool;
    wmem_array_t *pauses; /* of over a second, in the order of the capture */
    wmem_map_t *paths;    /* the pairs of addresses between which Hellos came */
    int64_t end;          /* the time of the last frame */
} timeline_t;

timeline_t timeline_new(wmem_allocator_t *pool);

void timeline_add_frame(timeline_t *timeline, int64_t when);
void timeline_add_hello(timeline_t *timeline, const packet_t *hello, int64_t when);
/* For a frame whose ESP was not decoded. Returns how many more frames are now known to hide OSPF. */
uint64_t timeline_add_esp(timeline_t *timeline, const packet_info *pinfo, int64_t when);

/* Whether the capture has frames for longer than `duration` after a time. */
bool timeline_goes_on(const timeline_t *timeline, int64_t since, int64_t duration);

/* Whether ESP has taken the place of the Hellos from this source to this destination. */
bool timeline_has_esp_instead(const timeline_t *timeline, const link_t *link, const prefix_t *source,
                              const prefix_t *destination);

#endif
