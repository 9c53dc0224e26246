/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One number for each kind of LSA in both versions. These are OSPFv3's function codes, of which 1 to 7 are OSPFv2's LS
 * types too. An extended LSA has the code of the legacy LSA that it replaces plus CODE_EXTENDED (RFC 8362 section 2).
 * An OSPFv2 opaque LSA has its opaque type plus CODE_OPAQUE. */
#ifndef OSPFEXT_DISSECT_BASE_FUNCTION_CODES_H
#define OSPFEXT_DISSECT_BASE_FUNCTION_CODES_H

enum {
    CODE_ROUTER = 1,
    CODE_NETWORK = 2,
    CODE_INTER_AREA_PREFIX = 3,
    CODE_INTER_AREA_ROUTER = 4,
    CODE_EXTERNAL = 5,
    CODE_NSSA = 7,
    CODE_LINK = 8,
    CODE_INTRA_AREA_PREFIX = 9,
    CODE_GRACE = 11,
    CODE_EXTENDED = 32,
    CODE_LOCATOR = 42,
    CODE_OPAQUE = 256,
    CODE_V2_GRACE = CODE_OPAQUE + 3,
    CODE_OPAQUE_PREFIX = CODE_OPAQUE + 7,
    CODE_OPAQUE_ASBR = CODE_OPAQUE + 11,
};

#endif
