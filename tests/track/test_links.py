# SPDX-License-Identifier: GPL-2.0-or-later
"""Packets on one link meet, and packets on different links do not."""
import struct

import pytest
from corpus.history import acknowledge
from corpus.lsas import LINK_LOCAL, e_link, e_router
from corpus.wire import u16, u32, v3
from scapy.layers.inet import IP, UDP, fragment
from scapy.layers.inet6 import IPv6
from scapy.layers.l2 import Ether

from support import capture_file, fields, report

LSA = e_link(LINK_LOCAL)
UPDATE, ACKNOWLEDGMENT = v3(LSA), acknowledge(LSA)
ETHERNET = Ether(src="02:00:00:00:00:0a", dst="02:00:00:00:00:0b")
COOKED_V2 = 276
PSEUDOWIRES = ["-d", "mpls.label==20-21,pwethcw"]


def tagged(frame, *vlans, kind=0x8100):
    return frame[:12] + b"".join(u16(kind) + u16(vlan) for vlan in vlans) + frame[12:]


def cooked(frame, index):
    return frame[12:14] + bytes(2) + u32(index) + u16(1) + b"\2\6" + frame[6:12] + bytes(2) + frame[14:]


def over_ip(payload, protocol, ends=(1, 2)):
    return bytes(ETHERNET / IP(src=f"203.0.113.{ends[0]}", dst=f"203.0.113.{ends[1]}", proto=protocol) / payload)


def vxlan(frame, vni, ends=(1, 2)):
    return over_ip(UDP(sport=50000, dport=4789) / (u32(8 << 24, vni << 8) + frame), 17, ends)


def vxlan_over_ipv6(frame, vni):
    outer = ETHERNET / IPv6(src="2001:db8::1", dst="2001:db8::2") / UDP(sport=50000, dport=4789)
    return bytes(outer / (u32(8 << 24, vni << 8) + frame))


def geneve(frame, vni):
    return over_ip(UDP(sport=50000, dport=6081) / (u32(0x01006558, vni << 8, 0xFFFF0100) + frame), 17)


def gre(frame, key, ends=(1, 2)):
    return over_ip(u32(0x200086DD, key) + frame[14:], 47, ends)


def erspan(frame, session, vlan=0):
    return over_ip(u32(0x100088BE, 1, 1 << 28 | vlan << 16 | session, 0) + frame, 47)


def erspan_iii(frame, session):
    return over_ip(u32(0x100022EB, 1, 2 << 28 | session, 0, 0) + frame, 47)


def pseudowire(frame, label, transport=100):
    return bytes(ETHERNET)[:12] + u16(0x8847) + u32(transport << 12 | 64, label << 12 | 0x140, 0) + frame


# How a frame gets onto a link, onto the same link in another way, and onto another link.
CASES = {
    "inner VLAN": [lambda f: tagged(f, 5, 10), lambda f: tagged(f, 0xE005, 10), lambda f: tagged(f, 5, 20)],
    "service VLAN": [lambda f, s=s: tagged(tagged(f, 10), s, kind=0x88A8) for s in (5, 5, 6)],
    "priority tag": [lambda f: f, lambda f: tagged(f, 0xC000), lambda f: tagged(f, 1)],
    "Linux interface": [lambda f, index=index: cooked(f, index) for index in (2, 2, 3)],
    "VXLAN": [lambda f: vxlan(f, 10), lambda f: tagged(vxlan(f, 10, (3, 4)), 7), lambda f: vxlan(f, 20)],
    "VXLAN over IPv6": [lambda f: vxlan_over_ipv6(f, 10), lambda f: vxlan(f, 10), lambda f: vxlan_over_ipv6(f, 20)],
    "VLAN in VXLAN": [lambda f, vlan=vlan: vxlan(tagged(f, vlan), 10) for vlan in (1, 1, 2)],
    "Geneve": [lambda f, vni=vni: geneve(f, vni) for vni in (1, 1, 2)],
    "GRE key": [lambda f: gre(f, 1), lambda f: tagged(gre(f, 1, (2, 1)), 7), lambda f: gre(f, 2)],
    "GRE ends": [lambda f: gre(f, 1), lambda f: gre(f, 1, (2, 1)), lambda f: gre(f, 1, (1, 3))],
    "IP tunnel": [lambda f, ends=ends: over_ip(f[14:], 41, ends) for ends in ((1, 2), (2, 1), (1, 3))],
    "ERSPAN session": [lambda f: erspan(f, 1), lambda f: tagged(erspan(f, 1), 7), lambda f: erspan(f, 2)],
    "ERSPAN VLAN": [lambda f, vlan=vlan: erspan(f, 1, vlan) for vlan in (1, 1, 2)],
    "VLAN in ERSPAN III": [lambda f, vlan=vlan: erspan_iii(tagged(f, vlan), 1) for vlan in (1, 1, 2)],
    "VLAN in a pseudowire": [lambda f, vlan=vlan: pseudowire(tagged(f, vlan), 20) for vlan in (1, 1, 2)],
    "pseudowire": [lambda f: pseudowire(f, 20), lambda f: pseudowire(f, 20, 101), lambda f: pseudowire(f, 21)],
}


