/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Flexible Algorithm: definitions and their constraints (RFC 9350, 9843, 9917), and metrics (RFC 9350, 9502). */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"
#include "dissect/tlvs/prefix.h"

enum {
    REFERENCE_BANDWIDTH = 8,
    BANDWIDTH_THRESHOLDS = 9,
    THRESHOLDS_PROSE_LENGTH = 10,
    TYPE_2_METRIC = 0x80,
};

static field_t algorithm = FIELD_U8("ospfext.flex_algo.algorithm", "Algorithm");
static field_t metric_type = FIELD_U8("ospfext.flex_algo.metric_type", "Metric Type", .ranges = metric_type_names);
static field_t calculation = FIELD_U8("ospfext.flex_algo.calc_type", "Calculation Type", .ranges = algorithm_names);
static field_t priority = FIELD_U8("ospfext.flex_algo.priority", "Priority");
static field_t admin_group = FIELD_U32("ospfext.flex_algo.admin_group", "Administrative Group", .hex = true);
static field_t srlg = FIELD_U32("ospfext.flex_algo.srlg", "Shared Risk Link Group");
static field_t definition_flags =
    FIELD_U32("ospfext.flex_algo.flags", "Flags",
              FLAGS(FLAG("ospfext.flex_algo.flags.m", 0x80000000, "(M) Use the prefix metric")));
static field_t min_bandwidth = FIELD_FLOAT("ospfext.flex_algo.min_bandwidth", "Minimum Bandwidth", .unit = "bytes/s");
static field_t max_delay = FIELD_U24("ospfext.flex_algo.max_delay", "Maximum Delay", .unit = "microseconds");
static field_t bandwidth_flags =
    FIELD_U8("ospfext.flex_algo.bandwidth_flags", "Flags", .reserved = 0x7F,
             FLAGS(FLAG("ospfext.flex_algo.bandwidth_flags.g", 0x80, "(G) Interface group mode")));
static field_t reference =
    FIELD_FLOAT("ospfext.flex_algo.reference_bandwidth", "Reference Bandwidth", .unit = "bytes/s");
static field_t granularity = FIELD_FLOAT("ospfext.flex_algo.granularity", "Granularity", .unit = "bytes/s");
static field_t threshold = FIELD_FLOAT("ospfext.flex_algo.threshold", "Bandwidth Threshold", .unit = "bytes/s");
static field_t threshold_metric = FIELD_U32("ospfext.flex_algo.threshold_metric", "Threshold Metric");
static field_t metric_flags =
    FIELD_U8("ospfext.flex_algo.metric_flags", "Flags", .reserved = 0x7F,
             FLAGS(FLAG("ospfext.flex_algo.metric_flags.e", TYPE_2_METRIC, "(E) Type 2 external metric")));
static field_t metric = FIELD_U32("ospfext.flex_algo.metric", "Metric");
static field_t topology = FIELD_U8("ospfext.flex_algo.mt_id", "MT-ID", .ranges = topology_names);
static field_t forwarding = FIELD_IPV4("ospfext.flex_algo.forwarding_address", "Forwarding Address");

/* The built-in's names. Wireshark 4.6 renamed the algorithm's field, and added those for the SRLG and the flags. */
static field_t builtin_old_algorithm = FIELD_U8("ospf.tlv.fad.flex_algorithm", "Flex-Algorithm");
static field_t builtin_algorithm = FIELD_U8("ospf.tlv.flex_algorithm", "Flex-Algorithm");
static field_t builtin_metric_type = BUILTIN_FIELD("ospf.tlv.fad.metric_type", 1);
static field_t builtin_calculation = BUILTIN_FIELD("ospf.tlv.fad.calc_type", 1);
static field_t builtin_priority = BUILTIN_FIELD("ospf.tlv.fad.priority", 1);
static field_t builtin_admin_group = BUILTIN_FIELD("ospf.tlv.extended_admin_group", 4);
static field_t builtin_srlg = FIELD_U32("ospf.tlv.srlg", "Shared Risk Link Group");
static field_t builtin_flags =
    FIELD_U32("ospf.tlv.fad.definition_flags", "Flags",
              FLAGS(FLAG("ospf.tlv.fad.definition_flags.m", 0x80000000, "(M) Use the prefix metric")));

