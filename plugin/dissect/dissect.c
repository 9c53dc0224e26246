/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "dissect/dissect.h"

#include "dissect/base/field.h"

#include <epan/exceptions.h>
#include <wsutil/report_message.h>

#include "dissect/auth/verification.h"
#include "dissect/base/decode_cache.h"
#include "dissect/base/plain_lines.h"
#include "dissect/lsa/lsa.h"
#include "dissect/packet/family.h"
#include "dissect/packet/ip_checks.h"
#include "dissect/packet/ospfv2.h"
#include "dissect/packet/ospfv3.h"
#include "dissect/packet/packet.h"
#include "dissect/tlv/walker.h"
#include "dissect/tlvs/tlvs.h"

static int proto_entry;
static const protocol_t *plugin_protocol;
static dissector_handle_t entry;
static dissector_handle_t builtin;
static dissector_handle_t ospfv3;

/* The subtree of the item that the built-in has added after `before`. */
static proto_tree *builtin_tree(proto_tree *tree, const proto_item *before)
{
    proto_tree *subtree = tree ? proto_item_get_subtree(before ? before->next : tree->first_child) : NULL;
    return subtree ? subtree : tree;
}

static int dissect_ospfv2(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    const proto_item *volatile before = tree ? tree->last_child : NULL;
    volatile int length = 0;
    TRY
    {
        length = call_dissector_only(builtin, tvb, pinfo, tree, data);
    }
    FINALLY
    {
        /* The built-in throws on malformed LSAs, so the plugin's tree is added even then. ENDTRY throws again. */
        const char *outer_protocol = pinfo->current_proto;
        pinfo->current_proto = "OSPF";
        ospfv2_add_tree(tvb, pinfo, tree, builtin_tree(tree, before));
        pinfo->current_proto = outer_protocol;
    }
    ENDTRY;
    return length;
}

static int dissect_entry(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    /* If the plugin did not take over at handoff, a call by name passes the packet to the built-in. */
    if (!plugin_protocol)
        return builtin ? call_dissector_only(builtin, tvb, pinfo, tree, data) : 0;
    bool is_ours = proto_is_protocol_enabled(plugin_protocol) && tvb_captured_length(tvb) >= 2;
    int version = is_ours ? *tvb_get_ptr(tvb, 0, 1) : 0;
    if (version == 2)
        return dissect_ospfv2(tvb, pinfo, tree, data);
    return call_dissector_only(version == 3 ? ospfv3 : builtin, tvb, pinfo, tree, data);
}

void dissect_register(void)
{
    field_register_protocol();
    preferences_register();
    cache_register_fields(USE_IN_BODIES, take_register);
    cache_register_fields(USE_IN_BODIES, element_register);
    finding_register();
    plain_lines_register();
    cache_register_fields(USE_IN_BODIES, tlv_register);
    cache_register_fields(USE_IN_BODIES, tlvs_register);
    cache_register_fields(USE_IN_HEADERS, lsa_register);
    verification_register();
    packet_register();
    family_register();
    trailers_register();
    ip_checks_register();
    ospfv3_register();
    ospfv2_register();
    /* A name-only protocol under "ospf" adds no layer to frame.protocols, and is on whenever OSPF is. */
    proto_entry = proto_register_protocol_in_name_only("OSPF, with extended LSAs", "OSPF (ospfext)", "ospfext.entry",
                                                       proto_get_id_by_filter_name("ospf"), FT_PROTOCOL);
    entry = register_dissector("ospfext", dissect_entry, proto_entry);
}

void dissect_handoff(void)
{
    builtin = dissector_get_uint_handle(find_dissector_table("ip.proto"), IP_PROTOCOL_OSPF);
    if (!builtin || field_missing_builtin()) {
        report_failure("ospfext stays off: this Wireshark's OSPF dissector lacks %s",
                       builtin ? field_missing_builtin() : "a handle for IP protocol 89");
        return;
    }
    plugin_protocol = find_protocol_by_id(proto_ospfext);
    ospfv3 = create_dissector_handle(ospfv3_dissect, proto_get_id_by_filter_name("ospf"));
    dissector_add_uint("ip.proto", IP_PROTOCOL_OSPF, entry);
}
