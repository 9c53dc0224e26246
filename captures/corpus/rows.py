# SPDX-License-Identifier: GPL-2.0-or-later
"""Every kind of TLV as the RFCs define it: a valid value, what it means, its minimum length and its rules."""
from typing import NamedTuple, Optional

from . import parents as p
from .lsas import asbr, end_sid, link_fields, locator, prefix_range, route, v2_link, v2_prefix
from .parents import Parent
from .sample import Values
from .wire import R1, R2, R3, f32, ip, tlv, u8, u16, u24, u32


class Place(NamedTuple):
    parent: Parent
    code: int
    wrong_parent: Optional[Parent] = None
    once: bool = False  # here, though not elsewhere


class Row(NamedTuple):
    field: str
    places: list[Place]
    value: bytes
    values: Values
    minimum: int
    once: bool = False
    if_short: str = "malformed.tlv_too_short"
    always: str = ""  # a finding that every instance gets


def of(parent: Parent, code: int, wrong_parent: Optional[Parent] = None) -> list[Place]:
    return [Place(parent, code, wrong_parent)]


def te_once(code: int) -> list[Place]:
    return [Place(p.TE_LINK, code, once=True)]


def attribute(v3: int, v2: int, te: int) -> list[Place]:
    return of(p.ASLA, v3, p.LINK) + of(p.V2_ASLA, v2, p.V2_LINK) + of(p.TE_LINK, te)


def link_property(v3: int, v2: int) -> list[Place]:
    return of(p.LINK, v3, p.ASLA) + of(p.V2_LINK, v2, p.V2_ASLA)


def prefix_property(v3: int, v2: int) -> list[Place]:
    return of(p.INTRA, v3, p.LINK) + of(p.V2_PREFIX, v2, p.V2_BIER)


IGNORED = "ignored.value"
ASBR_METRIC = bytes([129, 0, 0, 0]) + u32(70001)
ASBR_METRIC_VALUES: Values = {"flex_algo.algorithm": 129, "flex_algo.metric": 70001}
SID = "2001:db8:a:2::"
END_X = u16(6) + bytes([0xA0, 0, 128, 3, 0, 0])
END_X_VALUES: Values = {"srv6.behavior": 6, "srv6.flags.b": 1, "srv6.flags.s": 0, "srv6.flags.p": 1,
                        "srv6.algorithm": 128,
                        "srv6.weight": 3, "srv6.sid": SID}
STRUCTURE = bytes([32, 16, 24, 8])
STRUCTURE_VALUES: Values = {"srv6.block_length": 32, "srv6.node_length": 16, "srv6.function_length": 24,
                            "srv6.argument_length": 8}
GROUPS: Values = {"flex_algo.admin_group": [5, 6], "ospf.tlv.extended_admin_group": [5, 6]}

RFC_8362 = [
    Row("router_link", of(p.E_ROUTER_LSA, 1, p.E_INTRA_LSA), link_fields(), {"ospf.metric": 10}, 16),
    Row("attached_routers", of(p.E_NETWORK_LSA, 2, p.E_ROUTER_LSA), ip(R1), {"ospf.v3.lsa.attached_router": R1}, 4,
        True),
    Row("inter_area_prefix", of(p.E_INTER_PREFIX_LSA, 3, p.E_INTRA_LSA), route(3, "::/0")[4:], {"prefix": "::/0"}, 8,
        True),
    Row("inter_area_router", of(p.E_INTER_ROUTER_LSA, 4, p.E_ROUTER_LSA), asbr()[4:], {"ospf.metric": 70000}, 12, True),
    Row("external_prefix", of(p.E_EXTERNAL_LSA, 5, p.E_INTRA_LSA), route(5, "::/0")[4:], {"prefix": "::/0"}, 8, True),
    Row("intra_area_prefix", of(p.E_INTRA_LSA, 6, p.E_ROUTER_LSA), route(6, "::/0")[4:], {"prefix": "::/0"}, 8),
    Row("ipv6_link_local_address", of(p.E_LINK_LSA, 7, p.E_ROUTER_LSA), ip("fe80::7"),
        {"ospf.v3.lsa.link_local_interface_address.ipv6": "fe80::7"}, 16, True),
    Row("ipv4_link_local_address", of(p.IPV4_E_LINK_LSA, 8, p.E_ROUTER_LSA), ip(R3),
        {"ospf.v3.lsa.link_local_interface_address.ipv4": R3}, 4, True),
    Row("ipv6_forwarding_address", of(p.EXTERNAL, 1, p.INTER) + of(p.LOCATOR_TLV, 2, p.END), ip("2001:db8::f"),
        {"ospf.v3.lsa.forwarding_address.ipv6": "2001:db8::f"}, 16, True),
    Row("ipv4_forwarding_address", of(p.IPV4_EXTERNAL, 2, p.INTER), ip(R3), {"ospf.v3.lsa.forwarding_address.ipv4": R3},
        4, True),
    Row("route_tag", of(p.EXTERNAL, 3, p.INTER) + of(p.LOCATOR_TLV, 3, p.END), u32(42),
        {"ospf.v3.lsa.external_route_tag": 42}, 4, True),
]

