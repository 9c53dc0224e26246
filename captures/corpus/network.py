# SPDX-License-Identifier: GPL-2.0-or-later
"""A small network in mid-migration, for the reports."""
from typing import Iterator

from .lsas import (E_EXTERNAL, LINK_LOCAL, LOCATOR, OPTIONS, adj_sid, asbr, e_intra, e_link, e_network, e_router,
                   end_sid,
                   end_x_sid, label_block, legacy_intra, legacy_router, link, link_fields, locator, prefix_range,
                   prefix_sid, route, router_info, v2_link, v2_prefix, v2_prefix_sid)
from .sample import MALFORMED, VALID, VERDICT, Sample, on_length, sample
from .wire import R1, R2, R3, R4, Origin, Sender, ip, lsa, opaque, prefix, tlv, u24, u32, v2, v3

AWKWARD_NAME = b'a"b\\n&lt;\n\x1b[0m\xff'


def valid(title: str, frame: bytes, count: int) -> Sample:
    return sample(title, frame, {VERDICT: [VALID] * count})


def samples() -> Iterator[Sample]:
    def to_lan(metric: int, interface: int) -> bytes:
        return link_fields(metric, R1, 2, interface, 5)

    r2, r3, r4 = Origin(R2), Origin(R3), Origin(R4)
    yield valid("core-1 sends only extended LSAs, and is the DR of a LAN", v3(
        router_info(tlv(7, b"core-1"), label_block(8000, 16000), label_block(1000, 15000, 14)),
        e_router(tlv(1, to_lan(10, 5)), link(adj_sid(15001) + end_x_sid(), 100, R4, 6)),
        e_network(tlv(2, ip(R1, R2, R3))), e_link(LINK_LOCAL), lsa(0xA024, asbr()),
        e_intra(route(6, "2001:db8::1/128", prefix_sid(1), 0, 0x22),
                prefix_range("2001:db8::100/128", 4, prefix_sid(100))),
        lsa(LOCATOR, locator(end_sid()))), 7)
    yield valid("edge-2 sends both, and they disagree on a metric, a tag and two prefixes", v3(
        router_info(tlv(7, b"edge-2"), label_block(8000, 20000), origin=r2),
        legacy_router(to_lan(10, 2), origin=r2),
        e_router(tlv(1, to_lan(15, 2) + tlv(6, u32(0x60000000) + ip(R3) + u24(15002))), origin=r2),
        legacy_intra(prefix("2001:db8::2/128", 2), prefix("2001:db8:2::/64", 0, 10), origin=r2),
        e_intra(route(6, "2001:db8::2/128", prefix_sid(2), 0, 0x22), route(6, "2001:db8:22::/64"), origin=r2),
        lsa(0x4005, u32(0x07000014) + prefix("2001:db8:e::/48") + ip("2001:db8::f") + u32(7), Origin(R2, 1)),
        lsa(E_EXTERNAL, route(5, "2001:db8:e::/48", tlv(1, ip("2001:db8::f")) + tlv(3, u32(8)), flags=4),
            Origin(R2, 9)),
        sender=Sender(R2)), 7)
    yield valid("A router with an awkward name sends only legacy LSAs", v3(
        router_info(tlv(7, AWKWARD_NAME), origin=r3), legacy_router(to_lan(10, 3), origin=r3),
        legacy_intra(prefix("2001:db8:dead::/48"), origin=r3), sender=Sender(R3)), 3)
    yield valid("It flushes its prefixes", v3(legacy_intra(origin=Origin(R3, age=3600)), sender=Sender(R3)), 1)
    yield valid("A fourth router, in area 1",
                v3(e_router(link(metric=100, neighbor=R1), origin=r4), sender=Sender(R4, 1)), 1)
    short = tlv(1, link_fields()[:12])
    yield sample("Its next instance is malformed", v3(lsa(0xA021, b"\0" + OPTIONS + short, r4), sender=Sender(R4, 1)),
                 {VERDICT: MALFORMED}, on_length("malformed.tlv_too_short", short))
    yield valid("core-1 also runs OSPFv2", v2(
        opaque(4, tlv(7, b"core-1") + label_block(8000, 16000)), opaque(7, v2_prefix(v2_prefix_sid(11))),
        opaque(8, v2_link(tlv(2, u32(0x60000000) + u24(15003)))), opaque(8, v2_link(kind=2), Origin(id=1)),
        opaque(11, tlv(1, ip(R2) + tlv(1, u32(128 << 24, 5))))), 4)
