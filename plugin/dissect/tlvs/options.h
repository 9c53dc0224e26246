/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The OSPFv3 Options field (RFC 5340 A.2). */
#ifndef OSPFEXT_DISSECT_TLVS_OPTIONS_H
#define OSPFEXT_DISSECT_TLVS_OPTIONS_H

#include "dissect/base/element.h"

enum {
    OPTION_V6 = 0x000001,
    OPTION_E = 0x000002, /* E, N and DC have these values in OSPFv2 too */
    OPTION_N = 0x000008,
    OPTION_R = 0x000010,
    OPTION_DC = 0x000020,
    OPTION_AF = 0x000100,
    OPTION_L = 0x000200,
    OPTION_AT = 0x000400,
    OPTION_EL = 0x000800, /* draft-acee-ospfv3-lsa-extend-02 section 12 */
};

void options_register(void);
uint32_t take_options(element_t *e);

#endif