OSPFV2_TLVS = [
    Row("extended_prefix", of(p.V2_PREFIX_LSA, 1), v2_prefix(route_type=3)[4:],
        {"prefix": "192.0.2.1/32", "extended_prefix.route_type": 3, "extended_prefix.af": 0}, 8, True),
    Row("extended_link", of(p.V2_LINK_LSA, 1), v2_link()[4:],
        {"extended_link.type": 1, "extended_link.id": R2, "extended_link.data": "198.51.100.1"}, 12, True),
    Row("extended_asbr", of(p.V2_ASBR_LSA, 1), ip(R3) + tlv(1, ASBR_METRIC), {"extended_asbr.router_id": R3}, 4, True),
]

SEGMENT_ROUTING = [
    Row("prefix_sid", of(p.INTRA, 4, p.LINK), bytes([0x50, 128, 0, 0]) + u32(20),
        {"prefix_sid.flags.np": 1, "prefix_sid.flags.m": 0, "prefix_sid.flags.e": 1, "prefix_sid.algorithm": 128,
         "prefix_sid.index": 20, "prefix_sid.label": []}, 7, True),
    Row("prefix_sid", of(p.V2_PREFIX, 2, p.V2_BIER), bytes([0x2C, 0, 2, 128]) + u24(0xF00000 | 16001),
        {"prefix_sid.flags.m": 1, "prefix_sid.flags.v": 1, "prefix_sid.flags.l": 1, "prefix_sid.mt_id": 2,
         "prefix_sid.algorithm": 128, "prefix_sid.label": 16001, "prefix_sid.index": []}, 7, True),
    Row("adj_sid", of(p.LINK, 5, p.INTRA), bytes([0xE8, 9, 0, 0]) + u24(15000),
        {"adj_sid.flags.b": 1, "adj_sid.flags.g": 0, "adj_sid.flags.p": 1, "adj_sid.weight": 9, "adj_sid.label": 15000},
        7),
    Row("adj_sid", of(p.V2_LINK, 2, p.V2_ASLA), bytes([0x10, 0, 2, 9]) + u32(4),
        {"adj_sid.flags.g": 1, "adj_sid.mt_id": 2, "adj_sid.weight": 9, "adj_sid.index": 4}, 7),
    Row("lan_adj_sid", of(p.LINK, 6, p.INTRA), bytes([0, 8, 0, 0]) + ip(R3) + u32(3),
        {"adj_sid.weight": 8, "adj_sid.neighbor": R3, "adj_sid.index": 3}, 11),
    Row("lan_adj_sid", of(p.V2_LINK, 3, p.V2_ASLA), bytes([0x60, 0, 0, 8]) + ip(R3) + u24(15001),
        {"adj_sid.weight": 8, "adj_sid.neighbor": R3, "adj_sid.label": 15001}, 11),
    Row("sid_label", of(p.LINK, 7) + of(p.V2_PREFIX, 1) + of(p.V2_LINK, 1), u32(70000), {"sid_label.sid": 70000}, 3),
    Row("sid_label", of(p.BLOCK, 1), u24(16000), {"sid_label.label": 16000, "ospf.tlv.sid_label": 16000}, 3, True),
    Row("sid_label", of(p.BLOCK, 7), u24(16000), {"sid_label.label": 16000}, 3, True, always="nonstandard_code"),
    Row("prefix_range", of(p.E_INTRA_LSA, 9, p.E_ROUTER_LSA), prefix_range("2001:db8::10/128", 7)[4:],
        {"prefix": "2001:db8::10/128", "range.af": 1, "range.size": 7, "range.flags": 0}, 8),
    Row("prefix_range", of(p.V2_PREFIX_LSA, 2), bytes([32, 0, 0, 7, 0x80, 0, 0, 0]) + ip(R1),
        {"prefix": "192.0.2.1/32", "range.size": 7, "range.flags.ia": 1}, 12),
    Row("sr_algorithm", of(p.RI, 8), bytes([0, 1, 128]), {"ri.sr_algorithm": [0, 1, 128], "ospf.lsa_sa": [0, 1, 128]},
        1, True),
    Row("sid_label_range", of(p.RI, 9), u32(8000 << 8) + tlv(1, u24(16000), pad=False), {"ospf.tlv.range_size": 8000},
        4),
    Row("sr_local_block", of(p.RI, 14), u32(1000 << 8) + tlv(1, u24(15000)), {"ospf.tlv.range_size": 1000}, 4),
    Row("srms_preference", of(p.RI, 15), u32(200 << 24), {"ospf.tlv.preference": 200}, 4, True),

    Row("srv6_locator", of(p.LOCATOR_LSA, 1), locator(route_type=2, metric=0xFFFFFFFF)[4:],
        {"srv6.route_type": 2, "prefix": "2001:db8:a::/48", "srv6.metric": 0xFFFFFFFF, "ospf.metric": []}, 8, True),
    Row("srv6_end_sid", of(p.LOCATOR_TLV, 1), end_sid(behavior=48)[4:],
        {"srv6.end_flags": 0, "srv6.behavior": 48, "srv6.sid": "2001:db8:a:1::"}, 20, True),
    Row("srv6_end_x_sid", of(p.LINK, 31, p.INTRA), END_X + ip(SID), END_X_VALUES, 24),
    Row("srv6_lan_end_x_sid", of(p.LINK, 32, p.INTRA), END_X + ip(R3, SID), {**END_X_VALUES, "srv6.neighbor": R3}, 28),
    Row("srv6_sid_structure", of(p.END_X, 30, p.LINK) + of(p.END, 10, p.LOCATOR_TLV), STRUCTURE, STRUCTURE_VALUES, 4,
        True),
    Row("srv6_sid_structure", of(p.END, 30), STRUCTURE, STRUCTURE_VALUES, 4, True, always="nonstandard_code"),
    Row("srv6_capabilities", of(p.RI, 20), u32(0x40000000), {"srv6.capabilities.o": 1}, 4, True),
]

