# SPDX-License-Identifier: GPL-2.0-or-later
"""RFC 8362: what is malformed (section 5), what a router must ignore, and what a sender must not do."""
from typing import Iterator

from .lsas import (E_EXTERNAL, E_INTER_PREFIX, E_INTER_ROUTER, E_INTRA_PREFIX, E_NSSA, E_ROUTER, IPV4_FAMILY,
                   IPV4_LINK_LOCAL, LINK_LOCAL, OPTIONS, adj_sid, e_external, e_intra, e_link, e_network, e_router,
                   good,
                   link, link_fields, prefix_range, route)
from .sample import (INCOMPLETE, MALFORMED, VALID, VERDICT, Finding, Sample, Values, on, on_length, on_lsa_length,
                     on_tlv,
                     sample)
from .wire import R1, UPDATE, Origin, Record, frame3, ip, lsa, prefix, tlv, u8, u32, update, v3

OVERRUN, TOO_SHORT, MISSING = "malformed.tlv_overrun", "malformed.tlv_too_short", "malformed.missing_tlv"


def broken(title: str, bad: bytes, values: Values, *findings: Finding) -> Sample:
    return sample(title, v3(bad, good()), {VERDICT: [MALFORMED, VALID], "malformed": 1, **values}, *findings)


def sound(title: str, odd: bytes, values: Values, *findings: Finding) -> Sample:
    return sample(title, v3(odd), {VERDICT: VALID, "malformed": [], **values}, *findings)


def samples() -> Iterator[Sample]:
    yield from tlv_lengths()
    yield from missing_tlvs()
    yield from lsa_lengths()
    yield from cut_short()


def tlv_lengths() -> Iterator[Sample]:
    for length in (17, 20, 65535):
        bad = tlv(1, link_fields(metric=77), length)
        yield broken(f"Router-Link TLV of 16 octets with length {length}", e_router(bad), {"ospf.metric": [77, 20]},
                     on_length(OVERRUN, bad))
    bad = tlv(40000, bytes(4), 65533)
    yield broken("Unknown TLV past the LSA", e_router(bad), {}, on_length(OVERRUN, bad))
    bad = tlv(40000, bytes(4), 8)
    yield broken("Sub-TLV past its TLV but inside the LSA", e_router(link(bad), link(metric=3)),
                 {"ospf.metric": [10, 3, 20]}, on_length(OVERRUN, bad))
    bad = tlv(1, adj_sid(5)[4:] + bytes(4), 64)
    yield broken("An overrun hides whether the required TLV is there", lsa(E_INTER_PREFIX, bad), {},
                 on_length(OVERRUN, bad))
    bad = tlv(1)
    yield broken("Empty Router-Link TLV between good ones", e_router(link(metric=1), bad + link(metric=3)),
                 {"ospf.metric": [1, 3, 20]}, on(TOO_SHORT, bad + link(metric=3), 2, 2))
    bad = tlv(3, u32(1) + prefix("2001:db8::1/128")[:12])
    yield broken("Prefix longer than its TLV", lsa(E_INTER_PREFIX, bad),
                 {"ospf.prefix_length": [128, 48], "prefix": "2001:db8:600d::/48"}, on_length(TOO_SHORT, bad))
    bad = tlv(3, u32(1) + u8(129) + bytes(23))
    yield broken("Prefix length 129", lsa(E_INTER_PREFIX, bad), {"prefix": "2001:db8:600d::/48"},
                 on("malformed.prefix_length", bad, 8, 1))
    bad = tlv(3, u32(1) + u8(33) + bytes(11))
    yield sample("Prefix length 33 in the IPv4 family", v3(lsa(E_INTER_PREFIX, bad), sender=IPV4_FAMILY),
                 {VERDICT: MALFORMED}, on("malformed.prefix_length", bad, 8, 1))


def missing_tlvs() -> Iterator[Sample]:
    bad = e_network()
    yield broken("E-Network-LSA without Attached-Routers", bad, {}, on(MISSING, bad))
    unknown = tlv(40000, bytes(4))
    for ls_type in (E_INTER_PREFIX, E_INTER_ROUTER, E_EXTERNAL, E_NSSA):
        bad = lsa(ls_type, unknown)
        yield broken(f"LS type {ls_type:#06x} with only an unknown TLV", bad, {}, on_tlv("unknown_tlv", unknown),
                     on(MISSING, bad))
    bad = lsa(E_INTER_PREFIX, prefix_range("2001:db8::/64", 4))
    yield broken("E-Inter-Area-Prefix-LSA with only a range", bad, {"range.size": 4}, on(MISSING, bad))
    bad = e_link(IPV4_LINK_LOCAL)
    yield broken("IPv6 E-Link-LSA with only an IPv4 address", bad, {}, on("ignored.address_family", IPV4_LINK_LOCAL),
                 on(MISSING, bad))
    bad = e_link(LINK_LOCAL)
    yield sample("IPv4 E-Link-LSA with only an IPv6 address", v3(bad, sender=IPV4_FAMILY), {VERDICT: MALFORMED},
                 on("ignored.address_family", LINK_LOCAL), on(MISSING, bad))


