# SPDX-License-Identifier: GPL-2.0-or-later
"""Why adjacencies fail: recorded routers, what the findings say, the report, and captures that are awkward."""
import json

import pytest
from corpus import adjacencies, faults
from corpus.routers import Router
from corpus.wire import R1, R2, Record, u16

from support import ROOT, capture_file, fields, matching, path_of, report

RECORDINGS = sorted((ROOT / "captures" / "routers" / "neighbors").glob("*.pcapng"))
MTU_MISMATCH = ROOT / "captures" / "routers" / "neighbors" / "mtu-mismatch.pcapng"
LINUX_COOKED = 113
versions = pytest.mark.parametrize("version", [2, 3])


def findings(tshark, path, *options):
    return {name for row in fields(tshark, path, ["finding"], *options) for name in row["finding"]}


def records(story, version):
    return [sample.record for sample in story(version)]


def states(tshark, path):
    return {(entry["router"], entry["neighbor"]): (entry["state"], entry["at_least"])
            for entry in report(tshark, path)["neighbors"]}


@pytest.mark.parametrize("path", RECORDINGS, ids=lambda path: path.stem)
def test_recording(tshark, path):
    truth = json.loads(path.with_suffix(".json").read_text())
    assert findings(tshark, path) == set(truth["raises"])
    held = {(entry["router"], entry["neighbor"], entry["state"]) for entry in report(tshark, path)["neighbors"]}
    assert {tuple(row) for row in truth["neighbors"]} <= held


@pytest.mark.parametrize("path", [path for path in RECORDINGS if "healthy" in path.name], ids=lambda path: path.stem)
def test_no_part_of_a_healthy_recording_raises_anything(tshark, path):
    count = len(matching(tshark, path, "ospf"))
    parts = [f"frame.number > {count * tenth // 10}" for tenth in (2, 7)]
    for part in (*parts, f"ospf.srcrouter == {R1}", f"ospf.srcrouter != {R1}", "ospf.msg != 1"):
        tshark.run("-r", path, "-Y", part, "-w", str(tshark.home / "part.pcapng"))
        assert findings(tshark, tshark.home / "part.pcapng") == set(), part


@versions
def test_each_packet_seen_twice(tshark, version):
    once = [record for story in adjacencies.STORIES for record in records(story, version)]
    twice = [copy for record in once for copy in (record, record._replace(delay=0.0001))]
    assert findings(tshark, capture_file(tshark, twice)) == set()
    late = once[:3] + [Record(once[0].frame, delay=-1.9)] + once[3:11]
    assert findings(tshark, capture_file(tshark, late)) == set()


@versions
def test_an_earlier_day_after_a_later_one(tshark, version):
    day = records(adjacencies.point_to_point, version)
    path = capture_file(tshark, [*day, day[0]._replace(delay=-86400), *day[1:]])
    assert findings(tshark, path) == set()
    assert set(states(tshark, path).values()) == {("Full", False)}


@versions
def test_links_that_the_capture_mixes_are_not_compared(tshark, version):
    a, b = Router(version, 1, mask="255.255.255.128"), Router(version, 2, area=1, mask="255.255.255.128", host=130)
    frames = [bytes(2) + u16(1) + u16(6) + bytes(8) + frame[12:]
              for frame in [a.hello(), b.hello(), a._replace(host=9).hello()] * 9]
    path = capture_file(tshark, [Record(frame, delay=3) for frame in frames], link_type=LINUX_COOKED)
    assert findings(tshark, path) == set()


