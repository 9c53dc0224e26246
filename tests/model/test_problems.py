# SPDX-License-Identifier: GPL-2.0-or-later
"""Problems of the whole network. Each kind has a twin that looks alike and is healthy, or is not proved."""
import pytest
from corpus.lsas import LOCATOR, e_intra, e_router, link_fields, locator, route, v2_router, v2_router_link
from corpus.topologies import ENCODINGS, External, Topology, router_id
from corpus.wire import Origin, ip, lsa, tlv, u16, u32

from stories import Link, aged, changed, line, lsas_of, of_router
from support import ROOT, report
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
    assert problems(tshark, Link(encoding).meet(lsas_of(line(10), encoding) + leftovers)) == []


@encodings
@pytest.mark.parametrize("network", [line(), Topology().lan({1: 10, 2: 10}).link(2, 3)], ids=["line", "LAN"])
def test_a_neighbor_that_dies_takes_those_behind_it_along(tshark, encoding, network):
    link = Link(encoding)
    frames = link.meet(lsas_of(network, encoding)) + every(10, 60.2, 90, link.a.hello(link.b))
    assert problems(tshark, frames, every(10, 90.2, 120, link.a.hello())) == [("unreachable_router", [2, 3])]


@pytest.mark.parametrize("path", sorted(RECORDINGS.rglob("*.pcapng")), ids=lambda path: path.stem)
def test_recordings(tshark, path):
    cut_off = {"cut-off": [4], "neighbor-dies": [2, 3], "killed": [2]}.get(path.stem)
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


def to(number, data):
    return v2_router_link(1, router_id(number), data)


@pytest.mark.parametrize("indexes, left, expected", [([1], None, [("unreachable_router", [2])]), ([1, 2], None, []),
                                                     ([1, 2], [2], [])])
def test_one_of_parallel_unnumbered_links_fails(tshark, indexes, left, expected):
    def lsas(own, step):
        return [aged(v2_lsa(n, *(to(3 - n, f"0.0.0.{index}") for index in own)), step=step) for n in (1, 2)]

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
