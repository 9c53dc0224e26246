/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/tlvs/options.h"

#include "dissect/base/preferences.h"
#include "dissect/base/take.h"

#define STANDARD_OPTIONS                                                                                               \
    BUILTIN_FLAG("ospf.v3.options.at"), BUILTIN_FLAG("ospf.v3.options.l"), BUILTIN_FLAG("ospf.v3.options.af"),         \
        BUILTIN_FLAG("ospf.v3.options.dc"), BUILTIN_FLAG("ospf.v3.options.r"), BUILTIN_FLAG("ospf.v3.options.n"),      \
        BUILTIN_FLAG("ospf.v3.options.mc"), BUILTIN_FLAG("ospf.v3.options.e"), BUILTIN_FLAG("ospf.v3.options.v6")

static field_t standard_options = BUILTIN_FIELD("ospf.v3.options", 3, .reserved = 0xFFF800, FLAGS(STANDARD_OPTIONS));
static field_t draft_options = BUILTIN_FIELD("ospf.v3.options", 3, .reserved = 0xFFF000,
                                             FLAGS(FLAG("ospfext.options.el", OPTION_EL, "EL"), STANDARD_OPTIONS));

void options_register(void)
{
    REGISTER_FIELDS(&standard_options, &draft_options);
}

uint32_t take_options(element_t *e)
{
    if (preferences.dialect == DIALECT_DRAFT02)
        return take(e, &draft_options);
    uint32_t options = take(e, &standard_options);
    if (options & OPTION_EL)
        FIELD_FINDING(e, NOTE_DIALECT_HINT,
                      "Option 0x800 fits the EL-bit of the 2013 draft; read it with ospfext.dialect:%s",
                      dialect_name(DIALECT_DRAFT02));
    return options;
}