def assert_two_links(tshark, path):
    """Of an update and an acknowledgment on one link, with both on another link in between."""
    rows = fields(tshark, path, ["analysis.instance", "analysis.update_in"], "-Y", "ospf", *PSEUDOWIRES)
    assert [row["analysis.instance"] for row in rows] == [["1"], [], ["1"], []]
    assert (rows[1]["analysis.update_in"], len(rows[3]["analysis.update_in"])) == ([], 1)
    [instance] = report(tshark, path, "ospfext,json", *PSEUDOWIRES)["instances"]
    assert len({lsa["link"] for lsa in instance["lsas"]}) == 2


@pytest.mark.parametrize("name", CASES)
def test_links(tshark, name):
    first, same, other = CASES[name]
    frames = [first(UPDATE), other(ACKNOWLEDGMENT), other(UPDATE), same(ACKNOWLEDGMENT)]
    assert_two_links(tshark, capture_file(tshark, frames, link_type=COOKED_V2 if name == "Linux interface" else 1))


def test_a_tunnel_whose_packets_are_fragmented(tshark):
    def pieces(frame):
        return [frame[:14] + bytes(part) for part in fragment(IP(frame[14:]), 64)]

    frames = [*pieces(vxlan(UPDATE, 1)), vxlan(ACKNOWLEDGMENT, 2), *pieces(vxlan(UPDATE, 2)), vxlan(ACKNOWLEDGMENT, 1)]
    assert_two_links(tshark, capture_file(tshark, frames))


def section(*frames):
    def block(kind, body):
        size = struct.pack("<I", 12 + len(body) + -len(body) % 4)
        return struct.pack("<I", kind) + size + body + bytes(-len(body) % 4) + size

    packets = [block(6, struct.pack("<5I", 0, 0, 0, len(frame), len(frame)) + frame) for frame in frames]
    return b"".join([block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1)),
                     block(1, struct.pack("<HHI", 1, 0, 0)), *packets])


def test_sections_of_a_pcapng_file(tshark):
    path = tshark.home / "sections.pcapng"
    path.write_bytes(section(UPDATE) + section(ACKNOWLEDGMENT, UPDATE, ACKNOWLEDGMENT))
    assert_two_links(tshark, path)


def test_an_acknowledgment_on_another_link_answers_nothing(tshark):
    lsa = e_router()
    path = capture_file(tshark, [cooked(v3(lsa), 2), cooked(acknowledge(lsa), 3)], link_type=COOKED_V2)
    assert fields(tshark, path, ["analysis.acked_in"], "-2")[0] == {"analysis.acked_in": []}


def test_json_names_the_link(tshark):
    path = capture_file(tshark, [tagged(tagged(UPDATE, 10), 5, kind=0x88A8), gre(UPDATE, 7, (2, 1))])
    assert [(lsa["link"], lsa["vlan"]) for lsa in report(tshark, path)["instances"][0]["lsas"]] == \
        [("interface 0, VLAN 5/10", 10), ("GRE 7 between 203.0.113.1 and 203.0.113.2", 0)]
