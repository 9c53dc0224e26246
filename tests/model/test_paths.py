# SPDX-License-Identifier: GPL-2.0-or-later
"""An address is followed through each router's own table."""
import json
import random

import networkx
import pytest
from corpus.lsas import LOCATOR
from corpus.topologies import (ENCODINGS, FLAG_B, FLAG_V, VIRTUAL, External, Topology, host_in, interface_address,
                               origin_of, prefix_text, router_id)
from corpus.wire import Sender, lsa, prefix_octets, tlv, u32, v3

from dumps import dump_file
from stories import Link, aged, changed, line, lsas_of, of_router
from support import ROOT, capture_file, report
from timed import timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)


def number(router):
    return router and int(router.split(".")[3])


def follow(tshark, network, encoding, prefix, start=1, areas=None, file_of=dump_file):
    path = file_of(tshark, network.frames(encoding, areas=areas))
    return report(tshark, path, f"ospfext,path_json,{router_id(start)},{host_in(prefix, encoding)}")


def outline(path):
    """Each router with its end, or else its neighbors."""
    return {number(hop["router"]): hop.get("end")
            or [number(each.get("neighbor")) for each in hop["route"]["next_hops"]]
            for hop in path["hops"]}


def text_of(tshark, path, arguments):
    return tshark.run("-n", "-q", "-r", path, "-z", f"ospfext,path,{arguments}").splitlines()[4:-1]


@encodings
@pytest.mark.parametrize("seed", range(3))
def test_random_paths_take_every_shortest_branch(tshark, encoding, seed):
    chance, network = random.Random(seed), Topology().stub(20, 20)
    graph = networkx.connected_watts_strogatz_graph(20, 4, 0.3, seed=seed).to_directed()
    for a, b in graph.to_undirected().edges:
        graph[a][b]["weight"], graph[b][a]["weight"] = chance.randint(1, 2), chance.randint(1, 2)
        network.link(a + 1, b + 1, graph[a][b]["weight"], graph[b][a]["weight"])
    expected = {20: "delivered"}
    for branch in networkx.all_shortest_paths(graph, 9, 19, "weight"):
        for a, b in zip(branch, branch[1:]):
            expected[a + 1] = sorted({*expected.get(a + 1, []), b + 1})
    path = follow(tshark, network, encoding, 20, start=10)
    assert outline(path) == expected and number(path["hops"][0]["router"]) == 10
    assert not path["loop"] and not path["truncated"]


@pytest.mark.parametrize("path", sorted((ROOT / "captures/routers/routes").glob("*.pcapng")), ids=lambda p: p.stem)
def test_the_first_hop_has_the_route_of_the_whole_table(tshark, path):
    router = json.loads(path.with_suffix(".json").read_text())["tables"][0]["router"]
    [table] = report(tshark, path, f"ospfext,routes_json,{router}")["tables"]
    options = [f"-zospfext,path_json,{router},{route['prefix'].split('/')[0]}" for route in table["routes"]]
    paths = json.loads("[" + tshark.run("-q", "-r", path, *options).replace("}\n{", "},{") + "]")
    taken = [each["hops"][0]["route"] for each in paths if "route" in each["hops"][0]]
    assert len(taken) >= len(paths) - 2 and all(route in table["routes"] for route in taken)
    assert not any(each["loop"] for each in paths)
    assert "no_route" not in {hop.get("end") for each in paths for hop in each["hops"]}


@encodings
def test_an_external_route_ends_at_its_router_or_its_forwarding_address(tshark, encoding):
    network = line(10, 10, 10).external(External(4, 7, 5)).external(External(4, 8, 5, via=2))
    network.external(External(1, 0, 1))
    assert outline(follow(tshark, network, encoding, 7)) == {1: [2], 2: [3], 3: [4], 4: "external"}
    assert outline(follow(tshark, network, encoding, 8)) == {1: [2], 2: "external"}
    assert outline(follow(tshark, network, encoding, 9, start=2)) == {2: [1], 1: "external"}


