# SPDX-License-Identifier: GPL-2.0-or-later
"""Bits, masks and preferences that change a route. Each rule has a twin in which it does not apply."""
import pytest
from corpus.flexible import DELAY, IGP, Attributes, FlexibleTopology, definition
from corpus.lsas import (LOCATOR, e_intra, label_block, locator, prefix_range, prefix_sid, route, router_info,
                         v2_router, v2_router_link)
from corpus.topologies import (ENCODINGS, FLAG_B, E, External, R, Topology, interface_address, origin_of, prefix_text,
                               router_id)
from corpus.wire import R1, R2, Origin, Sender, ip, lsa, opaque, tlv, u8, u32, v2, v3

from dumps import dump_file
from stories import Link, aged, changed, line, lsas_of, metrics_in, of_router, table_of
from support import capture_file, report
from timed import burst, chat

encodings = pytest.mark.parametrize("encoding", ENCODINGS)


def table_for(tshark, network, encoding, *more, **settings):
    return table_of(tshark, Link(encoding, **settings).meet([*lsas_of(network, encoding), *more]))


@encodings
def test_a_border_router_seen_outside_the_backbone_takes_no_summaries(tshark, encoding):
    network = line(area=1).summary(2, 9, 5, area=1)
    assert metrics_in(table_for(tshark, network, encoding, area=1))[prefix_text(9, encoding)] == 15
    network.flags[1] = FLAG_B
    table = table_for(tshark, network, encoding, area=1)
    assert prefix_text(9, encoding) not in metrics_in(table) and "lacks its backbone" in table["caveats"][0]


@pytest.mark.parametrize("mask, prefixes", [("255.255.255.0", {"100.0.1.0/24"}), ("255.255.255.255", set())])
def test_a_hidden_lan_has_no_route(tshark, mask, prefixes):
    *routers, lan = lsas_of(Topology().lan({2: 10, 1: 10}).stub(2, 2), "ospfv2")
    table = table_of(tshark, Link("ospfv2").meet([*routers, aged(lan[:20] + ip(mask) + lan[24:])]))
    assert set(metrics_in(table)) == {prefix_text(2, "ospfv2"), *prefixes}


@pytest.mark.parametrize("has_hellos", [True, False])
def test_the_next_hop_of_a_multi_area_adjacency(tshark, has_hellos):
    def router(own, far, data, *stubs):
        links = [v2_router_link(3, stub, "255.255.255.0") for stub in stubs]
        return v2_router(v2_router_link(1, far, data), *links, origin=Origin(own), flags=FLAG_B)

    primary = [router(R1, R2, "100.0.1.2", "100.0.1.0"), router(R2, R1, "100.0.1.3", "100.0.1.0", "10.0.0.0")]
    second = [router(R1, R2, "100.0.1.3"), router(R2, R1, "100.0.1.2", "10.0.1.0")]
    frames = burst(0, v2(*primary), v2(*second, sender=Sender(area=1)))
    if has_hellos:
        frames = Link("ospfv2").meet(primary) + Link("ospfv2", area=1).meet(second)
    assert [route["next_hops"][0]["address"] for route in table_of(tshark, frames)["routes"][:2]] == ["100.0.1.3"] * 2


@pytest.mark.parametrize("knowing, is_reached", [((1, 2, 3), False), ((1, 2), True)])
def test_no_transit_through_a_host_router(tshark, knowing, is_reached):
    network = line()
    network.flags[2] = 0x80
    capabilities = [opaque(4, tlv(1, u32((n in knowing) << 24)), Origin(router_id(n))) for n in (1, 2, 3)]
    table = table_for(tshark, network, "ospfv2", *capabilities)
    assert [prefix_text(n, "ospfv2") in metrics_in(table) for n in (2, 3)] == [True, is_reached]
    assert table["caveats"] == []


@pytest.mark.parametrize("instance, is_reached", [(0, False), (32, True)])
def test_the_v6_bit_counts_for_ipv6_unicast_only(tshark, instance, is_reached):
    network = line()
    network.options[2] = 0x100 | R | E
    table = table_for(tshark, network, "legacy", instance=instance)
    assert (prefix_text(3, "legacy") in metrics_in(table)) == is_reached


@encodings
def test_routes_with_the_dn_bit_are_named_or_counted(tshark, encoding):
    network = line().external(External(2, 20, 1))
    assert table_for(tshark, network, encoding)["caveats"] == []
    for number in range(11, 16):
        network.external(External(2, number, 1, options=0x80 if encoding == "ospfv2" else 0x10))
    [caveat] = table_for(tshark, network, encoding)["caveats"]
    assert f"DN-bit is set on {prefix_text(11, encoding)}, " in caveat and " and 2 more" in caveat


