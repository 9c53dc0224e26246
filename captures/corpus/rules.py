# SPDX-License-Identifier: GPL-2.0-or-later
"""The rules on values and combinations that the later RFCs attach to single rows."""
from typing import Iterator

from . import parents as p
from .lsas import (AUTOCONFIGURATION, GRACE, INTER_AS_TE, adj_sid, asla, end_sid, end_x_sid, label_block, link_fields,
                   locator, loopback, prefix_range, prefix_sid, route, router_info, v2_link, v2_prefix_sid)
from .parents import Parent
from .sample import MALFORMED, VALID, VERDICT, Finding, Sample, Values, on, on_length, on_tlv, sample
from .wire import R1, R3, Origin, f32, ip, lsa, tlv, u8, u16, u24, u32, v3

IGNORED, FORBIDDEN = "ignored.value", "violation.value"


def judged(title: str, parent: Parent, octets: bytes, finding: Finding) -> Sample:
    is_malformed = finding.name.startswith("malformed")
    return sample(title, parent.frame(octets), {VERDICT: MALFORMED if is_malformed else VALID}, finding)


def part(title: str, parent: Parent, octets: bytes, name: str, skip: int, length: int) -> Sample:
    """The finding lies `skip` octets into the TLV's value."""
    return judged(title, parent, octets, on(name, octets, 4 + skip, length))


def whole(title: str, parent: Parent, octets: bytes, name: str) -> Sample:
    return judged(title, parent, octets, on_tlv(name, octets))


def length(title: str, parent: Parent, octets: bytes, name: str = "malformed.tlv_length") -> Sample:
    return judged(title, parent, octets, on_length(name, octets))


def clean(title: str, parent: Parent, octets: bytes, values: Values) -> Sample:
    return sample(title, parent.frame(octets), {VERDICT: VALID, **values})


def samples() -> Iterator[Sample]:
    yield from sr_mpls()
    yield from srv6()
    yield from links()
    yield from prefixes()
    yield from flexible_algorithm()
    yield from router_information()
    yield from tunnels()
    yield from further_lsas()
    yield from forbidden_lengths()


def further_lsas() -> Iterator[Sample]:
    """Inter-AS-TE (RFC 5392), Autoconfiguration (RFC 7503) and Dynamic Flooding (RFC 9667)."""
    link = tlv(2, p.TE_LINK_TYPE)
    yield sample("Inter-AS link without its AS number", v3(lsa(INTER_AS_TE, link)), {VERDICT: MALFORMED},
                 on("malformed.missing_tlv", link))
    yield whole("Neighbor ID in an inter-AS link", p.INTER_AS_LINK, p.TE_NEIGHBOR, "ignored.misplaced")
    empty = lsa(AUTOCONFIGURATION, b"")
    yield sample("Autoconfiguration LSA without a fingerprint", v3(empty), {VERDICT: MALFORMED},
                 on("malformed.missing_tlv", empty))
    yield sample("The same under Link State ID 1", v3(lsa(AUTOCONFIGURATION, b"", Origin(id=1))), {VERDICT: VALID})
    other, fingerprint = tlv(9, u32(1)), tlv(1, bytes(32))
    yield sample("A fingerprint that is not the first TLV", p.AUTOCONFIGURATION_LSA.frame(other + fingerprint),
                 {VERDICT: MALFORMED}, on("unknown_tlv", other), on("malformed.missing_tlv", fingerprint))
    yield length("Area Router IDs that count more than they hold", p.FLOODING_LSA, tlv(1, u32(0, 0x01000300) + ip(R1)),
                 "malformed.tlv_too_short")
    yield part("Area Router IDs of type 3", p.FLOODING_LSA, tlv(1, u32(0, 0x03000100) + ip(R1)), FORBIDDEN, 4, 1)


