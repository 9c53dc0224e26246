# SPDX-License-Identifier: GPL-2.0-or-later
"""Problems of the whole network. Each kind has a twin that looks alike and is healthy, or is not proved."""
import pytest
from corpus.lsas import LOCATOR, e_intra, e_router, link_fields, locator, route, v2_router, v2_router_link
from corpus.topologies import ENCODINGS, FLAG_B, FLAG_V, External, Topology, prefix_text, router_id
from corpus.wire import Origin, ip, lsa, tlv, u16, u32

from dumps import dump_file
from stories import Link, aged, changed, line, lsas_of, of_router
from support import ROOT, matching, report
from timed import burst, every, shifted, summary, tagged, timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)
RECORDINGS = ROOT / "captures" / "routers"


def listed(tshark, path):
    return [(entry["kind"], [int(router.split(".")[3]) for router in entry["routers"]])
            for entry in report(tshark, path)["problems"]]


def problems(tshark, *parts):
    return listed(tshark, timed_file(tshark, *parts))


def without_link(encoding, router, before, after):
    """Only the LSAs of one router change."""
    return of_router(router, changed(before, after, encoding))


@encodings
def test_a_healthy_network_gets_the_all_clear(tshark, encoding):
    frames = Link(encoding).meet(lsas_of(line(), encoding))
    assert problems(tshark, frames) == [] and "No problems found." in summary(tshark, frames)


@encodings
def test_routers_that_are_cut_off_together_are_one_problem(tshark, encoding):
    link, whole = Link(encoding), line(10, 10, 10)
    frames, cut = link.meet(lsas_of(whole, encoding)), without_link(encoding, 2, whole, line(10))
    [problem] = report(tshark, timed_file(tshark, frames, link.flood(25, cut)))["problems"]
    assert (problem["kind"], problem["routers"]) == ("unreachable_router", ["192.0.2.3", "192.0.2.4"])
    assert problem["frames"] == [sum(each.at < 25 for each in frames) + 1]
    text = summary(tshark, frames, link.flood(25, cut))
    assert text.index(problem["message"]) < text.index("Routers ") and "No problems" not in text
    assert problems(tshark, frames, link.flood(45, cut)) == []
    assert "changed in the last 10 seconds" in summary(tshark, frames, link.flood(45, cut))


@encodings
def test_a_router_that_died_before_the_capture_is_no_problem(tshark, encoding):
    leftovers = [aged(octets, 2000) for octets in of_router(3, lsas_of(line(), encoding))]
    frames = Link(encoding).meet(lsas_of(line(10), encoding) + leftovers)
    assert problems(tshark, frames) == [] and "leftovers: the LSAs of 192.0.2.3." in summary(tshark, frames)


@encodings
@pytest.mark.parametrize("network", [line(), Topology().lan({1: 10, 2: 10}).link(2, 3).stub(3, 3)],
                         ids=["line", "LAN"])
def test_a_neighbor_that_dies_takes_those_behind_it_along(tshark, encoding, network):
    link = Link(encoding)
    frames = link.meet(lsas_of(network, encoding)) + every(10, 60.2, 90, link.a.hello(link.b))
    assert problems(tshark, frames, every(10, 90.2, 120, link.a.hello())) == [("unreachable_router", [2, 3])]


@pytest.mark.parametrize("path", sorted(RECORDINGS.rglob("*.pcapng")), ids=lambda path: path.stem)
def test_recordings(tshark, path):
    cut_off = {"cut-off": [4], "neighbor-dies": [2, 3]}.get(path.stem)
    assert listed(tshark, path) == [("unreachable_router", cut_off)] * bool(cut_off)


def triangle(back=-1):
    return line().link(2, 4).link(3, 4, back=back)


