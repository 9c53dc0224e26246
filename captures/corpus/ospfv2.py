# SPDX-License-Identifier: GPL-2.0-or-later
"""RFC 7684: the OSPFv2 Extended Prefix and Extended Link LSAs."""
from typing import Iterator

from .base import lls
from .lsas import v2_base, v2_good, v2_link, v2_prefix, v2_prefix_sid, v2_router, v2_router_link
from .sample import (INCOMPLETE, MALFORMED, PRESENT, VALID, VERDICT, Finding, Sample, Values, on, on_length,
                     on_lsa_length, on_tlv, sample)
from .signing import with_digest
from .wire import (ACKNOWLEDGMENT, DESCRIPTION, HELLO, R1, R2, REQUEST, UPDATE, Origin, Record, Sender, frame2, in_ipv4,
                   ip, lsa, opaque, ospf2, tlv, u8, u16, u32, update, v2)


def broken(title: str, bad: bytes, finding: Finding) -> Sample:
    return sample(title, v2(bad, v2_good()), {VERDICT: [MALFORMED, VALID], "prefix_sid.index": 99, "malformed": 1},
                  finding)


def sound(title: str, odd: bytes, finding: Finding) -> Sample:
    return sample(title, v2(odd), {VERDICT: VALID, "malformed": []}, finding)