@versions
def test_a_damaged_or_cut_hello_drops_nobody(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    whole = a.hello(b)
    frames = [*records(adjacencies.point_to_point, version), Record(whole[:-1] + b"\x77", delay=1),
              Record(whole, len(whole) - 4, 1)]
    path = capture_file(tshark, frames)
    assert findings(tshark, path) <= {"checksum.bad"}
    assert states(tshark, path) == {(R1, R2): ("Full", False), (R2, R1): ("Full", False)}


@versions
def test_two_routers_with_one_id_on_two_captured_links_fight(tshark, version):
    hub, twins = Router(version, 1), [Router(version, 2, host=host) for host in (8, 9)]
    frames = []
    for turn in range(5):
        twin, vlan = twins[turn % 2], turn % 2 + 1
        own = twin.lsa(1, Router(version, 3 + turn % 2))
        for frame, tag in ((twin.floods(own), vlan), (hub.floods(own), 3 - vlan)):
            frames.append(Record(frame[:12] + u16(0x8100) + u16(tag) + frame[12:], delay=2))
    assert matching(tshark, capture_file(tshark, frames), "ospfext.flooding.fight") == [7, 9]


def test_the_lls_restart_signal_is_a_graceful_restart(tshark):
    b = Router(2, 2, options=0x12)
    frame = b.hello() + bytes.fromhex("fff500030001000400000002")
    frame = frame[:16] + u16(len(frame) - 14) + frame[18:]
    assert findings(tshark, capture_file(tshark, [*records(adjacencies.point_to_point, 2), Record(frame)])) == set()


@versions
def test_messages_give_both_routers_and_values_and_the_other_frame(tshark, version):
    path = capture_file(tshark, records(faults.mismatches, version)[:6] + records(faults.mtus, version)[:5])
    assert fields(tshark, path, ["_ws.expert.message", "analysis.other_frame"], "-Y", "ospfext.finding") == [
        {"_ws.expert.message": [f"Hello interval 9 s of {R2} differs from the 10 s of {R1}"],
         "analysis.other_frame": ["1"]},
        {"_ws.expert.message": [f"MTU 1400 of {R2} differs from the 1500 of {R1}"], "analysis.other_frame": ["10"]}]
    assert tshark.run("-r", path, "-Y", "ospfext.neighbor.mtu_mismatch").endswith(" DB Description [MTU mismatch]\n")


def test_a_note_leaves_no_tag(tshark):
    lines = tshark.run("-r", path_of("faults"), "-Y", "ospfext.neighbor.restarted")
    assert lines and lines.count("[") == lines.count(" loses its neighbor ")


def test_no_password_is_told(tshark):
    [row] = fields(tshark, path_of("faults"), ["_ws.expert.message"], "-Y", "ospf.auth.simple && ospfext.finding")
    assert row["_ws.expert.message"] == [f"The password of {R2} differs from that of {R1}"]


def test_analysis_can_be_turned_off(tshark):
    assert matching(tshark, path_of("faults"), "ospfext.neighbor.state || ospfext.finding",
                    "-oospfext.analyze:FALSE") == []


@versions
def test_json_says_what_is_not_known(tshark, version):
    late = records(adjacencies.late_start, version)
    assert states(tshark, capture_file(tshark, late[:1])) == {(R1, R2): ("Init", True), (R2, R1): ("Down", True)}
    assert states(tshark, capture_file(tshark, late[:2])) == {(R1, R2): ("2-Way", True), (R2, R1): ("2-Way", True)}
    assert states(tshark, capture_file(tshark, records(faults.one_way, version))) == \
        {(R1, R2): ("Init", False), (R2, R1): ("Down", False)}


def test_json_lists_each_direction_with_its_findings(tshark):
    assert report(tshark, MTU_MISMATCH)["neighbors"] == [
        {"version": 3, "instance_id": 0, "area": "0.0.0.0", "link": "interface 0", "interface": 0, "vlan": 0,
         "router": router, "neighbor": neighbor, "state": "ExStart", "at_least": False,
         "findings": ["neighbor.mtu_mismatch"]} for router, neighbor in ((R1, R2), (R2, R1))]


@pytest.mark.parametrize("a, b, is_heard, cause", [
    (Router(2, 1, key_id=1), Router(2, 2, key_id=1, mask="255.255.255.128"), False, "only their subnets differ"),
    (Router(3, 1, instance=64, options=0x102), Router(3, 2, instance=64), False, "only their AF-bits differ"),
    (Router(3, 1, instance=64, options=0x102), Router(3, 2, instance=64), True, "for their other settings")])
def test_a_visible_difference_is_named_before_a_guess(tshark, a, b, is_heard, cause):
    frames = [Record(frame, delay=5) for frame in (a.hello(), b.hello(a) if is_heard else b.hello()) * 7]
    [group] = report(tshark, capture_file(tshark, frames))["findings"]
    assert cause in group["message"]


def test_a_slow_request_is_not_taken_as_answered(tshark):
    a, b = Router(2, 1), Router(2, 2)
    frames = [sample.record for sample in adjacencies.come_up(a, b)][:-2] + [Record(a.hello(b), delay=15)]
    assert fields(tshark, capture_file(tshark, frames), ["neighbor.state", "neighbor.at_least"])[-1] in [
        {"neighbor.state": ["7"], "neighbor.at_least": [true]} for true in ("1", "True")]