@encodings
def test_a_link_that_one_end_forgets(tshark, encoding):
    link, forgetful = Link(encoding), changed(triangle(), triangle(None), encoding)
    frames = link.meet(lsas_of(triangle(), encoding))
    assert problems(tshark, frames, link.flood(25, forgetful)) == [("one_way_link", [3, 4])]
    assert problems(tshark, frames, link.flood(25, changed(triangle(), line().link(2, 4), encoding))) == []
    assert problems(tshark, link.flood(25, lsas_of(triangle(None), encoding)), every(1, 26, 60, link.a.hello())) == []


@encodings
def test_a_router_that_one_end_drops_and_that_still_floods(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(), encoding)
    frames = link.meet(lsas) + link.flood(15, without_link(encoding, 2, line(), line(10)))
    refresh = [aged(octets, step=1) for octets in of_router(3, lsas)]
    assert problems(tshark, frames, link.flood(35, refresh)) == [("one_way_link", [3, 2])]


@encodings
def test_a_dr_without_its_network_lsa(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(10).lan({3: 10, 2: 10}), encoding)
    assert problems(tshark, link.meet(lsas)) == []
    assert problems(tshark, link.meet(lsas[:-1])) == [("missing_network_lsa", [2, 3])]
    flush = link.flood(25, [aged(lsas[-1], 3600)])
    assert problems(tshark, link.meet(lsas), flush) == [("missing_network_lsa", [2, 3])]


@pytest.mark.parametrize("designated, interface, expected",
                         [(2, 1, []), (2, 7, [("missing_link_lsa", [2])]), (0, 7, [])])
def test_a_link_lsa_under_another_interface_id(tshark, designated, interface, expected):
    links = [lsa(8, u32(0x1000013) + ip(f"fe80::{n}") + u32(0), Origin(router_id(n), own))
             for n, own in ((1, 1), (2, interface))]
    lsas = lsas_of(Topology().lan({2: 10, 1: 10}), "legacy") + links
    assert problems(tshark, Link("legacy", designated=designated).meet(lsas)) == expected


def test_end_x_sids_need_a_locator(tshark):
    end_x = tlv(31, u16(5) + bytes(6) + ip("2001:db8:a::1"))
    lsas = of_router(1, lsas_of(line(10), "extended"))
    lsas.append(e_router(tlv(1, link_fields(10, router_id(1), 1, 1, 1) + end_x), origin=Origin(router_id(2))))
    assert problems(tshark, Link("extended").meet(lsas)) == [("missing_locator", [2])]
    lsas.append(lsa(LOCATOR, locator(), Origin(router_id(2))))
    assert problems(tshark, Link("extended").meet(lsas)) == []


@pytest.mark.parametrize("data, stub, flags, is_found", [
    ("10.2.3.3", "10.2.3.0", 1, True), ("10.2.3.3", "10.9.9.0", 0, True), ("10.2.3.3", "10.9.9.0", 1, False),
    ("0.0.0.7", "10.2.3.0", 0, False), ("26.0.2.0", "10.2.3.0", 0, False)])
def test_one_interface_address_at_two_routers(tshark, data, stub, flags, is_found):
    hub = lsas_of(Topology().link(1, 2).link(2, 3).link(2, 4), "ospfv2")[:2]
    spokes = [v2_lsa(n, to(2, data), v2_router_link(3, stub, "255.255.255.0")) for n in (3, 4)]
    spokes = [aged(octets[:20] + bytes([flags]) + octets[21:]) for octets in spokes]
    assert problems(tshark, Link("ospfv2").meet(hub + spokes)) == [("duplicate_address", [3, 4])] * is_found


def test_one_interface_address_in_two_areas(tshark):
    def area(number, far):
        hub = lsas_of(Topology().link(1, 2).link(2, far), "ospfv2")[:2]
        spoke = v2_lsa(far, to(2, "10.2.3.3"), v2_router_link(3, "10.2.3.0", "255.255.255.0"))
        return Link("ospfv2", area=number).meet(hub + [spoke])

    assert problems(tshark, area(0, 3), tagged(area(1, 4), 20)) == [("duplicate_address", [3, 4])]