LINKS = [
    Row("asla", link_property(11, 10), bytes([8, 4, 0, 0]) + u32(0xA0000000, 2, 3),
        {"asla.sabm_length": 8, "asla.udabm_length": 4, "asla.sabm.r": 1, "asla.sabm.s": 0, "asla.sabm.f": 1,
         "asla.sabm.x": 0, "asla.sabm_more": 2, "asla.udabm": 3}, 4),
    Row("srlg", attribute(12, 11, 16), u32(1, 2), {"link.srlg": [1, 2]}, 0, True),
    Row("link_delay", attribute(13, 12, 27), u32(0x80000000 | 1500), {"link.anomalous": 1, "link.delay": 1500}, 4,
        True),
    Row("min_max_link_delay", attribute(14, 13, 28), u32(100, 0x7F000000 | 900),
        {"link.anomalous": 0, "link.min_delay": 100, "link.max_delay": 900}, 8, True),
    Row("delay_variation", attribute(15, 14, 29), u32(33), {"link.delay_variation": 33, "link.anomalous": []}, 4, True),
    Row("link_loss", attribute(16, 15, 30), u32(0x00FFFFFE), {"link.loss": 0xFFFFFE}, 4, True),
    Row("residual_bandwidth", attribute(17, 16, 31), f32(1.25e6), {"link.residual_bandwidth": 1.25e6}, 4, True),
    Row("available_bandwidth", attribute(18, 17, 32), f32(2.5e6), {"link.available_bandwidth": 2.5e6}, 4, True),
    Row("utilized_bandwidth", attribute(19, 18, 33), f32(5e6), {"link.utilized_bandwidth": 5e6}, 4, True),
    Row("admin_group", attribute(20, 19, 9), u32(0x81), {"link.admin_group": 0x81}, 4, True),
    Row("extended_admin_group", attribute(21, 20, 26), u32(1, 2), {"link.extended_admin_group": [1, 2]}, 4, True),
    Row("te_metric", attribute(22, 22, 5), u32(77), {"link.te_metric": 77}, 4, True),
    Row("generic_metric", attribute(34, 25, 36), u32(3 << 24, 99), {"link.metric_type": 3, "link.generic_metric": 99},
        8, True),
    Row("graceful_link_shutdown", of(p.LAST_RESORT, 8, p.ASLA) + of(p.V2_LINK, 7, p.V2_ASLA), b"", {}, 0),
    Row("link_msd", link_property(9, 6), bytes([1, 8, 41, 3]), {"msd.type": [1, 41], "msd.value": [8, 3]}, 2),
    Row("link_attribute_bits", link_property(10, 21), u32(0x80000000, 5),
        {"link.attribute_bits.leef": 1, "more_bits": 5}, 0),
    Row("max_link_bandwidth", link_property(23, 23) + te_once(6), f32(1.25e9), {"link.max_bandwidth": 1.25e9}, 4),
    Row("local_ipv6_address", of(p.LINK, 24, p.MEMBER) + te_once(19), ip("2001:db8::1", "2001:db8::2"),
        {"link.local_ipv6": ["2001:db8::1", "2001:db8::2"]}, 16),
    Row("remote_ipv6_address", of(p.LINK, 25, p.MEMBER) + te_once(20), ip("::"), {"link.remote_ipv6": "::"}, 0),
    Row("l2_bundle_member", of(p.LINK, 29, p.MEMBER) + of(p.V2_LINK, 24, p.V2_MEMBER), u32(9) + tlv(22, u32(5)),
        {"link.bundle_member": 9, "link.te_metric": 5}, 4),
    Row("network_to_router_metric", of(p.V2_TRANSIT, 4, p.V2_LINK), bytes([2, 0]) + u16(300),
        {"link.mt_id": 2, "link.network_to_router_metric": 300}, 4, True),
    Row("rtm_capability", of(p.V2_LINK, 5, p.V2_MEMBER), u8(0x20), {"link.rtm.one_step": 1, "link.rtm.two_step": 0}, 1),
    Row("remote_ipv4_address", of(p.V2_LINK, 8, p.V2_MEMBER) + te_once(4), ip(R3), {"link.remote_ipv4": R3}, 4),
    Row("interface_ids", of(p.V2_LINK, 9, p.V2_MEMBER) + of(p.TE_LINK, 11), u32(5, 6),
        {"link.local_id": 5, "link.remote_id": 6}, 8),

    Row("te_link", of(p.TE_LSA, 2), p.TE_LINK_TYPE + p.TE_NEIGHBOR, {"te.neighbor": R2}, 0, True),
    Row("te_router_address", of(p.TE_LSA, 3), ip("2001:db8::1"), {"te.router_address": "2001:db8::1"}, 16, True),
    Row("te_link_type", of(p.TE_LINK, 1), u8(2), {"te.link_type": 2}, 1, True),
    Row("te_link_id", of(p.TE_LINK, 2), ip(R3), {"te.link_id": R3}, 4, always=IGNORED),
    Row("local_ipv4_address", of(p.TE_LINK, 3), ip(R1, R3), {"link.local_ipv4": [R1, R3]}, 4, True),
    Row("max_reservable_bandwidth", of(p.TE_LINK, 7), f32(1e6), {"link.max_reservable_bandwidth": 1e6}, 4, True),
    Row("unreserved_bandwidth", of(p.TE_LINK, 8), f32(*range(8)),
        {"link.unreserved_bandwidth": [*map(float, range(8))]}, 32, True),
    Row("link_protection", of(p.TE_LINK, 14), u32(0x14000000),
        {"link.protection.one_plus_one": 1, "link.protection.one_to_one": 0, "link.protection.shared": 1}, 4, True),
    Row("te_neighbor_id", of(p.TE_LINK, 18), u32(9) + ip(R3), {"te.neighbor_interface_id": 9, "te.neighbor": R3}, 8,
        True),
]

