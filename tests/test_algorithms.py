"""Flexible Algorithm: its tables, its paths and its problem (RFC 9350)."""
import random

import networkx
import pytest
from corpus.flexible import (DELAY, EXCLUDE, EXCLUDE_SRLG, FLAGS, IGP, INCLUDE_ALL, INCLUDE_ANY, M_FLAG, RSVP_BIT, TE,
                             Attributes, FlexibleTopology, definition)
from corpus.lsas import LOCATOR, e_intra, prefix_range, route, router_info
from corpus.topologies import (ENCODINGS, FLAG_B, FLAG_E, V6, VIRTUAL, E, External, R, host_in, origin_of,
                               prefix_text, router_id)
from corpus.wire import Sender, ip, lsa, opaque, prefix_octets, tlv, u32, v2, v3

from stories import Link, lsas_of, table_of
from support import capture_file, report
from timed import timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)
RED, NO_RED = Attributes(colors=1), tlv(EXCLUDE, u32(1))


def algorithm_of(tshark, network, encoding="extended", router=1, areas=None):
    path = capture_file(tshark, network.frames(encoding, areas=areas))
    [table] = report(tshark, path, f"ospfext,routes_json,{router_id(router)}")["tables"]
    [algorithm] = table["algorithms"]
    return algorithm


def way(algorithm, number, encoding="extended"):
    """The metric and the neighbors, or the reason why there are none."""
    for entry in algorithm["routes"]:
        if entry["prefix"] == prefix_text(number, encoding):
            return entry["metric"], [int(hop["neighbor"].split(".")[3]) for hop in entry["next_hops"]]
    return {each["prefix"]: each["reason"] for each in algorithm["unreachable"]}.get(prefix_text(number, encoding))


def square(*upper, lower=()):
    """From 1 to 4 by 2 for 21, or by 3 for 41."""
    network = FlexibleTopology().join(1, 2, 10, *upper).join(2, 4, 10, *upper)
    return network.join(1, 3, 20, *lower).join(3, 4, 20, *lower).stub(4, 4)


def problems(tshark, network, encoding):
    found = report(tshark, timed_file(tshark, Link(encoding).meet(lsas_of(network, encoding))))["problems"]
    assert {each["kind"] for each in found} <= {"flex_algo"}
    return [(sorted(int(router.split(".")[3]) for router in each["routers"]), each["message"]) for each in found]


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


def test_a_border_router_may_have_its_definition_in_an_uncaptured_area(tshark):
    path = capture_file(tshark, square().summary(1, 9, 1).frames("extended"))
    [hop] = report(tshark, path, "ospfext,path_json,192.0.2.1,2001:db8:4::1@128")["hops"]
    assert (hop["end"], hop["reason"]) == ("not_captured", "no_definition")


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


def test_a_plain_path_into_a_locator_names_its_algorithm(tshark):
    network = square().define(4, definition())
    network.locators.append((4, 20, 128, 5))
    path, asked = capture_file(tshark, network.frames("extended")), "ospfext,path_json,192.0.2.1,2001:db8:14::1"
    assert "Add @128" in report(tshark, path, asked)["caveats"][0]
    found = report(tshark, path, asked + "@128")
    assert found["hops"][-1]["end"] == "delivered" and "Add @" not in " ".join(found["caveats"])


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


@encodings
def test_a_path_keeps_to_its_algorithm(tshark, encoding):
    path = capture_file(tshark, square(RED).define(4, definition(NO_RED)).stub(2, 2).frames(encoding))

    def follow(number, algorithm):
        return report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(number, encoding)}@{algorithm}")

    assert [hop["router"] for hop in follow(4, 0)["hops"]] == [router_id(each) for each in (1, 2, 4)]
    assert [(hop["router"], hop["route"]["next_hops"][0].get("label")) for hop in follow(4, 128)["hops"]] == \
        [(router_id(1), 3104), (router_id(3), 3), (router_id(4), None)]
    assert [(hop["end"], hop["reason"]) for hop in follow(2, 128)["hops"]] == [("no_route", "pruned_link")]
    assert follow(4, 129)["error"].endswith("It takes part in 0, 128.")
    assert all("Give 0, or 128 to 255" in follow(4, wrong)["error"] for wrong in (1, 256, "", "x"))


