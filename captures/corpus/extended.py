# SPDX-License-Identifier: GPL-2.0-or-later
"""RFC 8362: valid extended LSAs."""
from typing import Iterator

from .lsas import (E_EXTERNAL, E_INTER_PREFIX, E_INTER_ROUTER, E_INTRA_PREFIX, E_NSSA, E_ROUTER, IPV4_FAMILY,
                   IPV4_LINK_LOCAL, LINK_LOCAL, OPTIONS, adj_sid, asbr, description, e_external, e_intra, e_link,
                   e_network, e_router, good, hello, legacy_router, link, prefix_sid, route)
from .sample import INCOMPLETE, MALFORMED, PRESENT, VALID, VERDICT, Sample, on, on_length, on_tlv, sample
from .wire import (ACKNOWLEDGMENT, DESCRIPTION, HELLO, R1, R2, R3, R4, REQUEST, UPDATE, Origin, Record, Sender, frame3,
                   ip, lsa, prefix, tlv, u16, u24, u32, update, v3)


def tour() -> Iterator[Sample]:
    """The capture that tools/install shows."""
    yield sample("E-Router-LSA and E-Intra-Area-Prefix-LSA with Segment Routing",
                 v3(e_router(link(adj_sid(15000))), e_intra(route(6, "2001:db8::1/128", prefix_sid(11), 0, 0x22))),
                 {VERDICT: [VALID, VALID], "adj_sid.label": 15000, "prefix_sid.index": 11})
    short = tlv(1, link()[4:16])
    yield sample("A Router-Link TLV that is 4 octets short, between two good ones",
                 v3(e_router(link(), short, link(metric=30, neighbor=R3, interface=7))),
                 {VERDICT: MALFORMED, "ospf.metric": [10, 30]}, on_length("malformed.tlv_too_short", short))


