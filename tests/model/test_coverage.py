# SPDX-License-Identifier: GPL-2.0-or-later
"""A table claims no more than the capture shows, and a healthy, whole capture has no caveat."""
import json

import pytest
from corpus.topologies import ENCODINGS, FLAG_B, FLAG_V, VIRTUAL, External, Topology, prefix_text
from corpus.wire import opaque, tlv

from stories import Link, aged, changed, line, lsas_of, metrics_in, of_router, table_of
from support import ROOT, fields, report
from timed import burst, causes, chat, every, shifted, tagged, timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)


def with_external(encoding):
    """The LSAs of a line, and that of an external route to prefix 9."""
    *base, external = lsas_of(line().external(External(3, 9, 20)), encoding)
    return base, external


@encodings
def test_a_healthy_capture_has_no_caveat(tshark, encoding):
    table = table_of(tshark, Link(encoding).meet(lsas_of(line(), encoding)))
    assert metrics_in(table) == {prefix_text(number, encoding): 10 * number - 9 for number in (1, 2, 3)}
    assert (table["caveats"], table["saw_exchange"]) == ([], True)


@encodings
@pytest.mark.parametrize("old_step", [0, 8])
def test_routers_that_restart_with_other_metrics(tshark, encoding, old_step):
    link = Link(encoding)
    for before, after in ((10, 50), (50, 10)):
        frames = link.meet(lsas_of(line(before), encoding, old_step))
        frames += link.meet(lsas_of(line(after), encoding), 120, 180)
        table = table_of(tshark, frames)
        assert (metrics_in(table)[prefix_text(2, encoding)], table["caveats"]) == (after + 1, [])
        assert set(causes(tshark, frames)) == {"neighbor.lost"}


def test_an_exchange_may_list_the_instance_before_one_that_is_still_flooded(tshark):
    link, old = Link("legacy"), lsas_of(line(10), "legacy")
    [new] = of_router(2, changed(line(10), line(50), "legacy"))
    frames = link.meet(old, end=29) + burst(29, link.b.floods(new)) + link.meet(old, 30) + link.flood(34, [new])
    rows = fields(tshark, timed_file(tshark, frames), ["analysis.instance"], "-Y", "frame.time_relative > 28")
    changed_, same, older = "4", "2", "6"
    states = [state for row in rows for state in row["analysis.instance"]]
    assert [state for state in states if state != same] == [changed_, older] and states[-1] == same


@encodings
def test_a_stray_older_instance_replaces_nothing(tshark, encoding):
    link = Link(encoding)
    frames = link.meet(lsas_of(line(10), encoding, 8)) + link.flood(30, lsas_of(line(50), encoding))
    assert metrics_in(table_of(tshark, frames))[prefix_text(2, encoding)] == 11


@pytest.mark.parametrize("is_virtual", [True, False])
def test_an_exchange_on_a_virtual_link_leaves_asbr_summaries(tshark, is_virtual):
    lsas = lsas_of(line(10).summary(2, 7, 1, of_router=True).external(External(7, 9, 1)), "ospfv2")
    later = Link("ospfv2", **({"mask": "0.0.0.0", "mtu": 0} if is_virtual else {}))
    if is_virtual:
        later.a, later.b = later.a.to(later.b), later.b.to(later.a)
    again = later.meet([], 120, 180, held=[octets for octets in lsas if octets[3] != 4])
    assert (prefix_text(9, "ospfv2") in metrics_in(table_of(tshark, Link("ospfv2").meet(lsas), again))) == is_virtual


@pytest.mark.parametrize("sees_backbone", [False, True])
def test_a_silent_virtual_link_may_have_moved(tshark, sees_backbone):
    network = Topology().link(1, 2, kind=VIRTUAL).link(1, 2, area=1).stub(2, 2)
    network.flags.update({1: FLAG_B | FLAG_V, 2: FLAG_B | FLAG_V})
    virtual, transit = Link("ospfv2", mask="0.0.0.0", mtu=0), Link("ospfv2", area=1)
    virtual.a, virtual.b = (virtual.a._replace(destination=virtual.b.host),
                            virtual.b._replace(destination=virtual.a.host))
    frames = virtual.meet(lsas_of(network, "ospfv2", area=0), 5, 30)
    frames += transit.meet(lsas_of(network, "ospfv2", area=1), 0, 300)
    if sees_backbone:
        frames += tagged(every(10, 0, 300, Link("ospfv2").b.hello()), 7)
    table = table_of(tshark, frames)
    assert metrics_in(table) == {prefix_text(2, "ospfv2"): 11}
    assert ["is no longer seen" in caveat for caveat in table["caveats"]] == [True] * (not sees_backbone)
    said = tshark.run("-q", "-r", timed_file(tshark, frames), "-z", "ospfext,summary")
    assert "fell silent" not in said and ("No problems found" in said) == sees_backbone