@pytest.mark.parametrize("options, expected", [(0x22, [("duplicate_address", [2, 3])]), (0x02, [])])
def test_one_node_address_at_two_routers(tshark, options, expected):
    hosts = [e_intra(route(6, "2001:db8::53/128", options=options), origin=Origin(router_id(n), 1)) for n in (2, 3)]
    assert problems(tshark, Link("extended").meet(lsas_of(line(), "extended") + hosts)) == expected


@encodings
@pytest.mark.parametrize("p_bit, is_translated, expected", [(8, False, [("untranslated", [3])]), (8, True, []),
                                                            (0, False, [])])
def test_an_nssa_route_that_nobody_translates(tshark, encoding, p_bit, is_translated, expected):
    inside = line(area=1).external(External(3, 9, 20, via=3, nssa=1, options=p_bit))
    backbone = line(10).external(External(1, 9 if is_translated else 8, 20))
    nssa = tagged(Link(encoding, area=1, options=8).meet(lsas_of(inside, encoding)), 20)
    assert problems(tshark, nssa, Link(encoding).meet(lsas_of(backbone, encoding))) == expected
    assert problems(tshark, nssa) == []


def test_routers_without_an_encoding_in_common(tshark):
    legacy, extended = lsas_of(line(), "legacy"), lsas_of(line(), "extended")
    assert problems(tshark, Link("legacy").meet(extended[:4] + of_router(3, legacy))) == [("mixed_encoding", [3])]
    assert problems(tshark, Link("legacy").meet(legacy + of_router(2, extended))) == []


@encodings
def test_a_lan_still_leads_to_a_neighbor_whose_captured_link_died(tshark, encoding):
    link, network = Link(encoding), Topology().link(1, 2).lan({1: 10, 2: 10}).link(2, 3)
    assert problems(tshark, link.meet(lsas_of(network, encoding)), every(10, 60.2, 90, link.a.hello(link.b)),
                    every(10, 90.2, 130, link.a.hello())) == []


def v2_lsa(number, *links):
    return v2_router(*links, origin=Origin(router_id(number)))


def loopback(number, metric=0):
    return v2_router_link(3, router_id(number), "255.255.255.255", metric)


def to(number, data):
    return v2_router_link(1, router_id(number), data)


@pytest.mark.parametrize("indexes, left, expected", [([1], None, [("unreachable_router", [2])]), ([1, 2], None, []),
                                                     ([1, 2], [2], [])])
def test_one_of_parallel_unnumbered_links_fails(tshark, indexes, left, expected):
    def lsas(own, step):
        return [aged(v2_lsa(n, *(to(3 - n, f"0.0.0.{index}") for index in own), loopback(n)), step=step)
                for n in (1, 2)]

    link = Link("ospfv2", mask="0.0.0.0")
    assert problems(tshark, link.meet(lsas(indexes, 0)), every(10, 60.2, 90, link.a.hello(link.b)),
                    every(10, 90.2, 130, link.a.hello()),
                    burst(92, link.a.floods(*lsas(left, 1))) if left else []) == expected


@pytest.mark.parametrize("exporter, is_internal, expected", [(1, False, []), (7, False, [("untranslated", [3])]),
                                                             (7, True, [])])
def test_a_default_route_covers_an_nssa_only_from_its_border(tshark, exporter, is_internal, expected):
    inside = line(area=1).external(External(3, 9, 20, via=3, nssa=1, options=8))
    inside.stub(3, 9 if is_internal else 8, area=1)
    backbone = line(10).link(2, 7).external(External(exporter, 0, 20))
    nssa = tagged(Link("ospfv2", area=1, options=8).meet(lsas_of(inside, "ospfv2")), 20)
    assert problems(tshark, nssa, Link("ospfv2").meet(lsas_of(backbone, "ospfv2"))) == expected


