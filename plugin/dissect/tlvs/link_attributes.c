/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Link attributes that may differ by application (RFC 9492), and their container. The TE LSA shares the layouts. */
#include "dissect/tlvs/families.h"

#include "dissect/tlvs/common.h"

enum {
    ANOMALOUS = 0x80,
    FLEX_ALGORITHM = 0x10000000,
    FIRST_GENERIC_METRIC_TYPE = 3,
};

#define LOSS_UNIT_PERCENT 0.000003
/* Empty masks mean every application. No standard application has this last bit. */
#define ANY_APPLICATION UINT64_C(1)

static field_t standard_length = FIELD_U8("ospfext.asla.sabm_length", "SABM Length");
static field_t user_length = FIELD_U8("ospfext.asla.udabm_length", "UDABM Length");
static field_t standard_mask = FIELD_U32("ospfext.asla.sabm", "Standard Applications",
                                         FLAGS(FLAG("ospfext.asla.sabm.r", 0x80000000, "(R) RSVP-TE"),
                                               FLAG("ospfext.asla.sabm.s", 0x40000000, "(S) Segment Routing Policy"),
                                               FLAG("ospfext.asla.sabm.f", 0x20000000, "(F) Loop-Free Alternate"),
                                               FLAG("ospfext.asla.sabm.x", FLEX_ALGORITHM, "(X) Flexible Algorithm")));
static field_t standard_mask_more = FIELD_U32("ospfext.asla.sabm_more", "Further Standard Applications", .hex = true);
static field_t user_mask = FIELD_U32("ospfext.asla.udabm", "User-Defined Applications", .hex = true);

static field_t srlg = FIELD_U32("ospfext.link.srlg", "Shared Risk Link Group");
static field_t flags = FIELD_U8("ospfext.link.flags", "Flags", .reserved = 0x7F,
                                FLAGS(FLAG("ospfext.link.anomalous", ANOMALOUS, "(A) Anomalous")));
static field_t delay = FIELD_U24("ospfext.link.delay", "Delay", .unit = "microseconds");
static field_t min_delay = FIELD_U24("ospfext.link.min_delay", "Minimum Delay", .unit = "microseconds");
static field_t max_delay = FIELD_U24("ospfext.link.max_delay", "Maximum Delay", .unit = "microseconds");
static field_t variation = FIELD_U24("ospfext.link.delay_variation", "Delay Variation", .unit = "microseconds");
static field_t loss = FIELD_U24("ospfext.link.loss", "Loss", .unit = "units of 0.000003 percent");
static field_t residual = FIELD_FLOAT("ospfext.link.residual_bandwidth", "Residual Bandwidth", .unit = "bytes/s");
static field_t available = FIELD_FLOAT("ospfext.link.available_bandwidth", "Available Bandwidth", .unit = "bytes/s");
static field_t utilized = FIELD_FLOAT("ospfext.link.utilized_bandwidth", "Utilized Bandwidth", .unit = "bytes/s");
static field_t admin_group = FIELD_U32("ospfext.link.admin_group", "Administrative Group", .hex = true);
static field_t extended_group =
    FIELD_U32("ospfext.link.extended_admin_group", "Extended Administrative Group", .hex = true);
static field_t te_metric = FIELD_U32("ospfext.link.te_metric", "TE Metric");
static field_t metric_type = FIELD_U8("ospfext.link.metric_type", "Metric Type", .ranges = metric_type_names);
static field_t generic_metric = FIELD_U32("ospfext.link.generic_metric", "Metric");

static uint64_t take_mask(element_t *tlv, uint32_t length, const field_t *first, const field_t *second)
{
    uint64_t mask = length >= 4 ? (uint64_t)take(tlv, first) << 32 : 0;
    return length == 8 ? mask | take(tlv, second) : mask;
}

static uint32_t take_mask_length(element_t *tlv, const field_t *field, bool *valid)
{
    uint32_t length = take(tlv, field);
    if (length != 0 && length != 4 && length != 8) {
        IGNORE_FOR_FIELD(tlv, "%s is ignored: %s %u is not 0, 4 or 8", tlv->name, field->label, length);
        *valid = false;
    }
    return length;
}