def samples() -> Iterator[Sample]:
    yield sample("E-Router-LSA with two links", v3(e_router(link(), link(metric=65535, neighbor=R3, interface=7))), {
        "ospfext": PRESENT, "ospf.v3.lsa": E_ROUTER, "ospf.v3.lsa.u": 1, "ospf.v3.router.lsa.flags.b": 1,
        "router_flags.nt": 0, "ospf.v3.options": 0x113, "router_link": [PRESENT] * 2, "tlv.type": [1, 1],
        "tlv.length": [16, 16], "ospf.v3.elsa.tlv_type": [1, 1], "ospf.v3.elsa.tlv_length": [16, 16],
        "ospf.v3.lsa.type": [1, 1], "ospf.metric": [10, 65535], "ospf.v3.lsa.interface_id": [5, 7],
        "ospf.v3.lsa.neighbor_interface_id": [6, 6], "ospf.v3.lsa.neighbor_router_id": [R2, R3],
        "lsa.checksum.status": 1, "checksum.status": 1, VERDICT: VALID, "malformed": []})
    yield sample("E-Router-LSA without links", v3(e_router()), {"tlv.type": [], VERDICT: VALID})
    yield sample("E-Network-LSA", v3(e_network(tlv(2, ip(R1, R2, R3)))),
                 {"ospf.v3.lsa.attached_router": [R1, R2, R3], VERDICT: VALID})
    for text in ("::/0", "8000::/1", "2001:db8::/32", "2001:db8:8000::/33", "2001:db8::1:0:0/96", "2001:db8::7/128"):
        address, length = text.split("/")
        yield sample(f"E-Inter-Area-Prefix-LSA for {text}, with a sub-TLV after the prefix",
                     v3(lsa(E_INTER_PREFIX, route(3, text, prefix_sid(7), 0xFFFFFE))),
                     {"prefix": text, "ospf.v3.address_prefix.ipv6": address, "ospf.prefix_length": int(length),
                      "ospf.metric": 0xFFFFFE, "subtlv.type": 4, "subtlv.length": 8, VERDICT: VALID})
    yield sample("E-Inter-Area-Router-LSA", v3(lsa(E_INTER_ROUTER, asbr())),
                 {"ospf.metric": 70000, "ospf.v3.lsa.destination_router_id": "192.0.2.8", VERDICT: VALID})
    attributes = tlv(3, u32(4_000_000_000)) + tlv(1, ip("2001:db8::f"))
    for name, ls_type in (("E-AS-External-LSA", E_EXTERNAL), ("E-NSSA-LSA", E_NSSA)):
        yield sample(f"{name} with the tag before the forwarding address",
                     v3(lsa(ls_type, route(5, "2001:db8:e::/48", attributes, flags=4, options=8))),
                     {"ospf.v3.as.external.flags.e": 1, "ospf.v3.lsa.external_route_tag": 4_000_000_000,
                      "ospf.v3.lsa.forwarding_address.ipv6": "2001:db8::f", "subtlv.type": [3, 1], VERDICT: VALID})
    yield sample("External-Prefix TLV with the unused F and T bits set, and proper sub-TLVs",
                 v3(e_external(attributes, flags=3)), {"subtlv.type": [3, 1], "ospf.v3.as.external.flags.f": 1})
    yield sample("E-Link-LSA, which may hold a link-local prefix",
                 v3(e_link(route(6, "2001:db8:1::/64"), route(6, "fe80::/64"), LINK_LOCAL)),
                 {"ospf.v3.lsa.router_priority": 7, "ospf.v3.lsa.link_local_interface_address.ipv6": "fe80::1",
                  "prefix": ["2001:db8:1::/64", "fe80::/64"], VERDICT: VALID})
    yield sample("E-Intra-Area-Prefix-LSA with the N-bit and a 24-bit metric",
                 v3(e_intra(route(6, "2001:db8::1/128", metric=70000, options=0x62))),
                 {"ospf.v3.lsa.referenced_ls_type": E_ROUTER, "ospf.v3.lsa.referenced_advertising_router": R1,
                  "prefix_options.n": 1, "prefix_options.e": 1, "prefix_options.ac": 0, "prefix_options.dn": 0,
                  "ospf.v3.prefix.options.la": 1, "ospf.metric": 70000, "ospf.v3.elsa.intraprefix": 1, VERDICT: VALID})
    yield sample("E-Intra-Area-Prefix-LSA without prefixes", v3(e_intra()), {"prefix": [], VERDICT: VALID})
    yield sample("Legacy and extended LSAs in one update", v3(lsa(0x2003, u32(7) + prefix("2001:db8:1::/48")), good()),
                 {"prefix": ["2001:db8:1::/48", "2001:db8:600d::/48"], "ospf.metric": [7, 20], VERDICT: [VALID] * 2})
    unknown = tlv(32768, b"abc")
    yield sample("Experimental TLV of odd length, then a known one", v3(e_router(unknown, link())),
                 {"tlv.type": [32768, 1], "raw": "61:62:63", "ospf.metric": 10, VERDICT: VALID},
                 on_tlv("unknown_tlv", unknown))
    unknown = tlv(32768, u16(215))
    yield sample("Experimental sub-TLV, which docs/examples/temperature.lua decodes", v3(e_router(link(unknown))),
                 {"subtlv.type": 32768, "raw": "00:d7"}, on_tlv("unknown_tlv", unknown))
    yield sample("The last sub-TLV's padding lies outside its parent", v3(e_router(link(adj_sid(16)[:-1]), link())),
                 {"tlv.length": [27, 16], "adj_sid.label": 16, "ospf.metric": [10, 10], VERDICT: VALID})
    yield sample("The last TLV's padding lies outside the LSA", v3(e_router(link(adj_sid(16)[:-1])[:-1]), good()),
                 {"adj_sid.label": 16, VERDICT: [VALID] * 2})
    yield sample("Reserved octets that are not zero", v3(lsa(0xA022, b"\xff" + OPTIONS + tlv(2, ip(R1)))),
                 {"ospf.reserved.not_zero": PRESENT, VERDICT: VALID})

    yield sample("Extended headers in a Database Description", frame3(DESCRIPTION, description(good(), e_router())),
                 {"ospfext": PRESENT, "ospf.v3.lsa.fc": [35, 33], "ospf.db.dd_sequence": 4711, VERDICT: []})
    yield sample("Request for an extended LSA", frame3(REQUEST, u32(E_INTRA_PREFIX, 1) + ip(R2)),
                 {"ospfext": PRESENT, "ospf.v3.lsa.fc": 41, "ospf.link_state_id": "0.0.0.1", "ospf.advrouter": R2})
    yield sample("Extended header in an Acknowledgment", frame3(ACKNOWLEDGMENT, good()[:20]),
                 {"ospfext": PRESENT, "ospf.v3.lsa.fc": 35, "ospf.lsa.length": 40, "tlv.type": [], VERDICT: []})
    yield from families()


