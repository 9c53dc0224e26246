# SPDX-License-Identifier: GPL-2.0-or-later
"""The problem unusable_route: a live router's prefix has no route, for a reason that is not meant."""
import pytest
from corpus.lsas import v2_base
from corpus.topologies import ENCODINGS, V6, E, External, Topology, origin_of, prefix_text, router_id
from corpus.wire import ip, u32

from stories import Link, aged, changed, line, lsas_of, of_router
from support import report
from timed import every, summary, tagged, timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)


def found(tshark, *parts):
    return [(each["kind"], each.get("prefix")) for each in report(tshark, timed_file(tshark, *parts))["problems"]]


def at_rest(tshark, network, encoding, **settings):
    return found(tshark, Link(encoding, **settings).meet(lsas_of(network, encoding)))


def unusable(number, encoding):
    return [("unusable_route", prefix_text(number, encoding))]


@encodings
def test_routes_with_one_unreachable_forwarding_address_are_one_problem(tshark, encoding):
    network = line().external(External(3, 8, 1, via=77)).external(External(3, 9, 1, via=77))
    assert at_rest(tshark, network, encoding) == unusable(8, encoding)
    said = summary(tshark, Link(encoding).meet(lsas_of(network, encoding)))
    assert f"no route to {prefix_text(8, encoding)} and {prefix_text(9, encoding)} of 192.0.2.3" in said
    assert at_rest(tshark, network.stub(2, 77), encoding) == []


@encodings
def test_the_export_of_a_captured_router_is_judged_by_its_neighbors_table(tshark, encoding):
    assert at_rest(tshark, line().external(External(1, 9, 1, via=77)), encoding) == unusable(9, encoding)


@pytest.mark.parametrize("encoding", ["legacy", "extended"])
def test_the_only_way_leads_through_a_router_that_does_not_forward(tshark, encoding):
    network = line()
    network.options[2] = V6 | E
    assert sorted(at_rest(tshark, network, encoding)) == unusable(3, encoding)
    assert at_rest(tshark, network.link(1, 3), encoding) == []


@encodings
def test_a_summary_from_a_router_without_the_b_bit(tshark, encoding):
    network = line().summary(3, 9, 1)
    assert at_rest(tshark, network, encoding) == []
    network.flags[3] = 0
    assert at_rest(tshark, network, encoding) == unusable(9, encoding)


@encodings
def test_what_is_meant_is_no_problem(tshark, encoding):
    assert at_rest(tshark, line().summary(3, 9, 0xFFFFFF), encoding) == []
    assert at_rest(tshark, line().stub(3, 9, options=1), encoding) == []
    stub = line(area=1).summary(3, 0, 1, area=1)
    stub.stub_areas.add(1)
    assert found(tshark, Link(encoding).meet(lsas_of(Topology().link(5, 6).external(External(6, 9, 1)), encoding)),
                 tagged(Link(encoding, area=1, options=0).meet(lsas_of(stub, encoding)), 20)) == []


def without_summary():
    """Router 7 of another area exports prefix 9. Border router 3 gives no summary of router 7."""
    return line().summary(3, 8, 1).external(External(7, 9, 1))


@encodings
def test_a_boundary_router_without_a_summary_counts_if_it_still_floods(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(without_summary(), encoding)
    assert found(tshark, link.meet(lsas)) == []
    refresh = link.flood(25, [aged(octets, step=1) for octets in of_router(7, lsas)])
    assert found(tshark, link.meet(lsas), refresh) == unusable(9, encoding)


def test_a_boundary_router_without_a_summary_counts_if_its_id_has_a_host_route(tshark):
    host = v2_base(3, router_id(7), ip("255.255.255.255") + u32(5), origin_of(3))
    assert found(tshark, Link("ospfv2").meet([*lsas_of(without_summary(), "ospfv2"), host])) == unusable(9, "ospfv2")


@encodings
def test_a_boundary_router_that_flooded_and_then_died_only_loses_its_prefix(tshark, encoding):
    link, before = Link(encoding), without_summary().summary(3, 7, 1, of_router=True)
    refresh = link.flood(15, [aged(octets, step=1) for octets in of_router(7, lsas_of(before, encoding))])
    frames = link.meet(lsas_of(before, encoding)) + refresh
    frames += link.flood(35, changed(before, without_summary(), encoding))
    answer = report(tshark, timed_file(tshark, frames))
    assert (answer["problems"], answer["lost_prefixes"]) == ([], [prefix_text(9, encoding)])


@encodings
def test_a_cause_is_told_once(tshark, encoding):
    link, network = Link(encoding), line().external(External(2, 9, 1, via=3))
    cut = of_router(2, changed(network, line(10).external(External(2, 9, 1, via=3)), encoding))
    assert found(tshark, link.meet(lsas_of(network, encoding)), link.flood(25, cut)) == [("unreachable_router", None)]


@encodings
def test_two_networks_in_one_area_lack_nothing_of_each_other(tshark, encoding):
    ours, theirs = Link(encoding), Link(encoding)
    theirs.a, theirs.b = (end._replace(number=end.number + 4, subnet="100.0.9") for end in (theirs.a, theirs.b))
    other = Topology().link(7, 8).link(5, 6).stub(5, 5).stub(6, 6).external(External(6, 9, 1))
    frames = tagged(ours.meet(lsas_of(line(10), encoding)), 10) + tagged(theirs.meet(lsas_of(other, encoding)), 20)
    assert found(tshark, frames) == []


@encodings
def test_a_prefix_that_ages_out_is_named(tshark, encoding):
    link, base = Link(encoding), lsas_of(line().summary(3, 9, 1), encoding)
    frames = link.meet([*base[:-1], aged(base[-1], 3550)], end=100)
    frames += link.flood(70, [aged(octets, step=1) for octets in base[:-1]])
    assert f"1 prefix lost its route during the capture:\n  {prefix_text(9, encoding)}\n" in summary(tshark, frames)
    [table] = report(tshark, timed_file(tshark, frames), "ospfext,routes_json,192.0.2.1")["tables"]
    assert [(each["prefix"], each["aged_out"]) for each in table["withdrawn"]] == [(prefix_text(9, encoding), True)]


def fall_out(link, at=60):
    """Both routers are still heard, and no longer list each other."""
    return every(10, at + 0.2, at + 60, link.a.hello(), link.b.hello())


@encodings
def test_two_captured_routers_that_lose_each_other_are_one_problem(tshark, encoding):
    link = Link(encoding)
    assert found(tshark, link.meet(lsas_of(line(10), encoding)), fall_out(link)) == unusable(2, encoding)


@encodings
def test_a_change_that_the_capture_saw_only_begin_is_not_judged(tshark, encoding):
    link, ring = Link(encoding), line().link(1, 3)
    restart = of_router(2, changed(ring, Topology().link(1, 3).stub(2, 2), encoding))
    frames = link.meet(lsas_of(ring, encoding)) + link.flood(59, restart) + fall_out(link)
    assert found(tshark, frames) == []
    assert "was not checked" in summary(tshark, frames)


@encodings
def test_the_summaries_that_a_captured_router_withdraws_are_named(tshark, encoding):
    link, before = Link(encoding), line().summary(1, 9, 1)
    frames = link.meet(lsas_of(before, encoding)) + link.flood(25, changed(before, line(), encoding))
    assert report(tshark, timed_file(tshark, frames))["lost_prefixes"] == [prefix_text(9, encoding)]