@pytest.mark.parametrize("preferences, is_linked, label", [
    ((100, 200), True, 16004), ((200, 100), True, 16003), ((None, 127), True, 16003), ((0, 0), True, None),
    ((100, 200), False, 16003)])
def test_the_preferred_mapping_server_that_is_reached(tshark, preferences, is_linked, label):
    network = line().link(4, 3, back=-1 if is_linked else None)
    lsas = [router_info(tlv(8, bytes(1)), label_block(1000, 16000), origin=Origin(router_id(n))) for n in (1, 2)]
    for server, preference in zip((3, 4), preferences):
        mapping = prefix_range(prefix_text(3, "extended"), 1, tlv(4, u32(0x20000000, server)))
        lsas.append(e_intra(mapping, origin=Origin(router_id(server), 1)))
        if preference is not None:
            lsas.append(router_info(tlv(15, u8(preference) + bytes(3)), origin=Origin(router_id(server))))
    assert table_for(tshark, network, "extended", *lsas)["routes"][2]["next_hops"][0].get("label") == label


def table_in_dump(tshark, network, encoding, *frames, router=1):
    path = dump_file(tshark, [*network.frames(encoding), *frames])
    [table] = report(tshark, path, f"ospfext,routes_json,{router_id(router)}")["tables"]
    return table


def reasons_in(table):
    return {entry["prefix"]: entry["reason"] for entry in table["unreachable"]}


@encodings
@pytest.mark.parametrize("back, takes_it", [(-1, False), (None, True)], ids=["a neighbor", "none"])
def test_a_border_router_without_a_backbone_neighbor_takes_other_summaries(tshark, encoding, back, takes_it):
    network = Topology().link(1, 4, back=back).link(1, 2, area=1).summary(2, 9, 5, area=1)
    network.flags[1] = FLAG_B
    table = table_in_dump(tshark, network, encoding)
    assert metrics_in(table).get(prefix_text(9, encoding)) == (15 if takes_it else None)
    assert any("RFC 3509" in caveat for caveat in table["caveats"]) == takes_it


@encodings
@pytest.mark.parametrize("is_active", [True, False])
def test_a_summary_that_equals_an_active_range_gives_no_route(tshark, monkeypatch, encoding, is_active):
    wide = "10.0.0.0/16" if encoding == "ospfv2" else "2001:db8::/32"
    monkeypatch.setattr("corpus.topologies.prefix_text", lambda n, _: wide if n == 50 else prefix_text(n, encoding))
    network = Topology().link(1, 2).link(3, 1, back=-1 if is_active else None, area=1).stub(3, 3, area=1)
    network.summary(1, 50, 1).summary(2, 50, 1)
    lsas = [(area, aged(octets[:20] + ip("255.255.0.0") + octets[24:]) if octets[3] == 3 and encoding == "ospfv2"
             else octets) for area, octets in network.lsas(encoding)]
    network.lsas = lambda _: lsas
    table = table_in_dump(tshark, network, encoding)
    assert (metrics_in(table).get(wide), reasons_in(table).get(wide)) == \
        ((None, "own_range") if is_active else (11, None))


@encodings
@pytest.mark.parametrize("imports, reason", [(False, "nssa_default"), (True, None)])
def test_a_border_router_that_suppresses_summaries_ignores_an_nssa_default(tshark, encoding, imports, reason):
    network = Topology().link(1, 4).link(1, 2, area=1).stub(2, 2, area=1).summary(1, 0, 1, area=1)
    network.external(External(2, 0, 1, via=2, nssa=1, options=8)).stub_areas.add(1)
    if imports:
        network.stub(4, 4).summary(1, 4, 11, area=1)
    table = table_in_dump(tshark, network, encoding)
    assert (reasons_in(table).get(prefix_text(0, encoding)), prefix_text(0, encoding) in metrics_in(table)) == \
        (reason, imports)


@pytest.mark.parametrize("file_of, information, has_route", [
    (dump_file, tlv(20, u32(0)), True), (dump_file, tlv(8, bytes(1)), False), (capture_file, b"", True)],
    ids=["SRv6", "none", "not known"])
def test_only_a_router_with_srv6_installs_a_locator(tshark, file_of, information, has_route):
    frames = [*line().frames("extended"), v3(lsa(LOCATOR, locator(), origin_of(3)), router_info(information))]
    [table] = report(tshark, file_of(tshark, frames), "ospfext,routes_json,192.0.2.1")["tables"]
    assert ("2001:db8:a::/48" in metrics_in(table), reasons_in(table)) == \
        (has_route, {} if has_route else {"2001:db8:a::/48": "no_srv6"})


