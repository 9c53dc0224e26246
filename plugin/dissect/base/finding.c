/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/finding.h"

#include <epan/expert.h>

#include "dissect/base/cause.h"

enum {
    FINDINGS_SHOWN_LIMIT = 100,
};

static const struct {
    int group;
    int severity;
} classes[] = {
    [CLASS_MALFORMED] = {PI_MALFORMED, PI_ERROR}, [CLASS_CHECKSUM] = {PI_CHECKSUM, PI_ERROR},
    [CLASS_IGNORED] = {PI_PROTOCOL, PI_WARN},     [CLASS_VIOLATION] = {PI_PROTOCOL, PI_WARN},
    [CLASS_NOTE] = {PI_UNDECODED, PI_NOTE},       [CLASS_ANALYSIS] = {PI_SEQUENCE, PI_WARN},
    [CLASS_EVENT] = {PI_SEQUENCE, PI_NOTE},       [CLASS_DEVIATION] = {PI_PROTOCOL, PI_NOTE},
    [CLASS_STRICT] = {PI_PROTOCOL, PI_WARN},
};

/* clang-format off */
static finding_info_t findings[FINDING_LIMIT] = {
    [MALFORMED_TLV_OVERRUN] = {CLASS_MALFORMED, "malformed.tlv_overrun", "TLV runs past its LSA or its parent", NULL},
    [MALFORMED_TLV_TOO_SHORT] = {CLASS_MALFORMED, "malformed.tlv_too_short", "TLV is shorter than its minimum", NULL},
    [MALFORMED_TLV_LENGTH] = {CLASS_MALFORMED, "malformed.tlv_length", "TLV has a length for which its RFC voids the LSA", NULL},
    [MALFORMED_TRAILING_BYTES] = {CLASS_MALFORMED, "malformed.trailing_bytes", "Too few octets are left for an OSPFv2 TLV header", NULL},
    [MALFORMED_MISSING_TLV] = {CLASS_MALFORMED, "malformed.missing_tlv", "Required TLV is absent", NULL},
    [MALFORMED_PREFIX_LENGTH] = {CLASS_MALFORMED, "malformed.prefix_length", "Prefix is longer than its address family allows", NULL},
    [MALFORMED_LSA_LENGTH] = {CLASS_MALFORMED, "malformed.lsa_length", "LSA length disagrees with its content or its packet", NULL},
    [MALFORMED_LSA_COUNT] = {CLASS_MALFORMED, "malformed.lsa_count", "LSA count disagrees with the LSAs present", NULL},
    [MALFORMED_PACKET_LENGTH] = {CLASS_MALFORMED, "malformed.packet_length", "Length of the packet, LLS block or trailer disagrees with what is there", NULL},
    [BAD_LSA_CHECKSUM] = {CLASS_CHECKSUM, "lsa.checksum.bad", "LSA checksum is wrong", NULL},
    [BAD_PACKET_CHECKSUM] = {CLASS_CHECKSUM, "checksum.bad", "Packet checksum is wrong", NULL},
    [BAD_LLS_CHECKSUM] = {CLASS_CHECKSUM, "lls.checksum.bad", "LLS checksum is wrong", NULL},
    [IGNORED_DUPLICATE] = {CLASS_IGNORED, "ignored.duplicate", "Repeated TLV is ignored", NULL},
    [IGNORED_ADDRESS_FAMILY] = {CLASS_IGNORED, "ignored.address_family", "TLV of another address family is ignored", NULL},
    [IGNORED_N_BIT] = {CLASS_IGNORED, "ignored.n_bit", "N-bit is ignored on this prefix", NULL},
    [IGNORED_VALUE] = {CLASS_IGNORED, "ignored.value", "TLV or field is ignored because of its value", NULL},
    [IGNORED_MISPLACED] = {CLASS_IGNORED, "ignored.misplaced", "TLV is ignored in this parent", NULL},
    [VIOLATION_LS_TYPE] = {CLASS_VIOLATION, "violation.ls_type", "U-bit or flooding scope is wrong for this kind of LSA", NULL},
    [VIOLATION_REFERENCED_LS_TYPE] = {CLASS_VIOLATION, "violation.referenced_ls_type", "Prefixes refer to the wrong kind of LSA", NULL},
    [VIOLATION_LINK_LOCAL] = {CLASS_VIOLATION, "violation.link_local", "Link-local address is advertised beyond its link", NULL},
    [VIOLATION_FORWARDING_ADDRESS] = {CLASS_VIOLATION, "violation.forwarding_address", "Forwarding address is unusable, or absent where it is needed", NULL},
    [VIOLATION_DESTINATION] = {CLASS_VIOLATION, "violation.destination", "Packet is sent to an address that OSPF does not use for it", NULL},
    [VIOLATION_PACKET_TYPE] = {CLASS_VIOLATION, "violation.packet_type", "Packet type is not one of the five", NULL},
    [VIOLATION_OPTIONS] = {CLASS_VIOLATION, "violation.options", "Options contradict each other or the packet", NULL},
    [VIOLATION_ORDER] = {CLASS_VIOLATION, "violation.order", "TLV is not in the position that its RFC demands", NULL},
    [VIOLATION_VALUE] = {CLASS_VIOLATION, "violation.value", "Field has a value that its RFC forbids", NULL},
    [RESERVED_SET] = {CLASS_STRICT, "reserved_set", "Reserved bits or padding are not zero", NULL},
    [NOTE_EXTRA_BYTES] = {CLASS_NOTE, "extra_bytes", "Longer than needed, which is allowed", NULL},
    [NOTE_UNKNOWN_TLV] = {CLASS_NOTE, "unknown_tlv", "TLV is shown as raw octets", NULL},
    [NOTE_UNKNOWN_LSA] = {CLASS_NOTE, "unknown_lsa", "LSA body is shown as raw octets", NULL},
    [NOTE_NONSTANDARD_CODE] = {CLASS_NOTE, "nonstandard_code", "TLV is read under a code that its registry does not give it", NULL},
    [NOTE_DIALECT_HINT] = {CLASS_NOTE, "dialect_hint", "Octets fit a known non-standard encoding", NULL},
    [NOTE_TOO_MANY_FINDINGS] = {CLASS_NOTE, "too_many_findings", "Further findings in this packet are only counted", NULL},
    [AUTH_DIGEST_BAD] = {CLASS_CHECKSUM, "auth.digest_bad", "No key fits the digest or password", "Bad digest"},
    [AUTH_NONSTANDARD_KEY] = {CLASS_DEVIATION, "auth.nonstandard_key", "Key fits only if it is prepared otherwise than the RFC says", NULL},
};
/* clang-format on */

