# SPDX-License-Identifier: GPL-2.0-or-later
"""-z ospfext,events tells one cause in one entry, and in the order in which things happened."""
import json

from corpus.lsas import legacy_intra, router_info
from corpus.topologies import External, Topology
from corpus.wire import FIRST_SEQUENCE, R1, R2, R3, R4, Origin, prefix, v3

from changes import ENCODINGS, in_steps, late
from stories import Link, aged, changed, line, lsas_of, of_router
from support import ROOT, capture_file, matching, report
from timed import timed_file

INCIDENTS = ROOT / "captures" / "routers" / "incidents"
NO_CHANGE = "No change was seen."


def entries_in(tshark, path):
    """Each entry's lines, without the time and the frame."""
    entries = []
    for row in tshark.run("-n", "-q", "-r", path, "-t", "e", "-z", "ospfext,events").splitlines():
        if "  frame " in row:
            entries.append([row.split(None, 3)[3]])
        elif row.startswith(" " * 20):
            entries[-1].append(row.strip())
    return entries


def entries(tshark, *parts):
    """Those after routers 1 and 2 have met."""
    found = entries_in(tshark, timed_file(tshark, *parts))
    return found[1:] if found[0][0].startswith("Adjacency") else found


def network_of(*pairs):
    """Router 1 and these links, each of which keeps its interfaces whatever the others are."""
    network = Topology().link(1, 2)
    for a, b in pairs:
        network.links = 10 * a + b
        network.link(a, b)
    for router in range(1, 6):
        network.stub(router, router)
    return network


@ENCODINGS
def test_a_link_that_fails_and_returns_is_two_entries(tshark, encoding):
    assert entries(tshark, *in_steps(encoding, network_of((2, 3)), network_of(), network_of((2, 3)), period=15)) == [
        [f"Link {R2} - {R3} is {state} at both ends"] for state in ("down", "up")]


@ENCODINGS
def test_a_dead_router_is_one_entry_although_its_neighbors_notice_late(tshark, encoding):
    link, whole = Link(encoding), network_of((2, 3), (2, 4), (3, 5), (4, 5))
    lsas = changed(whole, network_of((2, 3), (2, 4)), encoding)
    [entry] = entries(tshark, link.meet(lsas_of(whole, encoding), end=90), link.flood(20, of_router(3, lsas)),
                      link.flood(55, of_router(4, lsas)))
    assert entry[0] == f"192.0.2.5 is lost by {R3} and {R4}" and entry[1].startswith("(2 events in 35 s")


def test_two_links_of_a_live_router_that_fail_apart_are_two_entries(tshark):
    found = entries(tshark, *in_steps("ospfv2", network_of((2, 3), (2, 4)), network_of((2, 4)), network_of()))
    assert found == [[f"Link {R2} - {far} is down at both ends"] for far in (R3, R4)]


@ENCODINGS
def test_a_cold_start_is_one_entry(tshark, encoding):
    link, whole = Link(encoding), line(*[10] * 7)
    lsas = lsas_of(whole, encoding, 1)
    [entry] = entries(tshark, link.meet(lsas_of(line(10), encoding)),
                      *(link.flood(2 * router, of_router(router, lsas)) for router in range(2, 9)))
    assert entry[0].startswith("Links come up among 8 routers: ") and entry[1].startswith("6 routers announce 6 ")


def test_a_link_that_flaps_while_others_come_up_keeps_its_order(tshark):
    states = (), ((2, 3), (3, 4)), ((3, 4),), ((2, 3), (3, 4), (4, 5))
    link = Link("ospfv2")
    floods = [link.flood(20 + step, changed(network_of(*before), network_of(*after), "ospfv2", step))
              for step, (before, after) in enumerate(zip(states, states[1:]), 1)]
    found = [entry[0] for entry in entries(tshark, link.meet(lsas_of(network_of(), "ospfv2")), *floods)]
    assert found[-2:] == [f"Link {R2} - {R3} is {state} at both ends" for state in ("down", "up")]


def leak(count):
    network = Topology()
    for number in range(1, count + 1):
        network.external(External(3, number, 20))
    return lsas_of(network, "ospfv2")


def test_a_leak_and_its_end_are_an_entry_each(tshark):
    lsas = leak(200)
    floods = [(start + first / 20, *(aged(each, age) for each in lsas[first:first + 20]))
              for start, age in ((10, 1), (21, 3600)) for first in range(0, 200, 20)]
    assert [entry[0] for entry in entries(tshark, *late("ospfv2", *floods))] == [
        f"{R3} {verb} 200 external routes: 10.0.1.0/24, 10.0.2.0/24, 10.0.3.0/24 and 197 more"
        for verb in ("announces", "withdraws")]


def test_summaries_are_told_under_the_link_that_moved_them(tshark):
    link, whole = Link("ospfv2"), network_of((2, 3)).summary(2, 8, 5).summary(2, 9, 5)
    after = network_of()
    after.flags = whole.flags
    lsas = changed(whole, after, "ospfv2")
    [entry] = entries(tshark, link.meet(lsas_of(whole, "ospfv2")), link.flood(20, lsas[:2]), link.flood(20.5, lsas[2:]))
    assert entry == [f"Link {R2} - {R3} is down at both ends",
                     f"{R2} withdraws 2 summaries: 10.0.8.0/24 and 10.0.9.0/24"]


