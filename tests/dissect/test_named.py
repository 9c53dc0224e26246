# SPDX-License-Identifier: GPL-2.0-or-later
"""The dissector named ospfext takes OSPF packets that come without an IP header."""
import pytest
from corpus.lsas import hello, loopback, prefix_sid, v2_good
from corpus.signing import with_trailer
from corpus.wire import HELLO, R1, UPDATE, ospf2, ospf3, update

from support import capture_file, fields, key_options

USER_DLT = 147
AS_OSPF = '-ouat:user_dlts:"User 0 (DLT=147)","ospfext","0","","0",""'
PACKETS = [ospf3(UPDATE, update(loopback(prefix_sid(5)))), ospf2(UPDATE, update(v2_good())), ospf3(HELLO, hello())]
NAMES = ["ospf.srcrouter", "prefix_sid.index", "checksum.status", "_ws.expert.message"]
UNVERIFIED = "2"


def check(rows):
    assert [[row[name] for name in NAMES] for row in rows] == [
        [[R1], ["5"], [UNVERIFIED], []], [[R1], ["99"], [], []], [[R1], [], [UNVERIFIED], []]]


@pytest.mark.parametrize("options", [[], ["-2"]])
def test_user_dlt(tshark, options):
    check(fields(tshark, capture_file(tshark, PACKETS, link_type=USER_DLT), NAMES, AS_OSPF, *options))


def test_text2pcap(tshark):
    done = tshark.spawn(["text2pcap", "-q", "-P", "ospfext", "-", "exported.pcapng"],
                        input="".join(f"0000 {packet.hex(' ')}\n" for packet in PACKETS))
    assert done.returncode == 0, done.stderr
    check(fields(tshark, tshark.home / "exported.pcapng", NAMES))


def test_a_digest_over_the_missing_address_is_not_judged(tshark):
    signed = with_trailer(ospf3(HELLO, hello(0x513)), "fe80::1", 1, 7)
    path = capture_file(tshark, [signed], link_type=USER_DLT)
    assert fields(tshark, path, ["finding"], AS_OSPF, *key_options(("1", "example-key"))) == [{"finding": []}]