static expert_field expert_fields[FINDING_LIMIT];
static int finding_count;

static field_t name_field =
    FIELD_STRING("ospfext.finding", "Name of a finding",
                 .description = "The filter name of each finding in the packet, without the prefix");
static field_t worst_field =
    FIELD_STRING("ospfext.worst_finding", "Worst finding",
                 .description = "The name of the first finding with the highest severity in the packet");
static field_t cause_field =
    FIELD_U32("ospfext.cause", "Cause of a finding", .hex = true,
              .description = "A number for each way of breaking a rule, as in the filters of the summary");
static field_t class_marks[] = {
    [CLASS_MALFORMED] = FIELD_BOOLEAN(
        "ospfext.malformed", "Malformed",
        .description = "The packet has a length, count or missing TLV for which routers reject it or an LSA"),
    [CLASS_IGNORED] = FIELD_BOOLEAN("ospfext.ignored", "Holds something that routers must ignore",
                                    .description = "The packet has a TLV or value that routers must skip"),
    [CLASS_VIOLATION] = FIELD_BOOLEAN("ospfext.violation", "Breaks a requirement",
                                      .description = "The packet breaks a rule of an RFC, but can be read"),
};

static void register_expert_fields(int count)
{
    static ei_register_info entries[FINDING_LIMIT];
    static expert_module_t *module;
    if (!module)
        module = expert_register_protocol(proto_ospfext);
    for (int i = finding_count; i < finding_count + count; i++) {
        const char *abbrev = wmem_strconcat(wmem_epan_scope(), "ospfext.", findings[i].name, NULL);
        finding_class_t category = findings[i].category;
        expert_fields[i] = (expert_field)EI_INIT;
        entries[i] = (ei_register_info){
            &expert_fields[i],
            {abbrev, classes[category].group, classes[category].severity, findings[i].summary, EXPFILL}};
    }
    expert_register_field_array(module, entries + finding_count, count);
    finding_count += count;
}

