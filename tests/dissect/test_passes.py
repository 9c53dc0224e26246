# SPDX-License-Identifier: GPL-2.0-or-later
"""Findings, verdicts and analysis are the same in one pass, in two, and without a tree."""
import re

import pytest
from corpus.history import acknowledge, instance
from corpus.lsas import e_router, label_block, loopback, prefix_sid, router_info
from corpus.wire import R1, R2, Sender, in_ipv6, tlv, u16, u32, v3

from support import BY_NAME, capture_file, fields, options_of, path_of

JUDGED = ["lsa.verdict", "finding", "prefix", "_ws.expert.message", "analysis.instance", "analysis.previous_in",
          "analysis.update_in", "analysis.hostname", "analysis.label", "analysis.added", "analysis.changed",
          "analysis.retransmission", "analysis.other_frame", "neighbor.state", "neighbor.at_least"]


@pytest.mark.parametrize("name", BY_NAME)
def test_two_passes_say_what_one_says(tshark, name):
    options = options_of(BY_NAME[name])
    assert fields(tshark, path_of(name), JUDGED, "-2", *options) == fields(tshark, path_of(name), JUDGED, *options)


@pytest.mark.parametrize("name", BY_NAME)
def test_no_tree_says_what_a_tree_says(tshark, name):
    arguments = ("-n", "-r", path_of(name), "-z", "expert", "-z", "ospfext,json", *options_of(BY_NAME[name]))
    # The built-in reads some fields of an OSPFv2 TE LSA only into a tree, and so throws on them only then.
    builtins = r"^Errors \(\d+\)\n|^.*(Exception occurred|Trying to fetch).*\n"
    without_tree, with_tree = (re.sub(builtins, "", tshark.run(*arguments, option), flags=re.MULTILINE)
                               for option in ("-q", "-V"))
    assert '"schema": 1' in without_tree
    assert with_tree.endswith(without_tree)


@pytest.mark.parametrize("name", ["instances", "changes", "names", "flooding", "faults"])
def test_a_frame_reads_the_same_when_others_are_skipped(tshark, name):
    everything = fields(tshark, path_of(name), JUDGED, "-2")
    assert fields(tshark, path_of(name), JUDGED, "-2", "-Y", "frame.number & 1") == everything[::2]


def test_only_a_second_pass_points_forward(tshark):
    assert not any(row["analysis.acked_in"] for row in fields(tshark, path_of("instances"), ["analysis.acked_in"]))


def test_a_read_filter_does_not_mix_up_frames(tshark):
    bad = e_router(tlv(1))
    path = capture_file(tshark, [v3(bad, sender=Sender(R2)), v3(bad), v3(instance(0, number=9))])
    rows = fields(tshark, path, ["finding"], "-2", "-R", f"ospf.srcrouter == {R1}")
    assert rows == [{"finding": ["malformed.tlv_too_short"]}, {"finding": []}]


OTHER = in_ipv6(u16(9) + u16(9) + u16(8) + u16(1), protocol=17)
LINKS = ["analysis.first_in", "analysis.previous_in", "analysis.acked_in", "analysis.update_in"]


@pytest.mark.parametrize("read_filter, links", [
    ("ospf", [{"acked_in": "2"}, {"update_in": "1"}, {"previous_in": "1", "acked_in": "4"}, {"update_in": "3"}]),
    ("ospf.msg == 4", [{}, {"previous_in": "1"}]),
    ("ospf.msg == 5", [{}, {}]),
    ("ospf.msg == 4 or udp", [{}, {}, {}, {}, {"previous_in": "2"}]),
    ("ospf.msg == 5 or udp", [{}] * 5),
])
def test_links_lead_only_to_frames_that_a_read_filter_kept(tshark, read_filter, links):
    frames = [OTHER, v3(instance(0)), OTHER, acknowledge(instance(0)), OTHER, v3(instance(1)), acknowledge(instance(1))]
    rows = fields(tshark, capture_file(tshark, frames), LINKS, "-2", "-R", read_filter)
    found = [{name.split(".")[1]: values[0] for name, values in row.items() if values} for row in rows]
    assert found == ([{}, *links[1:]] if tshark.version == "4.6" else links)


@pytest.mark.parametrize("passes", [[], ["-2"]])
def test_two_equal_updates_in_one_frame(tshark, passes):
    packet = v3(instance(0))
    body = u32(7) + u16(len(packet)) + bytes(10) + u32(0x10004, 0) + bytes(2) + packet
    packet_in = bytes([4, 10]) + u16(8 + len(body)) + u32(0) + body
    frame = in_ipv6(u16(50000) + u16(6653) + u32(1, 1, 0x5018FFFF, 0) + packet_in * 2, protocol=6)
    assert fields(tshark, capture_file(tshark, [frame]), ["analysis.instance"], *passes) == \
        [{"analysis.instance": ["1", "2"]}]


def test_reports_outlast_a_session_reset(tshark):
    def named(name, first):
        return v3(router_info(tlv(7, name), label_block(100, first)), loopback(prefix_sid(5)))

    path = capture_file(tshark, [OTHER, OTHER, named(b"old", 1000), OTHER, named(b"new", 2000)])
    text = tshark.run("-q", "-r", path, "-M", "4", "-z", "ospfext,lsdb")
    assert "(new)" in text and "label 2005" in text and "old" not in text