def forbidden_lengths() -> Iterator[Sample]:
    """Their RFCs say MUST of the length, and give receivers no rule."""
    for code in (1, 2, 3, 4, 5, 11, 12):
        yield length(f"Constraint {code} of 6 octets", p.DEFINITION, tlv(code, bytes(6)), FORBIDDEN)
    yield length("SID structure of 8 octets", p.END_X, tlv(30, bytes(8)), FORBIDDEN)
    yield length("Link Attributes Bits of 6 octets", p.LINK, tlv(10, bytes(6)), FORBIDDEN)
    yield length("Extended Administrative Group of 6 octets", p.ASLA, tlv(21, bytes(6)), FORBIDDEN)
    for code in (24, 25):
        yield length(f"Interface addresses ({code}) of 20 octets", p.LINK, tlv(code, ip("2001:db8::1", R1)), FORBIDDEN)


def sr_mpls() -> Iterator[Sample]:
    yield length("Prefix-SID of 12 octets", p.INTRA, tlv(4, bytes(12)))
    yield length("Prefix-SID with a label's flags and an index's length", p.INTRA, tlv(4, u32(0x0C000000, 16)))
    yield length("Adj-SID with an index's flags and a label's length", p.LINK, tlv(5, u32(0) + u24(16)))
    yield length("OSPFv2 LAN Adj-SID of 13 octets", p.V2_LINK, tlv(3, bytes(13)))
    yield length("SID/Label of 5 octets", p.BLOCK, tlv(1, bytes(5)))
    yield length("SRMS Preference of 8 octets", p.RI, tlv(15, bytes(8)))
    yield part("Prefix-SID with V but not L", p.INTRA, tlv(4, u32(0x08000000) + u24(16)), IGNORED, 0, 1)
    yield part("Adj-SID with L but not V", p.LINK, tlv(5, u32(0x20000000, 16)), IGNORED, 0, 1)
    yield clean("Prefix-SIDs for two algorithms", p.INTRA, prefix_sid(1) + prefix_sid(2, 128),
                {"prefix_sid.index": [1, 2]})
    yield clean("OSPFv2 Prefix-SIDs for two topologies", p.V2_PREFIX, v2_prefix_sid(1) + tlv(2, u32(0x200, 2)),
                {"prefix_sid.mt_id": [0, 2]})
    yield judged("Prefix-SIDs for one prefix in two TLVs", p.E_INTRA_LSA,
                 route(6, "2001:db8::1/128", prefix_sid(1)) + route(6, "2001:db8::1/128", prefix_sid(2)),
                 on("ignored.duplicate", prefix_sid(2)))
    yield clean("Adj-SID in a bundle member", p.MEMBER, adj_sid(17), {"adj_sid.label": 17})
    ipv4 = p.IPV4_E_INTRA_LSA
    yield clean("IPv4 range with a Prefix-SID", ipv4, prefix_range("198.51.100.0/30", 8, prefix_sid(100)),
                {"prefix": "198.51.100.0/30", "range.af": 0, "prefix_sid.index": 100})
    yield clean("Range up to the multicast addresses", ipv4, prefix_range("223.255.254.0/24", 2), {"range.size": 2})
    yield part("Range into the multicast addresses", ipv4, prefix_range("223.255.254.0/24", 3), FORBIDDEN, 2, 2)
    for parent, text in ((p.E_INTRA_LSA, "198.51.100.0/30"), (ipv4, "2001:db8::/64")):
        yield part(f"Range of {text} in {parent.name}", parent, prefix_range(text, 2), "ignored.address_family", 1, 1)
    yield part("Range of address family 2", p.E_INTRA_LSA, tlv(9, u32(0x20020001, 0, 0)), "ignored.address_family", 1,
               1)
    yield length("IPv4 range without its prefix", p.E_INTRA_LSA, tlv(9, u32(0x00000001, 0)), "malformed.tlv_too_short")
    yield whole("SR-Algorithm without algorithm 0", p.RI, tlv(8, u8(1)), FORBIDDEN)
    yield part("SID/Label Range of size 0", p.RI, label_block(0, 16000), FORBIDDEN, 0, 3)
    yield whole("SID/Label Range without its first label", p.RI, tlv(9, u32(100 << 8)), "malformed.missing_tlv")


