/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/spf/reason.h"

const char *reason_name(reason_t reason)
{
    static const char *const names[] = {
        [REASON_MALFORMED_LSA] = "malformed_lsa",
        [REASON_MISSING_LSA] = "missing_lsa",
        [REASON_OTHER_ENCODING] = "other_encoding",
        [REASON_ONE_WAY_LINK] = "one_way_link",
        [REASON_NEIGHBOR_DOWN] = "neighbor_down",
        [REASON_DISCONNECTED] = "disconnected",
        [REASON_VIRTUAL_LINK] = "virtual_link",
        [REASON_NO_TRANSIT] = "no_transit",
        [REASON_NOT_BORDER_ROUTER] = "not_border_router",
        [REASON_NO_UNICAST] = "no_unicast",
        [REASON_INFINITE_METRIC] = "infinite_metric",
        [REASON_FORWARDING_ADDRESS] = "forwarding_address",
        [REASON_OTHER_AREA] = "other_area",
        [REASON_STUB_AREA] = "stub_area",
        [REASON_NSSA_DEFAULT] = "nssa_default",
        [REASON_NOT_TAKING_PART] = "not_taking_part",
        [REASON_PRUNED_LINK] = "pruned_link",
        [REASON_NO_DEFINITION] = "no_definition",
        [REASON_NOT_CALCULATED] = "not_calculated",
        [REASON_NO_PREFIX_METRIC] = "no_prefix_metric",
        [REASON_IGNORED_SID] = "ignored_sid",
        [REASON_WITHDRAWN] = "withdrawn",
        [REASON_NOT_ADVERTISED] = "not_advertised",
        [REASON_DISCARDED] = "discarded",
        [REASON_OTHER_FAMILY] = "other_family",
    };
    return names[reason];
}
