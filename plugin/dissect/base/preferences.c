/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/preferences.h"

#include "dissect/base/address.h"
#include "dissect/base/field.h"

preferences_t preferences = {.family = FAMILY_NONE, .dialect = DIALECT_STANDARD, .analyze = true, .accept = ""};

static module_t *module;

static const enum_val_t families[] = {
    {"auto", "By instance ID and AF-bit", FAMILY_NONE},
    {"ipv6", "IPv6", FAMILY_IPV6},
    {"ipv4", "IPv4", FAMILY_IPV4},
    {NULL, NULL, 0},
};

static const enum_val_t dialects[] = {
    [DIALECT_STANDARD] = {"standard", "Standard (RFC 8362)", DIALECT_STANDARD},
    [DIALECT_DRAFT02] = {"draft02", "2013 draft (draft-acee-ospfv3-lsa-extend-02)", DIALECT_DRAFT02},
    [DIALECT_FREERTR] = {"freertr", "freeRtr", DIALECT_FREERTR},
    {NULL, NULL, 0},
};

const char *dialect_name(dialect_t dialect)
{
    return dialects[dialect].name;
}

module_t *preferences_module(void)
{
    return module;
}

void preferences_register(void)
{
    module = prefs_register_protocol(proto_ospfext, NULL);
    prefs_register_enum_preference(module, "address_family", "OSPFv3 address family",
                                   "The family of the prefixes in OSPFv3 LSAs. Automatic: instance IDs 64 to 127 are "
                                   "IPv4, unless the sender's latest Options have the AF-bit clear.",
                                   &preferences.family, families, false);
    prefs_register_enum_preference(module, "dialect", "Encoding of extended LSAs",
                                   "Read extended LSAs as the RFCs define them, or as a known implementation that "
                                   "differs sends them.",
                                   &preferences.dialect, dialects, false);
    prefs_register_bool_preference(module, "strict", "Warn of reserved bits that are set",
                                   "Receivers must ignore reserved bits and padding, but senders must clear them. Turn "
                                   "this on to test an encoder.",
                                   &preferences.strict);
    prefs_register_bool_preference(
        module, "analyze", "Follow neighbors and LSAs across packets",
        "Track adjacencies, instances, acknowledgments, names and labels. Turn this off to keep memory "
        "flat in a long live capture.",
        &preferences.analyze);
    prefs_register_string_preference(module, "accept", "Findings and problems that pass the check",
                                     "Names, parted by spaces or commas, that do not make -z ospfext,check fail.",
                                     &preferences.accept);
}