def srv6() -> Iterator[Sample]:
    yield part("Locator of route type 7", p.LOCATOR_LSA, locator(route_type=7), IGNORED, 0, 1)
    yield part("Locator length 0", p.LOCATOR_LSA, locator(text="::/0"), FORBIDDEN, 2, 1)
    yield part("Locator length 129", p.LOCATOR_LSA, tlv(1, u32(0x01008100, 1) + bytes(20)), "malformed.prefix_length",
               2, 1)
    yield clean("Two locators, one of a flexible algorithm", p.LOCATOR_LSA,
                locator() + tlv(1, u32(0x01802000, 5) + ip("2001:db8::")[:4]), {"srv6.algorithm": [0, 128]})
    yield clean("Two End SIDs", p.LOCATOR_TLV, end_sid() + end_sid(sid="2001:db8:a:3::"), {"srv6.behavior": [1, 1]})
    yield part("End SID outside its locator", p.LOCATOR_TLV, end_sid(sid="2001:db8:b::"), IGNORED, 4, 16)
    yield part("End SID with the behavior End.X", p.LOCATOR_TLV, end_sid(behavior=5), IGNORED, 2, 2)
    yield part("End.X SID with the behavior End", p.LINK, end_x_sid(behavior=1), IGNORED, 0, 2)
    yield clean("SID structure of 128 bits", p.END_X, tlv(30, bytes([32] * 4)), {"srv6.argument_length": 32})
    yield whole("SID structure of 129 bits", p.END_X, tlv(30, bytes([32, 32, 32, 33])), IGNORED)
    yield whole("Unknown sub-TLV whose type, after a /48's padding, passes for a length", p.LOCATOR_TLV,
                tlv(9, bytes(8)), "unknown_tlv")
    unknown = tlv(1, u32(0xAAAAAAAA))
    yield judged("Sub-TLV of SRv6 Capabilities", p.RI, tlv(20, u32(0) + unknown), on("unknown_tlv", unknown))


def links() -> Iterator[Sample]:
    for kind in (0, 3, 5):
        yield part(f"Link type {kind}", p.E_ROUTER_LSA, tlv(1, link_fields(kind=kind)), FORBIDDEN, 0, 1)
    yield whole("Graceful shutdown of a link with metric 10", p.LINK, tlv(8), FORBIDDEN)
    yield clean("Virtual link", p.E_ROUTER_LSA, tlv(1, link_fields(kind=4)), {"ospf.v3.lsa.type": 4})
    yield part("OSPFv2 link type 5", p.V2_LINK_LSA, v2_link(kind=5), FORBIDDEN, 0, 1)
    yield part("ASLA with a mask length of 3", p.LINK, tlv(11, u32(0x03000000, 0)), IGNORED, 0, 1)
    yield length("ASLA short of its masks", p.LINK, tlv(11, u32(0x04040000, 0)), "malformed.tlv_too_short")
    first, second = tlv(22, u32(1)), tlv(22, u32(2))
    anywhere = tlv(11, u32(0) + second)
    yield clean("TE Metric for two applications, and for any", p.LINK,
                asla(first, 1 << 31) + asla(second, 1 << 30) + anywhere,
                {"link.te_metric": [1, 2, 2]})
    for title, mask in (("the same application", 1 << 31), ("one application of two", 3 << 30)):
        yield judged(f"TE Metric again for {title}", p.LINK, asla(first, 1 << 31) + asla(second, mask),
                     on("ignored.duplicate", second))
    yield clean("TE Metric in a bundle member and in its ASLA", p.MEMBER, first + anywhere,
                {"subtlv.type": [29, 22, 11, 22]})
    yield clean("Generic Metrics of two types", p.ASLA, tlv(34, u32(3 << 24, 1)) + tlv(34, u32(128 << 24, 2)),
                {"link.metric_type": [3, 128]})
    yield part("Generic Metric of type 2", p.ASLA, tlv(34, u32(2 << 24, 1)), IGNORED, 0, 1)
    yield part("ERLD in a Link MSD", p.LINK, tlv(9, bytes([1, 8, 2, 9])), IGNORED, 2, 1)
    yield whole("LEEF bit in a bundle member", p.MEMBER, tlv(10, u32(1 << 31)), IGNORED)
    yield part("Link-local interface address", p.LINK, tlv(24, ip("fe80::1")), "violation.link_local", 0, 16)
    yield part("SRLG list of 6 octets", p.ASLA, tlv(12, u32(1) + b"\xaa\xaa"), "extra_bytes", 4, 2)
    yield whole("TE link without a Neighbor ID", p.TE_LSA, tlv(2, p.TE_LINK_TYPE), "malformed.missing_tlv")
    address = tlv(3, ip("2001:db8::1"))
    yield judged("TE LSA with two top-level TLVs", p.TE_LSA, tlv(2, p.TE_LINK_TYPE + p.TE_NEIGHBOR) + address,
                 on("violation.order", address))
    yield whole("Registered TE sub-TLV that is not decoded", p.TE_LINK, tlv(23, u32(4)), "unknown_tlv")