PREFIXES = [
    Row("prefix_source_router_id", prefix_property(27, 4) + of(p.LOCATOR_TLV, 4, p.END), ip(R1),
        {"prefix_source.router_id": R1}, 4),
    Row("prefix_source_address", of(p.INTRA, 28, p.LINK) + of(p.LOCATOR_TLV, 5, p.END), ip("2001:db8::1"),
        {"prefix_source.ipv6": "2001:db8::1"}, 4, if_short=IGNORED),
    Row("prefix_source_address", of(p.V2_PREFIX, 5, p.V2_BIER), ip(R3), {"prefix_source.ipv4": R3}, 4,
        if_short=IGNORED),
    Row("prefix_extended_flags", prefix_property(37, 11), u32(0xC0000000), {"prefix_flags.u": 1, "prefix_flags.up": 1},
        0, True),
    Row("prefix_extended_flags", of(p.LOCATOR_TLV, 37), u32(0x80000000), {"prefix_flags.u": 1, "prefix_flags.up": 0}, 0,
        True,
        always="nonstandard_code"),
    Row("administrative_tag",
        of(p.INTRA, 39, p.LINK_PREFIX) + of(p.V2_PREFIX, 13, p.V2_BIER) + of(p.LOCATOR_TLV, 6, p.END),
        u32(7, 8), {"admin_tag": [7, 8]}, 4, if_short=IGNORED),
    Row("bier", of(p.V2_PREFIX, 9), bytes([3, 2]) + u16(300) + bytes([240, 128, 0, 0]),
        {"bier.sub_domain": 3, "bier.mt_id": 2, "bier.bfr_id": 300, "bier.bar": 240, "bier.ipa": 128}, 8, True),
    Row("bier_mpls_encapsulation", of(p.V2_BIER, 10, p.V2_PREFIX), u8(2) + u24(0xF00000 | 900) + u32(0x30000000),
        {"bier.max_si": 2, "bier.label": 900, "bier.bs_len": 3}, 8, True),
    Row("bier_php_request", of(p.INTRA, 38) + of(p.V2_BIER, 12), b"\xab\xcd", {"raw": "ab:cd"}, 0),
]