def test_summaries_that_one_change_in_another_area_moves_are_one_entry(tshark):
    before = line().summary(2, 8, 5).summary(3, 8, 5).summary(3, 9, 5)
    [entry] = entries(tshark, *in_steps("ospfv2", before, line().summary(2, 8, 7).summary(3, 8, 9)))
    assert sorted(entry) == [f"{R2} changes the metric of the summary 10.0.8.0/24 from 5 to 7",
                             f"{R3} changes the metric of the summary 10.0.8.0/24 from 5 to 9",
                             f"{R3} withdraws the summary 10.0.9.0/24"]


def test_a_drain_is_one_line(tshark):
    def far(metric):
        return Topology().link(1, 2).link(3, 2, metric, 10).link(3, 4, metric, 10)

    assert entries(tshark, *in_steps("ospfv2", far(10), far(65535))) == [
        [f"{R3} is drained: all its links have the metric 65535"]]


def test_reissued_lsas_say_what_they_hold_and_rule_out_an_all_clear(tshark):
    lsas = of_router(3, lsas_of(line(), "ospfv2", 5)) + [aged(each, step=5) for each in leak(10)]
    path = timed_file(tshark, *late("ospfv2", (30, *lsas)))
    [[router], [externals]] = entries_in(tshark, path)
    assert router == f"{R3} reissues its Router-LSA, which now has its link to {R2} (metric 10), 10.0.3.0/24 (metric 1)"
    assert externals.startswith(f"{R3} reissues 10 AS-External-LSAs, ") and externals.endswith(" and 2 more")
    assert NO_CHANGE not in tshark.run("-q", "-r", path, "-z", "ospfext,events")
    assert "\n11 reissued LSAs, " in tshark.run("-q", "-r", path, "-z", "ospfext,summary")


def test_old_lsas_without_an_earlier_instance_are_counted(tshark):
    path = timed_file(tshark, *late("ospfv2", (30, *(aged(each, 900) for each in leak(3)))))
    text = tshark.run("-q", "-r", path, "-z", "ospfext,events")
    assert NO_CHANGE in text and "3 older LSAs were flooded without an earlier instance" in text


def test_the_summary_counts_them(tshark):
    path = INCIDENTS / "far-flap.pcapng"
    count = len(report(tshark, path, "ospfext,events_json")["events"])
    assert count > 12 and f"\n{count} events" in tshark.run("-q", "-r", path, "-z", "ospfext,summary")


def test_a_recorded_link_that_fails_four_times(tshark):
    states = [entry[0].split(" is ")[1].split()[0] for entry in entries_in(tshark, INCIDENTS / "far-flap.pcapng")[1:]]
    assert states == ["down", "up"] * 4


def test_what_a_router_withdrew_while_it_was_cut_off_belongs_to_the_outage(tshark):
    found = entries_in(tshark, INCIDENTS / "carrier-outages.pcapng")[1:]
    assert [entry[0].split(" is ")[1] for entry in found] == ["down at both ends", "up at both ends"] * 3


def test_json_stops_at_its_limit_and_says_so(tshark):
    prefixes = [prefix(f"2001:db8:{number:x}::/48") for number in range(5010)]
    frames = [v3(legacy_intra(*prefixes * (1 - step % 2), origin=Origin(R1, 0, FIRST_SEQUENCE + step)))
              for step in range(50)]
    text = tshark.run("-q", "-r", capture_file(tshark, frames), "-z", "ospfext,events_json")
    assert text.count('"kind"') == 250000
    assert json.loads("{" + text[text.rindex('"left_out"'):]) == {
        "left_out": {"limit": 250000, "events": 500, "reissued": 0}}


def test_an_earlier_flush_of_router_information_opens_no_failure(tshark):
    link, flush = Link("extended"), router_info(origin=Origin(R3, 0, FIRST_SEQUENCE, 3600))
    found = entries(tshark, link.meet(lsas_of(line(), "extended")), link.flood(25, [flush]),
                    link.flood(30, changed(line(), line(10).stub(3, 3), "extended")))
    assert [each[0] for each in found] == [f"{R3} flushes its Router Information LSA",
                                           f"Link {R2} - {R3} is down at both ends"]


def test_a_cause_that_shows_after_its_effect_names_its_own_frame(tshark):
    link, before, between = Link("extended"), line().stub(3, 9), line()
    path = timed_file(tshark, link.meet(lsas_of(before, "extended")),
                      link.flood(25, changed(before, between, "extended")),
                      link.flood(30, changed(between, line(10).stub(3, 3), "extended", 2)))
    [frame] = matching(tshark, path, "ospfext.event.link_down")
    assert entries_in(tshark, path)[-1][0].endswith(f" (from frame {frame})")
