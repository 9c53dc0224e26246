# SPDX-License-Identifier: GPL-2.0-or-later
"""RFC 5340 and its companions: packets, legacy LSAs, link-local signaling and the authentication trailer."""
from typing import Iterator

from scapy.utils import checksum

from .lsas import IPV4_FAMILY, OPTIONS, description, good, hello, legacy_intra, legacy_router, link_fields
from .malformed import broken, sound
from .sample import PRESENT, VALID, VERDICT, Sample, Values, on, on_lsa_length, sample
from .wire import (ACKNOWLEDGMENT, DESCRIPTION, HELLO, R1, R2, R3, REQUEST, UPDATE, Origin, Sender, frame3, in_ipv6, ip,
                   lsa,
                   ospf3, prefix, tlv, u8, u16, u32, update, v3)

L_BIT, AT_BIT = 0x200, 0x400
PACKET_LENGTH = "malformed.packet_length"
TRAILER = u16(1) + u16(48) + u16(0) + u16(3) + u32(1, 77) + bytes(range(32))


def lls(tlvs: bytes, summed: bool = True) -> bytes:
    rest = u16(1 + len(tlvs) // 4) + tlvs
    return u16(checksum(rest) if summed else 0) + rest


def with_lls(tlvs: bytes) -> bytes:
    return in_ipv6(ospf3(HELLO, hello(0x113 | L_BIT)) + lls(tlvs))


def with_trailer(kind: int, body: bytes, rest: bytes = TRAILER) -> bytes:
    packet = ospf3(kind, body)
    return in_ipv6(packet[:12] + bytes(2) + packet[14:] + rest)


def link_lsa(address: bytes, count: int, *prefixes: bytes) -> bytes:
    return lsa(0x0008, u8(1) + OPTIONS + address + u32(count) + b"".join(prefixes), Origin(id=5))


def packets() -> Iterator[Sample]:
    yield sample("Hello with two neighbors", frame3(HELLO, hello(0x113, R2, R3), Sender(area=1)), {
        "ospf.msg.hello": 1, "ospf.area_id": "0.0.0.1", "ospf.hello.interface_id": 5, "ospf.hello.hello_interval": 10,
        "ospf.hello.router_dead_interval": 40, "ospf.hello.designated_router": R1,
        "ospf.hello.active_neighbor": [R2, R3],
        "ospf.hello.backup_designated_router": R2, "checksum.status": 1, "options.el": [], "ospfext": []})
    yield sample("Database Description with the M6-bit", frame3(DESCRIPTION, description(legacy_router(), flags=0x17)),
                 {"ospf.db.interface_mtu": 1500, "dbd.m6": 1, "ospf.dbd.i": 1, "ospf.v3.lsa.router": 1, "ospfext": []})
    yield sample("Request, sent to a neighbor", frame3(REQUEST, u32(0x2001, 0) + ip(R2), Sender(destination="fe80::2")),
                 {"ospf.msg.lsreq": 1, "ospf.v3.lsa": 0x2001, "ospf.advrouter": R2})
    yield sample("Acknowledgment, sent to AllDRouters",
                 frame3(ACKNOWLEDGMENT, legacy_router()[:20], Sender(destination="ff02::6")), {"ospf.msg.lsack": 1})

    packet = ospf3(UPDATE, update(good()))
    for found in (b"\x12\x34", bytes(2)):
        bad = packet[:12] + found + packet[14:]
        yield sample(f"Packet checksum 0x{found.hex()}", in_ipv6(bad),
                     {VERDICT: VALID, "checksum.status": 0, "malformed": []},
                     on("checksum.bad", bad, 12, 2))
    for length in (15, 900):
        bad = ospf3(UPDATE, update(good()), length=length)
        yield sample(f"Packet length {length}", in_ipv6(bad), {"prefix": "2001:db8:600d::/48", "checksum.status": 2},
                     on(PACKET_LENGTH, bad, 2, 2))
    yield sample("IP payload shorter than the header", in_ipv6(packet[:10]), {"ospf.srcrouter": R1},
                 on(PACKET_LENGTH, packet[:10]))
    for name, kind, body in (("Hello", HELLO, hello()[:16]), ("Database Description", DESCRIPTION, description()[:8]),
                             ("Update", UPDATE, b"")):
        bad = ospf3(kind, body)
        yield sample(f"{name} short of its fixed part", in_ipv6(bad), {"malformed": 1}, on(PACKET_LENGTH, bad, 2, 2))
    for name, kind, body in (("Hello", HELLO, hello()), ("Database Description", DESCRIPTION, description()),
                             ("Request", REQUEST, b""), ("Acknowledgment", ACKNOWLEDGMENT, b"")):
        yield sample(f"{name} that ends inside an entry", frame3(kind, body + b"\xaa" * 3), {"malformed": 1},
                     on(PACKET_LENGTH, b"\xaa" * 3))
    yield sample("Octets after the packet", in_ipv6(packet + b"\xaa" * 20), {"checksum.status": 1},
                 on("extra_bytes", b"\xaa" * 20))
    bad = ospf3(9, bytes(8))
    yield sample("Packet type 9", in_ipv6(bad), {"ospf.msg": 9}, on("violation.packet_type", bad, 1, 1))
    for kind, body, address in ((UPDATE, update(), "ff02::9"), (UPDATE, update(), "ff05::5"),
                                (HELLO, hello(), "ff02::6")):
        bad = ospf3(kind, body, Sender(destination=address))
        yield sample(f"Packet type {kind} sent to {address}", in_ipv6(bad, Sender(destination=address)), {},
                     on("violation.destination", bad))
    body = hello(0x11B)
    yield sample("Hello with both the E-bit and the N-bit", frame3(HELLO, body), {},
                 on("violation.options", body, 5, 3))
    yield from trailers()


def trailers() -> Iterator[Sample]:
    read: Values = {"ospf.at.auth_type": 1, "ospf.at.auth_data_len": 48, "ospf.at.sa_id": 3, "checksum.status": 2,
                    "ospf.at.crypto_seq_nbr": 2**32 + 77, "ospf.at.auth_data": bytes(range(32)).hex(":")}
    for kind, body in ((HELLO, hello(0x113 | AT_BIT)), (DESCRIPTION, description(options=0x113 | AT_BIT)),
                       (REQUEST, u32(0x2001, 0) + ip(R2)), (UPDATE, update(good())), (ACKNOWLEDGMENT, good()[:20])):
        yield sample(f"Authentication trailer on packet type {kind}", with_trailer(kind, body), read)
    options = tlv(1, u32(1))
    yield sample("LLS block, then a trailer",
                 with_trailer(HELLO, hello(0x113 | AT_BIT | L_BIT), lls(options, False) + TRAILER),
                 {**read, "ospf.v3.lls.ext.options.lr": 1, "ospf.lls.data_length": 12})
    yield sample("LLS block on a Database Description",
                 in_ipv6(ospf3(DESCRIPTION, description(options=0x313)) + lls(options)),
                 {"lls": PRESENT, "ospf.tlv_type": 1, "tlv.type": [], "checksum.status": 1})
    packet, block = ospf3(HELLO, hello(0x313)), lls(options)
    rest = packet[:12] + packet[14:] + block
    whole = u16(checksum(ip("fe80::1", "ff02::5") + u32(len(packet + block), 89) + rest))
    yield sample("Packet checksum that covers the LLS block too", in_ipv6(packet[:12] + whole + packet[14:] + block),
                 {"checksum.status": 1})
    bad = b"\x12\x34" + block[2:]
    yield sample("Wrong LLS checksum", in_ipv6(packet + bad), {"checksum.status": 1}, on("lls.checksum.bad", bad, 0, 2))
    for words in (0, 9):
        bad = block[:2] + u16(words) + options
        yield sample(f"LLS length of {words} words", in_ipv6(packet + bad), {"ospf.v3.lls.ext.options.lr": 1},
                     on(PACKET_LENGTH, bad, 2, 2))
    for length in (15, 49):
        bad = TRAILER[:2] + u16(length) + TRAILER[4:]
        yield sample(f"Trailer length {length}", with_trailer(UPDATE, update(), bad), {"ospf.at.sa_id": 3},
                     on(PACKET_LENGTH, bad, 2, 2))
    for name, bit in (("L", L_BIT), ("AT", AT_BIT)):
        body = hello(0x113 | bit)
        yield sample(f"{name}-bit with nothing after the packet", frame3(HELLO, body), {"checksum.status": 1},
                     on("violation.options", body, 5, 3))
    yield sample("Trailer without the AT-bit", with_trailer(HELLO, hello()), read,
                 on("violation.options", hello(), 5, 3))
    unknown = tlv(14, b"\xaa" * 4)
    yield sample("Registered LLS TLV that is not decoded", with_lls(unknown), {"ospf.tlv_type": 14},
                 on("unknown_tlv", unknown))


def legacy() -> Iterator[Sample]:
    yield sample("Router-LSA with every kind of link",
                 v3(lsa(0x2001,
                        u8(0x17) + OPTIONS + b"".join(link_fields(9 + kind, kind=kind) for kind in (1, 2, 4)))),
                 {"router_flags.nt": 1, "ospf.v3.router.lsa.flags.v": 1, "ospf.v3.lsa.type": [1, 2, 4],
                  "ospf.metric": [10, 11, 13], "legacy_link": [PRESENT] * 3, VERDICT: VALID, "ospfext": []})
    yield sample("Network-LSA", v3(lsa(0x2002, bytes(1) + OPTIONS + ip(R1, R2), Origin(id=5, age=0x8005))),
                 {"ospf.v3.lsa.attached_router": [R1, R2], "ospf.lsa.age": 5, "ospf.v3.lsa.do_not_age": 1})
    yield sample("Inter-Area-Prefix-LSA with the N-bit and DN-bit",
                 v3(lsa(0x2003, u32(7) + prefix("2001:db8::1/128", 0x30))),
                 {"prefix": "2001:db8::1/128", "ospf.metric": 7, "prefix_options.n": 1, "prefix_options.dn": 1})
    yield sample("Inter-Area-Router-LSA", v3(lsa(0x2004, bytes(1) + OPTIONS + u32(30) + ip(R3))),
                 {"ospf.metric": 30, "ospf.v3.lsa.destination_router_id": R3})
    for ls_type in (0x4005, 0x2007):
        body = u32(0x07000014) + prefix("2001:db8:e::/48", 8, 0x2001) + ip("2001:db8::f") + u32(42, 9)
        yield sample(f"LS type {ls_type:#06x} with every optional field", v3(lsa(ls_type, body)), {
            "ospf.metric": 20, "ospf.v3.lsa.forwarding_address.ipv6": "2001:db8::f",
            "ospf.v3.lsa.external_route_tag": 42,
            "ospf.v3.lsa.referenced_link_state_id": "0.0.0.9", VERDICT: VALID})
    yield sample("AS-External-LSA for the default route", v3(lsa(0x4005, u32(1) + prefix("::/0"))),
                 {"prefix": "::/0", "ospf.v3.lsa.external_route_tag": [], VERDICT: VALID})
    yield sample("Link-LSA", v3(link_lsa(ip("fe80::1"), 2, prefix("2001:db8:1::/64"), prefix("fe80::/64"))),
                 {"ospf.v3.lsa.num_prefixes": 2, "prefix": ["2001:db8:1::/64", "fe80::/64"], "ospf.metric": []})
    yield sample("Intra-Area-Prefix-LSA",
                 v3(legacy_intra(prefix("2001:db8:1::/64", 0, 10), prefix("2001:db8::1/128", 2))),
                 {"ospf.metric": [10, 0], "legacy_prefix": [PRESENT] * 2, "ospf.v3.lsa.referenced_ls_type": 0x2001})
    yield sample("Link-LSA and AS-External-LSA in the IPv4 family",
                 v3(link_lsa(ip("198.51.100.1") + bytes(12), 1, prefix("198.51.100.0/24")),
                    lsa(0x4005, u32(0x02000001) + prefix("203.0.113.64/26") + ip("198.51.100.9") + bytes(12)),
                    sender=IPV4_FAMILY),
                 {"ospf.v3.lsa.link_local_interface_address.ipv4": "198.51.100.1",
                  "ospf.v3.lsa.forwarding_address.ipv4": "198.51.100.9",
                  "prefix": ["198.51.100.0/24", "203.0.113.64/26"]})
    for title, ls_type in (("Unassigned function code", 0xA0F0), ("Experimental function code", 0x3FF0),
                           ("Deprecated function code 6", 0x2006), ("L1VPN LSA", 0xA00E)):
        odd = lsa(ls_type, b"data")
        yield sample(f"{title}, then a known LSA", v3(odd, good()), {"raw": "64:61:74:61", VERDICT: [VALID] * 2},
                     on("unknown_lsa", odd))
    yield from bad_legacy()


def bad_legacy() -> Iterator[Sample]:
    for title, bad in (("Router-LSA that ends inside a link", legacy_router(link_fields()[:12])),
                       ("Network-LSA without routers", lsa(0x2002, bytes(1) + OPTIONS)),
                       ("Network-LSA that ends inside a router ID",
                        lsa(0x2002, bytes(1) + OPTIONS + ip(R1) + bytes(2))),
                       ("Inter-Area-Prefix-LSA short of its prefix", lsa(0x2003, u32(1) + prefix("2001:db8::/64")[:8])),
                       ("Inter-Area-Router-LSA with a word too many", lsa(0x2004, bytes(16))),
                       ("AS-External-LSA with the T-bit and no tag", lsa(0x4005, u32(0x01000001) + prefix("::/0"))),
                       ("Link-LSA without its count", lsa(0x0008, u8(1) + OPTIONS + ip("fe80::1")))):
        yield broken(title, bad, {}, on_lsa_length(bad))
    bad = link_lsa(ip("fe80::1"), 9, prefix("2001:db8::/64"))
    yield broken("Link-LSA with fewer prefixes than it counts", bad, {}, on("malformed.lsa_length", bad, 40, 4))
    bad = legacy_intra(prefix("2001:db8::/64"), count=0)
    yield broken("Intra-Area-Prefix-LSA with more prefixes than it counts", bad, {},
                 on("malformed.lsa_length", bad, 20, 2))
    bad = lsa(0x2003, u32(1) + u8(200) + bytes(31))
    yield broken("Prefix length 200", bad, {}, on("malformed.prefix_length", bad, 24, 1))

    for title, odd in (("Router-LSA with the U-bit", lsa(0xA001, u8(1) + OPTIONS)),
                       ("Router-LSA with the reserved scope", lsa(0x6001, u8(1) + OPTIONS)),
                       ("AS-External-LSA with area scope", lsa(0x2005, u32(1) + prefix("::/0")))):
        yield sound(title, odd, {}, on("violation.ls_type", odd, 2, 2))
    odd = lsa(0xE0F0, b"")
    yield sound("Unknown LSA with the reserved scope", odd, {}, on("violation.ls_type", odd, 2, 2),
                on("unknown_lsa", odd))
    odd = legacy_intra(referenced=0xA021)
    yield sound("Intra-Area-Prefix-LSA that refers to an E-Router-LSA", odd, {},
                on("violation.referenced_ls_type", odd, 22, 2))
    local = prefix("fe80::/64")
    for odd in (lsa(0x2003, u32(1) + local), lsa(0x4005, u32(1) + local), lsa(0x2007, u32(1) + local),
                legacy_intra(local)):
        yield sound(f"Link-local prefix in LS type 0x{odd[2:4].hex()}", odd, {},
                    on("violation.link_local", odd, len(odd) - 8))
    for address, name in (("fe80::9", "link_local"), ("::", "forwarding_address")):
        odd = lsa(0x4005, u32(0x02000001) + prefix("::/0") + ip(address))
        yield sound(f"Forwarding address {address}", odd, {}, on(f"violation.{name}", odd, 28))
    odd = lsa(0x2007, u32(1) + prefix("2001:db8:e::/48", 8))
    yield sound("NSSA-LSA with the P-bit and no forwarding address", odd, {},
                on("violation.forwarding_address", odd, 20))
    odd = link_lsa(ip("198.51.100.1") + b"\xaa" * 12, 0)
    yield sample("IPv4 link address that is not followed by zeros", v3(odd, sender=IPV4_FAMILY), {VERDICT: VALID},
                 on("violation.value", b"\xaa" * 12))