def families() -> Iterator[Sample]:
    yield sample("IPv4 family on instance 64",
                 v3(e_link(IPV4_LINK_LOCAL, route(6, "198.51.100.1/32", options=0x20)),
                    e_external(tlv(2, ip("198.51.100.9")), "203.0.113.0/25"), sender=IPV4_FAMILY),
                 {"prefix": ["198.51.100.1/32", "203.0.113.0/25"], "ospf.v3.address_prefix.ipv6": [],
                  "ospf.v3.address_prefix.ipv4": ["198.51.100.1", "203.0.113.0"], "ospf.instance_id": 64,
                  "ospf.v3.instance_id": 64, "ospf.v3.lsa.link_local_interface_address.ipv4": "198.51.100.1",
                  "ospf.v3.lsa.forwarding_address.ipv4": "198.51.100.9", VERDICT: [VALID] * 2})

    def short_prefix() -> bytes:
        return lsa(E_INTER_PREFIX, route(3, "2001:db8::/32"))

    for instance, text in ((63, "2001:db8::/32"), (127, "32.1.13.184/32"), (128, "2001:db8::/32")):
        yield sample(f"The same 32 bits on instance {instance}", v3(short_prefix(), sender=Sender(instance=instance)),
                     {"prefix": text})
    for kind, body, sender in ((HELLO, hello(0x13), Sender(R2, instance=100)),
                               (DESCRIPTION, description(options=0x13), Sender(R3, instance=100))):
        yield sample(f"{sender.router} shows the AF-bit clear on instance 100", frame3(kind, body, sender),
                     {"ospf.v3.options.af": 0, "ospfext": []})
        yield sample("So its prefixes are IPv6", v3(short_prefix(), sender=sender), {"prefix": "2001:db8::/32"})
    yield sample("Another router's on that instance are still IPv4", v3(short_prefix(), sender=Sender(instance=100)),
                 {"prefix": "32.1.13.184/32"})
    without_af = legacy_router(origin=Origin(R4), options=u24(0x13))
    yield sample("Flooding another router's LSA without the AF-bit changes nothing",
                 v3(short_prefix(), without_af, sender=Sender(instance=100)), {"prefix": "32.1.13.184/32"})
    frame = v3(good(), e_link(LINK_LOCAL), without_af, sender=Sender(R4, instance=100))
    yield sample("An update that is cut before the sender's AF-bit is not malformed for that",
                 Record(frame, len(frame) - 3),
                 {"prefix": "2001:db8:600d::/48", VERDICT: [VALID, VALID, INCOMPLETE]})
    damaged = frame3(HELLO, hello(0x113), IPV4_FAMILY).replace(u24(0x113), u24(0x13))
    yield sample("A Hello whose AF-bit was lost on the way", damaged, {}, on("checksum.bad", damaged, 66, 2))
    yield sample("Teaches nothing", v3(short_prefix(), sender=IPV4_FAMILY), {"prefix": "32.1.13.184/32"})
    yield sample("The sender's own LSA, later in the update, shows the AF-bit clear",
                 v3(short_prefix(), without_af, sender=Sender(R4, instance=100)), {"prefix": "2001:db8::/32"})
    for sender, kind, body in ((Sender(R2, instance=100), HELLO, hello()),
                               (Sender(R3, instance=100), DESCRIPTION, description()),
                               (Sender(R4, instance=100), UPDATE, update(legacy_router(origin=Origin(R4))))):
        yield sample(f"{sender.router} sets the AF-bit again", frame3(kind, body, sender), {"ospf.v3.options.af": 1})
        yield sample("So its prefixes are IPv4", v3(short_prefix(), sender=sender), {"prefix": "32.1.13.184/32"})