FLEXIBLE_ALGORITHM = [
    Row("flex_algo_definition", of(p.RI, 16), bytes([200, 1, 0, 99]),
        {"flex_algo.algorithm": 200, "flex_algo.metric_type": 1, "flex_algo.calc_type": 0, "flex_algo.priority": 99,
         "ospf.tlv.fad.flex_algorithm": 200, "ospf.tlv.flex_algorithm": 200}, 4, True),
    Row("exclude_admin_group", of(p.DEFINITION, 1), u32(5, 6), GROUPS, 0, True),
    Row("include_any_admin_group", of(p.DEFINITION, 2), u32(5, 6), GROUPS, 0, True),
    Row("include_all_admin_group", of(p.DEFINITION, 3), u32(5, 6), GROUPS, 0, True),
    Row("definition_flags", of(p.DEFINITION, 4), u32(0x80000000),
        {"flex_algo.flags.m": 1, "ospf.tlv.fad.definition_flags.m": 1}, 0, True),
    Row("exclude_srlg", of(p.DEFINITION, 5), u32(9), {"flex_algo.srlg": 9, "ospf.tlv.srlg": 9}, 0, True),
    Row("exclude_min_bandwidth", of(p.DEFINITION, 6), f32(1e6), {"flex_algo.min_bandwidth": 1e6}, 4, True),
    Row("exclude_max_delay", of(p.DEFINITION, 7), u32(5000), {"flex_algo.max_delay": 5000}, 4, True),
    Row("reference_bandwidth", of(p.DEFINITION, 8), u32(0x80000000) + f32(1e9, 1e6),
        {"flex_algo.bandwidth_flags.g": 1, "flex_algo.reference_bandwidth": 1e9, "flex_algo.granularity": 1e6}, 12,
        True),
    Row("bandwidth_threshold", of(p.DEFINITION, 9), u32(0) + f32(1e6) + u32(100) + f32(1e9) + u32(10),
        {"flex_algo.threshold": [1e6, 1e9], "flex_algo.threshold_metric": [100, 10]}, 12, True),
    Row("exclude_reverse_admin_group", of(p.DEFINITION, 10), u32(5, 6), GROUPS, 0, True),
    Row("include_any_reverse_admin_group", of(p.DEFINITION, 11), u32(5, 6), GROUPS, 0, True),
    Row("include_all_reverse_admin_group", of(p.DEFINITION, 12), u32(5, 6), GROUPS, 0, True),
    Row("flex_algo_prefix_metric", of(p.INTER, 26, p.INTRA) + of(p.V2_PREFIX, 3, p.V2_BIER),
        bytes([130, 0x80, 0, 0]) + u32(55),
        {"flex_algo.algorithm": 130, "flex_algo.metric_flags.e": 1, "flex_algo.metric": 55}, 8, True),
    Row("flex_algo_asbr_metric", of(p.ASBR, 33, p.INTER) + of(p.V2_ASBR, 1), ASBR_METRIC, ASBR_METRIC_VALUES, 8, True),
    Row("ip_flex_algo_asbr_metric", of(p.ASBR, 36, p.INTER) + of(p.V2_ASBR, 2), ASBR_METRIC, ASBR_METRIC_VALUES, 8),
    Row("ip_algorithm_reachability", of(p.INTRA, 35, p.LINK), ASBR_METRIC, ASBR_METRIC_VALUES, 8, True),
    Row("ip_algorithm_reachability", of(p.V2_PREFIX, 6, p.V2_BIER), bytes([2, 131, 0x80, 0]) + u32(56),
        {"flex_algo.mt_id": 2, "flex_algo.algorithm": 131, "flex_algo.metric_flags.e": 1, "flex_algo.metric": 56}, 8,
        True),
    Row("ip_forwarding_address", of(p.V2_EXTERNAL, 7, p.V2_PREFIX), ip(R3), {"flex_algo.forwarding_address": R3}, 4),
    Row("ip_algorithm", of(p.RI, 21), bytes([128, 255]), {"flex_algo.algorithm": [128, 255]}, 0, True),
]