void finding_register_more(const finding_info_t *more, int count)
{
    DISSECTOR_ASSERT(finding_count + count <= FINDING_LIMIT);
    memcpy(findings + finding_count, more, (size_t)count * sizeof *more);
    register_expert_fields(count);
}

void finding_register(void)
{
    register_expert_fields(DISSECTOR_FINDING_COUNT);
    REGISTER_FIELDS(&name_field, &worst_field, &cause_field, &class_marks[CLASS_MALFORMED], &class_marks[CLASS_IGNORED],
                    &class_marks[CLASS_VIOLATION]);
}

const char *finding_name(finding_t finding)
{
    return findings[finding].name;
}

bool finding_exists(const char *name)
{
    for (finding_t finding = 0; finding < finding_count; finding++)
        if (strcmp(findings[finding].name, name) == 0)
            return true;
    return false;
}

int finding_severity(finding_t finding)
{
    return classes[findings[finding].category].severity;
}

const char *finding_severity_name(finding_t finding)
{
    int severity = finding_severity(finding);
    return severity == PI_ERROR ? "Error" : severity == PI_WARN ? "Warning" : "Note";
}

/* The first of each kind is shown even past the limit, so that no filter misses the packet. */
static bool claim_slot(packet_t *packet, finding_t finding)
{
    if (packet->findings_shown >= FINDINGS_SHOWN_LIMIT && finding_set_has(&packet->finding_kinds, finding)) {
        packet->findings_left_out++;
        return false;
    }
    if (!packet->findings_shown || finding_severity(finding) > finding_severity(packet->worst_finding))
        packet->worst_finding = finding;
    finding_set_add(&packet->finding_kinds, finding);
    packet->findings_shown++;
    return true;
}

static void show(const element_t *e, finding_t finding, item_range_t range, const char *message)
{
    const lsa_t *lsa = e->lsa;
    /* RFC 8362 section 6.3 asks for this much to identify the LSA. */
    if (lsa && lsa->is_stray)
        message = wmem_strconcat(e->packet->pool, message, " (in the octets after an LSA of wrong length)", NULL);
    else if (lsa)
        message =
            wmem_strdup_printf(e->packet->pool, "%s (%s %s from %s, seq 0x%08x)", message, lsa->name,
                               DOTTED(e, lsa->header.id), DOTTED(e, lsa->header.originator), lsa->header.sequence);
    range = range_or_analysis(e->packet, range);
    proto_tree_add_expert_format(range.tree, e->packet->pinfo, &expert_fields[finding], range.tvb, range.offset,
                                 range.length, "%s", message);
    proto_item_set_hidden(field_derive_text(range, &name_field, findings[finding].name));
}

/* The mistake that explains a finding. One that the LSA would have anyway, or that an observer raises, has none. */
static const mistake_t *mistake_behind(const element_t *e, finding_t finding)
{
    if (finding >= DISSECTOR_FINDING_COUNT)
        return NULL;
    if (e->lsa && !e->lsa->is_stray)
        return e->lsa->mistake && !finding_set_has(&e->lsa->mistake->remaining, finding) ? e->lsa->mistake : NULL;
    return e->lsa || findings[finding].category == CLASS_MALFORMED ? e->packet->length_mistake : NULL;
}

/* The evidence of the LSA's mistake, or NULL. It is added to the LSA's first finding, and to the first finding that
 * the mistake explains. */
static const char *evidence_for(const element_t *e, finding_t finding)
{
    lsa_t *lsa = e->lsa;
    bool is_first = lsa && lsa->find_mistake;
    if (is_first) {
        lsa->find_mistake(e->packet, lsa);
        lsa->find_mistake = NULL;
    }
    if (!lsa || !lsa->mistake || lsa->is_explained)
        return NULL;
    lsa->is_explained = mistake_behind(e, finding) != NULL;
    return is_first || lsa->is_explained ? lsa->mistake->evidence : NULL;
}