@pytest.mark.parametrize("owner, expected", [(3, {2: [None], 3: "external"}), (77, {2: "external"})])
def test_a_forwarding_address_may_be_a_routers_own(tshark, monkeypatch, owner, expected):
    monkeypatch.setattr("corpus.topologies.host_in", lambda *_: interface_address(owner, 2))
    network = Topology().link(1, 2, area=1).lan({2: 10, 3: 10}, area=1)
    network.external(External(3, 12, 100, via=99, nssa=1, options=8)).stub_areas.add(1)
    assert outline(follow(tshark, network, "ospfv2", 12)) == {1: [2], **expected}


@pytest.mark.parametrize("boundary_router, is_said", [(3, True), (4, False)])
def test_ospfv3_cannot_tell_whose_a_forwarding_address_is(tshark, boundary_router, is_said):
    network = line(10, 10, 10).external(External(boundary_router, 12, 100, via=2))
    path = follow(tshark, network, "legacy", 12)
    assert outline(path) == {1: [2], 2: "external"}
    assert ("2001:db8:2::9 may be that of the neighbor" in " ".join(path["caveats"])) == is_said


@encodings
def test_one_branch_leaves_and_another_goes_on(tshark, encoding):
    network = Topology().link(1, 2, 10).stub(1, 4, 10).link(1, 3, 50)
    network.external(External(3, 12, 100, via=4)).external(External(2, 12, 100))
    assert outline(follow(tshark, network, encoding, 12)) == {1: "external", 2: "external"}


def two_areas():
    network = Topology().link(1, 2).link(2, 3, area=1).stub(3, 3, area=1).summary(2, 3, 11)
    return network.external(External(1, 0, 1))


@encodings
def test_a_path_crosses_areas_as_far_as_they_are_captured(tshark, encoding):
    assert outline(follow(tshark, two_areas(), encoding, 3)) == {1: [2], 2: [3], 3: "delivered"}
    assert outline(follow(tshark, two_areas(), encoding, 3, areas={0})) == {1: [2], 2: "not_captured"}


@encodings
def test_two_border_routers_of_an_uncaptured_area_are_no_loop(tshark, encoding):
    path = follow(tshark, line().summary(2, 9, 50).summary(3, 9, 100), encoding, 9)
    assert outline(path) == {1: [2], 2: "not_captured"} and not path["loop"]


@encodings
@pytest.mark.parametrize("via", [0, 8])
def test_a_way_out_in_an_uncaptured_area_is_no_black_hole(tshark, encoding, via):
    network = line(10).summary(2, 7, 5, of_router=True).summary(2, 8, 5).external(External(7, 9, 1, via=via))
    path = follow(tshark, network.external(External(1, 0, 1)), encoding, 9)
    assert outline(path) == {1: [2], 2: "not_captured"}


@encodings
@pytest.mark.parametrize("via", [0, 8])
def test_two_border_routers_before_an_uncaptured_way_out_are_no_loop(tshark, encoding, via):
    network = Topology().link(1, 2).link(1, 3).link(2, 3).external(External(7, 9, 1, via=via))
    for router in (2, 3):
        network.summary(router, 7, 10, of_router=True).summary(router, 8, 11)
    assert outline(follow(tshark, network, encoding, 9)) == {1: [2, 3], 2: "not_captured", 3: "not_captured"}


@encodings
@pytest.mark.parametrize("beyond, expected", [(1, {2: "not_captured"}), (200, {2: [1], 1: [3], 3: "external"})])
def test_a_way_out_in_an_uncaptured_area_competes_by_its_metric(tshark, encoding, beyond, expected):
    network = Topology().link(1, 2).link(1, 3).summary(2, 7, 10, of_router=True)
    network.external(External(7, 0, beyond)).external(External(3, 0, 100))
    assert outline(follow(tshark, network, encoding, 9, start=2)) == expected


@encodings
def test_an_uncaptured_router_may_forward_to_a_captured_address(tshark, encoding):
    network = line().summary(2, 7, 10, of_router=True).external(External(7, 9, 1, via=3))
    assert outline(follow(tshark, network, encoding, 9)) == {1: [2], 2: [3], 3: "external"}