@encodings
def test_what_a_later_exchange_does_not_list_is_gone(tshark, encoding):
    link, (base, external) = Link(encoding), with_external(encoding)
    first, again = link.meet([*base, external]), link.meet([], 120, 180, held=base)
    assert prefix_text(9, encoding) not in metrics_in(table_of(tshark, first, again))
    assert "1 shown to be gone" in tshark.run("-q", "-r", timed_file(tshark, first, again), "-z", "ospfext,lsdb")
    without_the_masters = [each for each in again if each.at != 121.03]
    in_a_stub_area = Link(encoding, options=0).meet([], 120, 180, held=base)
    for later in (link.meet([], 120, 180, held=[*base, external]), without_the_masters, in_a_stub_area):
        assert prefix_text(9, encoding) in metrics_in(table_of(tshark, first, later))


@encodings
def test_an_acknowledgment_at_max_age_proves_a_flush(tshark, encoding):
    link, (base, external) = Link(encoding), with_external(encoding)
    frames = link.meet([*base, external]) + burst(25, link.a.acknowledges(aged(external, 3600)))
    assert prefix_text(9, encoding) not in metrics_in(table_of(tshark, frames))
    assert prefix_text(9, encoding) in metrics_in(table_of(tshark, frames, link.flood(35, [external])))


@encodings
def test_an_area_that_still_converges(tshark, encoding):
    link = Link(encoding)
    frames, change = link.meet(lsas_of(line(), encoding)), changed(line(), line(10, 30), encoding)
    assert "still be converging" in table_of(tshark, frames, link.flood(45, change))["caveats"][0]
    assert table_of(tshark, frames, link.flood(35, change))["caveats"] == []
    assert table_of(tshark, frames, link.flood(45, lsas_of(line(), encoding, 1)))["caveats"] == []


@encodings
def test_after_a_hole_or_a_gap_an_exchange_proves_nothing(tshark, encoding):
    link = Link(encoding)
    frames = link.meet(lsas_of(line(), encoding))
    assert table_of(tshark, frames, chat(link.a, link.b, 70, 660))["saw_exchange"]
    assert not table_of(tshark, frames, chat(link.a, link.b, 600, 660))["saw_exchange"]
    assert not table_of(tshark, frames, chat(link.a, link.b, 10800, 10860))["saw_exchange"]


def test_an_opaque_lsa_that_is_only_described(tshark):
    frames = Link("ospfv2").meet(lsas_of(line(), "ospfv2"), held=[opaque(4, tlv(8, bytes(1)))])
    assert "lacks the body of 1 LSA" in table_of(tshark, frames)["caveats"][0]


@encodings
def test_two_networks_with_the_same_ids_are_not_blended_without_a_word(tshark, encoding):
    link, red = Link(encoding), lsas_of(line(10), encoding)
    frames = tagged(link.meet(red), 10)
    assert table_of(tshark, frames, tagged(link.meet(red, 2), 20))["caveats"] == []
    frames += tagged(link.meet(lsas_of(line(50), encoding, 3), 2), 20)
    [caveat] = table_of(tshark, frames)["caveats"]
    assert "VLAN 10" in caveat and "VLAN 20" in caveat and "192.0.2.1 and 192.0.2.2" in caveat
    assert caveat in tshark.run("-q", "-r", timed_file(tshark, frames), "-z", "ospfext,lsdb")


@encodings
def test_two_routers_with_one_id(tshark, encoding):
    link, frames = Link(encoding), Link(encoding).meet(lsas_of(line(), encoding))
    for turn in range(1, 7):
        foreign, own = (of_router(1, lsas_of(line(metric), encoding, 2 * turn + step))[0]
                        for metric, step in ((99, 0), (10, 1)))
        frames += shifted(link.flood(0, [foreign]) + burst(1, link.a.floods(own)), 5 * turn)
    assert "two routers seem to have the ID 192.0.2.1" in table_of(tshark, frames)["caveats"][0]


def reasons(table):
    return {entry["prefix"]: entry["reason"] for entry in table["unreachable"]}


def dies(link):
    return every(10, 60.2, 90, link.a.hello(link.b)) + every(10, 90.2, 120, link.a.hello())


@encodings
def test_no_route_through_a_neighbor_that_is_down(tshark, encoding):
    link = Link(encoding)
    frames = link.meet(lsas_of(line(), encoding))
    assert reasons(table_of(tshark, frames, dies(link)[:3])) == {}
    assert reasons(table_of(tshark, frames, dies(link))) == {prefix_text(n, encoding): "neighbor_down" for n in (2, 3)}
    assert reasons(table_of(tshark, frames, dies(link), router="192.0.2.3")) == \
        {prefix_text(1, encoding): "neighbor_down"}
    assert reasons(table_of(tshark, frames, dies(link), link.meet([], 120, 180, lsas_of(line(), encoding)))) == {}


@encodings
def test_a_parallel_link_carries_on_when_one_is_down(tshark, encoding):
    link = Link(encoding)
    table = table_of(tshark, link.meet(lsas_of(line().link(1, 2, 30), encoding)), dies(link))
    assert metrics_in(table)[prefix_text(2, encoding)] == 31


