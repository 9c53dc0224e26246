/* ospfext: OSPF extended LSAs for Wireshark. This file is what Wireshark loads and calls.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/base/compat.h"
#include "dissect/base/demand.h"

#include <gmodule.h>

#include "dissect/auth/verification.h"
#include "dissect/base/core.h"
#include "dissect/lsa/lsa.h"
#include "dissect/packet/entry.h"
#include "dissect/tlv/walker.h"
#include "dissect/tlvs/tlvs.h"
#include "report/ui/ui.h"
#include "track/lsa_analysis.h"
#include "track/neighbor/diagnosis.h"

G_MODULE_EXPORT extern const char plugin_version[];
G_MODULE_EXPORT extern const int plugin_want_major;
G_MODULE_EXPORT extern const int plugin_want_minor;
G_MODULE_EXPORT void plugin_register(void);
G_MODULE_EXPORT uint32_t plugin_describe(void);

const char plugin_version[] = OSPFEXT_VERSION;
const int plugin_want_major = WIRESHARK_VERSION_MAJOR;
const int plugin_want_minor = WIRESHARK_VERSION_MINOR;

/* One call for each folder, from the lowest up. */
static void register_protocol(void)
{
    core_register();
    demand_watch_all(USE_IN_BODIES, tlv_register);
    demand_watch_all(USE_IN_BODIES, values_register);
    demand_watch_all(USE_IN_HEADERS, lsa_register);
    track_findings_register();
    remark_register();
    analysis_register();
    verification_register();
    diagnosis_register();
    entry_register();
}

static void register_handoff(void)
{
    entry_take_over();
    ui_register();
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
