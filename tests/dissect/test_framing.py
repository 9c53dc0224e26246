# SPDX-License-Identifier: GPL-2.0-or-later
"""The same answer however the capture was made."""
import gzip

import pytest
from corpus.lsas import e_router, link
from corpus.wire import OSPF, UPDATE, Record, in_ipv4, in_ipv6, ospf3, u8, u16, u32, update
from scapy.layers.inet import ICMP, IP, TCP, fragment
from scapy.layers.l2 import GRE, CookedLinux, Dot1AD, Dot1Q, Ether

from support import capture_file, fields, path_of, samples_of

READ = ["lsa.verdict", "finding", "prefix", "ospf.metric", "prefix_sid.index", "lsa.checksum.status", "checksum.status",
        "analysis.instance", "analysis.label"]
FRAMES = [sample.record.frame for sample in samples_of("network")]
ETHERNET = {"src": "02:00:00:00:00:01", "dst": "02:00:00:00:00:02"}
LINUX_COOKED, RAW_IP = 113, 101


def ethertype(frame):
    return int.from_bytes(frame[12:14], "big")


def rewrapped(frame, protocol, wrap):
    """The frame with its OSPF packet inside a header of another IP protocol."""
    if ethertype(frame) == 0x86DD:
        payload = wrap(frame[54:])
        return frame[:18] + u16(len(payload)) + u8(protocol) + frame[21:54] + payload
    header = IP(frame[14:34])
    return frame[:14] + bytes(IP(src=header.src, dst=header.dst, proto=protocol) / wrap(frame[34:]))


def fragments(frame):
    if ethertype(frame) != 0x86DD:
        return [frame[:14] + bytes(part) for part in fragment(IP(frame[14:]), 48)]
    size = len(frame) - 54
    headers = {at: u16(OSPF << 8) + u16(at | (at + 48 < size)) + frame[66:68] * 2 for at in range(0, size, 48)}
    return [rewrapped(frame, 44, lambda packet: header + packet[at:at + 48]) for at, header in headers.items()]


WRAPPERS = {
    "VLAN": (lambda frame: bytes(Ether(**ETHERNET) / Dot1AD(vlan=10) / Dot1Q(vlan=11,
                                                                             type=ethertype(frame))) + frame[14:], 1),
    "Ethernet trailer": (lambda frame: frame + bytes(6), 1),
    "Linux cooked": (lambda frame: bytes(CookedLinux(proto=ethertype(frame))) + frame[14:], LINUX_COOKED),
    "raw IP": (lambda frame: frame[14:], RAW_IP),
    "GRE": (lambda frame: bytes(Ether(**ETHERNET) / IP(src="203.0.113.1",
                                                       dst="203.0.113.2") / GRE(proto=ethertype(frame)) / frame[14:]),
            1),
    "AH": (lambda frame: rewrapped(frame, 51, lambda packet: u32(OSPF << 24 | 4 << 16, 256, 1) + bytes(12) + packet),
           1),
    "null ESP": (lambda frame: rewrapped(frame, 50,
                                         lambda packet: u32(256, 1) + packet + bytes([1, 2, 2, OSPF]) + b"\xff" * 12),
                 1),
}


@pytest.fixture(scope="module")
def plain(tshark):
    rows = fields(tshark, path_of("network"), READ)
    assert all(row["lsa.verdict"] for row in rows)
    return rows


@pytest.mark.parametrize("name", WRAPPERS)
def test_encapsulation(tshark, plain, name):
    wrap, link_type = WRAPPERS[name]
    path = capture_file(tshark, map(wrap, FRAMES), link_type=link_type)
    assert fields(tshark, path, READ, "-oesp.enable_null_encryption_decode_heuristic:TRUE") == plain


@pytest.mark.parametrize("passes", [[], ["-2"]])
def test_fragments(tshark, plain, passes):
    path = capture_file(tshark, [part for frame in FRAMES for part in fragments(frame)])
    assert fields(tshark, path, READ, "-Y", "ospf", *passes) == plain


def test_first_fragments_alone_are_incomplete(tshark):
    path = capture_file(tshark, [fragments(FRAMES[0])[0], fragments(FRAMES[-1])[0]])
    rows = fields(tshark, path, ["lsa.verdict", "finding"], "-oipv6.defragment:FALSE", "-oip.defragment:FALSE")
    assert rows == [{"lsa.verdict": ["2"], "finding": []}, {"lsa.verdict": [], "finding": []}]


def test_pcapng_gzip_and_pipe(tshark, plain):
    tshark.run("-r", path_of("network"), "-F", "pcapng", "-w", str(tshark.home / "network.pcapng"))
    (tshark.home / "network.pcap.gz").write_bytes(gzip.compress(path_of("network").read_bytes()))
    assert fields(tshark, tshark.home / "network.pcapng", READ) == plain
    assert fields(tshark, tshark.home / "network.pcap.gz", READ) == plain
    assert fields(tshark, "-", READ, input=path_of("network").read_bytes().decode("utf-8", "surrogateescape")) == plain


def test_packets_quoted_in_icmp_errors_are_incomplete_and_not_followed(tshark):
    frames = [in_ipv6(u32(2 << 24, 1280) + FRAMES[0][14:14 + size], protocol=58) for size in (50, 150, 2000)]
    frames.append(bytes(Ether(**ETHERNET) / IP(src="203.0.113.1",
                                               dst="203.0.113.2") / ICMP(type=11) / FRAMES[-1][14:130]))
    rows = fields(tshark, capture_file(tshark, frames), ["lsa.verdict", "finding", "analysis.instance"])
    assert [row["lsa.verdict"] for row in rows] == [[], ["0", "2"], ["0"] * 7, ["2"]]
    assert not any(row["finding"] or row["analysis.instance"] for row in rows)


@pytest.mark.parametrize("wrap", [lambda frame: frame, WRAPPERS["AH"][0], WRAPPERS["GRE"][0]], ids=["IP", "AH", "GRE"])
def test_a_frame_that_something_else_cut_reads_like_one_that_the_capture_cut(tshark, wrap):
    frames = [wrap(sample.record.frame) for name in ("packets", "network") for sample in samples_of(name)]
    cuts = [(frame, kept) for frame in frames for kept in range(len(frame) - 1, 70, -7)]
    names = ["lsa.verdict", "finding", "prefix", "checksum.status"]
    expected = fields(tshark, capture_file(tshark, [Record(frame, kept) for frame, kept in cuts]), names)
    assert sum(row["lsa.verdict"][-1:] == ["2"] for row in expected) > 100
    assert fields(tshark, capture_file(tshark, [frame[:kept] for frame, kept in cuts]), names) == expected


def test_a_cut_packet_in_an_openflow_packet_in_is_incomplete(tshark):
    match = u16(1) + u16(4) + bytes(4)
    body = u32(7) + u16(len(FRAMES[0])) + bytes(10) + match + bytes(2) + FRAMES[0][:128]
    message = bytes([4, 10]) + u16(8 + len(body)) + u32(0) + body
    frame = bytes(Ether(**ETHERNET) / IP(src="203.0.113.1", dst="203.0.113.2") / TCP(sport=50000, dport=6653) / message)
    [row] = fields(tshark, capture_file(tshark, [frame]), ["lsa.verdict", "finding"])
    assert row == {"lsa.verdict": ["2"], "finding": []}


def test_ospfv3_in_ipv4_is_decoded(tshark):
    path = capture_file(tshark, [in_ipv4(ospf3(UPDATE, update(e_router(link()))))])
    assert fields(tshark, path, ["ospf.metric", "violation"]) == [{"ospf.metric": ["10"], "violation": []}]