@pytest.mark.parametrize("metric, back, knowing, expected", [
    (0xFFFF, 10, (1, 2, 3), None), (10, 0xFFFF, (1, 2, 3), None), (0xFFFF, 10, (1, 2), 65546),
    (0xFFFE, 10, (1, 2, 3), 65545)])
def test_the_highest_metric_is_no_link_once_all_routers_say_so(tshark, metric, back, knowing, expected):
    network = Topology().link(1, 2).link(2, 3, metric, back).stub(3, 3)
    frames = [v3(router_info(tlv(2, u32(1 << 31)), origin=origin_of(n))) for n in knowing]
    table = table_in_dump(tshark, network, "extended", *frames)
    assert metrics_in(table).get(prefix_text(3, "extended")) == expected
    assert list(reasons_in(table).values()) == ["infinite_metric"] * (expected is None)


@pytest.mark.parametrize("codes, expected", [((1, 1), 511), ((2, 1), 511), ((1, 0), 11)])
def test_two_part_metrics_count_once_all_routers_have_the_bit(tshark, codes, expected):
    network = Topology().lan({1: 10, 2: 10}).stub(2, 2)
    link = u32(2 << 24) + ip(interface_address(1, 1), interface_address(2, 1)) + tlv(4, u32(500))
    lsas = [opaque(4, tlv(code, u32(1 << 25)), origin_of(n)) for n, code in zip((1, 2), codes) if code]
    table = table_in_dump(tshark, network, "ospfv2", v2(*lsas, opaque(8, tlv(1, link), origin_of(2))))
    assert metrics_in(table)[prefix_text(2, "ospfv2")] == expected


@pytest.mark.parametrize("flags, is_said", [(1 << 31, True), (0, False)])
def test_a_prefix_that_is_announced_as_unreachable(tshark, flags, is_said):
    summary = lsa(0xA023, route(3, "2001:db8:9::/48", tlv(37, u32(flags)), 0xFFFFFF), origin_of(2, 9))
    [entry] = table_in_dump(tshark, line().summary(2, 8, 1), "extended", v3(summary))["unreachable"]
    assert (entry["reason"], "RFC 9929" in entry["message"]) == ("infinite_metric", is_said)


def segment_routing(router, first=16000, area=0, algorithms=tlv(8, bytes(1))):
    return v3(router_info(algorithms, label_block(1000, first), origin=origin_of(router)), sender=Sender(area=area))


def sid_of(router, text, index, area=0):
    return v3(e_intra(route(6, text, prefix_sid(index), 0), origin=origin_of(router, 7)), sender=Sender(area=area))


def labels_in(table):
    return {each["prefix"]: each["next_hops"][0].get("label") for each in table["routes"]
            if "/48" not in each["prefix"]}


@pytest.mark.parametrize("third, fourth, winner", [
    ("2001:db8::3/128", "2001:db8::4/128", 3), ("2001:db8::3/128", "2001:db8:0:4::/64", 4)], ids=["lower", "shorter"])
def test_the_prefix_that_loses_a_collision_has_no_label(tshark, third, fourth, winner):
    frames = [*map(segment_routing, (1, 2, 3, 4)), sid_of(3, third, 7), sid_of(4, fourth, 7)]
    assert labels_in(table_in_dump(tshark, line().link(2, 4), "extended", *frames)) == \
        {third: 16007 if winner == 3 else None, fourth: 16007 if winner == 4 else None}
    assert labels_in(table_in_dump(tshark, line().link(4, 2, back=None), "extended", *frames)) == {third: 16007}


@pytest.mark.parametrize("algorithms, label", [(tlv(8, bytes(1)), 16007), (b"", None)])
def test_a_next_hop_without_an_sr_algorithm_tlv_takes_no_label(tshark, algorithms, label):
    frames = [*map(segment_routing, (1, 3)), segment_routing(2, algorithms=algorithms), sid_of(3, "2001:db8::3/128", 7)]
    assert labels_in(table_in_dump(tshark, line(), "extended", *frames)) == {"2001:db8::3/128": label}


def test_a_next_hop_has_an_srgb_for_each_area(tshark):
    network = line().link(1, 2, area=1).link(2, 4, area=1)
    frames = [segment_routing(n, 16000 + 4000 * area, area) for area, far in ((0, 3), (1, 4)) for n in (1, 2, far)]
    frames += [sid_of(3, "2001:db8::3/128", 3), sid_of(4, "2001:db8::4/128", 4, area=1)]
    assert labels_in(table_in_dump(tshark, network, "extended", *frames)) == \
        {"2001:db8::3/128": 16003, "2001:db8::4/128": 20004}


