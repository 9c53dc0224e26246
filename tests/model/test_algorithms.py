# SPDX-License-Identifier: GPL-2.0-or-later
"""Flexible Algorithm: its tables and labels (RFC 9350)."""
import random

import networkx
import pytest
from corpus.flexible import (DELAY, EXCLUDE, EXCLUDE_SRLG, FLAGS, IGP, INCLUDE_ALL, INCLUDE_ANY, M_FLAG, RSVP_BIT, TE,
                             Attributes, FlexibleTopology, definition)
from corpus.lsas import LOCATOR, route, router_info
from corpus.topologies import FLAG_E, External, host_in, origin_of, prefix_text, router_id
from corpus.wire import Sender, ip, lsa, opaque, prefix_octets, tlv, u32, v2, v3

from algorithms import NO_RED, RED, algorithm_of, encodings, mapping_by, problems, square, way
from stories import Link, lsas_of, table_of
from support import capture_file, report
from timed import timed_file


def random_network(seed):
    """With the graph that the rules of section 13 leave of it."""
    chance, network, graph = random.Random(seed), FlexibleTopology(), networkx.MultiDiGraph()
    metric_type, risk = (IGP, DELAY, TE)[seed % 3], chance.choice([0, 7])
    exclude, any_of, all_of = (chance.choice([0, 0, mask]) for mask in (1 << 32, 6, 24))
    outsiders = set(chance.sample(range(3, 25), 2))

    def words(mask):
        return mask & 0xFFFFFFFF, mask >> 32

    def weight(router, metric):
        odds = {1 << 32: .1, 2: .7, 4: .7, 8: .95, 16: .95}
        colors = sum(bit for bit in odds if chance.random() < odds[bit])
        value, risks = chance.choice([None, *[1, 2, 3] * 4]), tuple(chance.sample(range(1, 20), 2))
        own = {"colors": colors} if colors < 1 << 32 and chance.random() < .5 else {"extended_colors": words(colors)}
        network.mark(router, Attributes(**own, risks=risks, delay=value, te=value and value + 1))
        if colors & exclude or risk in risks or (any_of and not colors & any_of) or all_of & ~colors:
            return None
        return {IGP: metric, DELAY: value, TE: value and value + 1}[metric_type]

    for a, b in networkx.connected_watts_strogatz_graph(24, 4, 0.3, seed=seed).edges:
        for _ in range(chance.choice([1, 1, 2])):
            metrics = chance.randint(1, 3), chance.randint(1, 3)
            network.link(a + 1, b + 1, *metrics)
            graph.add_edge(a + 1, b + 1, weight=weight(a + 1, metrics[0]))
            graph.add_edge(b + 1, a + 1, weight=weight(b + 1, metrics[1]))
    network.lan(dict.fromkeys((1, 7, 13), 2))
    for router in (1, 7, 13):
        graph.add_weighted_edges_from([(router, "lan", weight(router, 2)), ("lan", router, 0)])
    graph.remove_edges_from([edge[:3] for edge in graph.edges(keys=True, data="weight") if edge[3] is None])
    graph.remove_nodes_from(outsiders)
    for router in range(1, 25):
        network.stub(router, router).algorithms[router] = [] if router in outsiders else [128]
    rules = [tlv(code, u32(*words(mask))) for code, mask in
             ((EXCLUDE, exclude), (INCLUDE_ANY, any_of), (INCLUDE_ALL, all_of)) if mask]
    rules += [tlv(EXCLUDE_SRLG, u32(99, risk, 50))] * bool(risk)
    return network.define(chance.randint(1, 24), definition(*rules, metric_type=metric_type)), graph