def samples() -> Iterator[Sample]:
    yield sample("Extended Prefix LSA with a Prefix-SID",
                 v2(opaque(7, v2_prefix(v2_prefix_sid(11), flags=0xE0), Origin(id=3, sequence=0x80000007, age=0x8009))),
                 {
                     "ospfext": PRESENT, "lsa_count": 1, "lsa.age": 9, "lsa.do_not_age": 1, "lsa.options": 0x42,
                     "lsa.type": 10,
                     "lsa.opaque_type": 7, "lsa.opaque_id": 3, "lsa.advertising_router": R1, "lsa.sequence": 0x80000007,
                     "lsa.length": 44, "lsa.checksum.status": 1, "prefix": "192.0.2.1/32", "prefix_length": 32,
                     "extended_prefix.flags.a": 1, "extended_prefix.flags.n": 1, "extended_prefix.flags.e": 1,
                     "extended_prefix.flags.ac": 0, "prefix_sid.index": 11, "ospf.advrouter": R1, VERDICT: VALID})
    yield sample("Extended Prefix LSA of AS scope with a default route",
                 v2(opaque(7, v2_prefix(route_type=5) + v2_prefix(b"", "0.0.0.0", 0, route_type=5), ls_type=11)),
                 {"prefix": ["192.0.2.1/32", "0.0.0.0/0"], "extended_prefix.route_type": [5, 5], VERDICT: VALID})
    router = lsa(0x0201, u32(0), Origin(id=0xC0000201))
    yield sample("Extended Link LSA between LSAs that are left to the built-in",
                 v2(router, opaque(8, v2_link(kind=3)), opaque(4, tlv(7, b"edge")), opaque(1, tlv(1, ip(R1)))),
                 {"lsa.opaque_type": 8, "extended_link.type": 3, "ospf.dynhostname": "edge", VERDICT: VALID})
    yield sample("Update without extended LSAs", frame2(UPDATE, update(router, opaque(4, tlv(99)), count=3)),
                 {"ospfext": [], "malformed": []})
    yield sample("Hello", frame2(HELLO, ip("255.255.255.0") + u16(10) + u8(2) + u8(1) + u32(40, 0, 0)), {"ospfext": []})
    yield sample("Header in a Database Description",
                 frame2(DESCRIPTION, u32(0x05DC4200, 1) + router[:20] + v2_good()[:20]),
                 {"ospfext": PRESENT, "lsa.opaque_id": 99, VERDICT: []})
    yield sample("Request", frame2(REQUEST, u32(1, 1) + ip(R2) + u32(10, 0x08000002) + ip(R2)),
                 {"lsa.opaque_type": 8, "lsa.opaque_id": 2, "lsa.advertising_router": R2})
    yield sample("Header in an Acknowledgment", frame2(ACKNOWLEDGMENT, v2_good()[:20]),
                 {"lsa.opaque_type": 7, VERDICT: []})
    frame = v2(v2_good())
    yield sample("Cut by the snapshot length", Record(frame, len(frame) - 2),
                 {VERDICT: INCOMPLETE, "prefix": "192.0.2.99/32", "malformed": []})

    bad = tlv(1, v2_prefix()[4:], 20)
    yield broken("TLV past the LSA", opaque(7, bad), on_length("malformed.tlv_overrun", bad))
    bad = tlv(2, bytes(8), 65532)
    yield broken("Sub-TLV past its TLV", opaque(8, v2_link(bad)), on_length("malformed.tlv_overrun", bad))
    for size in (1, 3):
        rest = b"\xab" * size
        yield broken(f"{size} of 4 octets of a sub-TLV header", opaque(8, v2_link(rest)),
                     on("malformed.trailing_bytes", rest))
    yield broken("2 of 4 octets of a TLV header", opaque(8, v2_link() + b"\xaa\xaa"),
                 on("malformed.trailing_bytes", b"\xaa\xaa"))
    bad = v2_prefix(length=33)
    yield broken("Prefix length 33", opaque(7, bad), on("malformed.prefix_length", bad, 5, 1))
    bad = opaque(11, b"")
    yield broken("Extended Inter-Area ASBR LSA without its TLV", bad, on("malformed.missing_tlv", bad))
    bad = tlv(1, ip(R2))
    yield broken("Extended Inter-Area ASBR TLV without a sub-TLV", opaque(11, bad), on("malformed.missing_tlv", bad))
    bad = lsa(0x420A, v2_prefix(), Origin(id=0x07000000), length=400)
    yield sample("LSA past the packet", v2(bad), {VERDICT: MALFORMED, "prefix": "192.0.2.1/32"}, on_lsa_length(bad))
    body = update(v2_good(), count=2)
    yield sample("One LSA counted as two", frame2(UPDATE, body), {VERDICT: VALID},
                 on("malformed.lsa_count", body, 0, 4))

    odd = v2_prefix(b"", "198.51.100.7", 24)
    yield sound("The same prefix twice, with other host bits", opaque(7, v2_prefix(b"", "198.51.100.0", 24) + odd),
                on("ignored.duplicate", odd))
    odd = v2_link(kind=2)
    yield sound("Second Extended Link TLV, for another link", opaque(8, v2_link() + odd), on("ignored.duplicate", odd))
    for title, odd in (("a /24", v2_prefix(b"", "192.0.2.0", 24, 0x40)), ("an anycast prefix", v2_prefix(flags=0x50))):
        yield sound(f"N-flag on {title}", opaque(7, odd), on("ignored.n_bit", odd, 7, 1))
    odd = tlv(1, bytes([1, 64, 1, 0]) + ip("2001:db8::")[:8])
    yield sound("Address family 1", opaque(7, odd), on("ignored.address_family", odd, 6, 1))
    for title, odd in (("Extended Prefix LSA of link scope", opaque(7, v2_prefix(), ls_type=9)),
                       ("Extended Link LSA of AS scope", opaque(8, v2_link(), ls_type=11))):
        yield sound(title, odd, on("violation.ls_type", odd, 3, 1))
    odd = tlv(32768, b"\xaa")
    yield sound("Experimental sub-TLV", opaque(8, v2_link(odd)), on_tlv("unknown_tlv", odd))
    yield from default_routes()
    bad = tlv(9, u32(100 << 8), 40)
    yield sample("Router Information LSA, which the built-in shows, with a TLV past its end", v2(opaque(4, bad)),
                 {"ospfext": [], VERDICT: [], "tlv.type": [], "analysis": PRESENT, "malformed": 1},
                 on_length("malformed.tlv_overrun", bad))
    yield from base_lsas()
    yield from other_opaque_lsas()
    yield from signaling()