static void decode_definition(element_t *tlv)
{
    take_flex_algorithm(tlv, &algorithm);
    alias(tlv, &builtin_old_algorithm);
    alias(tlv, &builtin_algorithm);
    uint32_t type = take(tlv, &metric_type);
    alias(tlv, &builtin_metric_type);
    uint32_t calculation_type = take(tlv, &calculation);
    alias(tlv, &builtin_calculation);
    if (calculation_type >= FIRST_FLEX_ALGORITHM)
        FIELD_FINDING(tlv, VIOLATION_VALUE, "Calculation type %u is not in 0 to 127", calculation_type);
    uint32_t rank = take(tlv, &priority);
    alias(tlv, &builtin_priority);
    tlv->fact->definition.metric_type = (uint8_t)type;
    tlv->fact->definition.calculation = (uint8_t)calculation_type;
    tlv->fact->definition.priority = (uint8_t)rank;
    SUMMARY(tlv, "%s, priority %u", rval_to_str_const(type, metric_type_names, ""), rank);
}

static void check_definition(element_t *tlv)
{
    if (tlv_has_child(tlv, REFERENCE_BANDWIDTH) && tlv_has_child(tlv, BANDWIDTH_THRESHOLDS))
        IGNORE(tlv, IGNORED_VALUE, "%s is ignored: it has both a reference bandwidth and thresholds", tlv->name);
}

static void decode_admin_groups(element_t *tlv)
{
    take_admin_groups(tlv, &admin_group, &builtin_admin_group);
}

static void decode_definition_flags(element_t *tlv)
{
    take_bitmap(tlv, &definition_flags, &builtin_flags);
}

static void decode_srlg(element_t *tlv)
{
    take_list(tlv, &srlg, &builtin_srlg);
}

static void decode_max_delay(element_t *tlv)
{
    take_reserved(tlv, 1);
    take_value(tlv, &max_delay);
}

static void decode_reference(element_t *tlv)
{
    take(tlv, &bandwidth_flags);
    take_reserved(tlv, 3);
    if (take_bandwidth(tlv, &reference) == 0)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: the reference is 0", tlv->name);
    take_float(tlv, &granularity);
}

/* RFC 9843 draws 4 + 8n octets but says 2 + 8n. The diagram is followed, and the other lengths get only a note. */
static void decode_thresholds(element_t *tlv)
{
    if (tlv->tlv.length != THRESHOLDS_PROSE_LENGTH && element_left(tlv) < 12)
        element_require(tlv, 12);
    take(tlv, &bandwidth_flags);
    take_reserved(tlv, 3);
    while (element_has_entry(tlv, 8)) {
        take_bandwidth(tlv, &threshold);
        uint32_t value = take(tlv, &threshold_metric);
        SUMMARY(tlv, "metric %u", value);
    }
}

static void take_metric(element_t *tlv)
{
    tlv->fact->metric = take(tlv, &metric);
    SUMMARY(tlv, "metric %u", tlv->fact->metric);
}

static void decode_prefix_metric(element_t *tlv)
{
    take_flex_algorithm(tlv, &algorithm);
    tlv->fact->route.external_type = take(tlv, &metric_flags) & TYPE_2_METRIC ? 2 : 1;
    take_reserved(tlv, 2);
    take_metric(tlv);
}

static void decode_asbr_metric(element_t *tlv)
{
    take_flex_algorithm(tlv, &algorithm);
    take_reserved(tlv, 3);
    take_metric(tlv);
}