@encodings
@pytest.mark.parametrize("seed", range(12))
def test_random_constrained_networks_agree_with_networkx(tshark, encoding, seed):
    network, graph = random_network(seed)
    found = algorithm_of(tshark, network, encoding)
    distances = networkx.single_source_dijkstra_path_length(graph, 1)
    expected = {}
    for router in set(distances) - {1, "lan"}:
        neighbors = {path[1 + (path[1] == "lan")] for path in networkx.all_shortest_paths(graph, 1, router, "weight")}
        expected[prefix_text(router, encoding)] = distances[router] + 1, {
            (router_id(each), 3 if each == router else 1000 * each + 100 + router) for each in neighbors}
    assert {entry["prefix"]: (entry["metric"], {(hop["neighbor"], hop["label"]) for hop in entry["next_hops"]})
            for entry in found["routes"] if entry["prefix"] != prefix_text(1, encoding)} == expected
    assert {each["prefix"] for each in found["unreachable"]} == \
        {prefix_text(router, encoding) for router in set(graph) - set(distances) - {"lan"}}

    parts = sorted((part - {"lan"} for part in networkx.strongly_connected_components(graph)), key=len)
    cut_off = sorted(set(graph) - parts[-1] - {"lan"})
    if len(parts) == 1 or len(parts[-1]) > len(parts[-2]):
        assert [routers for routers, _ in problems(tshark, network, encoding)] == [cut_off] * bool(cut_off)


@encodings
@pytest.mark.parametrize("upper, expected", [
    ([RED], (41, [3])), ([RED._replace(applications=RSVP_BIT)], (21, [2])),
    ([RED._replace(applications=None)], (41, [3])),
    ([RED._replace(applications=None), Attributes(te=5)], (21, [2])), ([Attributes(colors=2), RED], (21, [2])),
    ([Attributes(te=5), RED], (41, [3])), ([Attributes(colors=2, extended_colors=(1,))], (21, [2]))],
    ids=["own", "of another", "of any", "any yields to own", "the first counts", "in a second ASLA", "RFC 7308"])
def test_which_attributes_count(tshark, encoding, upper, expected):
    assert way(algorithm_of(tshark, square(*upper).define(4, definition(NO_RED)), encoding), 4, encoding) == expected


def test_priority_and_then_router_id_choose_among_reachable_routers(tshark):
    network = square(RED).define(2, definition()).define(3, definition(NO_RED)).stub(9, 9)
    assert algorithm_of(tshark, network.define(9, definition(priority=255)))["defined_by"] == router_id(3)
    network.define(1, definition(priority=101)).algorithms[3] = []
    found = algorithm_of(tshark, network)
    assert (found["defined_by"], way(found, 4)) == (router_id(1), (21, [2]))


@pytest.mark.parametrize("octets, named", [
    (definition(calculation=1), "calculation type 1"), (definition(metric_type=3), "metric type 3"),
    (definition(tlv(7, u32(100))), "Exclude Maximum Delay"), (definition(tlv(10, u32(1))), "Reverse Admin Group"),
    (definition(tlv(999, u32(1))), "999"), (definition(tlv(FLAGS, u32(1 << 31, 1))), "flag other than M")])
def test_a_definition_that_is_not_calculated_says_so_and_is_no_problem(tshark, octets, named):
    network = square().define(4, octets).define(2, definition())
    found = algorithm_of(tshark, network)
    assert (found["reason"], found["routes"], found["unreachable"]) == ("not_calculated", [], [])
    assert named in found["message"]
    assert problems(tshark, network, "extended") == []


def as_wide(router, octets):
    return opaque(4, octets, origin_of(router, 1), ls_type=11)


def test_a_definition_of_as_scope_needs_a_summary_of_its_router(tshark):
    def found(network):
        frames = Link("ospfv2").meet([*lsas_of(network, "ospfv2"), as_wide(9, definition())])
        return ([each["kind"] for each in report(tshark, timed_file(tshark, frames))["problems"]],
                table_of(tshark, frames)["algorithms"][0].get("defined_by"))

    assert found(square()) == (["flex_algo"], None)
    assert found(square().summary(4, 9, 1, of_router=True)) == ([], router_id(9))


def test_a_definition_of_as_scope_does_not_enter_a_stub_area(tshark):
    network = FlexibleTopology().join(1, 2, area=1).join(2, 3).define(1, definition(), area=1)
    network.stub_areas.add(1)
    path = capture_file(tshark, [*network.frames("ospfv2"), v2(as_wide(2, definition(priority=200)))])
    [table] = report(tshark, path, "ospfext,routes_json,192.0.2.1")["tables"]
    assert table["algorithms"][0]["defined_by"] == router_id(1)


def test_a_definition_with_a_repeated_constraint_yields_to_the_next(tshark):
    network = square(RED).define(4, definition(NO_RED, NO_RED)).define(2, definition())
    assert way(algorithm_of(tshark, network), 4) == (21, [2])