@encodings
def test_the_problem_and_its_healthy_twins(tshark, encoding):
    assert problems(tshark, square(RED).define(4, definition()), encoding) == []
    [(routers, message)] = problems(tshark, square(), encoding)
    assert routers == [1, 2, 3, 4] and "no reachable router defines" in message

    network = square().define(4, definition(NO_RED)).link(4, 5).mark(5, RED)
    [(routers, message)] = problems(tshark, network, encoding)
    assert routers == [5] and "the link from 192.0.2.5 to 192.0.2.4 has an excluded admin group" in message
    network.algorithms[5] = []
    assert problems(tshark, network, encoding) == []
    [(routers, message)] = problems(tshark, network.join(5, 6), encoding)
    assert routers == [6] and "192.0.2.5 does not take part" in message
    assert report(tshark, capture_file(tshark, square().frames(encoding)))["problems"] == []


@encodings
def test_border_routers_without_a_prefix_in_the_area_are_no_problem(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(2, 3).summary(1, 8, 1).summary(3, 9, 1)
    network.algorithms[2] = []
    assert problems(tshark, network, encoding) == []
    assert problems(tshark, network.define(1, definition()), encoding) == []
    assert [routers for routers, _ in problems(tshark, network.stub(1, 1).stub(3, 3), encoding)] == [[3]]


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


def test_a_long_range_does_not_run_out_on_a_long_path(tshark):
    network = FlexibleTopology().define(1, definition()).stub(30, 700)
    network.without_sid.add((30, 700))
    for router in range(1, 30):
        network.join(router, router + 1)
    mapped = prefix_range("2001:db8:2::/48", 60000, tlv(4, u32(0x20800000, 5)))
    frames = [*network.frames("extended"), v3(e_intra(mapped, origin=origin_of(1, 1)))]
    hops = report(tshark, capture_file(tshark, frames), "ospfext,path_json,192.0.2.1,2001:db8:2bc::1@128")["hops"]
    assert [hop["route"]["next_hops"][0].get("label") for hop in hops] == [*range(2703, 30703, 1000), 3, None]


@pytest.mark.parametrize("algorithm, end", [(1, "not_captured"), (128, "no_route")])
def test_a_plain_path_names_the_algorithm_of_a_locator(tshark, algorithm, end):
    network = FlexibleTopology().join(1, 2)
    network.locators.append((2, 20, algorithm, 1))
    path = report(tshark, capture_file(tshark, network.frames("extended")), "ospfext,path_json,192.0.2.1,2001:db8:14::")
    assert path["hops"][0]["end"] == end and f"routers of algorithm {algorithm} forward" in path["caveats"][0]
    assert ("Add @128" in path["caveats"][0]) == (algorithm == 128)


@pytest.mark.parametrize("encoding", ["legacy", "extended"])
@pytest.mark.parametrize("options", [V6 | E, R | E])
def test_a_router_without_transit_is_no_way_around_a_pruned_link(tshark, encoding, options):
    network = FlexibleTopology().join(1, 2).join(2, 3, 10, RED).join(2, 4).join(4, 3).define(1, definition(NO_RED))
    assert problems(tshark, network, encoding) == []
    network.options[4] = options
    assert [routers for routers, _ in problems(tshark, network, encoding)] == [[3]]


@pytest.mark.parametrize("host", [2, 3])
def test_a_host_router_is_judged_and_hides_no_cut(tshark, host):
    network = FlexibleTopology().join(2, 1).join(1, 3).define(1, definition(NO_RED))
    network.options[host] = V6 | E
    assert problems(tshark, network, "extended") == []
    assert [routers for routers, _ in problems(tshark, network.mark(3, RED), "extended")] == [[3]]


@encodings
def test_a_border_router_counts_if_no_other_offers_its_prefixes(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(2, 3, 10, RED).define(1, definition(NO_RED)).summary(3, 9, 11)
    assert [routers for routers, _ in problems(tshark, network, encoding)] == [[3]]
    assert problems(tshark, network.join(2, 4).summary(4, 9, 11), encoding) == []


def behind_red(*subs):
    """Border router 3 is cut off, and border router 4 is not."""
    network = FlexibleTopology().join(1, 2).join(2, 3, 10, RED).join(2, 4).define(1, definition(NO_RED, *subs))
    network.flags.update({3: FLAG_B, 4: FLAG_B})
    return network


def cut_off_in(tshark, network, encoding):
    return [router for routers, _ in problems(tshark, network, encoding) for router in routers]


@encodings
@pytest.mark.parametrize("far, near, expected", [(1, 0xFFFFFF, [3]), (0xFFFFFF, 0xFFFFFF, [])])
def test_an_infinite_summary_is_no_offer(tshark, encoding, far, near, expected):
    assert cut_off_in(tshark, behind_red().summary(3, 9, far).summary(4, 9, near), encoding) == expected


@encodings
@pytest.mark.parametrize("with_metric, expected", [((), []), ((3,), [3]), ((3, 4), [])])
def test_with_the_m_flag_an_offer_needs_its_metric(tshark, encoding, with_metric, expected):
    network = behind_red(M_FLAG).summary(3, 9, 1).summary(4, 9, 1)
    network.metrics.update({(router, 9): (0, 5) for router in with_metric})
    assert cut_off_in(tshark, network, encoding) == expected


@encodings
def test_an_external_route_is_an_offer_of_the_routers_that_lead_to_it(tshark, encoding):
    def beyond():
        return behind_red().external(External(7, 12, 1)).summary(3, 7, 1, of_router=True)

    assert cut_off_in(tshark, behind_red().external(External(3, 12, 1)), encoding) == [3]
    assert cut_off_in(tshark, behind_red().stub(2, 2).external(External(3, 12, 1, via=2)), encoding) == []
    assert cut_off_in(tshark, beyond(), encoding) == [3]
    assert cut_off_in(tshark, beyond().summary(4, 7, 1, of_router=True), encoding) == []
    assert cut_off_in(tshark, beyond().external(External(2, 12, 1)), encoding) == []


@encodings
def test_a_border_router_is_needed_as_the_table_says(tshark, encoding):
    assert cut_off_in(tshark, behind_red().summary(3, 9, 1).stub(2, 9), encoding) == []
    network = behind_red().summary(3, 9, 1).summary(4, 9, 1)
    network.flags[4] = 0
    assert cut_off_in(tshark, network, encoding) == [3]
    network = behind_red().summary(3, 9, 1).external(External(2, 12, 1, via=9))
    network.without_sid.add((3, 9))
    assert cut_off_in(tshark, network, encoding) == [3]
    network = behind_red().link(2, 5).mark(5, RED).summary(5, 9, 1)
    assert cut_off_in(tshark, network, encoding) == [5]


def locator_of(router, text, algorithm=128, route_type=1, metric=1):
    length, octets = prefix_octets(text)
    body = tlv(1, bytes([route_type, algorithm, length, 0]) + u32(metric) + octets)
    return lsa(LOCATOR, body, origin_of(router, 50 + length))


def mapping_by(router, number):
    sid = tlv(4, u32(0x20800000, 5))
    return e_intra(prefix_range(prefix_text(number, "extended"), 1, sid), origin=origin_of(router, 77))


def named_with(tshark, network, *lsas):
    frames = Link("extended").meet([*lsas_of(network, "extended"), *lsas])
    return [each["routers"] for each in report(tshark, timed_file(tshark, frames))["problems"]]


def test_a_mapped_sid_counts_for_the_router_with_the_prefix(tshark):
    for network, server, expected in ((behind_red().summary(3, 9, 1), 2, [[router_id(3)]]),
                                      (behind_red().stub(2, 9), 3, [])):
        network.without_sid |= {(2, 9), (3, 9)}
        assert named_with(tshark, network, mapping_by(server, 9)) == expected


@pytest.mark.parametrize("far, near, route_type, is_needed", [
    ("fc00:1::/48", "fc00:2::/48", 2, True), ("fc00:1:1::/64", "fc00:1::/32", 2, False),
    ("fc00:1::/48", "fc00:1::/48", 1, False), ("fc00:1::/32", "fc00:1:1::/64", 1, False)],
    ids=["another", "covered", "the area's own", "the area's range"])
def test_which_locators_make_a_border_router_needed(tshark, far, near, route_type, is_needed):
    locators = locator_of(3, far, route_type=2), locator_of(4, near, route_type=route_type)
    assert named_with(tshark, behind_red(), *locators) == [[router_id(3)]] * is_needed


def summary_of(tshark, network):
    path = timed_file(tshark, Link("extended").meet(lsas_of(network, "extended")))
    return " ".join(tshark.run("-q", "-r", path, "-z", "ospfext,summary").split())


def test_what_cannot_be_judged_is_no_all_clear(tshark):
    assert "No problems found" in summary_of(tshark, square().define(1, definition()))
    said = summary_of(tshark, square().link(4, 5, kind=VIRTUAL).define(1, definition()))
    assert "No problems found" not in said and "algorithm 128 in area 0.0.0.0 may depend on a virtual link" in said
    network = square().define(1, definition(calculation=1))
    said = summary_of(tshark, network)
    assert "No problems found" not in said and "has calculation type 1, which is not calculated" in said
    network.join(4, 5).join(5, 6).algorithms[5] = []
    assert [routers for routers, _ in problems(tshark, network, "extended")] == [[6]]


@pytest.mark.parametrize("between, is_defined, is_joined", [([128], True, True), ([], True, False), ([], False, False)])
def test_a_backbone_that_does_not_join_its_border_routers_is_no_all_clear(tshark, between, is_defined, is_joined):
    network = FlexibleTopology().join(1, 2).join(2, 3).summary(1, 8, 1).summary(3, 9, 1)
    network.define(1, definition() * is_defined).algorithms[2] = between
    network.flags[2] = FLAG_B
    said = summary_of(tshark, network)
    assert ("No problems found" in said, "does not join the border routers" in said) == (is_joined, not is_joined)
    network.without_sid.add((3, 9))
    assert "No problems found" in summary_of(tshark, network)


def test_past_the_limit_on_tables_there_is_no_all_clear(tshark):
    network = behind_red().define(1, b"".join(definition(NO_RED, algorithm=each) for each in range(129, 256)))
    network.algorithms.update(dict.fromkeys(range(1, 5), range(128, 256)))
    for number in range(100, 240):
        network.summary(4, number, 1)
    link, lsas = Link("extended"), lsas_of(network, "extended")
    floods = [link.flood(5 + first / 10, lsas[first:first + 30]) for first in range(30, len(lsas), 30)]
    path = timed_file(tshark, link.meet(lsas[:30]), *floods)
    said = " ".join(tshark.run("-q", "-r", path, "-z", "ospfext,summary").split())
    assert "No problems found" not in said and "is past the limit on tables" in said


def test_redundant_border_routers_need_no_backbone_in_the_algorithm(tshark):
    network = FlexibleTopology().join(1, 2).join(2, 3).summary(1, 8, 1).summary(3, 8, 1)
    network.algorithms[2] = []
    assert "No problems found" in summary_of(tshark, network)


@encodings
def test_a_border_router_alone_needs_no_definition(tshark, encoding):
    network = FlexibleTopology().join(1, 2).stub(1, 1).summary(1, 4, 11)
    network.algorithms[2] = []
    assert problems(tshark, network, encoding) == []
    network.join(1, 4, area=1).define(4, definition(), area=1).summary(1, 1, 1, area=1)
    path = capture_file(tshark, network.frames(encoding))
    hops = report(tshark, path, f"ospfext,path_json,192.0.2.4,{host_in(1, encoding)}@128")["hops"]
    assert [hop.get("end") for hop in hops] == [None, "delivered"]


def test_srv6_leaves_a_stub_area_by_its_default(tshark):
    network = FlexibleTopology().join(5, 4, area=1).join(4, 1, area=1).join(1, 2, 1, RED).join(1, 3).join(3, 2)
    network.define(1, definition(NO_RED)).define(1, definition(), area=1).summary(1, 0, 1, area=1)
    network.algorithms[4] = []
    network.without_sid.add((1, 0))
    network.locators.append((2, 20, 128, 1))
    path = capture_file(tshark, network.frames("extended"))
    hops = report(tshark, path, "ospfext,path_json,192.0.2.5,2001:db8:14::1@128")["hops"]
    assert [hop["router"] for hop in hops] == [*map(router_id, (5, 4, 1, 3, 2))] and hops[-1]["end"] == "delivered"


def into_locator(tshark, network, algorithm, start=1, areas=None):
    path = capture_file(tshark, network.frames("extended", areas=areas))
    found = report(tshark, path, f"ospfext,path_json,{router_id(start)},2001:db8:14::1@{algorithm}")
    return [(int(hop["router"].split(".")[3]), hop.get("end")) for hop in found["hops"]], " ".join(found["caveats"])


def test_a_strict_spf_locator_goes_before_a_default_route(tshark):
    network = FlexibleTopology().join(1, 2).join(1, 3).external(External(3, 0, 1))
    network.locators.append((2, 20, 1, 1))
    assert into_locator(tshark, network, 0)[0] == [(1, "not_captured")]
    assert into_locator(tshark, network.stub(2, 20), 0)[0] == [(1, None), (2, "delivered")]


def test_a_plain_prefix_goes_before_its_locator(tshark):
    network = square(RED).define(4, definition(NO_RED))
    network.locators.append((4, 20, 128, 1))
    assert into_locator(tshark, network, 128)[0] == [(1, None), (3, None), (4, "delivered")]
    network.stub(4, 20).without_sid.add((4, 20))
    hops, caveats = into_locator(tshark, network, 128)
    assert hops == [(1, None), (2, None), (4, "delivered")] and "goes by the plain route" in caveats
    plain, caveats = into_locator(tshark, network, 0)
    assert plain == hops and "locator" not in caveats


@pytest.mark.parametrize("summary, expected", [("2001:db8::/32", [(1, None), (2, "not_captured")]),
                                               ("2001:db8:14::/48", [(1, "no_route")])])
def test_a_range_may_hide_a_locator(tshark, monkeypatch, summary, expected):
    monkeypatch.setattr("corpus.flexible.prefix_text",
                        lambda n, encoding: summary if n == 50 else prefix_text(n, encoding))
    network = FlexibleTopology().join(1, 2).define(1, definition()).summary(2, 50, 1)
    network.without_sid.add((2, 50))
    network.locators.append((1, 21, 128, 1))
    assert into_locator(tshark, network, 128)[0] == expected


@encodings
@pytest.mark.parametrize("number, lack", [(2, "does not take part in"), (3, "gives it no SID in")])
def test_a_path_names_the_router_that_leaves_its_prefix_out(tshark, encoding, number, lack):
    network = square().stub(2, 2).stub(3, 3).define(1, definition())
    network.algorithms[2] = []
    network.without_sid.add((3, 3))
    path = capture_file(tshark, network.frames(encoding))
    [hop] = report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(number, encoding)}@128")["hops"]
    assert (hop["reason"], hop["message"]) == (
        "not_advertised", f"{router_id(number)} advertises {prefix_text(number, encoding)}, but {lack} algorithm 128")


def ends_with(tshark, network, algorithm, *lsas):
    path = capture_file(tshark, [*network.frames("extended"), *map(v3, lsas)])
    found = report(tshark, path, f"ospfext,path_json,192.0.2.1,2001:db8:14::1@{algorithm}")
    assert not found["loop"]
    return int(found["hops"][-1]["router"].split(".")[3]), found["hops"][-1].get("end")


@pytest.mark.parametrize("inner, end", [
    (lsa(0xC025, route(5, "2001:db8:14::/64"), origin_of(3)), "external"),
    (lsa(0xA023, route(3, "2001:db8:14::/64"), origin_of(3)), "not_captured"),
    (locator_of(3, "2001:db8:14::/64", algorithm=0), "delivered")], ids=["external", "summary", "locator"])
def test_a_longer_match_within_a_locator_decides(tshark, inner, end):
    network = FlexibleTopology().join(1, 3).join(1, 4).define(1, definition())
    network.locators.append((4, 20, 128, 1))
    network.flags[3] = FLAG_B | FLAG_E
    assert ends_with(tshark, network, 128) == (4, "delivered")
    assert ends_with(tshark, network, 128, inner) == (3, end)


def test_a_default_carries_the_traffic_of_a_pruned_locator(tshark):
    network = FlexibleTopology().join(1, 2, 10, RED).define(1, definition(NO_RED))
    network.locators.append((2, 20, 128, 1))
    assert into_locator(tshark, network, 128)[0] == [(1, "no_route")]
    network.external(External(2, 0, 1)).without_sid.add((2, 0))
    hops, caveats = into_locator(tshark, network, 128)
    assert hops == [(1, None), (2, "delivered")] and "ignores the constraints" in caveats and "excluded" in caveats


@pytest.mark.parametrize("router, metric", [(9, 1), (2, 0xFFFFFFFF)])
def test_a_dead_locator_stops_no_path(tshark, router, metric):
    network = FlexibleTopology().join(1, 2).join(1, 3).external(External(3, 0, 1))
    assert ends_with(tshark, network, 0, locator_of(router, "2001:db8:14::/48", 1, metric=metric)) == (3, "external")


@encodings
def test_a_summary_without_a_sid_may_stand_for_prefixes_with_one(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(1, 3, area=1).define(1, definition()).summary(1, 9, 1)
    network.without_sid.add((1, 9))
    path = capture_file(tshark, network.frames(encoding))
    [hop] = report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(9, encoding)}@128")["hops"]
    assert (hop["end"], hop["reason"]) == ("not_captured", "other_area")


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


@encodings
def test_a_forwarding_address_in_an_uncaptured_area_needs_no_prefix_metric(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(1, 3, area=1).define(1, definition(M_FLAG)).summary(1, 9, 1)
    network.external(External(2, 12, 1, via=9)).metrics[2, 12] = (0, 1)
    network.without_sid.add((1, 9))
    path = capture_file(tshark, network.frames(encoding))
    [hop] = report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(12, encoding)}@128")["hops"]
    assert hop["end"] == "not_captured"