@encodings
def test_the_default_of_a_stub_area_or_nssa_stands_for_the_border_routers_table(tshark, encoding):
    network = Topology().link(1, 2, area=1).link(2, 4, area=2).stub(4, 4, area=2).link(2, 3).summary(2, 0, 1, area=2)
    network.external(External(2, 0, 1, nssa=1)).external(External(3, 0, 1)).stub_areas.update({1, 2})
    for start in (1, 4):
        assert outline(follow(tshark, network, encoding, 9, start)) == {start: [2], 2: [3], 3: "external"}
        assert outline(follow(tshark, network, encoding, 9, start, {1, 2})) == {start: [2], 2: "not_captured"}
    assert outline(follow(tshark, network, encoding, 9, areas={1})) == {1: [2], 2: "not_captured"}


@encodings
def test_the_default_of_a_stub_area_is_not_blamed_outside_it(tshark, encoding):
    network = Topology().link(1, 2, area=1).link(1, 3, area=1).link(2, 3).link(3, 4)
    network.summary(2, 0, 1, area=1).summary(3, 0, 5, area=1).stub_areas.add(1)
    for start in (1, 4):
        last = follow(tshark, network, encoding, 9, start)["hops"][-1]
        assert (last["end"], last["reason"]) == ("no_route", "not_advertised")


@pytest.mark.parametrize("metrics", [{2: 1, 1: 100}, {1: 100, 2: 1}])
def test_a_router_on_the_lan_delivers_whatever_its_cost(tshark, metrics):
    path = capture_file(tshark, Topology().lan(metrics).link(1, 2, 1).frames("ospfv2"))
    assert outline(report(tshark, path, "ospfext,path_json,192.0.2.1,100.0.1.77")) == {1: "delivered"}


@encodings
def test_a_virtual_link_through_an_uncaptured_area_is_no_black_hole(tshark, encoding):
    network = line(10).link(2, 3, kind=VIRTUAL).link(2, 4, 5, area=1).link(4, 3, 5, area=1).stub(3, 3)
    network.external(External(1, 0, 1)).flags.update({2: FLAG_B | FLAG_V, 3: FLAG_B | FLAG_V})
    assert outline(follow(tshark, network, encoding, 3, areas={0})) == {1: [2], 2: "not_captured"}
    assert outline(follow(tshark, network.summary(3, 3, 1, area=1), encoding, 3))[3] == "delivered"


@pytest.mark.parametrize("scope", [0x2000, 0x4000])
def test_a_locator_from_another_area_may_have_as_scope(tshark, scope):
    network = Topology().link(1, 2, area=1)
    network.flags[2] = FLAG_B
    length, octets = prefix_octets(prefix_text(20, "extended"))
    locator = lsa(LOCATOR & ~0x6000 | scope, tlv(1, bytes([2, 0, length, 0]) + u32(5) + octets), origin_of(2, 7))
    path = capture_file(tshark, [*network.frames("extended"), v3(locator, sender=Sender(area=1))])
    assert outline(report(tshark, path, "ospfext,path_json,192.0.2.1,2001:db8:14::1")) == {1: [2], 2: "not_captured"}


@pytest.mark.parametrize("encoding", ["legacy", "extended"])
def test_a_range_that_is_passed_on_discards_nothing(tshark, encoding, monkeypatch):
    monkeypatch.setattr("corpus.topologies.prefix_text",
                        lambda n, encoding: "2001:db8:5:ffff::3/128" if n == 50 else prefix_text(n, encoding))
    network = Topology().link(1, 2, area=1).link(2, 3).link(3, 4, area=2).stub(4, 5, area=2).stub(3, 50)
    network.summary(3, 5, 11).summary(2, 5, 21, area=1).summary(2, 50, 11, area=1)
    assert outline(follow(tshark, network, encoding, 5)) == {1: [2], 2: [3], 3: [4], 4: "delivered"}


def test_a_range_may_also_hold_an_uncaptured_backbone(tshark, monkeypatch):
    monkeypatch.setattr("corpus.topologies.prefix_text",
                        lambda n, encoding: "2001:db8::/32" if n == 50 else prefix_text(n, encoding))
    network = Topology().link(1, 2, area=1).link(2, 3, area=2).stub(3, 3, area=2).summary(2, 50, 1, area=1)
    assert outline(follow(tshark, network, "legacy", 9)) == {1: [2], 2: "not_captured"}


