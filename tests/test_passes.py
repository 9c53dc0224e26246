"""Findings, verdicts and analysis are the same in one pass, in two, and without a tree."""
import pytest
from corpus.history import instance
from corpus.lsas import e_router
from corpus.wire import R1, R2, Sender, tlv, v3

from support import BY_NAME, capture_file, fields, options_of, path_of

JUDGED = ["lsa.verdict", "finding", "prefix", "_ws.expert.message", "analysis.instance", "analysis.previous_in",
          "analysis.update_in", "analysis.hostname", "analysis.label", "analysis.added", "analysis.changed"]


@pytest.mark.parametrize("name", BY_NAME)
def test_two_passes_say_what_one_says(tshark, name):
    options = options_of(BY_NAME[name])
    assert fields(tshark, path_of(name), JUDGED, "-2", *options) == fields(tshark, path_of(name), JUDGED, *options)


@pytest.mark.parametrize("name", BY_NAME)
def test_no_tree_says_what_a_tree_says(tshark, name):
    arguments = ("-n", "-r", path_of(name), "-z", "expert", "-z", "ospfext,json", *options_of(BY_NAME[name]))
    without_tree = tshark.run(*arguments, "-q")
    assert '"schema": 1' in without_tree
    assert tshark.run(*arguments, "-V").endswith(without_tree)


@pytest.mark.parametrize("name", ["instances", "changes", "names"])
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
