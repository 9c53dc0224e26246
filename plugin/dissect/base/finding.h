/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Findings: the expert info that says what is wrong, and where. */
#ifndef OSPFEXT_DISSECT_BASE_FINDING_H
#define OSPFEXT_DISSECT_BASE_FINDING_H

#include "dissect/base/summary.h"

/* Gives a finding its expert group and severity. */
typedef enum {
    CLASS_MALFORMED,
    CLASS_CHECKSUM,
    CLASS_IGNORED,
    CLASS_VIOLATION,
    CLASS_NOTE,
    CLASS_ANALYSIS,
    CLASS_EVENT,
    CLASS_DEVIATION,
    CLASS_STRICT,
} finding_class_t;

typedef struct {
    finding_class_t category;
    const char *name; /* in filters, after "ospfext." */
    const char *summary;
    const char *tag; /* for the Info column; may be NULL */
} finding_info_t;

void finding_register(void);
/* Adds the findings of an observer. They are numbered from DISSECTOR_FINDING_COUNT on. */
void finding_register_more(const finding_info_t *more, int count);

/* The name of a finding in filters, without "ospfext.": "malformed.tlv_overrun". */
const char *finding_name(finding_t finding);
/* Whether there is a finding of that name. */
bool finding_exists(const char *name);
/* The expert severity of a finding: PI_NOTE, PI_WARN or PI_ERROR. */
int finding_severity(finding_t finding);
/* That severity as a word: "Note", "Warning" or "Error". */
const char *finding_severity_name(finding_t finding);

/* Raises a finding on `range`. The message gains the identity of the element's LSA. */
void finding_at(element_t *e, finding_t finding, item_range_t range, const char *format, ...) G_GNUC_PRINTF(4, 5);
/* finding_at on the whole element, and on the field that was taken last. */
#define FINDING(e, finding, ...) finding_at((e), (finding), element_whole(e), __VA_ARGS__)
#define FIELD_FINDING(e, finding, ...) finding_at((e), (finding), element_last_field(e), __VA_ARGS__)

/* Marks an element as one that routers must ignore, with the finding that says why. */
#define IGNORE(e, finding, ...) (FINDING((e), (finding), __VA_ARGS__), finding_mark_ignored(e))
#define IGNORE_FOR_FIELD(e, ...) (FIELD_FINDING((e), IGNORED_VALUE, __VA_ARGS__), finding_mark_ignored(e))
void finding_mark_ignored(element_t *e);

/* Adds what concerns the packet as a whole: the count of findings left out, the marks for filters, and the tags in the
 * Info column. */
void finding_close_packet(element_t *root);

#endif
