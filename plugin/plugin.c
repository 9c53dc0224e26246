/* ospfext: OSPF extended LSAs for Wireshark. This file is what Wireshark loads and calls.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "core/compat.h"

#include <gmodule.h>

#include "analysis/analysis.h"
#include "auth/verification.h"
#include "core/remark.h"
#include "lsa/bodies.h"
#include "lsa/checksum.h"
#include "lsa/header.h"
#include "lsa/lsa.h"
#include "lsa/types.h"
#include "neighbors/diagnosis.h"
#include "packet/entry.h"
#include "packet/envelope.h"
#include "packet/family.h"
#include "packet/following.h"
#include "packet/ospfv2.h"
#include "packet/ospfv3.h"
#include "packet/packet.h"
#include "report/reports.h"
#include "tlv/registry.h"
#include "tlv/walker.h"
#include "values/values.h"

G_MODULE_EXPORT extern const char plugin_version[];
G_MODULE_EXPORT extern const int plugin_want_major;
G_MODULE_EXPORT extern const int plugin_want_minor;
G_MODULE_EXPORT void plugin_register(void);
G_MODULE_EXPORT uint32_t plugin_describe(void);

const char plugin_version[] = OSPFEXT_VERSION;
const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

static void register_protocol(void)
{
    field_register_protocol();
    preferences_register();
    element_register();
    finding_register();
    remark_register();

    registry_register();
    walker_register();
    values_register();

    lsa_types_register();
    header_register();
    bodies_register();
    lsa_checksum_register();
    lsa_register();

    analysis_register();
    verification_register();
    diagnosis_register();

    packet_register();
    family_register();
    following_register();
    trailers_register();
    envelope_register();
    ospfv3_register();
    ospfv2_register();
    entry_register();
}

static void register_handoff(void)
{
    entry_take_over();
    reports_register();
}

void plugin_register(void)
{
    static const proto_plugin plugin = {register_protocol, register_handoff};
    proto_register_plugin(&plugin);
}

uint32_t plugin_describe(void)
{
    return PLUGIN_DESCRIPTION;
}
