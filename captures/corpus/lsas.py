# SPDX-License-Identifier: GPL-2.0-or-later
"""Well-formed LSAs and TLVs to build samples from."""
from .wire import R1, R2, Origin, Sender, ip, lsa, opaque, prefix, prefix_octets, tlv, u8, u16, u24, u32

E_ROUTER, E_NETWORK, E_INTER_PREFIX, E_INTER_ROUTER = 0xA021, 0xA022, 0xA023, 0xA024
E_EXTERNAL, E_NSSA, E_LINK, E_INTRA_PREFIX = 0xC025, 0xA027, 0x8028, 0xA029
TE, GRACE, ROUTER_INFO, LOCATOR = 0xA00A, 0x000B, 0xA00C, 0xA02A
INTER_AS_TE, AUTOCONFIGURATION, DYNAMIC_FLOODING = 0xA00D, 0xA00F, 0xA010

OPTIONS = u24(0x000113)  # AF, R, E and V6
IPV4_FAMILY = Sender(instance=64)
LINK_LOCAL = tlv(7, ip("fe80::1"))
IPV4_LINK_LOCAL = tlv(8, ip("198.51.100.1"))


def link_fields(metric: int = 10, neighbor: str = R2, kind: int = 1, interface: int = 5, far: int = 6) -> bytes:
    return u8(kind) + bytes(1) + u16(metric) + u32(interface, far) + ip(neighbor)


def link(subs: bytes = b"", metric: int = 10, neighbor: str = R2, interface: int = 5) -> bytes:
    return tlv(1, link_fields(metric, neighbor, interface=interface) + subs)


def route(code: int, text: str, subs: bytes = b"", metric: int = 20, options: int = 0, flags: int = 0) -> bytes:
    """An Inter-Area-Prefix (3), External-Prefix (5) or Intra-Area-Prefix (6) TLV."""
    return tlv(code, u8(flags) + u24(metric) + prefix(text, options) + subs)


def asbr(subs: bytes = b"", code: int = 4) -> bytes:
    return tlv(code, bytes(1) + OPTIONS + u32(70000) + ip("192.0.2.8") + subs)


def e_router(*tlvs: bytes, origin: Origin = Origin()) -> bytes:
    return lsa(E_ROUTER, u8(1) + OPTIONS + b"".join(tlvs), origin)


def e_network(*tlvs: bytes, origin: Origin = Origin(id=5)) -> bytes:
    return lsa(E_NETWORK, bytes(1) + OPTIONS + b"".join(tlvs), origin)


def e_external(subs: bytes = b"", text: str = "2001:db8:e::/48", flags: int = 0) -> bytes:
    return lsa(E_EXTERNAL, route(5, text, subs, flags=flags))


def e_link(*tlvs: bytes) -> bytes:
    return lsa(E_LINK, u8(7) + OPTIONS + b"".join(tlvs), Origin(id=5))


def e_intra(*tlvs: bytes, referenced: int = E_ROUTER, origin: Origin = Origin()) -> bytes:
    return lsa(E_INTRA_PREFIX, u32(referenced, 0) + ip(origin.router) + b"".join(tlvs), origin)


def loopback(subs: bytes, text: str = "2001:db8::1/128", options: int = 0, origin: Origin = Origin()) -> bytes:
    return e_intra(route(6, text, subs, metric=0, options=options), origin=origin)


def good() -> bytes:
    """Follows a bad LSA, to show that decoding goes on."""
    return lsa(E_INTER_PREFIX, route(3, "2001:db8:600d::/48"), Origin(id=99))


def legacy_router(*links: bytes, origin: Origin = Origin(), options: bytes = OPTIONS) -> bytes:
    return lsa(0x2001, u8(1) + options + b"".join(links), origin)


def legacy_intra(*prefixes: bytes, referenced: int = 0x2001, count: int = -1, origin: Origin = Origin()) -> bytes:
    head = u16(len(prefixes) if count < 0 else count) + u16(referenced) + u32(0) + ip(origin.router)
    return lsa(0x2009, head + b"".join(prefixes), origin)


def router_info(*tlvs: bytes, origin: Origin = Origin()) -> bytes:
    return lsa(ROUTER_INFO, b"".join(tlvs), origin)


def label_block(size: int, first: int, code: int = 9) -> bytes:
    return tlv(code, u24(size) + bytes(1) + tlv(1, u24(first)))


def prefix_sid(index: int, algorithm: int = 0) -> bytes:
    return tlv(4, bytes([0x40, algorithm, 0, 0]) + u32(index))


def adj_sid(label: int) -> bytes:
    return tlv(5, bytes([0x60, 0, 0, 0]) + u24(label))


def prefix_range(text: str, size: int, subs: bytes = b"") -> bytes:
    length, address = prefix_octets(text)
    return tlv(9, u8(length) + u8(":" in text) + u16(size) + bytes(4) + address + subs)


def locator(subs: bytes = b"", text: str = "2001:db8:a::/48", route_type: int = 1, metric: int = 10) -> bytes:
    length, address = prefix_octets(text)
    return tlv(1, bytes([route_type, 0, length, 0]) + u32(metric) + address + subs)


def end_sid(subs: bytes = b"", sid: str = "2001:db8:a:1::", behavior: int = 1) -> bytes:
    return tlv(1, bytes(2) + u16(behavior) + ip(sid) + subs)


def end_x_sid(subs: bytes = b"", behavior: int = 5) -> bytes:
    return tlv(31, u16(behavior) + bytes(6) + ip("2001:db8:a:2::") + subs)


def asla(subs: bytes, applications: int = 0x10000000, code: int = 11) -> bytes:
    return tlv(code, bytes([4, 0, 0, 0]) + u32(applications) + subs)


def v2_prefix(subs: bytes = b"", address: str = R1, length: int = 32, flags: int = 0, route_type: int = 1) -> bytes:
    return tlv(1, bytes([route_type, length, 0, flags]) + ip(address) + subs)


def v2_prefix_sid(index: int) -> bytes:
    return tlv(2, bytes([0x40, 0, 0, 0]) + u32(index))


def v2_link(subs: bytes = b"", kind: int = 1) -> bytes:
    return tlv(1, u8(kind) + bytes(3) + ip(R2, "198.51.100.1") + subs)


def v2_good() -> bytes:
    return opaque(7, v2_prefix(v2_prefix_sid(99), "192.0.2.99"), Origin(id=99))


def hello(options: int = 0x000113, *neighbors: str) -> bytes:
    return u32(5) + u8(1) + u24(options) + u16(10) + u16(40) + ip(R1, R2, *neighbors)


def description(*headers: bytes, options: int = 0x000113, flags: int = 0x03) -> bytes:
    return u32(options) + u16(1500) + u16(flags) + u32(4711) + b"".join(header[:20] for header in headers)


def v2_router_link(kind: int, link_id: str, data: str, metric: int = 10, tos: bytes = b"") -> bytes:
    return ip(link_id, data) + u8(kind) + u8(len(tos) // 4) + u16(metric) + tos


def v2_base(ls_type: int, link_state_id: str, body: bytes, origin: Origin = Origin(), options: int = 2) -> bytes:
    return lsa(options << 8 | ls_type, body, origin._replace(id=int.from_bytes(ip(link_state_id), "big")))


def v2_router(*links: bytes, origin: Origin = Origin(), flags: int = 0, options: int = 2) -> bytes:
    return v2_base(1, origin.router, u8(flags) + bytes(1) + u16(len(links)) + b"".join(links), origin, options)