def prefixes() -> Iterator[Sample]:
    yield part("Prefix source 0.0.0.0", p.INTER, tlv(27, u32(0)), IGNORED, 0, 4)
    yield clean("Another router as the source of an inter-area prefix", p.INTER, tlv(27, ip(R3)),
                {"prefix_source.router_id": R3})
    for parent, code in ((p.INTRA, 27), (p.V2_PREFIX, 4), (p.LOCATOR_TLV, 4)):
        yield part(f"Another router as the source in {parent.name}", parent, tlv(code, ip(R3)), IGNORED, 0, 4)
    yield whole("IPv4 source address for an IPv6 prefix", p.INTRA, tlv(28, ip(R1)), "ignored.address_family")
    yield length("Source address of 8 octets", p.INTRA, tlv(28, bytes(8)), IGNORED)
    yield length("Prefix Extended Flags of 6 octets", p.INTRA, tlv(37, bytes(6)))
    yield whole("UP flag without the U flag", p.INTRA, tlv(37, u32(1 << 30)), IGNORED)
    yield length("Administrative Tag of 6 octets", p.INTRA, tlv(39, bytes(6)), IGNORED)
    yield part("BIER with MT-ID 128", p.V2_PREFIX, p.bier(topology=128), IGNORED, 1, 1)
    yield part("BIER labels past 20 bits", p.V2_BIER, tlv(10, u32(0x010FFFFF, 1 << 28)), IGNORED, 1, 3)
    yield part("BIER BitString length code 8", p.V2_BIER, tlv(10, u32(16, 8 << 28)), IGNORED, 4, 1)


def flexible_algorithm() -> Iterator[Sample]:
    yield part("Definition of algorithm 127", p.RI, p.definition(algorithm=127), IGNORED, 0, 1)
    yield part("Calculation type 128", p.RI, p.definition(calculation=128), FORBIDDEN, 2, 1)
    yield clean("Definitions of two algorithms", p.RI, p.definition() + p.definition(algorithm=129),
                {"flex_algo.algorithm": [128, 129]})
    reference, thresholds = tlv(8, u32(0) + f32(1e9, 0)), tlv(9, u32(0) + f32(1e6) + u32(1))
    yield whole("Reference bandwidth together with thresholds", p.RI, p.definition(reference + thresholds), IGNORED)
    yield part("Reference bandwidth 0", p.DEFINITION, tlv(8, bytes(12)), IGNORED, 4, 4)
    yield part("Reference bandwidth of 14 octets, as the RFC's prose says", p.DEFINITION,
               tlv(8, reference[4:] + bytes(2)),
               "extra_bytes", 12, 2)
    yield part("Thresholds of 10 octets, as the RFC's prose says", p.DEFINITION, tlv(9, bytes(10)), "extra_bytes", 4, 6)
    yield length("Exclude Reverse Admin Group of 6 octets", p.DEFINITION, tlv(10, bytes(6)), IGNORED)
    yield part("Prefix metric for algorithm 0", p.INTER, tlv(26, u32(0, 1)), IGNORED, 0, 1)
    yield part("IP algorithm 1", p.RI, tlv(21, bytes([128, 1])), IGNORED, 1, 1)
    reachability = tlv(35, u32(128 << 24, 1))
    yield sample("IP algorithm reachability without the NU-bit", v3(loopback(reachability)), {VERDICT: VALID},
                 on(IGNORED, reachability))


