/* SPDX-License-Identifier: GPL-2.0-or-later */
/* ospfext: OSPF extended LSAs for Wireshark. This file is what Wireshark loads and calls. */
#include "dissect/base/compat.h"

#include <gmodule.h>

#include "dissect/dissect.h"
#if OSPFEXT_ANALYSIS
#include "report/ui/ui.h"
#include "track/track.h"
#endif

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
    dissect_register();
#if OSPFEXT_ANALYSIS
    track_register();
#endif
}

static void register_handoff(void)
{
    dissect_handoff();
#if OSPFEXT_ANALYSIS
    track_handoff();
    ui_register();
#endif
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