static void record(const element_t *e, finding_t finding, item_range_t range, uint32_t cause, const char *message)
{
    finding_record_t *entry = wmem_new(e->packet->pool, finding_record_t);
    *entry = (finding_record_t){.lsa = e->lsa && e->lsa->is_stray ? NULL : e->lsa,
                                .mistake = mistake_behind(e, finding),
                                .finding = finding,
                                .name = findings[finding].name,
                                .cause = cause,
                                .message = message,
                                .tlv = e->fact->is_tlv ? e->name : NULL,
                                .offset = range.offset,
                                .malformed = findings[finding].category == CLASS_MALFORMED};
    packet_t *packet = e->packet;
    *(packet->last_finding ? &packet->last_finding->next : &packet->findings) = entry;
    packet->last_finding = entry;
}

void finding_at(element_t *e, finding_t finding, item_range_t range, const char *format, ...)
{
    packet_t *packet = e->packet;
    if (e->muted && e->left_to_builtin && !e->lsa && !e->fact->is_tlv && !packet->cut)
        finding_set_add(&packet->v2_faults, finding);
    if (packet->habit_reading)
        finding_set_add(&packet->finding_kinds, finding);
    /* Most notes say how the plugin's tree shows something, so an LSA without such a tree gets none of those. */
    bool is_about_tree = findings[finding].category == CLASS_NOTE && finding != NOTE_EXTRA_BYTES;
    if (e->muted || packet->cut || (is_about_tree && !element_is_shown(e)))
        return;
    if (e->lsa)
        e->lsa->is_cacheable = false;
    if (findings[finding].category == CLASS_MALFORMED) {
        e->malformed = true;
        packet->malformed = true;
        if (e->lsa)
            e->lsa->verdict = VERDICT_MALFORMED;
        element_mark_unsound(e);
    }
    const char *evidence = evidence_for(e, finding);
    bool visible = packet->pinfo && claim_slot(packet, finding);
    /* The reports do not count what an ICMP error quotes. */
    bool marks_cause =
        packet->pinfo && !packet->pinfo->flags.in_error_pkt && field_is_wanted(packet->tree, &cause_field);
    if (!visible && !marks_cause && !packet->wants_findings)
        return;

    va_list arguments;
    va_start(arguments, format);
    const char *message = wmem_strdup_vprintf(packet->pool, format, arguments);
    va_end(arguments);
    const char *explained = evidence ? wmem_strconcat(packet->pool, message, "; ", evidence, NULL) : message;
    if (visible)
        show(e, finding, range, explained);
    if (!marks_cause && !packet->wants_findings)
        return;
    uint32_t cause = cause_number(findings[finding].name, format, message, e->fact->is_tlv ? e->name : NULL);
    if (marks_cause)
        proto_item_set_hidden(field_derive_number(range_or_analysis(packet, range), &cause_field, cause));
    if (packet->wants_findings)
        record(e, finding, range, cause, explained);
}

void finding_mark_ignored(element_t *e)
{
    e->fact->ignored |= !e->muted && !e->packet->cut;
    element_mark_unsound(e);
}

void finding_close_packet(element_t *root)
{
    const packet_t *packet = root->packet;
    if (!packet->findings_shown)
        return;
    item_range_t range = element_range(root, 0, 0);
    if (!range.tree)
        range.tree = packet->analysis_tree;
    if (packet->findings_left_out)
        show(root, NOTE_TOO_MANY_FINDINGS, range,
             wmem_strdup_printf(packet->pool, "%u more findings in this packet are not shown (the limit is %d)",
                                packet->findings_left_out, FINDINGS_SHOWN_LIMIT));

    proto_item_set_hidden(field_derive_text(range, &worst_field, findings[packet->worst_finding].name));
    unsigned classes_seen = 0;
    for (int step = 0; step < finding_count; step++) {
        /* The observer's tags come first: they name the trouble between routers that a bad digest only explains. */
        finding_t i = (DISSECTOR_FINDING_COUNT + step) % finding_count;
        if (!finding_set_has(&packet->finding_kinds, i))
            continue;
        classes_seen |= 1U << findings[i].category;
        if (findings[i].tag)
            col_append_fstr(packet->pinfo->cinfo, COL_INFO, " [%s]", findings[i].tag);
    }
    for (size_t category = 0; category < G_N_ELEMENTS(class_marks); category++)
        if ((classes_seen >> category & 1) && class_marks[category].abbrev)
            field_mark(range, &class_marks[category]);
}
