/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/findings.h"

/* clang-format off */
#define ROW(finding) [(finding) - DISSECTOR_FINDING_COUNT]

static const finding_info_t findings[] = {
    ROW(NOTE_RANGE_NOT_FOLLOWED) = {CLASS_NOTE, "range_not_followed", "Part of a prefix range is not checked for SID conflicts", NULL},
    ROW(ANALYSIS_MALFORMED_ACKED) = {CLASS_ANALYSIS, "analysis.malformed_acked", "Malformed LSA is acknowledged", NULL},
    ROW(ANALYSIS_MALFORMED_FLOODED) = {CLASS_ANALYSIS, "analysis.malformed_flooded", "Another router's malformed LSA is sent on", NULL},
    ROW(ANALYSIS_SHADOWED) = {CLASS_ANALYSIS, "analysis.shadowed", "Same prefix, range, locator or link stands in an LSA that routers prefer", NULL},
    ROW(ANALYSIS_SID_CONFLICT) = {CLASS_ANALYSIS, "analysis.sid_conflict", "One SID index stands for two prefixes, or one prefix has two", NULL},
    ROW(ANALYSIS_SID_IGNORED) = {CLASS_ANALYSIS, "analysis.sid_ignored", "SID is ignored because of other LSAs of its router", NULL},
    ROW(ANALYSIS_SID_OUT_OF_RANGE) = {CLASS_ANALYSIS, "analysis.sid_out_of_range", "SID index lies past its originator's SRGB", NULL},
    ROW(FLOODING_RETRANSMITTED) = {CLASS_ANALYSIS, "flooding.retransmitted", "LSA is retransmitted again and again", "Retransmitted"},
    ROW(FLOODING_SAME_SEQUENCE) = {CLASS_ANALYSIS, "flooding.same_sequence", "One sequence number comes with two bodies", "Same sequence number"},
    ROW(FLOODING_FIGHT) = {CLASS_ANALYSIS, "flooding.fight", "Routers fight over an LSA", "LSA fight"},
    ROW(FLOODING_FLAPPING) = {CLASS_ANALYSIS, "flooding.flapping", "A link or prefix keeps being withdrawn", "Flapping"},
    ROW(NOTE_NEIGHBORS_NOT_FOLLOWED) = {CLASS_NOTE, "neighbors_not_followed", "Some routers are not followed", NULL},
    ROW(NEIGHBOR_TIMER_MISMATCH) = {CLASS_ANALYSIS, "neighbor.timer_mismatch", "Hello or dead intervals differ", "Timer mismatch"},
    ROW(NEIGHBOR_AREA_MISMATCH) = {CLASS_ANALYSIS, "neighbor.area_mismatch", "Areas differ", "Area mismatch"},
    ROW(NEIGHBOR_AREA_TYPE_MISMATCH) = {CLASS_ANALYSIS, "neighbor.area_type_mismatch", "Kinds of area differ", "Area type mismatch"},
    ROW(NEIGHBOR_MASK_MISMATCH) = {CLASS_ANALYSIS, "neighbor.mask_mismatch", "Masks or subnets differ", "Mask mismatch"},
    ROW(NEIGHBOR_INSTANCE_MISMATCH) = {CLASS_ANALYSIS, "neighbor.instance_mismatch", "Instance IDs differ", "Instance mismatch"},
    ROW(NEIGHBOR_AUTH_MISMATCH) = {CLASS_ANALYSIS, "neighbor.auth_mismatch", "Authentication differs", "Authentication mismatch"},
    ROW(NEIGHBOR_STUCK) = {CLASS_ANALYSIS, "neighbor.stuck", "Adjacency does not come up, for no visible reason", "Stuck"},
    ROW(NEIGHBOR_MTU_MISMATCH) = {CLASS_ANALYSIS, "neighbor.mtu_mismatch", "MTUs differ", "MTU mismatch"},
    ROW(NEIGHBOR_ONE_WAY) = {CLASS_ANALYSIS, "neighbor.one_way", "Hellos arrive in one direction only", "One-way"},
    ROW(NEIGHBOR_UNHEARD) = {CLASS_ANALYSIS, "neighbor.unheard", "Two routers of a LAN do not hear each other", "Unheard neighbor"},
    ROW(NEIGHBOR_LOST) = {CLASS_ANALYSIS, "neighbor.lost", "Neighbor is lost", "Neighbor lost"},
    ROW(NEIGHBOR_RESTARTED) = {CLASS_EVENT, "neighbor.restarted", "Adjacency starts over", NULL},
    ROW(NEIGHBOR_FLAPPING) = {CLASS_ANALYSIS, "neighbor.flapping", "Adjacency keeps going down", "Flapping"},
    ROW(NEIGHBOR_DUPLICATE_ID) = {CLASS_ANALYSIS, "neighbor.duplicate_id", "Two routers have one ID", "Duplicate router ID"},
    ROW(NEIGHBOR_DUPLICATE_ADDRESS) = {CLASS_ANALYSIS, "neighbor.duplicate_address", "Two routers have one address", "Duplicate address"},
    ROW(NEIGHBOR_NO_DR) = {CLASS_ANALYSIS, "neighbor.no_dr", "No router can become DR", "No DR"},
    ROW(NEIGHBOR_DR_CONFLICT) = {CLASS_ANALYSIS, "neighbor.dr_conflict", "Routers name different DRs", "DR conflict"},
    ROW(NEIGHBOR_NETWORK_TYPE_MISMATCH) = {CLASS_ANALYSIS, "neighbor.network_type_mismatch", "One end takes the link for a LAN, the other does not", "Network type mismatch"},
    ROW(FLOODING_WRONG_AREA) = {CLASS_ANALYSIS, "flooding.wrong_area", "LSA does not belong in this kind of area", "Wrong area"},
    ROW(AUTH_REPLAY) = {CLASS_ANALYSIS, "auth.replay", "Cryptographic sequence number does not rise", "Sequence number falls"},
    ROW(AUTH_MISSING) = {CLASS_ANALYSIS, "auth.missing", "Packet lacks the authentication of its sender", "Not authenticated"},
};
/* clang-format on */

void track_findings_register(void)
{
    finding_register_more(findings, G_N_ELEMENTS(findings));
}