static void decode_asla(element_t *tlv)
{
    bool valid = true;
    uint32_t standard = take_mask_length(tlv, &standard_length, &valid);
    uint32_t user = take_mask_length(tlv, &user_length, &valid);
    take_reserved(tlv, 2);
    tlv->stopped |= !valid;
    if (!element_require(tlv, (int)(standard + user)))
        return;

    uint64_t *masks = tlv->tlv.applications;
    masks[0] = take_mask(tlv, standard, &standard_mask, &standard_mask_more);
    tlv->is_in_list = true;
    masks[1] = take_mask(tlv, user, &user_mask, &user_mask);
    tlv->is_in_list = false;
    element_key_numbers(tlv, (uint32_t)(masks[0] >> 32), (uint32_t)masks[0], (uint32_t)(masks[1] >> 32),
                        (uint32_t)masks[1]);
    for (const flag_t *flag = standard_mask.flags; flag->abbrev; flag++)
        if (masks[0] >> 32 & flag->mask)
            SUMMARY_TEXT(tlv, flag->label + strlen("(R) "));
    if (masks[1])
        SUMMARY(tlv, "user-defined applications");
    tlv->fact->applications.has_flex_algorithm = (masks[0] >> 32 & FLEX_ALGORITHM) != 0;
    tlv->fact->applications.is_for_any = standard + user == 0;
    if (standard + user == 0) {
        masks[0] = ANY_APPLICATION;
        SUMMARY(tlv, "any application");
    }
}

static const char *take_anomalous(element_t *tlv)
{
    return take(tlv, &flags) & ANOMALOUS ? ", anomalous" : "";
}

static void decode_delay(element_t *tlv)
{
    const char *anomalous = take_anomalous(tlv);
    uint32_t value = take(tlv, &delay);
    SUMMARY(tlv, "%u microseconds%s", value, anomalous);
}

static void decode_delay_bounds(element_t *tlv)
{
    const char *anomalous = take_anomalous(tlv);
    uint32_t low = take(tlv, &min_delay);
    tlv->fact->metric = low;
    take_reserved(tlv, 1);
    uint32_t high = take(tlv, &max_delay);
    SUMMARY(tlv, "%u to %u microseconds%s", low, high, anomalous);
}

static void decode_variation(element_t *tlv)
{
    take_reserved(tlv, 1);
    uint32_t value = take(tlv, &variation);
    SUMMARY(tlv, "%u microseconds%s", value, value ? "" : " (not measured)");
}

static void decode_loss(element_t *tlv)
{
    const char *anomalous = take_anomalous(tlv);
    uint32_t value = take(tlv, &loss);
    SUMMARY(tlv, "%.6f%%%s", value * LOSS_UNIT_PERCENT, anomalous);
}

static void decode_admin_group(element_t *tlv)
{
    take_admin_group_word(tlv, &admin_group, 0);
}

static void decode_extended_groups(element_t *tlv)
{
    take_admin_groups(tlv, &extended_group, NULL);
}

static void decode_generic_metric(element_t *tlv)
{
    uint32_t type = take(tlv, &metric_type);
    if (type < FIRST_GENERIC_METRIC_TYPE)
        IGNORE_FOR_FIELD(tlv, "%s is ignored: metric type %u has a sub-TLV of its own", tlv->name, type);
    take_reserved(tlv, 3);
    uint32_t value = take(tlv, &generic_metric);
    element_key(tlv, type);
    SUMMARY(tlv, "type %u, metric %u", type, value);
}

/* clang-format off */
#define ATTRIBUTE(v3, v2, te) \
    .codes = {CODE(V3_SUBTLVS, v3), CODE(V2_LINK_SUBTLVS, v2), CODE(TE_LINK_SUBTLVS, te)}, \
    .parents = IN_ASLA | IN_BUNDLE_MEMBER | IN_TE_LINK, .repeat = FIRST_COUNTS_PER_APPLICATION