@encodings
def test_a_neighbor_that_is_down_on_a_lan(tshark, encoding):
    link, network = Link(encoding), Topology().lan({4: 10, 1: 10, 2: 10}).stub(2, 2).stub(4, 4)
    table = table_of(tshark, link.meet(lsas_of(network, encoding)), dies(link))
    assert reasons(table) == {prefix_text(2, encoding): "neighbor_down"}
    assert prefix_text(4, encoding) in metrics_in(table)


@encodings
def test_a_silent_link_is_taken_to_be_down_with_a_caveat(tshark, encoding):
    other = Link(encoding, instance=7)
    table = table_of(tshark, Link(encoding).meet(lsas_of(line(), encoding)), tagged(chat(other.a, other.b, 0, 200), 9))
    assert set(reasons(table).values()) == {"neighbor_down"}
    assert "192.0.2.2 is taken to be down" in table["caveats"][0]


def test_a_link_is_up_if_its_capture_ends_a_little_early_or_lacks_one_direction(tshark):
    link, other = Link("legacy"), Link("legacy", instance=7)
    for rest in (tagged(chat(other.a, other.b, 0, 120), 9), every(10, 60.2, 200, link.a.hello(link.b))):
        assert reasons(table_of(tshark, link.meet(lsas_of(line(), "legacy")), rest)) == {}


@pytest.mark.parametrize("path", sorted((ROOT / "captures" / "routers" / "incidents").glob("*.pcapng")),
                         ids=lambda path: path.stem)
def test_after_an_incident_the_table_is_the_routers_own(tshark, path):
    truth = json.loads(path.with_suffix(".json").read_text())
    assert {group["finding"] for group in report(tshark, path)["findings"]} >= set(truth["raises"])
    for listed in truth["tables"]:
        [table] = report(tshark, path, f"ospfext,routes_json,{listed['router']}")["tables"]
        assert (metrics_in(table), table["caveats"]) == (metrics_in(listed), [])


@encodings
def test_a_withdrawn_prefix_has_the_frame_where_it_went(tshark, encoding):
    link, rich = Link(encoding), line().stub(3, 8).external(External(3, 9, 20))
    frames = link.meet(lsas_of(rich, encoding), end=70) + link.flood(25, changed(rich, line(), encoding))
    frames += link.flood(35, lsas_of(line(), encoding, 2))
    went = sorted(each.at for each in frames).index(25) + 1
    table = table_of(tshark, frames)
    assert table["withdrawn"] == [{"prefix": prefix_text(n, encoding), "originator": "192.0.2.3", "frame": went}
                                  for n in (8, 9)]
    assert table["unreachable"] == []
    assert table_of(tshark, frames, link.flood(45, lsas_of(rich, encoding, 3)))["withdrawn"] == []


@encodings
def test_a_default_route_covers_and_text_folds(tshark, encoding):
    network = Topology().link(1, 2).link(3, 2, back=None).external(External(2, 0, 1))
    for number in range(1, 41):
        network.stub(3, number)
    frames = Link(encoding).meet(lsas_of(network, encoding))
    assert [entry["covered_by"] for entry in table_of(tshark, frames)["unreachable"]] == [prefix_text(0, encoding)] * 40
    text = tshark.run("-q", "-r", timed_file(tshark, frames), "-z", "ospfext,routes,192.0.2.1")
    [row] = [row for row in text.splitlines() if "behind" in row]
    assert row.split()[:6] == [prefix_text(1, encoding), "and", "39", "more", "192.0.2.3", prefix_text(0, encoding)]


def test_a_lost_lan_is_crossed_by_way_of_another_router(tshark):
    link, network = Link("ospfv2", designated=3), Topology().lan({2: 10, 1: 10, 3: 10}).link(1, 3).stub(2, 2)
    a, b, c = link.a, link.b, link.a._replace(number=3, host=4)
    table = table_of(tshark, link.meet(lsas_of(network, "ospfv2"), end=5),
                     every(10, 6, 60, a.hello(b, c), b.hello(a, c), c.hello(a, b)), every(10, 66, 130, a.hello()))
    hops = {route["prefix"]: [hop.get("neighbor") for hop in route["next_hops"]] for route in table["routes"]}
    assert hops == {prefix_text(2, "ospfv2"): ["192.0.2.3"], "100.0.1.0/24": [None]}
    assert metrics_in(table)[prefix_text(2, "ospfv2")] == 21


@encodings
def test_an_exchange_on_a_lan_may_lack_what_has_just_been_flooded(tshark, encoding):
    link, (base, external) = Link(encoding, designated=2), with_external(encoding)
    for start, is_held in ((62, True), (75, False)):
        frames = link.meet(base, end=start) + link.flood(59, [external]) + link.meet([], start, 120, held=base)
        assert (prefix_text(9, encoding) in metrics_in(table_of(tshark, frames))) == is_held
