# SPDX-License-Identifier: GPL-2.0-or-later
"""The rules of RFC 5340 section 4.4.3 that one LSA shows, in both encodings, and reserved bits."""
from typing import Iterator

from . import parents as p
from .base import link_lsa
from .lsas import E_INTRA_PREFIX, OPTIONS, adj_sid, e_intra, e_link, e_network, legacy_intra, locator
from .sample import VALID, VERDICT, Finding, Sample, on, sample
from .wire import R1, R2, R3, REQUEST, Origin, frame3, ip, lsa, tlv, u8, u16, u24, u32, v3

FORBIDDEN = "violation.value"


def forbidden(title: str, frame: bytes, finding: Finding) -> Sample:
    return sample(title, frame, {VERDICT: VALID}, finding)


def references(encoding: str, ls_type: int, router_lsa: int) -> Iterator[Sample]:
    def referring(to: int, link_state_id: int, router: str) -> bytes:
        return lsa(ls_type, u32(to, link_state_id) + ip(router))

    odd = referring(router_lsa, 0, R2)
    yield forbidden(f"Prefixes on another router's LSA, {encoding}", v3(odd), on(FORBIDDEN, odd, 28, 4))
    odd = referring(router_lsa, 5, R1)
    yield forbidden(f"A router's prefixes under Link State ID 5, {encoding}", v3(odd), on(FORBIDDEN, odd, 24, 4))
    yield sample(f"A LAN's prefixes under Link State ID 5, {encoding}", v3(referring(router_lsa + 1, 5, R1)),
                 {VERDICT: VALID})


def samples() -> Iterator[Sample]:
    yield from references("legacy", 0x2009, 0x2001)
    yield from references("extended", E_INTRA_PREFIX, 0xA021)

    address = ip("2001:db8:1:1::")[:8]
    unmasked = u8(63) + bytes(3) + address
    for encoding, odd in (("legacy", legacy_intra(unmasked)), ("extended", e_intra(tlv(6, u32(0) + unmasked)))):
        yield forbidden(f"A bit past the prefix length, {encoding}", v3(odd), on(FORBIDDEN, address))
    yield forbidden("A bit past a locator's length", p.LOCATOR_LSA.frame(locator()[:12] + address),
                    on(FORBIDDEN, address))

    address = ip("2001:db8::1")
    for encoding, odd in (("legacy", link_lsa(address, 0)), ("extended", e_link(tlv(7, address)))):
        yield forbidden(f"A global address as link-local, {encoding}", v3(odd), on(FORBIDDEN, address))

    others = ip(R2, R3)
    for encoding, odd in (("legacy", lsa(0x2002, bytes(1) + OPTIONS + others, Origin(id=5))),
                          ("extended", e_network(tlv(2, others)))):
        yield forbidden(f"A DR that omits itself, {encoding}", v3(odd), on(FORBIDDEN, others))

    for title, parent, sid in (("OSPFv3", p.LINK, adj_sid(15)),
                               ("OSPFv2", p.V2_LINK, tlv(2, u16(0x6000) + bytes(2) + u24(3)))):
        yield forbidden(f"A reserved label as an {title} Adj-SID", parent.frame(sid), on(FORBIDDEN, sid, 8, 3))
    yield sample("Label 16, the first that is not reserved", p.LINK.frame(adj_sid(16)), {"adj_sid.label": 16})


def strict() -> Iterator[Sample]:
    """Read with the preference `strict`."""
    def reserved(title: str, parent: p.Parent, octets: bytes, skip: int, length: int) -> Sample:
        return forbidden(title, parent.frame(octets), on("reserved_set", octets, skip, length))

    yield reserved("OSPFv2's layout of a Prefix-SID, for algorithm 128", p.INTRA, tlv(4, u32(0x40000080, 101)), 6, 2)
    yield reserved("An unassigned flag of a Prefix-SID", p.INTRA, tlv(4, u32(0x41000000, 101)), 4, 1)
    yield reserved("Padding that is not zero", p.LINK, adj_sid(15001)[:-1] + b"\xcc", 11, 1)
    yield reserved("A label shifted as in an MPLS header", p.LINK, adj_sid(100001 << 4), 8, 3)
    yield reserved("A reserved octet of an OSPFv2 link", p.V2_LINK_LSA, tlv(1, u32(0x01000100) + ip(R2, R1)), 5, 3)
    request = u16(1) + u16(0x2001) + u32(0) + ip(R2)
    yield sample("The reserved field of a request", frame3(REQUEST, request), {}, on("reserved_set", request, 0, 2))
    yield sample("Sound SIDs", p.LINK.frame(adj_sid(0xFFFFF)), {"adj_sid.label": 0xFFFFF})
