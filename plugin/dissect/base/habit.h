/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The habits of encoders: the few ways in which they get TLVs wrong. To find a sender's probable mistake, lsa/mistake.c
 * reads a faulty LSA again under each habit, with the same walker and decoders. */
#ifndef OSPFEXT_DISSECT_BASE_HABIT_H
#define OSPFEXT_DISSECT_BASE_HABIT_H

#include "dissect/base/element.h"

typedef enum {
    HABIT_NONE, /* the LSA is read as the RFCs say */
    HABIT_HEADER_COUNTED,
    HABIT_LENGTH_IN_WORDS,
    HABIT_LITTLE_ENDIAN,
    HABIT_PADDING_COUNTED,
    HABIT_PADDING_MISSING,
    HABIT_CHILDREN_NOT_COUNTED,
    HABIT_PREFIX_NOT_SHORTENED,
    HABIT_PREFIX_NOT_PADDED,
    HABIT_FIXED_PART_MISSING,
    HABIT_LSA_HEADER_NOT_COUNTED,
    HABIT_OSPFV2_CODE,
} habit_kind_t;

/* The TLVs for which a habit holds. */
enum {
    LEVEL_TOP = 1,
    LEVEL_SUB = 2,
    LEVEL_ALL = LEVEL_TOP | LEVEL_SUB,
};

typedef struct {
    habit_kind_t kind;
    unsigned levels;
    bool swaps_type;    /* HABIT_LITTLE_ENDIAN: the type is swapped as well as the length */
    bool has_v2_layout; /* HABIT_OSPFV2_CODE: the value has the OSPFv2 layout too */
} habit_t;

/* One reading of an LSA under a habit. */
typedef struct habit_reading {
    habit_t habit;
    const char *evidence; /* a clause on the first place where the habit changes the reading; NULL if none does */
    int evidence_offset;
} habit_reading_t;

/* The habit under which the element is being read. */
static inline habit_kind_t habit_of(const element_t *e)
{
    return e->packet->habit_reading ? e->packet->habit_reading->habit.kind : HABIT_NONE;
}

/* The habit that holds for the TLVs in this parent. */
static inline habit_kind_t habit_within(const element_t *parent)
{
    const habit_reading_t *reading = parent->packet->habit_reading;
    return reading && (reading->habit.levels & (parent->tlv.depth ? LEVEL_SUB : LEVEL_TOP)) ? reading->habit.kind
                                                                                            : HABIT_NONE;
}

/* Says what the sender did at this offset, and what would fit. The evidence with the lowest offset is kept. */
void habit_note_evidence(const element_t *e, int offset, const char *format, ...) G_GNUC_PRINTF(3, 4);

#endif