def test_two_networks_on_one_wire_keep_their_lsas(tshark):
    ours, theirs = Link("ospfv2", designated=3), Link("ospfv2", designated=3)
    theirs.a, theirs.b = (end._replace(number=end.number + 2, subnet="100.0.9") for end in (theirs.a, theirs.b))
    frames = ours.meet(lsas_of(Topology().lan({2: 10, 1: 10}), "ospfv2"))
    frames += theirs.meet(lsas_of(Topology().link(3, 4), "ospfv2"), start=5)
    [instance] = report(tshark, timed_file(tshark, frames))["instances"]
    assert len(instance["lsas"]) == 5 and problems(tshark, frames) == []


def test_an_exchange_that_only_the_later_capture_has_makes_nothing_stale(tshark):
    link, small = Link("ospfv2"), lsas_of(line(10), "ospfv2")
    hellos = [each for each in link.meet(small) if each.at < 1 or each.at > 2]
    late = [each for each in shifted(link.meet(small, start=20), 2.7) if 23 < each.at < 25]
    frames = link.meet(small) + shifted(hellos, 2.7) + link.flood(22, changed(line(10), line(), "ospfv2")) + late
    [instance] = report(tshark, timed_file(tshark, frames))["instances"]
    assert [each["sequence"] for each in instance["lsas"]] == [0x80000001, 0x80000002, 0x80000002]


@pytest.mark.parametrize("claimer, metric, is_own, expected", [
    (3, 0, True, [("duplicate_address", [3, 4])]), (3, 0, False, []), (2, 10, True, []),
    (2, 1, True, [("duplicate_address", [2, 4])])],
    ids=["both give it", "its router does not", "the far end of a link", "a neighbor's loopback"])
def test_a_router_id_as_the_address_of_another_router(tshark, claimer, metric, is_own, expected):
    links = {1: [to(2, "10.0.1.1")], 2: [to(n, f"10.0.{n}.2") for n in (1, 3, 4)], 3: [to(2, "10.0.3.3")],
             4: [to(2, "10.0.4.4"), *[loopback(4)] * is_own]}
    links[claimer].append(loopback(4, metric))
    assert problems(tshark, Link("ospfv2").meet([v2_lsa(n, *own) for n, own in links.items()])) == expected


@encodings
def test_a_router_that_is_cut_off_and_takes_no_prefix_along_is_no_problem(tshark, encoding):
    def network(*links):
        built = Topology().link(1, 2).stub(2, 9)
        return built.link(*links).stub(3, 9) if links else built

    link = Link(encoding)
    cut = without_link(encoding, 2, network(2, 3), network())
    assert problems(tshark, link.meet(lsas_of(network(2, 3), encoding)), link.flood(25, cut)) == []


@encodings
@pytest.mark.parametrize("is_shut_down", [True, False])
def test_a_router_that_shuts_down_is_told_from_one_that_fails(tshark, encoding, is_shut_down):
    link, lsas = Link(encoding), lsas_of(line(), encoding)
    flushes = link.flood(24, [aged(octets, 3600) for octets in of_router(3, lsas)]) if is_shut_down else []
    path = timed_file(tshark, link.meet(lsas), flushes, link.flood(25, without_link(encoding, 2, line(), line(10))))
    found = report(tshark, path)
    [problem] = found["problems"]
    assert (problem["kind"], "flushed its own LSAs" in problem["message"]) == ("unreachable_router", is_shut_down)
    assert found["lost_prefixes"] == [prefix_text(3, encoding)]


@encodings
def test_the_frames_start_where_a_problem_began_and_not_at_a_refresh(tshark, encoding):
    link, forgetful = Link(encoding), changed(triangle(), triangle(None), encoding)
    refreshes = [aged(octets, step=2) for octets in lsas_of(triangle(None), encoding)]
    frames = link.meet(lsas_of(triangle(), encoding), end=90) + link.flood(25, forgetful) + link.flood(55, refreshes)
    path = timed_file(tshark, frames)
    [problem] = report(tshark, path)["problems"]
    assert problem["frames"] == [sum(each.at < at for each in frames) + 1 for at in (25, 55)]
    assert matching(tshark, path, problem["filter"]) == problem["frames"]
    assert f"Filter: {problem['filter']}\n" in summary(tshark, frames)