static const tlv_row_t rows[] = {
    {.name = "Application-Specific Link Attributes", .field = "ospfext.asla", .rfc = "9492 5",
     .codes = {CODE(V3_SUBTLVS, 11), CODE(V2_LINK_SUBTLVS, 10)}, .parents = IN_LINK | IN_BUNDLE_MEMBER,
     .length = AT_LEAST(4), .decode = decode_asla, .context = IN_ASLA, .fact = FACT_APPLICATIONS},
    {.name = "Shared Risk Link Group", .field = "ospfext.srlg", .rfc = "9492 6.1",
     ATTRIBUTE(12, 11, 16), .length = LIST(0, 4), VALUE_LIST(srlg), WORDS(ROLE_RISKS)},
    {.name = "Unidirectional Link Delay", .field = "ospfext.link_delay", .rfc = "9492 6.2",
     ATTRIBUTE(13, 12, 27), .length = EXACTLY(4), .decode = decode_delay},
    {.name = "Min/Max Unidirectional Link Delay", .field = "ospfext.min_max_link_delay", .rfc = "9492 6.2",
     ATTRIBUTE(14, 13, 28), .length = EXACTLY(8), .decode = decode_delay_bounds, WORDS(ROLE_DELAY)},
    {.name = "Unidirectional Delay Variation", .field = "ospfext.delay_variation", .rfc = "9492 6.2",
     ATTRIBUTE(15, 14, 29), .length = EXACTLY(4), .decode = decode_variation},
    {.name = "Unidirectional Link Loss", .field = "ospfext.link_loss", .rfc = "9492 6.2",
     ATTRIBUTE(16, 15, 30), .length = EXACTLY(4), .decode = decode_loss},
    {.name = "Unidirectional Residual Bandwidth", .field = "ospfext.residual_bandwidth", .rfc = "9492 6.2",
     ATTRIBUTE(17, 16, 31), .length = EXACTLY(4), BANDWIDTH(residual)},
    {.name = "Unidirectional Available Bandwidth", .field = "ospfext.available_bandwidth", .rfc = "9492 6.2",
     ATTRIBUTE(18, 17, 32), .length = EXACTLY(4), BANDWIDTH(available)},
    {.name = "Unidirectional Utilized Bandwidth", .field = "ospfext.utilized_bandwidth", .rfc = "9492 6.2",
     ATTRIBUTE(19, 18, 33), .length = EXACTLY(4), BANDWIDTH(utilized)},
    {.name = "Administrative Group", .field = "ospfext.admin_group", .rfc = "9492 6.3",
     ATTRIBUTE(20, 19, 9), .length = EXACTLY(4), .decode = decode_admin_group, WORDS(ROLE_COLORS)},
    {.name = "Extended Administrative Group", .field = "ospfext.extended_admin_group", .rfc = "9492 6.3",
     ATTRIBUTE(21, 20, 26), .length = LIST(4, 4), .on_length = LONG_IS_VIOLATION, .decode = decode_extended_groups,
     WORDS(ROLE_EXTENDED_COLORS)},
    {.name = "TE Metric", .field = "ospfext.te_metric", .rfc = "9492 6.4",
     ATTRIBUTE(22, 22, 5), .length = EXACTLY(4), ONE_VALUE(te_metric), WORDS(ROLE_TE_METRIC)},
    {.name = "Generic Metric", .field = "ospfext.generic_metric", .rfc = "9843 2.2",
     ATTRIBUTE(34, 25, 36), .per_key = "metric type", .length = EXACTLY(8), .decode = decode_generic_metric},
};
/* clang-format on */

void link_attributes_register(void)
{
    REGISTER_FIELDS(&standard_length, &user_length, &standard_mask, &standard_mask_more, &user_mask, &srlg, &flags,
                    &delay, &min_delay, &max_delay, &variation, &loss, &residual, &available, &utilized, &admin_group,
                    &extended_group, &te_metric, &metric_type, &generic_metric);
    REGISTER_ROWS(rows);
}