def signaling() -> Iterator[Sample]:
    """RFC 5613. The L-bit is 0x10 of the Options."""
    body = ip("255.255.255.0") + u16(10) + bytes([0x12, 1]) + u32(40, 0, 0)
    plain = ospf2(HELLO, body)
    signed = with_digest(plain, 1, 7)
    options, authentication = tlv(1, u32(1)), tlv(2, u32(7) + bytes(32))
    quiet: Values = {"ospfext": [], "lls": []}
    yield sample("Hello with an LLS block", in_ipv4(plain + lls(options)), {**quiet, "malformed": []})
    yield sample("LLS block behind a digest", in_ipv4(signed + lls(options + authentication, summed=False)),
                 {**quiet, "malformed": []})
    block = u32(9) + options
    yield sample("LLS block that claims too much", in_ipv4(signed + block), quiet,
                 on_length("malformed.packet_length", block))
    for title, bad in (("Extended Options", tlv(1, u16(1))), ("Cryptographic Authentication", tlv(2, u16(7)))):
        yield sample(f"LLS {title} TLV of 2 octets", in_ipv4(plain + lls(bad)), quiet,
                     on_length("malformed.tlv_too_short", bad))
    block = lls(options, summed=False)
    yield sample("LLS block with checksum 0 and no digest", in_ipv4(plain + block), quiet,
                 on("lls.checksum.bad", block, 0, 2))
    yield sample("LLS block that leaves out its TLV", in_ipv4(plain + lls(b"") + options), quiet,
                 on("extra_bytes", options))
    yield sample("L-bit without an LLS block", in_ipv4(plain), quiet, on("violation.options", body, 6, 1))


def other_opaque_lsas() -> Iterator[Sample]:
    """RFC 3630, RFC 5392, RFC 3623 and RFC 9667. The built-in shows them, and the plugin adds only its findings."""
    quiet: Values = {"ospfext": [], VERDICT: [], "tlv.type": []}
    kind, link_id, remote_as = tlv(1, u8(1)), tlv(2, ip(R2)), tlv(21, u32(64496))
    period, reason = tlv(1, u32(120)), tlv(2, u8(1))
    yield sample("Sound TE, Inter-AS-TE, Grace and Dynamic Flooding LSAs", v2(
        opaque(1, tlv(1, ip(R1)) + tlv(2, kind + link_id + tlv(15, bytes(36)))), opaque(6, tlv(2, kind + remote_as)),
        opaque(3, period + reason + tlv(3, ip("198.51.100.1")), ls_type=9),
        opaque(10, tlv(1, u32(0x8000, 0x02000100) + ip("198.51.100.1")))), quiet)

    def faulty(title: str, opaque_lsa: bytes, *findings: Finding) -> Sample:
        return sample(title, v2(opaque_lsa), {**quiet, "malformed": 1}, *findings)

    short = "malformed.tlv_too_short"
    bad = tlv(5, u16(77))
    yield faulty("TE metric of 2 octets", opaque(1, tlv(2, kind + link_id + bad)), on_length(short, bad))
    bad = tlv(1, u16(1))
    yield faulty("TE Router Address of 2 octets", opaque(1, bad), on_length(short, bad))
    bad = tlv(5, length=4)
    yield faulty("TE link that ends inside its last sub-TLV", opaque(1, tlv(2, kind + link_id + bad)),
                 on_length("malformed.tlv_overrun", bad))
    bad = tlv(2, kind)
    yield faulty("TE link without a Link ID", opaque(1, bad), on("malformed.missing_tlv", bad))
    yield faulty("Inter-AS link without its AS number", opaque(6, bad), on("malformed.missing_tlv", bad))
    bad = tlv(3, u16(1))
    yield faulty("Grace-LSA with an address of 2 octets", opaque(3, period + reason + bad, ls_type=9),
                 on_length(short, bad))
    bad = tlv(2, u16(1))
    yield faulty("Flooding Path with one index", opaque(10, bad), on_length(short, bad))
    odd = tlv(5, u32(77, 1))
    yield sample("TE metric of 8 octets", v2(opaque(1, tlv(2, kind + link_id + odd))), {**quiet, "malformed": []},
                 on("extra_bytes", odd, 8, 4))