@encodings
def test_a_missing_external_lsa_leaves_the_links_checked(tshark, encoding):
    *_, external = lsas_of(line().external(External(3, 9, 20)), encoding)
    frames = Link(encoding).meet(lsas_of(triangle(None), encoding), held=[external])
    assert problems(tshark, frames) == [("one_way_link", [3, 4])]
    assert "Checked: the links of area 0.0.0.0.\n" in summary(tshark, frames)
    whole = summary(tshark, Link(encoding).meet(lsas_of(triangle(None), encoding)))
    assert "Checked: the links of area 0.0.0.0, and the routes of 192.0.2.1 and 192.0.2.2.\n" in whole


@encodings
@pytest.mark.parametrize("members, until, expected", [
    ((2, 1), 120, [("not_adjacent", [3, 2])]), ((2, 1, 3), 120, []), ((2, 1), 70, [])],
    ids=["omitted", "listed", "too early to tell"])
def test_a_router_that_its_dr_hears_and_omits(tshark, encoding, members, until, expected):
    link = Link(encoding, designated=3 if encoding == "ospfv2" else 2)
    a, b, c = link.a, link.b, link.a._replace(number=3, host=4)
    frames = link.meet(lsas_of(Topology().lan(dict.fromkeys(members, 10)), encoding), end=5)
    frames += every(10, 6, until, a.hello(b, c), b.hello(a, c), c.hello(a, b))
    assert [each for each in problems(tshark, frames) if each[0] != "missing_link_lsa"] == expected


def between_areas(flags=0):
    """Router 1 joins area 1, which has border router 3, to area 2."""
    network = Topology().link(1, 2, area=1).link(2, 3, area=1).summary(3, 8, 1, area=1)
    network.link(1, 4, area=2).stub(4, 4, area=2).stub(2, 2, area=1).flags[1] = flags
    return network


@encodings
@pytest.mark.parametrize("network, is_found", [
    (between_areas(), True), (between_areas().summary(1, 4, 11, area=1).summary(1, 2, 11, area=2), True),
    (between_areas().summary(1, 8, 21, area=2), False), (between_areas(FLAG_B), False),
    (between_areas(FLAG_B | FLAG_V), False), (between_areas().summary(4, 8, 1, area=2), False),
    (between_areas(FLAG_B).link(1, 3), False)],
    ids=["no B-bit", "summaries of the two only", "a summary from elsewhere", "no sign either way", "a virtual link",
         "each area has a border router", "a backbone"])
def test_two_areas_without_a_backbone(tshark, encoding, network, is_found):
    assert listed(tshark, dump_file(tshark, network.frames(encoding))) == [("no_backbone", [1])] * is_found


@encodings
def test_a_dump_is_judged_from_its_largest_part(tshark, encoding):
    leftovers = line(10, 10, 10).link(7, 8).stub(7, 7).link(8, 4, back=None).external(External(7, 9, 1))
    assert listed(tshark, dump_file(tshark, leftovers.frames(encoding))) == []
    assert listed(tshark, dump_file(tshark, triangle(None).frames(encoding))) == [("one_way_link", [3, 4])]


def test_problems_past_the_limit_are_counted(tshark):
    network = line(10)
    for far in range(10, 1020):
        network.link(2, far, back=None)
    path = dump_file(tshark, network.frames("legacy"))
    found = report(tshark, path)
    assert (len(found["problems"]), found["problems_past_limit"]) == (1000, 10)
    assert "1010 problems" in tshark.run("-q", "-r", path, "-z", "ospfext,summary")


@encodings
@pytest.mark.parametrize("at, expected", [(30, [("not_adjacent", [3, 2])]), (1, [])], ids=["since", "before"])
def test_not_adjacent_needs_only_a_network_lsa_that_came_since(tshark, encoding, at, expected):
    link = Link(encoding, designated=3 if encoding == "ospfv2" else 2)
    a, b, c = link.a, link.b, link.a._replace(number=3, host=4)
    *_, lan = lsas_of(Topology().lan({2: 10, 1: 10}), encoding, step=5)
    hellos = every(10, 6, 120, a.hello(b, c), b.hello(a, c), c.hello(a, b))
    assert problems(tshark, hellos, link.flood(at, [lan])) == expected