def router_information() -> Iterator[Sample]:
    for code in (1, 2):
        capabilities = tlv(code, u32(1))
        yield sample(f"Capabilities TLV {code} in instance 1", v3(router_info(capabilities, origin=Origin(id=1))),
                     {VERDICT: VALID}, on("violation.order", capabilities))
    yield length("Hostname of 256 octets", p.RI, tlv(7, b"h" * 256), FORBIDDEN)
    yield length("Mesh group name past its TLV", p.RI, tlv(3, u32(1) + ip(R3) + b"\x09ab"), "malformed.tlv_too_short")
    for code, address, count in ((3, R3, 1), (3, R3, 2), (3, R3, 3), (4, "2001:db8::3", 1)):
        nameless = tlv(code, (u32(10) + ip(address)) * count)
        yield sample(f"{count} mesh groups at {address} without name lengths", p.RI.frame(nameless),
                     {VERDICT: VALID, "mesh.group": [10] * count, "mesh.name": []}, on_length(FORBIDDEN, nameless))
    yield clean("Two mesh groups with empty names", p.RI, tlv(3, (u32(10) + ip(R3) + bytes(4)) * 2),
                {"mesh.name_length": [0, 0]})
    yield whole("Unassigned Router Information TLV", p.RI, tlv(19, b"\xaa"), "unknown_tlv")
    yield whole("PCED without a path scope", p.RI, tlv(6, p.PCE_ADDRESS), "malformed.missing_tlv")
    yield clean("PCE addresses of both types", p.PCED, p.PCE_ADDRESS + tlv(1, u32(2 << 16) + ip("2001:db8::c")),
                {"pce.address_type": [1, 2]})
    yield length("IPv6 PCE address of 4 octets", p.PCED, tlv(1, u32(2 << 16) + ip(R3)))
    yield part("PCE address type 3", p.PCED, tlv(1, u32(3 << 16) + ip(R3)), IGNORED, 0, 2)
    grace = lsa(GRACE, tlv(1, u32(60)))
    yield sample("Grace-LSA without a reason", v3(grace), {VERDICT: MALFORMED}, on("malformed.missing_tlv", grace))


def tunnels() -> Iterator[Sample]:
    yield clean("L2TPv3 tunnel", p.TUNNELS, tlv(1, p.ENDPOINT + tlv(1, u32(9) + b"\xc0\x0c")),
                {"tunnel.session_id": 9, "tunnel.cookie": "c0:0c"})
    yield clean("GRE tunnel", p.TUNNELS, tlv(2, p.ENDPOINT + tlv(1, u32(77))), {"tunnel.gre_key": 77})
    yield clean("Encapsulation of a tunnel type without a layout", p.TUNNELS, tlv(7, p.ENDPOINT + tlv(1, b"\xab")),
                {"raw": "ab"})
    yield whole("Tunnel without an endpoint", p.TUNNELS, tlv(8, tlv(4, u32(1))), IGNORED)
    yield part("Tunnel endpoint of address family 3", p.TUNNEL, tlv(3, u16(3) + ip(R3)), IGNORED, 0, 2)
    yield length("IPv6 tunnel endpoint of 4 octets", p.TUNNEL, tlv(3, u16(2) + ip(R3)), IGNORED)
    yield part("Link-local tunnel endpoint", p.TUNNEL, tlv(3, u16(2) + ip("fe80::1")), IGNORED, 2, 16)
    reserved = tlv(65535, u32(1))
    yield sample("Reserved tunnel parameter", p.TUNNEL.frame(reserved), {VERDICT: VALID}, on(IGNORED, reserved),
                 on("unknown_tlv", reserved))
    yield part("Tunnel to UDP port 0", p.TUNNEL, tlv(7, u16(0)), IGNORED, 0, 2)
