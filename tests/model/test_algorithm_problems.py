# SPDX-License-Identifier: GPL-2.0-or-later
"""The problem flex_algo, its healthy look-alikes, and what cannot be judged."""
import pytest
from corpus.flexible import M_FLAG, FlexibleTopology, definition
from corpus.topologies import FLAG_B, V6, VIRTUAL, E, External, R, host_in, router_id

from algorithms import NO_RED, RED, encodings, locator_of, mapping_by, problems, square
from stories import Link, lsas_of
from support import capture_file, report
from timed import chat, every, tagged, timed_file


@encodings
def test_the_problem_and_its_healthy_twins(tshark, encoding):
    assert problems(tshark, square(RED).define(4, definition()), encoding) == []
    [(routers, message)] = problems(tshark, square(), encoding)
    assert routers == [1, 2, 3, 4] and "no reachable router defines" in message

    network = square().define(4, definition(NO_RED)).link(4, 5).mark(5, RED)
    [(routers, message)] = problems(tshark, network, encoding)
    assert routers == [5] and "the link from 192.0.2.5 to 192.0.2.4, which has an excluded admin group" in message
    network.algorithms[5] = []
    assert problems(tshark, network, encoding) == []
    [(routers, message)] = problems(tshark, network.join(5, 6), encoding)
    assert routers == [6] and "192.0.2.5, which does not take part" in message
    assert report(tshark, capture_file(tshark, square().frames(encoding)))["problems"] == []


@encodings
def test_border_routers_without_a_prefix_in_the_area_are_no_problem(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(2, 3).summary(1, 8, 1).summary(3, 9, 1)
    network.algorithms[2] = []
    assert problems(tshark, network, encoding) == []
    assert problems(tshark, network.define(1, definition()), encoding) == []
    assert [routers for routers, _ in problems(tshark, network.stub(1, 1).stub(3, 3), encoding)] == [[3]]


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
    for number in range(100, 700):
        network.summary(4, number, 1)
    link, lsas = Link("extended"), lsas_of(network, "extended")
    floods = [link.flood(5 + first / 100, lsas[first:first + 30]) for first in range(30, len(lsas), 30)]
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


def test_a_cut_behind_a_host_router_is_judged(tshark):
    network = FlexibleTopology().join(1, 2).join(2, 3).join(3, 4).join(4, 5, 10, RED)
    network.define(2, definition(NO_RED)).options[2] = V6 | E
    assert [routers for routers, _ in problems(tshark, network, "extended")] == [[5]]


@encodings
def test_a_parallel_link_that_is_down_is_no_way_around_a_pruned_one(tshark, encoding):
    link, network = Link(encoding), FlexibleTopology().join(1, 2).join(1, 2, 10, RED).define(1, definition(NO_RED))
    a, b = (end._replace(interface=2, subnet="100.0.2") for end in (link.a, link.b))
    frames = link.meet(lsas_of(network, encoding)) + tagged(chat(a, b, 0, 120), 20)
    dies = every(10, 60.2, 90, link.a.hello(link.b)) + every(10, 90.2, 120, link.a.hello())
    assert report(tshark, timed_file(tshark, frames, chat(link.a, link.b, 60.2, 120)))["problems"] == []
    assert [each["kind"] for each in report(tshark, timed_file(tshark, frames, dies))["problems"]] == ["flex_algo"]


def test_a_missing_external_lsa_leaves_the_algorithms_checked(tshark):
    *_, external = lsas_of(square().external(External(4, 9, 20)), "extended")
    frames = Link("extended").meet(lsas_of(square(), "extended"), held=[external])
    assert [each["kind"] for each in report(tshark, timed_file(tshark, frames))["problems"]] == ["flex_algo"]
