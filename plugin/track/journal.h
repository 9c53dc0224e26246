/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the first pass keeps for each packet of the file, and links between frames. */
#ifndef OSPFEXT_TRACK_JOURNAL_H
#define OSPFEXT_TRACK_JOURNAL_H

#include "dissect/base/element.h"

/* A packet that was followed. Frame numbers cannot stand for it: a frame may hold several packets, a read filter gives
 * a dropped frame's number to the next, and -M starts them over. */
typedef struct {
    uint32_t frame;
    uint32_t packet_index; /* counts the packets, from 1 */
    int64_t when;          /* nanoseconds */
} frame_ref_t;

#define SECONDS(count) ((int64_t)((count)*1000000000LL))
/* No router sends a packet or an LSA again this soon, fast Hellos aside. */
#define SHORTEST_TIMER (SECONDS(1) / 2)

static inline double in_seconds(int64_t when)
{
    return (double)when / (double)SECONDS(1);
}

/* In nanoseconds since 1970. */
int64_t time_of(const nstime_t *stamp);
frame_ref_t frame_ref_of(const packet_info *pinfo, uint32_t packet_index);

/* Starts over in a fresh file scope. */
void journal_start_file(void);
/* Each packet calls this once on the first pass, so its place in the journal is its packet index. */
void journal_add(packet_info *pinfo, const void *record);
/* Each packet calls this once on every later pass. It returns NULL, and sets no packet index, if the first pass did not
 * reach the packet. */
const void *journal_find(packet_info *pinfo, uint32_t *packet_index);
/* The number to link to, or 0 if a read filter dropped that frame. */
uint32_t journal_frame(const packet_info *pinfo, const frame_ref_t *ref);
/* Adds a link to another frame, if it is still there. */
void show_frame_link(const element_t *e, item_range_t range, const field_t *field, const frame_ref_t *ref);

#endif