def lsa_lengths() -> Iterator[Sample]:
    for bad in (lsa(E_ROUTER, b""), lsa(E_INTRA_PREFIX, u32(E_ROUTER)), lsa(E_INTRA_PREFIX, b"")):
        yield broken(f"LS type 0x{bad[2:4].hex()} of {len(bad)} octets, short of its fixed part", bad, {},
                     on_lsa_length(bad))
    for length in (0, 19):
        bad = lsa(E_ROUTER, u8(1) + OPTIONS, length=length)
        yield sample(f"LSA length {length}", v3(good(), bad),
                     {VERDICT: [VALID, MALFORMED], "lsa.checksum.status": [1, 2]}, on_lsa_length(bad))
    bad = lsa(E_ROUTER, u8(1) + OPTIONS + link(metric=77), length=400)
    yield sample("LSA past the packet", v3(good(), bad), {VERDICT: [VALID, MALFORMED], "ospf.metric": [20, 77]},
                 on_lsa_length(bad))
    for count in (0, 3, 0xFFFFFFFF):
        body = update(good(), good(), count=count)
        yield sample(f"Two LSAs counted as {count}", frame3(UPDATE, body), {VERDICT: [VALID] * 2, "malformed": 1},
                     on("malformed.lsa_count", body, 0, 4))
    body = update(good()) + b"\xaa" * 19
    yield sample("19 octets after the last LSA", frame3(UPDATE, body), {VERDICT: VALID, "malformed": 1},
                 on("malformed.packet_length", b"\xaa" * 19))
    for found in (b"\x12\x34", bytes(2)):
        bad = good()
        bad = bad[:16] + found + bad[18:]
        yield sound(f"LSA checksum 0x{found.hex()}", bad, {"lsa.checksum.status": 0, "prefix": "2001:db8:600d::/48"},
                    on("lsa.checksum.bad", bad, 16, 2))


def cut_short() -> Iterator[Sample]:
    frame = v3(good(), e_router(link(metric=1), link(metric=2)))
    yield sample("Cut by the snapshot length inside a TLV", Record(frame, len(frame) - 10),
                 {VERDICT: [VALID, INCOMPLETE], "lsa.checksum.status": [1, 2], "checksum.status": 2,
                  "ospf.metric": [20, 1, 2], "ospf.v3.lsa.neighbor_router_id": "192.0.2.2", "malformed": []})
    frame = v3(e_network(tlv(2, ip(R1))))
    yield sample("Cut before a required TLV", Record(frame, len(frame) - 8), {VERDICT: INCOMPLETE, "malformed": []})
    yield sample("Cut inside the LSA header", Record(frame, len(frame) - 18),
                 {VERDICT: INCOMPLETE, "ospf.advrouter": R1, "ospf.lsa.length": []})
    bad = tlv(1, bytes(8))
    frame = v3(e_router(bad, link()))
    yield sample("Cut after a fault that was captured", Record(frame, len(frame) - 4), {VERDICT: MALFORMED},
                 on_length(TOO_SHORT, bad))


