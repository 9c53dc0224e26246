# SPDX-License-Identifier: GPL-2.0-or-later
"""Encodings that differ from the RFCs, each read with its preference and without."""
from typing import Iterator, NamedTuple

from . import parents as p
from .lsas import E_INTRA_PREFIX, E_ROUTER, LOCATOR, asbr, e_external, e_intra, e_link, end_sid, hello, v2_prefix_sid
from .sample import MALFORMED, VALID, VERDICT, Finding, Sample, Values, on, on_length, on_tlv, sample
from .wire import HELLO, R3, frame3, ip, lsa, tlv, u8, u24, u32, v3

HINT, MISPLACED = "dialect_hint", "ignored.misplaced"


class Reading(NamedTuple):
    title: str
    frame: bytes
    values: Values  # in the dialect; the standard reading must have none of these fields
    standard: Values
    findings: list[Finding]  # of the standard reading


def draft_readings() -> Iterator[Reading]:
    inline = ip("2001:db8::f") + u32(42)
    yield Reading("External-Prefix TLV with inline forwarding address and tag", v3(e_external(inline, flags=7)),
                  {"ospf.v3.lsa.forwarding_address.ipv6": "2001:db8::f", "ospf.v3.lsa.external_route_tag": 42},
                  {VERDICT: MALFORMED}, [on(HINT, inline), on_length("malformed.tlv_overrun", inline)])
    tag = u32(0x00630000)
    yield Reading("External-Prefix TLV with an inline tag that passes for a sub-TLV", v3(e_external(tag, flags=1)),
                  {"ospf.v3.lsa.external_route_tag": 0x00630000}, {VERDICT: VALID},
                  [on(HINT, tag), on("unknown_tlv", tag)])
    body = hello(0x813)
    yield Reading("Hello with the EL-bit", frame3(HELLO, body), {"options.el": 1}, {}, [on(HINT, body, 5, 3)])
    route = asbr(code=3)
    frame = p.E_INTER_ROUTER_LSA.frame(route)
    yield Reading("Inter-Area-Router TLV as type 3, as the draft's diagram has it", frame, {"ospf.metric": 70000},
                  {VERDICT: MALFORMED},
                  [on(HINT, route), on(MISPLACED, route), on("malformed.missing_tlv", frame[-36:])])
    bare = e_link()
    yield Reading("E-Link-LSA without a link-local address", v3(bare), {}, {VERDICT: MALFORMED},
                  [on("malformed.missing_tlv", bare)])
    legacy = e_intra(referenced=0x2001)
    yield Reading("Reference to a Router-LSA", v3(legacy), {}, {}, [on("violation.referenced_ls_type", legacy, 22, 2)])


def freertr_readings() -> Iterator[Reading]:
    def misplaced(title: str, parent: p.Parent, octets: bytes, values: Values) -> Reading:
        return Reading(title, parent.frame(octets), values, {VERDICT: VALID, "ospf.v3.lsa.forwarding_address.ipv4": []},
                       [on_tlv(HINT, octets), on_tlv(MISPLACED, octets)])

    sid = v2_prefix_sid(31)
    yield misplaced("OSPFv2 Prefix-SID in an Intra-Area-Prefix", p.INTRA, sid, {"prefix_sid.index": 31})
    yield misplaced("OSPFv2 Adj-SID", p.LINK, tlv(2, u32(0x60000009) + u24(900)),
                    {"adj_sid.label": 900, "adj_sid.weight": 9})
    yield misplaced("OSPFv2 LAN Adj-SID", p.LINK, tlv(3, u32(0x60000000) + ip(R3) + u24(901)), {"adj_sid.neighbor": R3})
    yield misplaced("OSPFv2 BIER", p.INTRA, p.bier(tlv(10, u8(1) + u24(500) + u32(3 << 28))),
                    {"bier.bfr_id": 7, "bier.label": 500})
    no_address: Values = {"ospf.v3.lsa.forwarding_address.ipv4": []}
    yield Reading("OSPFv2 Prefix-SID in an External-Prefix", p.EXTERNAL.frame(sid), {"prefix_sid.index": 31},
                  no_address,
                  [on(HINT, sid), on("ignored.address_family", sid)])
    yield Reading("The same in the IPv4 family", p.IPV4_EXTERNAL.frame(sid), {"prefix_sid.index": 31}, no_address,
                  [on(HINT, sid)])
    yield Reading("A true IPv4 forwarding address", p.IPV4_EXTERNAL.frame(tlv(2, ip(R3))), {},
                  {"ospf.v3.lsa.forwarding_address.ipv4": R3}, [])
    address, child = ip("2001:db8:a::")[:6], end_sid()
    yield Reading("Locator padded to octets", v3(lsa(LOCATOR, tlv(1, u32(0x01003000, 10) + address + child))),
                  {"srv6.sid": "2001:db8:a:1::"}, {VERDICT: MALFORMED, "prefix": "2001:db8:a::/48"},
                  [on(HINT, address + child, 0, 6), on("unknown_tlv", child, 2, 4),
                   on("malformed.tlv_overrun", child, 8, 2)])
    child = end_sid(tlv(10, u32(0x20101000)))
    yield Reading("The same with so much after it that an End SID would fit",
                  v3(lsa(LOCATOR, tlv(1, u32(0x01003000, 10) + address + child))),
                  {"srv6.sid": "2001:db8:a:1::"}, {VERDICT: MALFORMED},
                  [on(HINT, address + child, 0, 6), on("unknown_tlv", child, 2, 4),
                   on("malformed.tlv_overrun", child, 8, 2)])
    foreign = lsa(E_INTRA_PREFIX, u32(E_ROUTER, 0, 0))
    yield Reading("Referenced Advertising Router 0", v3(foreign), {}, {}, [on("violation.value", foreign, 28, 4)])
    address = ip("2001:db8::1")
    yield Reading("A global address as link-local", v3(e_link(tlv(7, address))), {}, {},
                  [on("violation.value", address)])
    unreferenced = e_intra(referenced=0)
    yield Reading("Referenced LS type 0", v3(unreferenced), {}, {},
                  [on("violation.referenced_ls_type", unreferenced, 22, 2), on(HINT, unreferenced, 22, 2)])


def draft02() -> Iterator[Sample]:
    for reading in draft_readings():
        yield sample(reading.title, reading.frame, {**reading.values, "malformed": []})


def freertr() -> Iterator[Sample]:
    for reading in freertr_readings():
        yield sample(reading.title, reading.frame, {**reading.values, "malformed": []})


def read_as_standard() -> Iterator[Sample]:
    for reading in (*draft_readings(), *freertr_readings()):
        absent: Values = {name: [] for name in reading.values}
        yield sample(reading.title, reading.frame, {**absent, **reading.standard}, *reading.findings)
