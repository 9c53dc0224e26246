/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/flexalgo/constraints.h"

#include <stdlib.h>

#include "dissect/base/table.h"

#define M_FLAG 0x80000000U

const char *metric_type_text(unsigned metric_type)
{
    static const char *const texts[] = {"IGP metric", "delay", "TE metric"};
    return metric_type <= METRIC_TE ? texts[metric_type] : "another metric";
}

static int compare_values(const void *left, const void *right)
{
    return compare_words(left, right, 1);
}

static words_t tidy(wmem_allocator_t *pool, words_t words)
{
    if (words.role == ROLE_RISKS && words.count > 0) {
        uint32_t *sorted = wmem_memdup(pool, words.values, words.count * sizeof *sorted);
        qsort(sorted, words.count, sizeof *sorted, compare_values);
        words.values = sorted;
    }
    while (words.role != ROLE_RISKS && words.count > 0 && words.values[words.count - 1] == 0)
        words.count--;
    return words;
}

definition_t definition_read(wmem_allocator_t *pool, const instance_t *instance, const fact_t *head)
{
    definition_t definition = {
        .instance = instance, .priority = head->definition.priority, .metric_type = head->definition.metric_type};
    for (const fact_t *fact = head->next; fact && fact->parent; fact = fact->next) {
        if (fact->kind == FACT_WORDS)
            definition.by_role[fact->words.role] = tidy(pool, fact->words);
        else if (!definition.unsupported)
            definition.unsupported = wmem_strconcat(pool, "the ", fact->name, NULL);
    }
    const words_t *flags = &definition.by_role[ROLE_FLAGS];
    definition.uses_prefix_metrics = flags->count > 0 && (flags->values[0] & M_FLAG);
    if (flags->count > 1 || (flags->count > 0 && (flags->values[0] & ~M_FLAG)))
        definition.unsupported = "a flag other than M";
    if (definition.metric_type > METRIC_TE)
        definition.unsupported = wmem_strdup_printf(pool, "metric type %u", definition.metric_type);
    if (head->definition.calculation != 0)
        definition.unsupported = wmem_strdup_printf(pool, "calculation type %u", head->definition.calculation);
    return definition;
}

static words_t attribute(const link_attributes_t *link, word_role_t role)
{
    return link->by_role[role] ? link->by_role[role]->words : (words_t){.count = 0};
}

/* RFC 7308 section 2.3.1: the older encoding decides the first 32 colors. */
static uint32_t colors_in_word(const link_attributes_t *link, uint32_t position)
{
    words_t colors = attribute(link, position == 0 && link->by_role[ROLE_COLORS] ? ROLE_COLORS : ROLE_EXTENDED_COLORS);
    return position < colors.count ? colors.values[position] : 0;
}

static uint32_t color_words(const link_attributes_t *link)
{
    return MAX(attribute(link, ROLE_EXTENDED_COLORS).count, 1);
}

static bool has_any_color(const link_attributes_t *link, const words_t *mask)
{
    for (uint32_t i = 0; i < MIN(mask->count, color_words(link)); i++)
        if (mask->values[i] & colors_in_word(link, i))
            return true;
    return false;
}

static bool has_all_colors(const link_attributes_t *link, const words_t *mask)
{
    if (mask->count > color_words(link))
        return false;
    for (uint32_t i = 0; i < mask->count; i++)
        if (mask->values[i] & ~colors_in_word(link, i))
            return false;
    return true;
}

static bool shares_a_risk(const link_attributes_t *link, const words_t *excluded)
{
    words_t risks = attribute(link, ROLE_RISKS);
    for (uint32_t i = 0; excluded->count > 0 && i < risks.count; i++)
        if (bsearch(&risks.values[i], excluded->values, excluded->count, sizeof(uint32_t), compare_values))
            return true;
    return false;
}

static const char *broken_rule(const words_t *rules, const link_attributes_t *link)
{
    if (has_any_color(link, &rules[ROLE_EXCLUDE]))
        return "has an excluded admin group";
    if (shares_a_risk(link, &rules[ROLE_RISKS]))
        return "is in an excluded SRLG";
    if (rules[ROLE_INCLUDE_ANY].role && !has_any_color(link, &rules[ROLE_INCLUDE_ANY]))
        return "has none of the include-any admin groups";
    return has_all_colors(link, &rules[ROLE_INCLUDE_ALL]) ? NULL : "lacks one of the include-all admin groups";
}

link_verdict_t definition_judge(const definition_t *definition, link_attributes_t *link, uint32_t igp_metric)
{
    if (link->judged_by != definition)
        link->fault = broken_rule(definition->by_role, link);
    link->judged_by = definition;
    if (link->fault || definition->metric_type == METRIC_IGP)
        return (link_verdict_t){link->fault, igp_metric};
    bool is_delay = definition->metric_type == METRIC_DELAY;
    const fact_t *metric = link->by_role[is_delay ? ROLE_DELAY : ROLE_TE_METRIC];
    if (!metric)
        return (link_verdict_t){
            is_delay ? "has no Min/Max delay for Flexible Algorithm" : "has no TE metric for Flexible Algorithm", 0};
    return (link_verdict_t){NULL, is_delay ? metric->metric : metric->words.values[0]};
}