def base_lsas() -> Iterator[Sample]:
    """RFC 2328 A.4. The built-in shows them, so they add to no field that counts LSAs."""
    mask, tos = ip("255.255.255.0"), u32(0x02000005)
    quiet: Values = {"ospfext": [], VERDICT: [], "prefix": [], "analysis.instance": [], "lsa.checksum.status": []}
    stub = v2_router_link(3, "198.51.100.0", "255.255.255.0", 7, tos)
    yield sample("Each base LSA, some with TOS entries", v2(
        v2_router(v2_router_link(1, R2, "203.0.113.1", 5), stub, flags=3),
        v2_base(2, "203.0.113.9", mask + ip(R1, R2)), v2_base(3, "10.3.0.0", mask + u32(30) + tos),
        v2_base(4, R2, u32(0, 40)), v2_base(5, "10.5.0.255", mask + u32(0x80000032, 0, 9) + tos + bytes(8)),
        v2_base(7, "10.7.0.0", mask + u32(70) + ip("203.0.113.7") + u32(0), options=8), sender=Sender(area=9)),
        {**quiet, "finding": []})
    for title, bad in (("Router-LSA with fewer links than it counts", v2_base(1, R1, u32(2) + stub)),
                       ("Router-LSA with more links than it counts", v2_base(1, R1, u32(0) + stub)),
                       ("Router-LSA that ends inside a TOS entry", v2_base(1, R1, u32(1) + stub[:-2])),
                       ("Network-LSA without routers", v2_base(2, R1, mask)),
                       ("Summary-LSA without a metric", v2_base(3, "10.3.0.0", mask)),
                       ("AS-External-LSA with a word too many", v2_base(5, "10.5.0.0", mask + bytes(16)))):
        yield sample(title, v2(bad), {**quiet, "malformed": 1}, on_lsa_length(bad))
    for title, whole in (("Router-LSA", v2_router()), ("Traffic Engineering LSA", opaque(1, tlv(1, ip(R1))))):
        bad = whole[:16] + bytes(2) + whole[18:]
        yield sample(f"{title} with checksum 0", v2(bad), quiet, on("lsa.checksum.bad", bad, 16, 2))
    odd = v2_base(2, "203.0.113.8", mask + ip(R2))
    yield sample("A DR that omits itself", v2(odd), quiet, on("violation.value", odd, 24, 4))
    odd = v2_base(3, "10.0.3.0", ip("255.0.255.0") + u32(1))
    yield sample("A mask with a gap", v2(odd), quiet, on("ignored.value", odd, 20, 4))


def default_routes() -> Iterator[Sample]:
    """RFC 7684 section 2.1 can be read either way."""
    for title, address in (("without", b""), ("with", bytes(4))):
        for indexes in (range(0), range(9, 10)):
            subs = b"".join(map(v2_prefix_sid, indexes))
            yield sample(f"Default route {title} address octets and {len(indexes)} Prefix-SID",
                         v2(opaque(7, tlv(1, u32(0x03000000) + address + subs))),
                         {VERDICT: VALID, "prefix": "0.0.0.0/0", "prefix_sid.index": list(indexes)})
    yield sample("Range of the default route without address octets", v2(opaque(7, tlv(2, u32(1, 0)))),
                 {VERDICT: VALID, "prefix": "0.0.0.0/0"})