static void decode_v3_reachability(element_t *tlv)
{
    decode_asbr_metric(tlv);
    if (!(tlv->parent->fact->route.options & PREFIX_OPTION_NU))
        IGNORE(tlv, IGNORED_VALUE, "%s is ignored: its prefix lacks the NU-bit", tlv->name);
}

static void decode_v2_reachability(element_t *tlv)
{
    take(tlv, &topology);
    take_flex_algorithm(tlv, &algorithm);
    take(tlv, &metric_flags);
    take_reserved(tlv, 1);
    take_metric(tlv);
}

static void decode_ip_algorithms(element_t *tlv)
{
    while (element_has_entry(tlv, 1)) {
        uint32_t value = take_value(tlv, &algorithm);
        if (value < FIRST_FLEX_ALGORITHM)
            FIELD_FINDING(tlv, IGNORED_VALUE, "IP algorithm %u is ignored: it is not in 128 to 255", value);
    }
}

/* clang-format off */
#define CONSTRAINT(code) .codes = {CODE(FLEX_ALGO_SUBTLVS, code)}, .repeat = REPEAT_IGNORES_PARENT

static const tlv_row_t rows[] = {
    {.name = "Flexible Algorithm Definition", .field = "ospfext.flex_algo_definition", .rfc = "9350 5.2",
     .codes = {CODE(RI_TLVS, 16)}, .length = AT_LEAST(4), .repeat = FIRST_COUNTS, .per_key = "algorithm",
     .decode = decode_definition, .context = IN_OTHER, .children = FLEX_ALGO_SUBTLVS, .check = check_definition,
     .fact = FACT_DEFINITION},
    {.name = "Exclude Admin Group", .field = "ospfext.exclude_admin_group", .rfc = "9350 7.1",
     WORDS(ROLE_EXCLUDE),
     CONSTRAINT(1), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_admin_groups},
    {.name = "Include-Any Admin Group", .field = "ospfext.include_any_admin_group", .rfc = "9350 7.2",
     WORDS(ROLE_INCLUDE_ANY),
     CONSTRAINT(2), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_admin_groups},
    {.name = "Include-All Admin Group", .field = "ospfext.include_all_admin_group", .rfc = "9350 7.3",
     WORDS(ROLE_INCLUDE_ALL),
     CONSTRAINT(3), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_admin_groups},
    {.name = "Definition Flags", .field = "ospfext.definition_flags", .rfc = "9350 7.4",
     WORDS(ROLE_FLAGS),
     CONSTRAINT(4), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_definition_flags},
    {.name = "Exclude SRLG", .field = "ospfext.exclude_srlg", .rfc = "9350 7.5",
     WORDS(ROLE_RISKS),
     CONSTRAINT(5), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_srlg},
    {.name = "Exclude Minimum Bandwidth", .field = "ospfext.exclude_min_bandwidth", .rfc = "9843 3.2.1",
     CONSTRAINT(6), .length = EXACTLY(4), BANDWIDTH(min_bandwidth)},
    {.name = "Exclude Maximum Delay", .field = "ospfext.exclude_max_delay", .rfc = "9843 3.2.2",
     CONSTRAINT(7), .length = EXACTLY(4), .decode = decode_max_delay},
    {.name = "Reference Bandwidth", .field = "ospfext.reference_bandwidth", .rfc = "9843 4.1.4.1",
     CONSTRAINT(REFERENCE_BANDWIDTH), .length = EXACTLY(12), .decode = decode_reference},
    {.name = "Bandwidth Threshold", .field = "ospfext.bandwidth_threshold", .rfc = "9843 4.1.4.2",
     CONSTRAINT(BANDWIDTH_THRESHOLDS), .length = AT_LEAST(THRESHOLDS_PROSE_LENGTH), .decode = decode_thresholds},
    {.name = "Exclude Reverse Admin Group", .field = "ospfext.exclude_reverse_admin_group", .rfc = "9917 8",
     CONSTRAINT(10), .length = LIST(0, 4), .on_length = WRONG_IS_IGNORED, .decode = decode_admin_groups},
    {.name = "Include-Any Reverse Admin Group", .field = "ospfext.include_any_reverse_admin_group", .rfc = "9917 9",
     CONSTRAINT(11), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_admin_groups},
    {.name = "Include-All Reverse Admin Group", .field = "ospfext.include_all_reverse_admin_group", .rfc = "9917 10",
     CONSTRAINT(12), .length = LIST(0, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_admin_groups},

    {.name = "Flexible Algorithm Prefix Metric", .field = "ospfext.flex_algo_prefix_metric", .rfc = "9350 9",
     .codes = {CODE(V3_SUBTLVS, 26), CODE(V2_PREFIX_SUBTLVS, 3)},
     .parents = IN_INTER_PREFIX | IN_EXTERNAL_PREFIX | IN_OPAQUE_PREFIX,
     .length = EXACTLY(8), .repeat = FIRST_COUNTS, .per_key = "algorithm", .decode = decode_prefix_metric,
     .fact = FACT_FLEX_METRIC},
    {.name = "Flexible Algorithm ASBR Metric", .field = "ospfext.flex_algo_asbr_metric", .rfc = "9350 10.2",
     .codes = {CODE(V3_SUBTLVS, 33), CODE(V2_ASBR_SUBTLVS, 1)}, .parents = IN_ASBR,
     .length = EXACTLY(8), .repeat = FIRST_COUNTS, .per_key = "algorithm", .decode = decode_asbr_metric,
     .fact = FACT_FLEX_METRIC},
    {.name = "IP Flexible Algorithm ASBR Metric", .field = "ospfext.ip_flex_algo_asbr_metric", .rfc = "9502 6.5",
     .codes = {CODE(V3_SUBTLVS, 36), CODE(V2_ASBR_SUBTLVS, 2)}, .parents = IN_ASBR,
     .length = EXACTLY(8), .decode = decode_asbr_metric},
    {.name = "IP Algorithm Prefix Reachability", .field = "ospfext.ip_algorithm_reachability", .rfc = "9502 6.4",
     .codes = {CODE(V3_SUBTLVS, 35)}, .parents = IN_V3_PREFIX,
     .length = EXACTLY(8), .repeat = FIRST_COUNTS, .decode = decode_v3_reachability},
    {.name = "IP Algorithm Prefix Reachability", .field = "ospfext.ip_algorithm_reachability", .rfc = "9502 6.3",
     .codes = {CODE(V2_PREFIX_SUBTLVS, 6)}, .parents = IN_OPAQUE_PREFIX,
     .length = EXACTLY(8), .repeat = FIRST_COUNTS, .decode = decode_v2_reachability},
    {.name = "IP Forwarding Address", .field = "ospfext.ip_forwarding_address", .rfc = "9502 6.3.1",
     .codes = {CODE(V2_PREFIX_SUBTLVS, 7)}, .parents = IN_EXTERNAL_PREFIX,
     .length = EXACTLY(4), ONE_VALUE(forwarding)},
    {.name = "IP Algorithm", .field = "ospfext.ip_algorithm", .rfc = "9502 5.2",
     .codes = {CODE(RI_TLVS, 21)}, .length = AT_LEAST(0), .repeat = FIRST_COUNTS, .decode = decode_ip_algorithms},
};
/* clang-format on */

void flex_algo_register(void)
{
    REGISTER_FIELDS(&algorithm, &metric_type, &calculation, &priority, &admin_group, &srlg, &definition_flags,
                    &min_bandwidth, &max_delay, &bandwidth_flags, &reference, &granularity, &threshold,
                    &threshold_metric, &metric_flags, &metric, &topology, &forwarding, &builtin_old_algorithm,
                    &builtin_algorithm, &builtin_metric_type, &builtin_calculation, &builtin_priority,
                    &builtin_admin_group, &builtin_srlg, &builtin_flags);
    REGISTER_ROWS(rows);
}
