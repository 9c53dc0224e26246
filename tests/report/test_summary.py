# SPDX-License-Identifier: GPL-2.0-or-later
"""The summary, and the groups of findings that it shares with the JSON report."""
import re

import pytest
from corpus.catalog import CAPTURES
from corpus.lsas import e_intra, e_router, v2_router
from corpus.routers import Router
from corpus.topologies import Topology
from corpus.wire import R1, R2, R3, UPDATE, Origin, Record, Sender, frame2, in_ipv6, tlv, u32, update, v3

from support import ROOT, all_records, capture_file, fields, matching, options_of, path_of, report

RECORDINGS = ROOT / "captures" / "routers" / "neighbors"


def summary(tshark, path, display_filter="", *options):
    option = f"ospfext,summary,{display_filter}".rstrip(",")
    return tshark.run("-q", "-r", path, "-z", option, *options).splitlines()[4:-1]


def test_findings_are_grouped_by_cause_worst_first(tshark):
    def from_router(router, *tlvs, **options):
        return v3(e_router(*tlvs, origin=Origin(router), **options), sender=Sender(router))

    unknown, short = tlv(999, bytes(4)), tlv(1, bytes(12))
    path = capture_file(tshark, [from_router(R1, unknown, unknown), from_router(R1, tlv(998)), from_router(R3, short),
                                 from_router(R2, short), from_router(R2, unknown)])
    groups = report(tshark, path)["findings"]
    assert [(group["finding"], group["severity"], group["count"], group["routers"], group["frame"])
            for group in groups] == [("malformed.tlv_too_short", "Error", 2, [R2, R3], 3),
                                     ("unknown_tlv", "Note", 3, [R1, R2], 1), ("unknown_tlv", "Note", 1, [R1], 2)]
    assert [matching(tshark, path, group["filter"]) for group in groups] == [[3, 4], [1, 5], [2]]
    assert summary(tshark, path)[-12:-8] == [
        "6 findings with 3 causes",
        f"  Error    Router-Link TLV length 12 is below the minimum 16 (E-Router-LSA 0.0.0.0 from {R3})",
        f"           2 times, first in frame 3, from {R2}, {R3}", "           Filter: ospfext.malformed.tlv_too_short"]


@pytest.mark.parametrize("capture", CAPTURES, ids=lambda capture: capture.name)
def test_each_filter_selects_just_the_frames_that_were_counted(tshark, capture):
    path, options = path_of(capture.name), options_of(capture)
    groups = report(tshark, path, "ospfext,json", *options)["findings"]
    rows = fields(tshark, path, ["finding", "cause"], *options)
    assert sum(group["count"] for group in groups) == sum(len(row["cause"]) for row in rows)
    # One run evaluates many filters: it counts the frames of each, and finds the first.
    for first in range(0, len(groups), 40):
        some = groups[first:first + 40]
        columns = [start + group["filter"] for group in some for start in ("", "MIN(frame.number)frame.number && ")]
        line = [line for line in tshark.run("-q", "-r", path, "-z", "io,stat,0," + ",".join(columns), *options)
                .splitlines() if "<>" in line][-1]
        cells = [int(cell) for cell in line.split("|")[2:] if cell.strip()]
        for group, frames, lowest in zip(some, cells[::3], cells[2::3]):
            [cause] = set(re.findall(r"0x\w+", group["filter"])) or {None}
            counted = [row["cause"].count(cause) if cause else row["finding"].count(group["finding"]) *
                       bool(row["cause"]) for row in rows]
            assert (frames, lowest) == (sum(map(bool, counted)), group["frame"]), group
            assert sum(counted) == group["count"], group


def test_a_cause_past_the_limit_of_a_packet_and_the_reports_own_filter(tshark):
    crowded = v3(*(e_router(tlv(1), origin=Origin(id=number)) for number in range(100)), e_intra(tlv(6)))
    path = capture_file(tshark, [crowded, v3(e_router(tlv(1))), v3(e_router(tlv(1)), sender=Sender(R2))])
    groups = report(tshark, path, f"ospfext,json,ospf.srcrouter == {R1}")["findings"]
    assert [matching(tshark, path, group["filter"]) for group in groups] == [[1, 2], [1]]


@pytest.mark.parametrize("name, lines", [
    ("healthy-lan", ["No problems found."]),
    ("one-way", ["1 Init: ", "Filter: ospfext.neighbor.one_way"]),
    ("timer-mismatch", [f"1 Down: {R1} - {R2}", "Filter: ospfext.neighbor.timer_mismatch"])])