@pytest.mark.parametrize("flags, label", [(0x50, 2), (0x40, 16007)])
def test_the_next_hops_flags_count_whatever_its_route_type(tshark, flags, label):
    own = lsa(0xA023, route(3, "2001:db8::3/128", tlv(4, u32(flags << 24, 7))), origin_of(2, 9))
    frames = [*map(segment_routing, (1, 2, 3)), sid_of(3, "2001:db8::3/128", 7), v3(own)]
    assert labels_in(table_in_dump(tshark, line().summary(2, 8, 1), "extended", *frames)) == {"2001:db8::3/128": label}


@encodings
def test_the_table_of_a_router_that_is_cut_off_has_a_caveat(tshark, encoding):
    link = Link(encoding)
    frames = link.meet(lsas_of(line(), encoding)) + link.flood(25, of_router(2, changed(line(), line(10), encoding)))
    assert table_of(tshark, frames)["caveats"] == []
    assert "its newer LSAs never came" in table_of(tshark, frames, router=router_id(3))["caveats"][0]


def test_a_prefix_on_the_lsa_of_another_router_has_a_caveat(tshark):
    stranger = lsa(0xA029, u32(0xA021, 0) + ip(R2) + route(6, "2001:db8:9::/48"), origin_of(9))
    [caveat] = table_in_dump(tshark, line(), "extended", v3(stranger))["caveats"]
    assert "192.0.2.9 attaches 2001:db8:9::/48 to an LSA of 192.0.2.2" in caveat


@encodings
def test_a_capture_of_a_running_network_gives_its_tables_a_caveat(tshark, encoding):
    link = Link(encoding)
    [caveat] = table_of(tshark, chat(link.a, link.b, 0, 60), link.flood(25, lsas_of(line(), encoding, 5)))["caveats"]
    assert "has no whole database exchange" in caveat


def test_a_router_that_its_dr_omits_is_still_attached_to_the_lan(tshark):
    network = Topology().lan({2: 10, 1: 10}).stub(2, 2)
    network.lans[0][2].remove(1)
    assert metrics_in(table_for(tshark, network, "ospfv2")) == {"100.0.1.0/24": 10}


@encodings
@pytest.mark.parametrize("designated", [1, 4])
def test_a_border_router_that_is_left_alone_on_its_backbone_lan(tshark, encoding, designated):
    network = Topology().lan({designated: 10, 5 - designated: 10}).link(4, 5).link(1, 2, area=1)
    network.summary(2, 9, 5, area=1).flags[1] = FLAG_B
    del network.ends[0, 4][0]
    network.lans = [lan for lan in network.lans if designated == 1]
    assert metrics_in(table_in_dump(tshark, network, encoding))[prefix_text(9, encoding)] == 15


def test_a_mapping_that_is_not_to_be_used_wins_no_collision(tshark):
    mapping = e_intra(prefix_range("2001:db8::2/128", 1, tlv(4, u32(0x20000000, 7))), origin=origin_of(2, 8))
    never = router_info(tlv(15, bytes(4)), origin=origin_of(2, 1))
    frames = [*map(segment_routing, (1, 2, 3)), sid_of(3, "2001:db8::3/128", 7), v3(mapping)]
    assert labels_in(table_in_dump(tshark, line(), "extended", *frames)) == {"2001:db8::3/128": None}
    assert labels_in(table_in_dump(tshark, line(), "extended", *frames, v3(never))) == {"2001:db8::3/128": 16007}


@pytest.mark.parametrize("metric_type, metrics", [(IGP, []), (DELAY, [6])])
def test_an_unreachable_link_serves_an_algorithm_by_another_metric(tshark, metric_type, metrics):
    network = FlexibleTopology().join(1, 2, 0xFFFF, Attributes(delay=5)).stub(2, 2)
    network.define(1, definition(metric_type=metric_type))
    for router in (1, 2):
        network.define(router, tlv(2, u32(1 << 31)))
    table = table_in_dump(tshark, network, "extended")
    assert (table["routes"], [each["metric"] for each in table["algorithms"][0]["routes"]]) == ([], metrics)


def test_an_lsa_that_a_later_exchange_lacks_voids_no_sid(tshark):
    def database(step, number, index):
        information = [router_info(tlv(8, bytes(1)), label_block(1000, 16000), origin=origin_of(n)) for n in (1, 2, 3)]
        sid = e_intra(route(6, "2001:db8::3/128", prefix_sid(index), 0), origin=origin_of(3, number))
        return [aged(octets, step=step) for octets in (*lsas_of(line(), "extended"), *information, sid)]

    link = Link("extended")
    table = table_of(tshark, link.meet(database(0, 7, 3)), link.meet(database(1, 8, 33), 200, 260))
    assert labels_in(table) == {"2001:db8::3/128": 16033}