@encodings
def test_a_dr_that_shuts_down_leaves_no_lan_without_its_lsa(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(Topology().lan({2: 10, 1: 10}).stub(2, 2), encoding)
    flush = link.flood(59, [aged(octets, 3600) for octets in of_router(2, lsas)])
    hellos = every(10, 60.2, 90, link.a.hello(link.b)) + every(10, 90.2, 130, link.a.hello())
    assert problems(tshark, link.meet(lsas), flush, hellos) == [("unreachable_router", [2])]


@encodings
def test_a_router_stays_cut_off_after_its_lsas_have_aged_out(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(), encoding)
    old = [aged(octets, 3550) if octets in of_router(3, lsas) else octets for octets in lsas]
    frames = link.meet(old, end=100) + link.flood(25, without_link(encoding, 2, line(), line(10)))
    frames += link.flood(70, [aged(octets, step=1) for octets in of_router(1, lsas)])
    [problem] = report(tshark, timed_file(tshark, frames))["problems"]
    assert (problem["kind"], problem["frames"]) == ("unreachable_router", [sum(each.at < 25 for each in frames) + 1])


@pytest.mark.parametrize("links", [{}, {3: 4, 4: 3}], ids=["down", "drained"])
def test_the_ends_of_an_unnumbered_link_give_each_others_ids(tshark, links):
    lsas = [v2_lsa(1, to(2, "10.0.1.1")), v2_lsa(2, *(to(n, f"10.0.{n}.2") for n in (1, 3, 4)))]
    for own, far in ((3, 4), (4, 3)):
        direct = [v2_router_link(1, router_id(far), "0.0.0.7", 0xFFFF)] * (own in links)
        lsas.append(v2_lsa(own, to(2, f"10.0.{own}.9"), *direct, loopback(own), loopback(far, 10)))
    assert problems(tshark, Link("ospfv2").meet(lsas)) == []


def on_second_vlan(encoding, lsas):
    """Routers 5 and 6 exchange the LSAs."""
    link = Link(encoding)
    link.a, link.b = (end._replace(number=end.number + 4) for end in (link.a, link.b))
    return tagged(link.meet(lsas), 20)


def test_two_networks_in_one_area_may_share_addresses_and_differ_in_encoding(tshark):
    def pair(one, other):
        return [v2_lsa(one, to(other, "10.0.0.1")), v2_lsa(other, to(one, "10.0.0.2"))]

    assert problems(tshark, tagged(Link("ospfv2").meet(pair(1, 2)), 10), on_second_vlan("ospfv2", pair(5, 6))) == []
    assert problems(tshark, tagged(Link("legacy").meet(lsas_of(line(), "legacy")), 10),
                    on_second_vlan("extended", lsas_of(Topology().link(5, 6), "extended"))) == []


@encodings
def test_a_router_that_died_before_the_capture_loses_no_route_as_it_ages_out(tshark, encoding):
    link, lsas = Link(encoding), lsas_of(line(10), encoding)
    leftovers = [aged(octets, 3550) for octets in of_router(3, lsas_of(line(), encoding))]
    frames = link.meet(lsas + leftovers, end=100) + link.flood(70, [aged(octets, step=1) for octets in lsas])
    assert "lost_prefixes" not in report(tshark, timed_file(tshark, frames))


@encodings
def test_a_thin_capture_calls_a_prefix_withdrawn_and_not_lost(tshark, encoding):
    *_, flushed = lsas_of(line().summary(3, 9, 1), encoding, step=4)
    found = report(tshark, timed_file(tshark, Link(encoding).flood(25, [aged(flushed, 3600)])))
    assert (found.get("lost_prefixes"), found["withdrawn_prefixes"]) == (None, [prefix_text(9, encoding)])
