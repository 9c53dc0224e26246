# SPDX-License-Identifier: GPL-2.0-or-later
"""-z ospfext,events tells each change once, and nothing else."""
import pytest
from corpus.routers import Router
from corpus.topologies import Topology

from stories import Link, changed, line, lsas_of
from support import ROOT, matching, report
from timed import burst, chat, every, timed_file

ENCODINGS = pytest.mark.parametrize("encoding", ["ospfv2", "legacy", "extended"])
INCIDENTS = ROOT / "captures" / "routers" / "incidents"


def events(tshark, *parts):
    told = report(tshark, timed_file(tshark, *parts), "ospfext,events_json")["events"]
    return [(each["kind"], int(each["router"].split(".")[3]), each.get("before"), each.get("after")) for each in told]


def log(tshark, path):
    return [row.split(None, 4)[4] for row in tshark.run("-n", "-q", "-r", path, "-z", "ospfext,events").splitlines()
            if "  frame " in row]


def after_meeting(tshark, encoding, *networks):
    link = Link(encoding)
    floods = [link.flood(10 * step, changed(before, after, encoding, step))
              for step, (before, after) in enumerate(zip(networks, networks[1:]), 1)]
    told = events(tshark, link.meet(lsas_of(networks[0], encoding)), *floods)
    assert sorted(told[:2]) == [("adjacency_up", 1, None, None), ("adjacency_up", 2, None, None)]
    return told[2:]


def without_far_link():
    return Topology().link(1, 2, 10).stub(1, 1).stub(2, 2).stub(3, 3)


@ENCODINGS
def test_a_link_fails_returns_and_gets_another_metric(tshark, encoding):
    told = after_meeting(tshark, encoding, line(10, 20), without_far_link(), line(10, 20), line(10, 25))
    assert [each for each in told if each[0].startswith("link")] == [
        (kind, router, before, after) for kind, before, after in
        (("link_down", 20, None), ("link_up", None, 20), ("link_metric", 20, 25)) for router in (2, 3)]


@ENCODINGS
def test_a_prefix_comes_and_goes(tshark, encoding):
    told = after_meeting(tshark, encoding, line(), line().stub(3, 9), line())
    assert [each[:2] for each in told] == [("prefix_up", 3), ("prefix_down", 3)]


def test_neither_a_refresh_nor_a_second_encoding_is_an_event(tshark):
    link = Link("legacy")
    told = events(tshark, link.meet(lsas_of(line(), "legacy")), link.flood(20, lsas_of(line(), "legacy", 1)),
                  link.flood(30, lsas_of(line(), "extended")))
    assert {each[0] for each in told} == {"adjacency_up"}


def test_a_late_capture_says_what_it_could_not_compare(tshark):
    link, lsas = Link("ospfv2"), lsas_of(line(), "ospfv2", 5)
    parts = chat(link.a, link.b, 0, 60), link.flood(30, lsas)
    assert events(tshark, *parts) == []
    text = tshark.run("-q", "-r", timed_file(tshark, *parts), "-z", "ospfext,events")
    assert text.count("reissues its Router-LSA") == len(lsas) and "No change was seen" not in text


def test_what_a_later_exchange_does_not_list_is_withdrawn(tshark):
    link = Link("ospfv2")
    told = events(tshark, link.meet(lsas_of(line(), "ospfv2")), link.meet(lsas_of(line(10), "ospfv2", 1), 60, 120))
    assert {("link_down", 3), ("prefix_down", 3), ("adjacency_down", 1)} <= {each[:2] for each in told}


def test_the_backup_takes_over(tshark):
    first, second, dead = (Router(3, number, designated=3) for number in (1, 2, 3))
    one, two = (Router(3, number, designated=2) for number in (1, 2))
    told = events(tshark, every(10, 0, 60, first.hello(second, dead), second.hello(first, dead)),
                  burst(0.5, dead.hello(first, second)), chat(one, two, 60, 90))
    assert [each for each in told if each[0] == "dr_changed"] == [("dr_changed", 1, "192.0.2.3", "192.0.2.2")]
    assert {each[1] for each in told if each[0] == "adjacency_down"} >= {1, 2}


@ENCODINGS
def test_the_failure_of_a_link_is_one_line(tshark, encoding):
    link = Link(encoding)
    path = timed_file(tshark, link.meet(lsas_of(line(), encoding)),
                      link.flood(20, changed(line(), without_far_link(), encoding)))
    assert [row.split(", with")[0] for row in log(tshark, path)[1:]] == [
        "Link 192.0.2.2 - 192.0.2.3 is down at both ends"]


def test_the_summary_counts_them(tshark):
    path = INCIDENTS / "far-flap.pcapng"
    count = len(report(tshark, path, "ospfext,events_json")["events"])
    assert count > 12 and f"\n{count} events, " in tshark.run("-q", "-r", path, "-z", "ospfext,summary")


@ENCODINGS
@pytest.mark.parametrize("period, falls, count", [
    (100, 2, 0), (100, 3, 1), (100, 4, 2), (310, 3, 0), pytest.param(0.8, 3, 0, id="burst")])
def test_a_link_flaps_from_its_third_withdrawal_in_ten_minutes(tshark, encoding, period, falls, count):
    link, states = Link(encoding), (line(), without_far_link())
    floods = [link.flood(20 + step * period / 2, changed(states[step % 2], states[1 - step % 2], encoding, step + 1))
              for step in range(2 * falls)]
    path = timed_file(tshark, link.meet(lsas_of(line(), encoding), end=period * falls + 30), *floods)
    assert len(matching(tshark, path, "ospfext.flooding.flapping")) == count


def test_a_recorded_link_that_fails_four_times(tshark):
    assert sum("is down at both ends" in row for row in log(tshark, INCIDENTS / "far-flap.pcapng")) == 4