@pytest.mark.parametrize("covered", [(0,), (1,), (0, 1)])
def test_the_range_of_an_uncaptured_area_may_cover_captured_prefixes(tshark, monkeypatch, covered):
    monkeypatch.setattr("corpus.topologies.prefix_text",
                        lambda n, encoding: "2001:db8::/32" if n == 50 else prefix_text(n, encoding))
    network = Topology().link(1, 2).link(2, 3, area=1).link(2, 4, area=2).stub(4, 4, area=2)
    for area in covered:
        network.stub(2, 10 + area, area=area)
    network.summary(2, 50, 11).summary(2, 50, 11, area=1)
    assert outline(follow(tshark, network, "legacy", 4)) == {1: [2], 2: [4], 4: "delivered"}
    assert outline(follow(tshark, network, "legacy", 4, areas={0, 1})) == {1: [2], 2: "not_captured"}


def test_an_area_range_discards_what_it_does_not_hold(tshark):
    frames = list(two_areas().frames("ospfv2"))
    wide = Topology().summary(2, 256, 5).lsas("ospfv2")
    summary = [octets[:4] + bytes([10, 0, 0, 0]) + octets[8:20] + bytes([255, 255, 0, 0]) + octets[24:]
               for _, octets in wide]
    frames.append(Link("ospfv2").b.floods(*map(aged, summary)))
    hops = report(tshark, dump_file(tshark, frames), "ospfext,path_json,192.0.2.1,10.0.9.9")["hops"]
    assert [(hop.get("end"), hop.get("reason")) for hop in hops] == [(None, None), ("no_route", "discarded")]


@encodings
@pytest.mark.parametrize("via", [3, 0])
def test_a_translator_follows_the_nssa_route(tshark, encoding, via):
    network = two_areas().external(External(3, 9, 1, via=3, nssa=1, options=8)).external(External(2, 9, 1, via=via))
    network.stub_areas.add(1)
    assert outline(follow(tshark, network, encoding, 9)) == {1: [2], 2: [3], 3: "external"}


@encodings
@pytest.mark.parametrize("via, expected", [(3, {2: [1], 1: "external"}), (2, {2: "external"})])
def test_a_translation_is_no_way_out_when_another_route_wins(tshark, encoding, via, expected):
    network = two_areas().stub(2, 2).external(External(3, 9, 50, via=3, nssa=1, options=8))
    network.external(External(2, 9, 50, via=via)).external(External(1, 9, 5)).stub_areas.add(1)
    assert outline(follow(tshark, network, encoding, 9, start=2)) == expected


@encodings
def test_a_loop_is_named(tshark, encoding):
    network = Topology().link(4, 2).link(1, 2, area=1).link(2, 3, area=1).summary(3, 9, 1, area=1)
    network.external(External(1, 0, 1)).flags[2] = FLAG_B
    assert follow(tshark, network, encoding, 9, file_of=capture_file)["loop"]
    text = text_of(tshark, tshark.home / "frames.pcap", f"192.0.2.1,{host_in(9, encoding)}")
    assert text[-1] == "Loops: 192.0.2.1 > 192.0.2.2 > 192.0.2.1, as far as the capture shows."


@encodings
def test_a_black_hole_has_the_reason_of_the_table(tshark, encoding):
    link, asked = Link(encoding), f"192.0.2.1,{host_in(3, encoding)}"
    frames = link.meet(lsas_of(line(), encoding))
    whole = report(tshark, timed_file(tshark, frames), f"ospfext,path_json,{asked}")
    assert outline(whole) == {1: [2], 2: [3], 3: "delivered"} and whole["caveats"] == []

    path = timed_file(tshark, frames, link.flood(25, of_router(2, changed(line(), line(10), encoding))))
    [missing] = report(tshark, path, "ospfext,routes_json,192.0.2.1")["tables"][0]["unreachable"]
    [hop] = report(tshark, path, f"ospfext,path_json,{asked}")["hops"]
    assert (hop["end"], hop["reason"], hop["frame"]) == ("no_route", "one_way_link", missing["frame"])
    assert not hop["in_doubt"]
    assert text_of(tshark, path, asked)[-1] == \
        f"Dropped by 192.0.2.1: {prefix_text(3, encoding)} is unreachable: {missing['message']}."
    assert len(report(tshark, path, f"ospfext,path_json,{asked},frame.time_relative < 20")["hops"]) == 3

    path = timed_file(tshark, frames, link.flood(25, changed(line(), Topology().link(1, 2).link(2, 3), encoding)))
    assert report(tshark, path, f"ospfext,path_json,{asked}")["hops"][0]["reason"] == "withdrawn"