@encodings
def test_what_cuts_a_prefix_off_is_named(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(2, 3, 10, RED).join(3, 4).join(2, 5).join(5, 6).join(2, 7)
    network.stub(4, 4).stub(6, 6).define(1, definition(NO_RED)).algorithms.update({5: [], 7: []})
    missing = algorithm_of(tshark, network, encoding)["unreachable"]
    assert [(each["reason"], each["message"].split(" (")[0]) for each in missing] == [
        ("pruned_link", "behind the link from 192.0.2.2 to 192.0.2.3, which has an excluded admin group"),
        ("not_taking_part", "behind 192.0.2.5, which does not take part in algorithm 128")]


def test_only_prefixes_with_a_sid_and_locators_of_the_algorithm_are_routes(tshark):
    network = square(RED).define(4, definition(NO_RED)).stub(2, 4).stub(2, 5)
    network.without_sid |= {(2, 4), (2, 5)}
    network.locators += [(4, 20, 128, 5), (4, 21, 0, 5), (4, 22, 129, 5)]
    found = algorithm_of(tshark, network)
    assert [way(found, number) for number in (4, 5, 20, 21, 22)] == [(41, [3]), None, (45, [3]), None, None]


def test_a_metric_stops_at_32_bits(tshark):
    network = square(Attributes(te=0xFFFFFFF0)).define(4, definition(metric_type=TE))
    assert way(algorithm_of(tshark, network), 4) == (0xFFFFFFFF, [2])


def with_other_areas(*subs):
    """Border routers 2 and 3. By the plain metrics 2 is nearer, and by those of the algorithm 3."""
    network = FlexibleTopology().join(1, 2).join(1, 3).define(1, definition(*subs))
    for router, plain, own in ((2, 1, 50), (3, 5, 7)):
        network.summary(router, 10, plain).summary(router, 11, plain).summary(router, 9, plain, of_router=True)
        network.metrics.update({(router, 10): (0, own), (router, 9): (0, own)})
    network.external(External(9, 12, 100)).metrics[9, 12] = (0, 1000)
    return network


@encodings
def test_the_m_flag_chooses_the_metrics_of_other_areas(tshark, encoding):
    found = algorithm_of(tshark, with_other_areas(), encoding)
    assert [way(found, number, encoding) for number in (10, 11, 12)] == [(11, [2])] * 3
    assert found["routes"][-1]["type2_metric"] == 100
    found = algorithm_of(tshark, with_other_areas(M_FLAG), encoding)
    assert [way(found, number, encoding) for number in (10, 11, 12)] == [(17, [3]), "no_prefix_metric", (1017, [3])]
    assert found["routes"][-1]["type"] == "external-1"

    network = with_other_areas(M_FLAG)
    del network.metrics[2, 9], network.metrics[3, 9]
    assert way(algorithm_of(tshark, network, encoding), 12, encoding) == "no_prefix_metric"


@encodings
def test_a_forwarding_address_is_reached_in_the_algorithm_without_a_sid(tshark, encoding):
    network = square(RED).define(4, definition(NO_RED)).external(External(3, 12, 100, kind=1, via=4))
    network.without_sid.add((4, 4))
    found = algorithm_of(tshark, network, encoding)
    assert (way(found, 12, encoding), way(found, 4, encoding)) == ((141, [3]), None)


@encodings
def test_with_a_forwarding_address_the_asbr_may_be_pruned(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(1, 3, 10, RED).stub(2, 4).define(1, definition(NO_RED))
    network.external(External(3, 12, 100, kind=1, via=4)).external(External(3, 13, 100, kind=1))
    found = algorithm_of(tshark, network, encoding)
    assert (way(found, 12, encoding), way(found, 13, encoding)) == ((111, [2]), "pruned_link")


def test_an_external_locator_with_a_forwarding_address_needs_no_other_route_of_its_asbr(tshark):
    network = FlexibleTopology().join(1, 2).join(1, 3, 10, RED).stub(2, 4).define(1, definition(NO_RED))
    network.flags[3] = FLAG_E
    length, octets = prefix_octets(prefix_text(20, "extended"))
    body = tlv(1, bytes([3, 128, length, 0]) + u32(100) + octets + tlv(2, ip(host_in(4, "extended"))))
    lsas = [*lsas_of(network, "extended"), lsa(LOCATOR & ~0x6000 | 0x4000, body, origin_of(3))]
    assert way(table_of(tshark, Link("extended").meet(lsas))["algorithms"][0], 20) == (111, [2])


def test_each_area_has_its_own_definition(tshark):
    network = square(RED).define(4, definition(NO_RED)).join(1, 5, 10, RED, area=1).stub(5, 5, area=1)
    assert way(algorithm_of(tshark, network), 5) == "no_definition"
    found = algorithm_of(tshark, network.define(5, definition(), area=1))
    assert (way(found, 4), way(found, 5)) == ((41, [3]), (11, [5]))


def test_a_sid_in_an_area_that_the_router_is_not_in_gives_no_route(tshark):
    network = square().define(4, definition()).summary(4, 9, 1).stub(4, 9, area=1)
    lsas = [(area, octets) for area, octets in network.lsas("extended") if octets[3] != 0x23]
    frames = [v3(octets, sender=Sender(area=area)) for area, octets in lsas]
    frames.append(v3(lsa(0xA023, route(3, prefix_text(9, "extended")), origin_of(4))))
    [table] = report(tshark, capture_file(tshark, frames), "ospfext,routes_json,192.0.2.1")["tables"]
    assert way(table["algorithms"][0], 9) == "ignored_sid"


def test_an_asbr_metric_needs_no_legacy_summary(tshark):
    lsas = [octets for octets in lsas_of(with_other_areas(M_FLAG), "legacy") if octets[2:4] != b"\x20\x04"]
    assert way(table_of(tshark, Link("legacy").meet(lsas))["algorithms"][0], 12) == (1017, [3])


@encodings
@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_a_border_router_lists_its_algorithms_area_by_area(tshark, encoding, order):
    network = FlexibleTopology().join(1, 2, area=1).join(2, 3).stub(2, 9, area=1).define(1, definition(), area=1)
    frames = {1: list(network.frames(encoding, areas={1}))}
    network.algorithms[2] = []
    frames[0] = list(network.frames(encoding, areas={0}))
    path = capture_file(tshark, [frame for area in order for frame in frames[area]])
    [table] = report(tshark, path, "ospfext,routes_json,192.0.2.1")["tables"]
    assert way(table["algorithms"][0], 9, encoding) == (11, [2])
    assert "SID is ignored" not in tshark.run("-2", "-q", "-r", path, "-z", "expert")


@encodings
def test_equal_paths_through_two_areas_each_have_their_own_label(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(1, 3, area=1).stub(2, 9).stub(3, 9, area=1)
    [table] = report(tshark, capture_file(tshark, network.frames(encoding)), "ospfext,routes_json,192.0.2.1")["tables"]
    assert [hop["label"] for hop in table["routes"][0]["next_hops"]] == [3, 3]


@pytest.mark.parametrize("preference, expected", [(0, None), (1, (21, [2]))])
def test_a_mapping_server_of_preference_0_makes_no_route(tshark, preference, expected):
    network = square().define(1, definition())
    network.without_sid.add((4, 4))
    lsas = [*lsas_of(network, "extended"), mapping_by(3, 4),
            router_info(tlv(15, bytes([preference, 0, 0, 0])), origin=origin_of(3, 1))]
    assert way(table_of(tshark, Link("extended").meet(lsas))["algorithms"][0], 4) == expected


@pytest.mark.parametrize("stub_areas, label", [(set(), 4005), ({1}, None)])
def test_a_sid_of_as_scope_does_not_enter_a_stub_area(tshark, stub_areas, label):
    network = FlexibleTopology().join(1, 4, area=1).join(4, 2, area=1).join(2, 3).stub(2, 9, area=1)
    network.stub_areas = stub_areas
    network.without_sid.add((2, 9))
    mapped = tlv(2, bytes([24, 0, 0, 1]) + u32(0) + ip("10.0.9.0") + tlv(2, u32(0x20000000, 5)))
    path = capture_file(tshark, [*network.frames("ospfv2"), v2(opaque(7, mapped, origin_of(2, 99), 11))])
    [table] = report(tshark, path, "ospfext,routes_json,192.0.2.1")["tables"]
    assert table["routes"][0]["next_hops"][0].get("label") == label
