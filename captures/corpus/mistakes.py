# SPDX-License-Identifier: GPL-2.0-or-later
"""One LSA for each habit of encoders, with the findings that a router which follows the RFC would make."""
from typing import Iterator

from .lsas import (E_INTER_PREFIX, E_ROUTER, adj_sid, e_intra, e_router, link, link_fields, prefix_sid, route, v2_link,
                   v2_prefix_sid)
from .sample import MALFORMED, VALID, VERDICT, Finding, Sample, Values, on, on_length, on_tlv, sample
from .wire import R3, Origin, ip, lsa, opaque, prefix, tlv, u24, u32, v2, v3

OVERRUN, SHORT, UNKNOWN = "malformed.tlv_overrun", "malformed.tlv_too_short", "unknown_tlv"


def mistaken(name: str, title: str, odd: bytes, *findings: Finding) -> Sample:
    is_malformed = any(finding.name.startswith("malformed") for finding in findings)
    return sample(f"`{name}`: {title}", v3(odd), {"mistake": name, VERDICT: MALFORMED if is_malformed else VALID},
                  *findings)


def samples() -> Iterator[Sample]:
    odd = tlv(1, link_fields(), length=20)
    yield mistaken("header_counted", "a Router-Link of length 20", e_router(odd), on_length(OVERRUN, odd))
    # A router goes on at the Interface ID, 5, which it reads as type 0 and length 5.
    odd = tlv(1, link_fields(), length=4)
    yield mistaken("length_in_words", "a Router-Link of length 4", e_router(odd), on_length(SHORT, odd),
                   on(UNKNOWN, odd, 8, 9))
    odd = tlv(0x0100, link_fields(), length=0x1000)
    yield mistaken("little_endian", "type 0x0100 and length 0x1000", e_router(odd), on_length(OVERRUN, odd))
    odd = tlv(5, adj_sid(15001)[4:])
    yield mistaken("padding_counted", "a label in an Adj-SID of length 8", e_router(link(odd)),
                   on_length("malformed.tlv_length", odd))
    # A router skips the first octet of the second Adj-SID as padding.
    second = adj_sid(15002)[:-1]
    yield mistaken("padding_missing", "two Adj-SIDs of 11 octets", e_router(link(adj_sid(15001)[:-1] + second)),
                   on(OVERRUN, second, 3, 2))
    odd = prefix_sid(5)
    yield mistaken("children_not_counted", "a Prefix-SID after its prefix", e_intra(route(6, "2001:db8::1/128"), odd),
                   on("ignored.misplaced", odd))
    odd = tlv(3, u32(20) + prefix("2001:db8:1::/64") + bytes(8))
    yield mistaken("prefix_not_shortened", "a /64 of 16 octets", lsa(E_INTER_PREFIX, odd), on(UNKNOWN, odd, 20, 4),
                   on(UNKNOWN, odd, 24, 4))
    odd = tlv(3, u32(20) + prefix("2001:db8:1::/48")[:-2])
    yield mistaken("prefix_not_padded", "a /48 of 6 octets", lsa(E_INTER_PREFIX, odd), on_length(SHORT, odd))
    # A router takes the TLV's header for the flags and Options, and the link type and metric for a header.
    odd = link(metric=10)
    yield mistaken("fixed_part_missing", "an E-Router-LSA without flags and Options", lsa(E_ROUTER, odd),
                   on(UNKNOWN, odd, 4, 14))
    yield short_lsa()
    odd = v2_prefix_sid(5)
    yield mistaken("ospfv2_code", "a Prefix-SID as type 2", e_intra(route(6, "2001:db8::1/128", odd)),
                   on_tlv("dialect_hint", odd), on_tlv("ignored.misplaced", odd))
    odd = tlv(1, v2_link()[4:] + tlv(2, u32(0x60000000) + u24(15001)), length=28)
    yield sample("`header_counted` in OSPFv2", v2(opaque(8, odd)), {"mistake": "header_counted", VERDICT: MALFORMED},
                 on_length(OVERRUN, odd))
    odd = tlv(1, ip(R3), length=8)
    yield sample("`header_counted` in a TE LSA, which the built-in shows", v2(opaque(1, odd)),
                 {"mistake": "header_counted", "ospfext": []}, on_length(OVERRUN, odd))
    odd = tlv(1, link_fields(), length=19)
    none: Values = {"mistake": [], VERDICT: MALFORMED}
    yield sample("A length that no habit explains", v3(e_router(odd)), none, on_length(OVERRUN, odd))


def short_lsa() -> Sample:
    """A router ends the LSA after the first link, and reads the second as a header: LS type 16, length 0x0203."""
    second = link(neighbor=R3)
    body = e_router(link(), second)[20:]
    odd = lsa(E_ROUTER, body, Origin(), length=len(body))
    return sample("`lsa_header_not_counted`: an LSA of 64 octets and length 44", v3(odd),
                  {"mistake": "lsa_header_not_counted", VERDICT: [VALID, MALFORMED]},
                  on("lsa.checksum.bad", odd, 16, 2), on("violation.ls_type", second, 2, 2),
                  on("malformed.lsa_length", second, 18, 2))