def test_at_most_64_routers_are_followed(tshark):
    for routers, truncated in ((64, False), (65, True)):
        path = follow(tshark, line(*[1] * (routers - 1)), "extended", routers)
        assert (len(path["hops"]), path["truncated"]) == (64, truncated)


def test_a_capture_without_an_exchange_says_so_once(tshark):
    path = follow(tshark, line(), "legacy", 3, file_of=capture_file)
    [caveat] = path["caveats"]
    assert all(hop["in_doubt"] for hop in path["hops"])
    assert caveat.startswith("The capture lacks a database exchange")


@encodings
def test_a_thin_capture_calls_no_address_dropped(tshark, encoding):
    assert outline(follow(tshark, line(), encoding, 9)) == {1: "no_route"}
    assert outline(follow(tshark, line(), encoding, 9, file_of=capture_file)) == {1: "not_captured"}
    said = text_of(tshark, tshark.home / "frames.pcap", f"192.0.2.1,{host_in(9, encoding)}")
    assert said[-1].startswith("The capture is too thin") and "algorithm" not in said[-1]


@encodings
def test_a_path_says_that_it_takes_a_default_past_an_unusable_prefix(tshark, encoding):
    network = line().external(External(2, 0, 1)).external(External(3, 9, 1, via=77))
    path = follow(tshark, network, encoding, 9)
    [caveat] = path["caveats"]
    assert outline(path) == {1: [2], 2: "external"}
    assert f"goes by the default route only because {prefix_text(9, encoding)} is unreachable" in caveat
    assert follow(tshark, network, encoding, 8)["caveats"] == []


def test_a_caveat_names_each_router_that_it_concerns(tshark):
    network = line().summary(1, 8, 1).summary(3, 9, 1)
    caveats = " ".join(follow(tshark, network, "legacy", 3)["caveats"])
    assert "At 192.0.2.1 and 192.0.2.3: This is a border router" in caveats


@pytest.mark.parametrize("arguments, said", [
    ("", "No router was named"), (",nobody,::1", "These routers have a table"),
    (",192.0.2.9,::1", "no current Router-LSA"),
    (",192.0.2.1", "No address was named"), (",192.0.2.1,2001:db8::/32", "without a prefix length"),
    (",192.0.2.1,10.0.0.1", "Give an IPv6 address")])
def test_a_wrong_question_is_told_what_is_accepted(tshark, arguments, said):
    path = capture_file(tshark, line().frames("legacy"))
    assert said in tshark.run("-q", "-r", path, "-z", f"ospfext,path{arguments}")
    found = report(tshark, path, f"ospfext,path_json{arguments}")
    assert found["error"] and found["hops"] == []


@encodings
def test_an_nssa_default_may_lose_to_what_the_capture_lacks(tshark, encoding):
    network = Topology().link(4, 2).link(2, 1, area=1).link(1, 3, area=1).stub(3, 3, area=1)
    network.external(External(4, 0, 1)).external(External(2, 0, 1, nssa=1)).stub_areas.add(1)
    network.external(External(3, 0, 100, via=3, nssa=1, options=8)).flags[2] |= FLAG_B
    assert outline(follow(tshark, network, encoding, 9)) == {1: [2], 2: [4], 4: "external"}
    assert outline(follow(tshark, network, encoding, 9, areas={1})) == {1: [2], 2: "not_captured"}


@encodings
def test_a_dead_routers_prefix_may_have_moved_to_an_uncaptured_area(tshark, encoding):
    network = Topology().link(1, 2).link(2, 3, area=1).stub(8, 9, area=1).summary(2, 9, 5).summary(2, 9, 5, area=1)
    assert outline(follow(tshark, network, encoding, 9)) == {1: [2], 2: "not_captured"}