def tolerated() -> Iterator[Sample]:
    odd = tlv(3, u32(7, 0xAAAAAAAA))
    yield sound("Route-Tag sub-TLV of 8 octets", e_external(odd), {"ospf.v3.lsa.external_route_tag": 7},
                on("extra_bytes", odd, 8))
    yield sound("Two octets after a Router-Link's fields", e_router(link(b"\xaa\xaa")), {},
                on("extra_bytes", b"\xaa\xaa"))
    yield sound("Two octets after the last TLV", e_router(link(), b"\xaa\xaa"), {}, on("extra_bytes", b"\xaa\xaa"))
    yield sound("Attached-Routers TLV of 6 octets", e_network(tlv(2, ip(R1) + b"\xaa\xaa")),
                {"ospf.v3.lsa.attached_router": R1}, on("extra_bytes", b"\xaa\xaa"))
    odd = route(3, "2001:db8:2::/48")
    yield sound("Second Inter-Area-Prefix TLV, for another prefix",
                lsa(E_INTER_PREFIX, route(3, "2001:db8:1::/48") + odd),
                {"prefix": ["2001:db8:1::/48", "2001:db8:2::/48"], "ignored": 1}, on("ignored.duplicate", odd))
    odd = tlv(7, bytes(2))
    yield sound("A short TLV where it does not belong", e_router(odd), {"raw": "00:00"},
                on_tlv("ignored.misplaced", odd))
    odd = tlv(2, ip("198.51.100.9"))
    yield sound("IPv4 forwarding address in the IPv6 family", e_external(odd),
                {"ospf.v3.lsa.forwarding_address.ipv4": "198.51.100.9"}, on("ignored.address_family", odd))
    odd = tlv(1, ip("fe80::9"))
    yield sample("IPv6 forwarding address in the IPv4 family",
                 v3(e_external(odd, "203.0.113.0/24"), sender=IPV4_FAMILY),
                 {VERDICT: VALID}, on("ignored.address_family", odd))
    for title, text, options in (("a /64", "2001:db8::/64", 0x20), ("an anycast prefix", "2001:db8::1/128", 0xA0)):
        odd = route(6, text, options=options)
        yield sound(f"N-bit on {title}", e_intra(odd), {"prefix_options.n": 1}, on("ignored.n_bit", odd, 9, 1))

    for title, ls_type, body in (("E-Router-LSA with the U-bit clear", 0x2021, link()),
                                 ("E-Router-LSA with AS scope", 0xC021, link()),
                                 ("E-Link-LSA with area scope", 0xA028, LINK_LOCAL)):
        odd = lsa(ls_type, u8(1) + OPTIONS + body)
        yield sound(title, odd, {"violation": 1, "tlv.length": 16}, on("violation.ls_type", odd, 2, 2))
    for referenced in (0x2001, 0x2021, 0xA023):
        odd = e_intra(referenced=referenced)
        yield sound(f"Referenced LS type {referenced:#06x}", odd, {}, on("violation.referenced_ls_type", odd, 22, 2))
    for code, odd in ((3, lsa(E_INTER_PREFIX, route(3, "fe80::/64"))), (5, e_external(text="febf::/64")),
                      (6, e_intra(route(6, "fe80::/64")))):
        yield sound(f"Link-local prefix in TLV {code}", odd, {}, on("violation.link_local", odd, len(odd) - 8))
    for address, name in (("fe80::9", "link_local"), ("::", "forwarding_address"), ("ff02::9", "forwarding_address")):
        odd = tlv(1, ip(address))
        yield sound(f"Forwarding address {address}", e_external(odd), {}, on(f"violation.{name}", odd, 4))
    odd = route(5, "2001:db8:e::/48", options=8)
    yield sound("E-NSSA-LSA with the P-bit and no forwarding address", lsa(E_NSSA, odd), {},
                on("violation.forwarding_address", odd))
    odd = route(5, "203.0.113.0/24", tlv(2, ip("0.0.0.0")), options=8)
    yield sample("IPv4 E-NSSA-LSA with the P-bit and forwarding address 0.0.0.0",
                 v3(lsa(E_NSSA, odd), sender=IPV4_FAMILY),
                 {VERDICT: VALID}, on("violation.forwarding_address", odd))
    odd = tlv(2, ip("64.0.0.1") + bytes(4))
    yield sample("A long forwarding address that fits a dialect is not an absent one",
                 v3(lsa(E_NSSA, route(5, "203.0.113.0/24", odd, options=8)), sender=IPV4_FAMILY), {VERDICT: VALID},
                 on("dialect_hint", odd))
    empty = [tlv(40000 + n) for n in range(103)]
    last = tlv(3, u32(1))
    frame = v3(e_router(*empty, last))
    yield sample("More findings than are shown; the first of another kind still is", frame, {VERDICT: VALID},
                 *(on("unknown_tlv", octets) for octets in empty[:100]), on("ignored.misplaced", last),
                 on("too_many_findings", frame, 54, 0))
    for title, origin, skip, size in (("The reserved sequence number", Origin(id=7, sequence=0x80000000), 12, 4),
                                      ("An age above MaxAge", Origin(id=7, age=3601), 0, 2),
                                      ("The same with the DoNotAge bit", Origin(id=7, age=0x8000 + 3601), 0, 2)):
        odd = e_router(origin=origin)
        yield sound(title, odd, {}, on("violation.value", odd, skip, size))
    yield sound("MaxAge with the DoNotAge bit", e_router(origin=Origin(id=7, age=0x8000 + 3600)), {})
