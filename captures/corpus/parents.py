# SPDX-License-Identifier: GPL-2.0-or-later
"""For each kind of parent, its registry and how to make a valid frame around one of its children."""
from typing import Callable, NamedTuple

from .base import with_lls
from .lsas import (AUTOCONFIGURATION, DYNAMIC_FLOODING, E_EXTERNAL, E_INTER_PREFIX, E_INTER_ROUTER, GRACE, INTER_AS_TE,
                   IPV4_FAMILY, LINK_LOCAL, LOCATOR, TE, asbr, asla, e_external, e_intra, e_link, e_network, e_router,
                   end_sid, end_x_sid, link, locator, loopback, route, router_info, v2_link, v2_prefix)
from .wire import R2, ip, lsa, opaque, tlv, u8, u16, u24, u32, v2, v3

PCE_ADDRESS, PATH_SCOPE = tlv(1, u32(0x00010000) + ip(R2)), tlv(2, u32(0x80000000))
ENDPOINT = tlv(3, u16(1) + ip(R2))
TE_LINK_TYPE, TE_NEIGHBOR, REMOTE_AS = tlv(1, u8(1)), tlv(18, u32(6) + ip(R2)), tlv(21, u32(64496))


class Parent(NamedTuple):
    table: str
    name: str
    frame: Callable[[bytes], bytes]


def after(required: list[bytes], child: bytes) -> bytes:
    """The child, behind the required siblings that it does not stand for."""
    return b"".join(sibling for sibling in required if sibling[:2] != child[:2]) + child


def tunnel(parameters: bytes, kind: int = 8) -> bytes:
    return v3(router_info(tlv(13, tlv(kind, parameters))))


def bier(subs: bytes = b"", topology: int = 0) -> bytes:
    return tlv(9, bytes([1, topology]) + u16(7) + bytes(4) + subs)


def definition(subs: bytes = b"", algorithm: int = 128, calculation: int = 0) -> bytes:
    return tlv(16, bytes([algorithm, 0, calculation, 5]) + subs)


E_ROUTER_LSA = Parent("v3.tlv", "an E-Router-LSA", lambda t: v3(e_router(t)))
E_NETWORK_LSA = Parent("v3.tlv", "an E-Network-LSA", lambda t: v3(e_network(t)))
E_INTER_PREFIX_LSA = Parent("v3.tlv", "an E-Inter-Area-Prefix-LSA", lambda t: v3(lsa(E_INTER_PREFIX, t)))
E_INTER_ROUTER_LSA = Parent("v3.tlv", "an E-Inter-Area-Router-LSA", lambda t: v3(lsa(E_INTER_ROUTER, t)))
E_EXTERNAL_LSA = Parent("v3.tlv", "an E-AS-External-LSA", lambda t: v3(lsa(E_EXTERNAL, t)))
E_LINK_LSA = Parent("v3.tlv", "an E-Link-LSA", lambda t: v3(e_link(after([LINK_LOCAL], t))))
IPV4_E_LINK_LSA = Parent("v3.tlv", "an IPv4 E-Link-LSA", lambda t: v3(e_link(t), sender=IPV4_FAMILY))
E_INTRA_LSA = Parent("v3.tlv", "an E-Intra-Area-Prefix-LSA", lambda t: v3(e_intra(t)))
IPV4_E_INTRA_LSA = Parent("v3.tlv", "an IPv4 E-Intra-Area-Prefix-LSA", lambda t: v3(e_intra(t), sender=IPV4_FAMILY))

LINK = Parent("v3.subtlv", "a Router-Link", lambda t: v3(e_router(link(t))))
LAST_RESORT = Parent("v3.subtlv", "a Router-Link of the highest metric", lambda t: v3(e_router(link(t, 0xFFFF))))
ASLA = Parent("v3.subtlv", "an OSPFv3 ASLA", lambda t: LINK.frame(asla(t)))
MEMBER = Parent("v3.subtlv", "an OSPFv3 bundle member", lambda t: LINK.frame(tlv(29, u32(77) + t)))
END_X = Parent("v3.subtlv", "an End.X SID", lambda t: LINK.frame(end_x_sid(t)))
INTRA = Parent("v3.subtlv", "an Intra-Area-Prefix", lambda t: v3(loopback(t, options=1)))
LINK_PREFIX = Parent("v3.subtlv", "a prefix of an E-Link-LSA", lambda t: E_LINK_LSA.frame(route(6, "2001:db8::/64", t)))
INTER = Parent("v3.subtlv", "an Inter-Area-Prefix", lambda t: E_INTER_PREFIX_LSA.frame(route(3, "2001:db8::/48", t)))
EXTERNAL = Parent("v3.subtlv", "an External-Prefix", lambda t: v3(e_external(t)))
IPV4_EXTERNAL = Parent("v3.subtlv", "an IPv4 External-Prefix",
                       lambda t: v3(e_external(t, "203.0.113.0/24"), sender=IPV4_FAMILY))