ROUTER_INFORMATION = [
    Row("informational_capabilities", of(p.RI, 1), u32(0x92000000),
        {"ospf.ri.options.grc": 1, "ospf.ri.options.grh": 0, "ospf.ri.options.tes": 1, "ri.two_part_metric": 1}, 0),
    Row("functional_capabilities", of(p.RI, 2), u32(0x80000000), {"ri.functional.unreachable_link": 1}, 0),
    Row("ipv4_mesh_group", of(p.RI, 3), u32(1) + ip(R2) + b"\4east\0\0\0" + u32(2) + ip(R3) + b"\1w",
        {"mesh.group": [1, 2], "mesh.tail_end_ipv4": [R2, R3], "mesh.name_length": [4, 1], "mesh.name": ["east", "w"]},
        8, True),
    Row("ipv6_mesh_group", of(p.RI, 4), u32(3) + ip("2001:db8::3") + b"\3top",
        {"mesh.group": 3, "mesh.tail_end_ipv6": "2001:db8::3", "mesh.name": "top"}, 20, True),
    Row("te_node_capabilities", of(p.RI, 5), u32(0xA8000000),
        {"ri.te_node.b": 1, "ri.te_node.e": 0, "ri.te_node.m": 1, "ri.te_node.g": 0, "ri.te_node.p": 1}, 0, True),
    Row("dynamic_hostname", of(p.RI, 7), b"core-1", {"ospf.dynhostname": "core-1"}, 1),
    Row("node_admin_tag", of(p.RI, 10), u32(5, 6), {"node_tag": [5, 6]}, 4),
    Row("sbfd_discriminator", of(p.RI, 11), u32(7, 8), {"ri.sbfd_discriminator": [7, 8]}, 4),
    Row("node_msd", of(p.RI, 12), bytes([2, 10]), {"msd.type": 2, "msd.value": 10, "ospf.tlv.igp_msd_value": 10}, 2,
        True),
    Row("area_leader", of(p.RI, 17), bytes([9, 128, 0, 0]), {"flooding.priority": 9, "flooding.algorithm": 128}, 4),
    Row("dynamic_flooding", of(p.RI, 18), bytes([0, 1]), {"flooding.algorithm": [0, 1]}, 0),

    Row("pced", of(p.RI, 6), p.PCE_ADDRESS + p.PATH_SCOPE, {"pce.ipv4": R2}, 0),
    Row("pce_address", of(p.PCED, 1), u32(0x00020000) + ip("2001:db8::c"),
        {"pce.address_type": 2, "pce.ipv6": "2001:db8::c"}, 8, True),
    Row("pce_path_scope", of(p.PCED, 2), u16(0b1010_1000_0000_0000) + u16(0b001_010_011_100_0000),
        {"pce.scope.l": 1, "pce.scope.r": 0, "pce.scope.rd": 1, "pce.scope.s": 0, "pce.scope.sd": 1, "pce.scope.y": 0,
         "pce.pref_l": 1, "pce.pref_r": 2, "pce.pref_s": 3, "pce.pref_y": 4}, 4, True),
    Row("pce_domain", of(p.PCED, 3), u32(0x00010000, 1), {"pce.domain_type": 1, "pce.domain_id": 1}, 8),
    Row("pce_neighbor_domain", of(p.PCED, 4), u32(0x00020000, 64496), {"pce.domain_type": 2, "pce.domain_id": 64496},
        8),
    Row("pce_capability_flags", of(p.PCED, 5), u32(1 << 31 | 1 << 13),
        {"pce.capabilities.gmpls": 1, "pce.capabilities.tcp_ao": 0, "pce.capabilities.tls": 1}, 0, True),
    Row("pce_key_id", of(p.PCED, 6), u32(7 << 24), {"pce.key_id": 7}, 4),
    Row("pce_key_chain_name", of(p.PCED, 7), "clé".encode(), {"pce.key_chain": "clé"}, 1),

    Row("tunnel_encapsulations", of(p.RI, 13), tlv(7, p.ENDPOINT), {"tunnel.type": 7}, 0),
    Row("tunnel", of(p.TUNNELS, 19), p.ENDPOINT, {"tunnel.type": 19, "tunnel.endpoint_ipv4": R2}, 0),
    Row("tunnel_encapsulation", of(p.TUNNEL, 1), u8(0x80) + u24(5000) + bytes.fromhex("02000000000a0000"),
        {"tunnel.flags.v": 1, "tunnel.flags.m": 0, "tunnel.vn_id": 5000, "tunnel.mac": "02:00:00:00:00:0a"}, 12,
        if_short=IGNORED),
    Row("tunnel_protocol_type", of(p.TUNNEL, 2), u16(0x86DD), {"tunnel.protocol": 0x86DD}, 2, if_short=IGNORED),
    Row("tunnel_egress_endpoint", of(p.TUNNEL, 3), u16(2) + ip("2001:db8::e"),
        {"tunnel.af": 2, "tunnel.endpoint_ipv6": "2001:db8::e"}, 6, True, IGNORED),
    Row("tunnel_color", of(p.TUNNEL, 4), u32(100), {"tunnel.color": 100}, 4, if_short=IGNORED),
    Row("tunnel_load_balancing", of(p.TUNNEL, 5), u16(24), {"tunnel.load_balancing_block": 24}, 2, if_short=IGNORED),
    Row("tunnel_ds_field", of(p.TUNNEL, 6), u8(0xB8), {"tunnel.ds": 0xB8}, 1, if_short=IGNORED),
    Row("tunnel_udp_port", of(p.TUNNEL, 7), u16(4789), {"tunnel.udp_port": 4789}, 2, if_short=IGNORED),

    Row("grace_period", of(p.GRACE_LSA, 1), u32(120), {"ospf.grace.period": 120}, 4),
    Row("restart_reason", of(p.GRACE_LSA, 2), u8(3), {"ospf.grace.reason": 3}, 1),

    Row("remote_as_number", of(p.INTER_AS_LINK, 21), u32(4200000001), {"te.remote_as": 4200000001}, 4),
    Row("ipv4_remote_asbr_id", of(p.INTER_AS_LINK, 22), ip(R3), {"te.remote_asbr_ipv4": R3}, 4),
    Row("ipv6_remote_asbr_id", of(p.INTER_AS_LINK, 24), ip("2001:db8::3"), {"te.remote_asbr_ipv6": "2001:db8::3"}, 16),
    Row("router_hardware_fingerprint", of(p.AUTOCONFIGURATION_LSA, 1), bytes(range(33)),
        {"autoconfiguration.fingerprint": bytes(range(33)).hex(":")}, 32, True),
    Row("area_router_ids", of(p.FLOODING_LSA, 1),
        u32(0x00078000, 0x01000200) + ip(R1, R2) + u32(0x02000100) + ip(R3) + u32(5),
        {"flooding.starting_index": 7, "flooding.flags.l": 1, "flooding.id_type": [1, 2], "flooding.id_count": [2, 1],
         "flooding.router_id": [R1, R2, R3], "flooding.interface_id": 5}, 4),
    Row("flooding_path", of(p.FLOODING_LSA, 2), u16(7) + u16(9) + u16(8), {"flooding.path_index": [7, 9, 8]}, 4),
]

