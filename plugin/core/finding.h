/* Findings: the expert info that says what is wrong, and where. */
#ifndef OSPFEXT_CORE_FINDING_H
#define OSPFEXT_CORE_FINDING_H

#include "core/gist.h"

typedef enum {
    MALFORMED_TLV_OVERRUN,
    MALFORMED_TLV_TOO_SHORT,
    MALFORMED_TLV_LENGTH,
    MALFORMED_TRAILING_BYTES,
    MALFORMED_MISSING_TLV,
    MALFORMED_PREFIX_LENGTH,
    MALFORMED_LSA_LENGTH,
    MALFORMED_LSA_COUNT,
    MALFORMED_PACKET_LENGTH,
    BAD_LSA_CHECKSUM,
    BAD_PACKET_CHECKSUM,
    BAD_LLS_CHECKSUM,
    IGNORED_DUPLICATE,
    IGNORED_ADDRESS_FAMILY,
    IGNORED_N_BIT,
    IGNORED_VALUE,
    IGNORED_MISPLACED,
    VIOLATION_LS_TYPE,
    VIOLATION_REFERENCED_LS_TYPE,
    VIOLATION_LINK_LOCAL,
    VIOLATION_FORWARDING_ADDRESS,
    VIOLATION_DESTINATION,
    VIOLATION_PACKET_TYPE,
    VIOLATION_OPTIONS,
    VIOLATION_ORDER,
    VIOLATION_VALUE,
    NOTE_EXTRA_BYTES,
    NOTE_UNKNOWN_TLV,
    NOTE_UNKNOWN_LSA,
    NOTE_NONSTANDARD_CODE,
    NOTE_DIALECT_HINT,
    NOTE_TOO_MANY_FINDINGS,
    NOTE_RANGE_NOT_FOLLOWED,
    ANALYSIS_MALFORMED_ACKED,
    ANALYSIS_MALFORMED_FLOODED,
    ANALYSIS_SHADOWED,
    ANALYSIS_SID_CONFLICT,
    ANALYSIS_SID_IGNORED,
    ANALYSIS_SID_OUT_OF_RANGE,
    FLOODING_RETRANSMITTED,
    FLOODING_SAME_SEQUENCE,
    FLOODING_FIGHT,
    NOTE_NEIGHBORS_NOT_FOLLOWED,
    NEIGHBOR_TIMER_MISMATCH,
    NEIGHBOR_AREA_MISMATCH,
    NEIGHBOR_AREA_TYPE_MISMATCH,
    NEIGHBOR_MASK_MISMATCH,
    NEIGHBOR_INSTANCE_MISMATCH,
    NEIGHBOR_AUTH_MISMATCH,
    NEIGHBOR_STUCK,
    NEIGHBOR_MTU_MISMATCH,
    NEIGHBOR_ONE_WAY,
    NEIGHBOR_LOST,
    NEIGHBOR_RESTARTED,
    NEIGHBOR_DUPLICATE_ID,
    NEIGHBOR_NO_DR,
    NEIGHBOR_NETWORK_TYPE_MISMATCH,
    FLOODING_WRONG_AREA,
    AUTH_DIGEST_BAD,
    AUTH_NONSTANDARD_KEY,
    AUTH_REPLAY,
    AUTH_MISSING,
    FINDING_COUNT,
} finding_t;

void finding_register(void);

/* "neighbor.stuck" */
const char *finding_name(finding_t finding);
/* PI_NOTE, PI_WARN or PI_ERROR */
int finding_severity(finding_t finding);

/* Raises a finding on `place`. The message gains the identity of the element's LSA. */
void finding_at(element_t *e, finding_t finding, place_t place, const char *format, ...) G_GNUC_PRINTF(4, 5);
/* The same on the whole element, and on the field that was taken last. */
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