def test_recordings(tshark, name, lines):
    text = "\n".join(summary(tshark, RECORDINGS / f"{name}.pcapng"))
    assert all(line in text for line in lines), text


def test_routers_by_migration_state(tshark):
    frames = [*Topology().link(1, 2).frames("legacy"), *Topology().link(2, 3, area=1).frames("extended"),
              Router(3, 9, area=2).hello()]
    assert summary(tshark, capture_file(tshark, frames)) == [
        "3 packets: 1 Hello, 2 Update", "", "OSPFv3, 8 current LSAs",
        "  Areas        3: 0.0.0.0, 0.0.0.1, 0.0.0.2", f"  Routers      1 extended only: {R3}",
        f"               1 both: {R2}", f"               1 legacy only: {R1}", "               1 other: 192.0.2.9",
        "  Adjacencies  none seen", "", "4 events, which -z ospfext,events lists", "", "Migration to extended LSAs",
        f"  {R1}: unknown. The capture does not have all of the router's LSAs in the extended encoding too.", "",
        "No packet has a finding.", "The network as a whole was not checked: area 0.0.0.0 has no whole database "
        "exchange in the capture; 2 more areas are not checked either.",
        "To see every LSA, capture while a router on the link restarts, capture for an hour, or import a router's "
        "database."]


def test_it_stays_short_whatever_the_capture(tshark):
    lines = summary(tshark, capture_file(tshark, all_records()))
    assert len(lines) < 160 and " more" in str(lines)


def test_it_says_what_it_did_not_see(tshark):
    assert summary(tshark, path_of("network"), "tcp") == ["No OSPF packets."]
    assert "ospfext.analyze is off" in summary(tshark, path_of("network"), "", "-oospfext.analyze:FALSE")[-1]


def test_session_resets_rule_out_an_all_clear(tshark):
    text = "\n".join(summary(tshark, RECORDINGS / "timer-mismatch.pcapng", "", "-M", "3"))
    assert "session was reset" in text and "No problems" not in text
    assert "reset" not in "\n".join(summary(tshark, RECORDINGS / "timer-mismatch.pcapng"))


def test_one_pair_in_two_areas(tshark):
    ends = [(Router(3, 1, area=area), Router(3, 2, area=area)) for area in (7, 9)]
    path = capture_file(tshark, [frame for a, b in ends for frame in (a.hello(b), b.hello(a))])
    assert f"  Adjacencies  2 at least 2-Way: {R1} - {R2} in area 0.0.0.7, {R1} - {R2} in area 0.0.0.9" in \
        summary(tshark, path)


def test_esp_to_an_ospf_address(tshark):
    sealed = [in_ipv6(u32(256, 1) + bytes(range(80)), Sender(destination=to), 50) for to in ("ff02::5", "ff02::1")]
    lines = summary(tshark, capture_file(tshark, sealed))
    assert lines[0] == "No OSPF packets." and lines[2].startswith("1 packet in place of OSPF is in ESP")
    known = tshark.run("-G", "currentprefs")
    assert [f"#{name}:" in known for name in re.findall(r"esp\.\w+", lines[3])] == [True, True]
    assert summary(tshark, capture_file(tshark, sealed[1:])) == ["No OSPF packets."]


def test_a_fault_that_only_the_builtin_shows_is_no_all_clear(tshark):
    path = capture_file(tshark, [frame2(UPDATE, update(v2_router(), count=2))])
    text = tshark.run("-q", "-r", path, "-z", "ospfext,summary")
    assert "1 OSPFv2 packet has a wrong count of LSAs, in frame 1." in text
    assert "No problems found" not in text and "No packet has a finding" not in text


@pytest.mark.parametrize("option", ["summary", "check"])
def test_the_loss_of_a_second_router_is_named_too(tshark, option):
    a, b, c = (Router(3, number, designated=1) for number in (1, 2, 3))
    frames = []
    # b is last heard in round 1 and c in round 7. a drops each a dead interval, or four rounds, later.
    for now in range(14):
        listed = [router for router, last in ((b, 1), (c, 7)) if now <= last + 4]
        frames.append(Record(a.hello(*listed), delay=10))
        frames += [router.hello(a, *set(listed) - {router}) for router, last in ((b, 1), (c, 7)) if now <= last]
    text = tshark.run("-q", "-r", capture_file(tshark, frames), "-z", f"ospfext,{option}")
    assert f"no longer lists {R2}" in text and f"no longer lists {R3}" in text