ASBR = Parent("v3.subtlv", "an Inter-Area-Router", lambda t: E_INTER_ROUTER_LSA.frame(asbr(t)))

LOCATOR_LSA = Parent("locator.tlv", "a Locator LSA", lambda t: v3(lsa(LOCATOR, t)))
LOCATOR_TLV = Parent("locator.subtlv", "a locator", lambda t: LOCATOR_LSA.frame(locator(t)))
END = Parent("locator.subtlv", "an End SID", lambda t: LOCATOR_TLV.frame(end_sid(t)))

RI = Parent("ri.tlv", "a Router Information LSA", lambda t: v3(router_info(t)))
BLOCK = Parent("label_range.subtlv", "a SID/Label Range", lambda t: RI.frame(tlv(9, u24(100) + bytes(1) + t)))
DEFINITION = Parent("flex_algo.subtlv", "a Flexible Algorithm Definition", lambda t: RI.frame(definition(t)))
PCED = Parent("pced.subtlv", "a PCED TLV", lambda t: RI.frame(tlv(6, after([PCE_ADDRESS, PATH_SCOPE], t))))
TUNNELS = Parent("tunnel.type", "a Tunnel Encapsulations TLV", lambda t: RI.frame(tlv(13, t)))
TUNNEL = Parent("tunnel.subtlv", "a VXLAN tunnel", lambda t: tunnel(after([ENDPOINT], t)))
INTER_AS_LINK = Parent("te.subtlv", "an inter-AS link",
                       lambda t: v3(lsa(INTER_AS_TE, tlv(2, after([TE_LINK_TYPE, REMOTE_AS], t)))))
TE_LSA = Parent("te.tlv", "a TE LSA", lambda t: v3(lsa(TE, t)))
TE_LINK = Parent("te.subtlv", "a TE link", lambda t: TE_LSA.frame(tlv(2, after([TE_LINK_TYPE, TE_NEIGHBOR], t))))
GRACE_LSA = Parent("grace.tlv", "a Grace-LSA", lambda t: v3(lsa(GRACE, after([tlv(1, u32(60)), tlv(2, u8(1))], t))))
AUTOCONFIGURATION_LSA = Parent("autoconfiguration.tlv", "an Autoconfiguration LSA",
                               lambda t: v3(lsa(AUTOCONFIGURATION, t)))
FLOODING_LSA = Parent("dynamic_flooding.tlv", "a Dynamic Flooding LSA", lambda t: v3(lsa(DYNAMIC_FLOODING, t)))
LLS = Parent("lls.tlv", "an LLS block", with_lls)

V2_PREFIX_LSA = Parent("v2.prefix.tlv", "an Extended Prefix LSA", lambda t: v2(opaque(7, t)))
V2_PREFIX = Parent("v2.prefix.subtlv", "an Extended Prefix", lambda t: V2_PREFIX_LSA.frame(v2_prefix(t)))
V2_EXTERNAL = Parent("v2.prefix.subtlv", "an external Extended Prefix",
                     lambda t: V2_PREFIX_LSA.frame(v2_prefix(t, route_type=5)))
V2_BIER = Parent("v2.prefix.subtlv", "a BIER sub-TLV", lambda t: V2_PREFIX.frame(bier(t)))
V2_LINK_LSA = Parent("v2.link.tlv", "an Extended Link LSA", lambda t: v2(opaque(8, t)))
V2_LINK = Parent("v2.link.subtlv", "an Extended Link", lambda t: V2_LINK_LSA.frame(v2_link(t)))
V2_TRANSIT = Parent("v2.link.subtlv", "a transit Extended Link", lambda t: V2_LINK_LSA.frame(v2_link(t, 2)))
V2_ASLA = Parent("v2.link.subtlv", "an OSPFv2 ASLA", lambda t: V2_LINK.frame(asla(t, code=10)))
V2_MEMBER = Parent("v2.link.subtlv", "an OSPFv2 bundle member", lambda t: V2_LINK.frame(tlv(24, u32(77) + t)))
V2_ASBR_LSA = Parent("v2.asbr.tlv", "an Extended Inter-Area ASBR LSA", lambda t: v2(opaque(11, t)))
V2_ASBR = Parent("v2.asbr.subtlv", "an Extended Inter-Area ASBR", lambda t: V2_ASBR_LSA.frame(tlv(1, ip(R2) + t)))