EARLY = "nonstandard_code"
LINK_LOCAL_SIGNALING = [
    Row("ospf.v3.lls.ext.options.tlv", of(p.LLS, 1), u32(0x15),
        {"ospf.v3.lls.ext.options.lr": 1, "lls.options.i": 1, "lls.options.f": 0, "lls.options.b": 1,
         "lls.options.fr": 0}, 4, True),
    Row("lls_authentication", of(p.LLS, 2), u32(1), {"raw": "00:00:00:01"}, 0, always="ignored.misplaced"),
    Row("ospf.v3.lls.state.tlv", of(p.LLS, 3), u16(9) + u16(0x8000), {"ospf.v3.lls.state.scs": 9}, 0, always=EARLY),
    Row("ospf.v3.lls.drop.tlv", of(p.LLS, 4), ip(R3), {"ospf.v3.lls.dropped_neighbor": R3}, 0, always=EARLY),
    Row("ospf.v3.lls.rf.tlv", of(p.LLS, 5), ip(R3), {"ospf.v3.lls.request_from": R3}, 0, always=EARLY),
    Row("ospf.v3.lls.fsf.tlv", of(p.LLS, 6), ip(R3), {"ospf.v3.lls.full_state_for": R3}, 0, always=EARLY),
    Row("ospf.v3.lls.relay.tlv", of(p.LLS, 7), u32(0x01800000) + ip(R2, R3), {"ospf.v3.lls.neighbor": [R2, R3]}, 0,
        always=EARLY),
    Row("ospf.v3.lls.willingness.tlv", of(p.LLS, 8), u32(7 << 24), {"ospf.v3.lls.willingness": 7}, 0, always=EARLY),
    Row("lls_ipv6_mtu", of(p.LLS, 17), u32(1280), {"lls.ipv6_mtu": 1280}, 4, True),
    Row("lls_interface_id", of(p.LLS, 18), u32(12), {"lls.interface_id": 12}, 4),
    Row("lls_reverse_metric", of(p.LLS, 19), bytes([2, 1]) + u16(500),
        {"lls.mt_id": 2, "lls.reverse_flags.h": 1, "lls.reverse_flags.o": 0, "lls.reverse_metric": 500}, 4),
    Row("lls_reverse_te_metric", of(p.LLS, 20), u32(2 << 24, 600),
        {"lls.reverse_flags.o": 1, "lls.reverse_te_metric": 600}, 0),
    Row("lls_ipv4_address", of(p.LLS, 21), ip(R3), {"lls.ipv4_address": R3}, 4),
]

ROWS = [*RFC_8362, *OSPFV2_TLVS, *SEGMENT_ROUTING, *LINKS, *PREFIXES, *FLEXIBLE_ALGORITHM, *ROUTER_INFORMATION,
        *LINK_LOCAL_SIGNALING]
