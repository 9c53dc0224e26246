# SPDX-License-Identifier: GPL-2.0-or-later
"""Routing tables: against the routers' own, against networkx, and rule by rule."""
import json
import random

import networkx
import pytest
from corpus.lsas import (LOCATOR, description, e_intra, e_router, label_block, link, locator, prefix_range, route,
                         router_info, v2_base, v2_router, v2_router_link)
from corpus.routers import Router
from corpus.topologies import (E, ENCODINGS, FLAG_B, FLAG_V, V6, VIRTUAL, External, R, Topology, host_in,
                               interface_address, prefix_text, router_id)
from corpus.wire import DESCRIPTION, R1, R2, R3, Origin, Record, frame3, ip, lsa, prefix, tlv, u32, v2, v3

from support import ROOT, capture_file, path_of, report

RECORDINGS = sorted((ROOT / "captures" / "routers" / "routes").glob("*.pcapng"))
INFINITY, P_BIT, LA, NU = 0xFFFFFF, 8, 2, 1
encodings = pytest.mark.parametrize("encoding", ENCODINGS)
ospfv3 = pytest.mark.parametrize("encoding", ENCODINGS[1:])


def routing(tshark, frames, router=R1):
    return report(tshark, capture_file(tshark, frames), f"ospfext,routes_json,{router}")


def table_of(tshark, frames, router=R1):
    [table] = routing(tshark, frames, router)["tables"]
    return table


def outcome(tshark, network, encoding, *more):
    """From each prefix's number to its type, metric and neighbors, or to the reason why it has no route."""
    table = table_of(tshark, [*network.frames(encoding), *more])
    numbers = {prefix_text(number, encoding): number for number in range(200)}
    found = {entry["prefix"]: entry["reason"] for entry in table["unreachable"]}
    for entry in table["routes"]:
        hops = [int(hop["neighbor"].split(".")[3]) if "neighbor" in hop else hop.get("address")
                for hop in entry["next_hops"]]
        metric = (entry["type2_metric"], entry["metric"]) if "type2_metric" in entry else entry["metric"]
        found[entry["prefix"]] = (entry["type"], metric, hops)
    return {numbers[text]: value for text, value in found.items() if text in numbers}


@pytest.mark.parametrize("path", RECORDINGS, ids=lambda path: path.stem)
def test_tables_equal_the_routers_own(tshark, path):
    def summary(entry):
        # BIRD lists NSSA routes as external ones.
        return (entry["type"].replace("nssa", "external"), entry["metric"], entry.get("type2_metric"),
                sorted(hop.get("label", -1) for hop in entry["next_hops"]))

    for theirs in json.loads(path.with_suffix(".json").read_text())["tables"]:
        [ours] = report(tshark, path, f"ospfext,routes_json,{theirs['router']}")["tables"]
        assert (ours["version"], ours["instance_id"]) == (theirs["version"], theirs["instance_id"])
        assert ours["saw_exchange"]
        found, listed = ({entry["prefix"]: entry for entry in table["routes"]} for table in (ours, theirs))
        # An area without a neighbor is in no packet, which the table has to say.
        listed = {text: entry for text, entry in listed.items() if f"summarizes {text}," not in str(ours["caveats"])}
        # BIRD lists no route to its own end of a virtual link.
        found = {text: entry for text, entry in found.items()
                 if text in listed or not (text.endswith("/128") and entry["metric"] == 0)}
        assert {text: summary(entry) for text, entry in found.items()} == \
            {text: summary(entry) for text, entry in listed.items()}, theirs["router"]
        for text, entry in found.items():
            addresses, true = ({hop["address"] for hop in side["next_hops"] if "address" in hop}
                               for side in (entry, listed[text]))
            assert addresses == true if theirs["router"] == R1 or ours["version"] == 2 else addresses <= true, text


@pytest.mark.parametrize("seed", range(8))
def test_random_networks_against_networkx(tshark, seed):
    chance, network, graph = random.Random(seed), Topology(), networkx.MultiDiGraph()
    routers = range(1, 61)
    graph.add_nodes_from(routers)
    for _ in range(90):
        (a, b), there, back = chance.sample(routers, 2), chance.randint(1, 3), chance.randint(1, 3)
        network.link(a, b, there, back)
        graph.add_weighted_edges_from([(a, b, there), (b, a, back)])
    for lan in range(8):
        metrics = {router: chance.randint(1, 3) for router in {*chance.sample(routers, 4), *[1][lan:]}}
        network.lan(metrics)
        for router, metric in metrics.items():
            graph.add_weighted_edges_from([(router, f"LAN {lan}", metric), (f"LAN {lan}", router, 0)])
    for router in routers:
        network.stub(router, router, 5)

    distances = networkx.single_source_dijkstra_path_length(graph, 1)
    expected = {router: "disconnected" for router in routers}
    for router in set(routers) & set(distances):
        paths = networkx.all_shortest_paths(graph, 1, router, "weight")
        first = {next((node for node in path[1:] if node in routers), None) for path in paths}
        expected[router] = ("intra-area", distances[router] + 5, first)
    tables = [outcome(tshark, network, encoding) for encoding in ENCODINGS]
    assert tables[0] == tables[1] == tables[2]
    assert {number: value if isinstance(value, str) else (*value[:2], set(value[2]))
            for number, value in tables[0].items()} == expected
    both = routing(tshark, [*network.frames("legacy"), *network.frames("extended")])
    assert ([table["encoding"] for table in both["tables"]], both["differences"]) == (["legacy", "extended"], [])


@encodings
def test_equal_paths_merge_across_links_lans_and_advertisers(tshark, encoding):
    network = Topology().link(1, 2).link(1, 2).link(1, 2, 11).lan({1: 10, 2: 1, 3: 1}).link(1, 4)
    network.stub(2, 2).stub(3, 3).stub(4, 3).stub(1, 5, 11).stub(4, 5)
    assert outcome(tshark, network, encoding) == {
        2: ("intra-area", 11, [2, 2, 2]), 3: ("intra-area", 11, [3, 4]), 5: ("intra-area", 11, [None, 4])}


def test_parallel_ospfv2_links_are_paired_by_subnet(tshark):
    network = Topology().link(1, 2, 20).link(1, 2).link(1, 2).stub(2, 2)
    network.ends[0, 2].reverse()
    [entry] = table_of(tshark, network.frames("ospfv2"))["routes"]
    assert [hop["address"] for hop in entry["next_hops"]] == [interface_address(2, 2), interface_address(2, 3)]


def test_an_unnumbered_neighbor_has_the_address_of_its_hellos(tshark):
    a, b = Router(2, 1, mask="0.0.0.0"), Router(2, 2, mask="0.0.0.0")
    lsas = v2(v2_router(v2_router_link(1, R2, "0.0.0.7")),
              v2_router(v2_router_link(1, R1, "0.0.0.3"), v2_router_link(3, R2, "255.255.255.255"), origin=Origin(R2)))
    for hellos, hop in (([], {"neighbor": R2}), ([a.hello(b), b.hello(a)], {"neighbor": R2, "address": b.address})):
        assert table_of(tshark, [*hellos, lsas])["routes"][0]["next_hops"] == [hop]


def test_links_may_be_spread_over_router_lsas(tshark):
    frame = v3(e_router(link()), e_router(link(neighbor=R1), origin=Origin(R2, 0)),
               e_router(link(neighbor=R3), origin=Origin(R2, 1)), e_router(link(), origin=Origin(R3)),
               e_intra(route(6, "2001:db8::/64", metric=1), origin=Origin(R3)))
    assert [entry["metric"] for entry in table_of(tshark, [frame])["routes"]] == [21]


@encodings
def test_a_link_counts_only_if_both_ends_list_it(tshark, encoding):
    network = Topology().link(1, 2, back=None).link(3, 1, back=None).link(2, 4).link(1, 5).link(5, 6)
    for router in (2, 3, 4, 6, 7):
        network.stub(router, router)
    del network.ends[0, 5]
    assert outcome(tshark, network, encoding) == {
        2: "one_way_link", 3: "one_way_link", 4: "one_way_link", 6: "missing_lsa", 7: "disconnected"}


@ospfv3
def test_r_v6_and_nu_bits(tshark, encoding):
    network = Topology().link(1, 2).link(2, 3).link(1, 4).stub(2, 2).stub(3, 3).stub(4, 4).stub(1, 5, options=NU)
    network.options.update({2: V6 | E, 4: R | E})
    network.summary(2, 6, 1).external(External(2, 7, 1))
    assert outcome(tshark, network, encoding) == {
        2: ("intra-area", 11, [2]), 3: "no_transit", 4: "no_transit", 5: "no_unicast", 6: "no_transit", 7: "no_transit"}


@encodings
def test_summaries(tshark, encoding):
    network = Topology().link(1, 2).link(1, 3).link(1, 4).link(1, 5, area=1).stub(2, 2, 90).stub(9, 9, area=2)
    network.summary(3, 2, 1).summary(2, 3, 5).summary(3, 3, 5).summary(2, 4, INFINITY).summary(4, 5, 1)
    network.summary(1, 6, 1).summary(2, 6, 50).summary(5, 7, 1, area=1).summary(1, 8, 1)
    network.flags[4] = 0
    assert outcome(tshark, network, encoding) == {
        2: ("intra-area", 100, [2]), 3: ("inter-area", 15, [2, 3]), 4: "infinite_metric", 5: "not_border_router",
        6: ("inter-area", 60, [2]), 7: "other_area", 9: "other_area"}


@encodings
def test_virtual_link_and_shortcut_through_the_transit_area(tshark, encoding):
    network = Topology().link(1, 2, area=1).link(2, 3, area=1).link(1, 4, 5, area=1).link(1, 3, 20, kind=VIRTUAL)
    network.link(3, 4, 50).stub(3, 3).stub(4, 4).summary(4, 4, 1, area=1).summary(4, 5, 1, area=1)
    network.flags.update({1: FLAG_B | FLAG_V, 3: FLAG_B | FLAG_V})
    assert outcome(tshark, network, encoding) == {
        3: ("intra-area", 21, [2]), 4: ("intra-area", 6, [4]), 5: "other_area"}
    del network.ends[1, 2]
    assert outcome(tshark, network, encoding)[3] == "virtual_link"


@encodings
def test_external_preferences(tshark, encoding):
    network = Topology().link(1, 2).link(1, 3, 20).link(1, 4).stub(3, 1, 500).summary(4, 9, 7, of_router=True)
    for external in ((2, 1, 1, 1), (2, 2, 1), (3, 2, 900, 1), (2, 3, 6), (3, 3, 5), (2, 4, 5), (3, 4, 5), (2, 5, 15, 1),
                     (3, 5, 5, 1), (9, 6, 3, 1), (1, 7, 1), (8, 8, 1), (2, 10, INFINITY), (4, 11, 1)):
        network.external(External(*external))
    network.flags[4] = FLAG_B
    assert outcome(tshark, network, encoding) == {
        1: ("intra-area", 520, [3]), 2: ("external-1", 920, [3]), 3: ("external-2", (5, 20), [3]),
        4: ("external-2", (5, 10), [2]), 5: ("external-1", 25, [2, 3]), 6: ("external-1", 20, [4]), 8: "missing_lsa",
        10: "infinite_metric", 11: "not_border_router"}


@encodings
def test_a_path_outside_the_backbone_wins(tshark, encoding):
    network = Topology().link(1, 2).link(1, 3, 50, area=1).external(External(2, 1, 1)).external(External(3, 1, 1))
    assert outcome(tshark, network, encoding) == {1: ("external-2", (1, 50), [3])}
    caveats = table_of(tshark, network.frames(encoding))["caveats"]
    assert ["RFC1583Compatibility" in caveat for caveat in caveats] == [True] * (encoding == "ospfv2")


@encodings
def test_forwarding_addresses(tshark, encoding):
    network = Topology().link(1, 2).link(1, 3, 4).stub(1, 1, 2).stub(3, 3)
    for number, via in ((4, 1), (5, 3), (6, 9), (7, 4)):
        network.external(External(2, number, 100, 1, via))
    found = outcome(tshark, network, encoding)
    assert [found[number] for number in (4, 5, 6, 7)] == [
        ("external-1", 102, [host_in(1, encoding)]), ("external-1", 105, [3]), *["forwarding_address"] * 2]


@encodings
def test_stub_areas_and_nssas(tshark, encoding):
    network = Topology().link(1, 2, area=1).link(2, 3).stub(2, 2, area=1).summary(2, 0, 1, area=1)
    network.stub_areas.add(1)
    network.external(External(3, 3, 1)).external(External(2, 4, 7, 1, nssa=1)).external(External(2, 5, 7, 2, 9, 1))
    assert outcome(tshark, network, encoding) == {
        0: ("inter-area", 11, [2]), 2: ("intra-area", 11, [2]), 3: "stub_area", 4: ("nssa-1", 17, [2]),
        5: "forwarding_address"}


@encodings
def test_an_nssa_border_router_takes_a_default_only_with_the_p_bit(tshark, encoding):
    for options, expected in ((0, "nssa_default"), (P_BIT, ("nssa-2", (7, 11), [2]))):
        network = Topology().link(1, 2, area=1).link(1, 3).stub(2, 2, area=1)
        network.flags[1] = FLAG_B
        assert outcome(tshark, network.external(External(2, 0, 7, 2, 2, 1, options)), encoding)[0] == expected


@encodings
def test_of_two_lsas_with_one_forwarding_address_the_p_bit_wins(tshark, encoding):
    for options, kind in ((0, "external-2"), (P_BIT, "nssa-2")):
        network = Topology().link(1, 2, area=1).link(1, 3).stub(2, 2, area=1)
        network.external(External(2, 5, 7, 2, 2, 1, options)).external(External(3, 5, 7, 2, 2))
        assert outcome(tshark, network, encoding)[5][0] == kind


def test_an_ospfv2_external_id_may_have_host_bits(tshark):
    network = Topology().link(1, 2).external(External(2, 1, 1))
    extra = v2(v2_base(5, "10.0.2.255", ip("255.255.255.0") + u32(3, 0, 0), Origin(R2)))
    assert outcome(tshark, network, "ospfv2", extra)[2] == ("external-1", 13, [2])


def sid(index, flags=0, algorithm=0):
    return tlv(4, bytes([flags, algorithm, 0, 0]) + u32(index))


def labels(tshark, *lsas):
    """In sparse mode, on a line of routers 1, 2 and 3 with the SRGBs 1000, 2000 and 3000."""
    network = Topology().link(1, 2).link(2, 3).stub(2, 2).stub(3, 3)
    blocks = [router_info(label_block(100, 1000 * n), origin=Origin(router_id(n))) for n in (1, 2, 3)]
    table = table_of(tshark, [*network.frames("legacy"), v3(*blocks, *lsas)])
    assert table["encoding"] == "legacy"
    return [entry["next_hops"][0].get("label") for entry in table["routes"]]


def with_sid(router, subs):
    return e_intra(route(6, prefix_text(router, "extended"), subs), origin=Origin(router_id(router)))


@pytest.mark.parametrize("flags, label", [(0, 3), (0x10, 3), (0x40, 2002), (0x50, 2)])
def test_labels_follow_the_flags_only_at_the_last_hop(tshark, flags, label):
    assert labels(tshark, with_sid(2, sid(2, flags)), with_sid(3, sid(3, flags))) == [label, 2003]


def test_sids_that_give_no_label(tshark):
    other_type = lsa(0xA023, route(3, prefix_text(3, "extended"), sid(3)), Origin(R3))
    assert labels(tshark, with_sid(2, sid(2, algorithm=128)), other_type) == [None, None]
    assert labels(tshark, with_sid(3, sid(100))) == [None, None]


def test_a_mapping_server(tshark):
    ranges = e_intra(prefix_range(prefix_text(2, "extended"), 2, sid(50, 0x60)), origin=Origin(R2, 1))
    assert labels(tshark, ranges) == [3, 2051]
    assert labels(tshark, ranges, with_sid(3, sid(3))) == [3, 2003]


def test_locators_of_algorithm_0_are_routes(tshark):
    def at(number, **options):
        return locator(text=prefix_text(number, "extended"), **options)

    flexible = at(4)[:5] + bytes([128]) + at(4)[6:]
    network = Topology().link(1, 2).stub(2, 3, 50).summary(2, 99, 1).external(External(2, 98, 1))
    locators = at(2) + at(3) + flexible + at(5, route_type=2) + at(6, route_type=4) + at(7, metric=2**32 - 1)
    found = outcome(tshark, network, "extended", v3(lsa(LOCATOR, locators, Origin(R2))))
    assert [found.get(number) for number in range(2, 8)] == [
        ("intra-area", 20, [2]), ("intra-area", 60, [2]), None, ("inter-area", 20, [2]), ("external-2", (10, 10), [2]),
        "infinite_metric"]


def test_areas_may_differ_in_encoding(tshark):
    network = Topology().link(1, 2).link(1, 3, area=1).stub(2, 2).stub(3, 3, area=1).external(External(2, 4, 1))
    table = table_of(tshark, [*network.frames("legacy", areas={0}), *network.frames("extended", areas={1})])
    assert (table["encoding"], len(table["routes"]), table["unreachable"]) == ("mixed", 3, [])


def test_a_router_that_was_not_migrated(tshark):
    moved = Topology().link(1, 2).stub(1, 1)
    del moved.ends[0, 2]
    found = routing(tshark, [*Topology().link(1, 2).stub(1, 1).stub(2, 2).frames("legacy"), *moved.frames("extended")])
    assert [entry["reason"] for entry in found["tables"][1]["unreachable"]] == ["other_encoding"]
    assert [(entry["prefix"], "extended" in entry) for entry in found["differences"]] == [("2001:db8:2::/48", False)]


def test_migration_by_a_second_instance(tshark):
    found = report(tshark, path_of("migration"), "ospfext,routes_json,CORE-1")
    assert [(entry["prefix"], entry["legacy"]["metric"], entry.get("extended", {}).get("metric"), entry["tables"])
            for entry in found["differences"]] == [("2001:db8:3::/48", 11, 21, [0, 1]),
                                                   ("2001:db8:4::/48", 21, None, [0, 1])]
    assert found["tables"][1]["unreachable"] == [
        {"prefix": "2001:db8:4::/48", "originator": "192.0.2.4", "reason": "malformed_lsa", "frame": 5,
         "message": "behind 192.0.2.4, whose E-Router-LSA in frame 5 is malformed"}]


def test_the_readable_prefixes_of_a_malformed_lsa_are_listed(tshark):
    bad = e_intra(route(6, prefix_text(2, "extended")), tlv(6), origin=Origin(R2, 7))
    assert outcome(tshark, Topology().link(1, 2), "extended", v3(bad)) == {2: "malformed_lsa"}


def test_a_filter_gives_the_table_at_that_moment(tshark):
    first = list(Topology().link(1, 2).stub(2, 2).frames("extended"))
    frames = [*first, v3(e_router(origin=Origin(R2, 0, 0x80000009)))]
    assert len(table_of(tshark, frames, f"{R1},frame.number <= 1")["routes"]) == 1
    assert table_of(tshark, frames)["routes"] == []


def test_caveats(tshark):
    def caveats(network, *more):
        return " ".join(table_of(tshark, [*network.frames("extended"), *more])["caveats"])

    assert caveats(Topology().link(1, 2)) == ""
    assert "lacks the body of 1 LSA " in caveats(Topology().link(1, 2),
                                                 frame3(DESCRIPTION, description(e_intra(origin=Origin(R3)))))
    assert "lacks its other areas" in caveats(Topology().link(1, 2).summary(1, 5, 1))
    assert "lacks its backbone" in caveats(Topology().link(1, 2, area=1).summary(1, 5, 1, area=1))
    assert "summarizes 2001:db8:5::/48" in caveats(Topology().link(1, 2).link(1, 3, area=1).summary(1, 5, 1))
    thin = Topology().link(1, 2)
    del thin.ends[0, 2]
    assert "too thin to trust" in caveats(thin)


@pytest.mark.parametrize("router, error", [(",192.0.2.9", "no current Router-LSA of 192.0.2.9"), ("", "No router was"),
                                           (",core-9", 'No router is named "core-9"'), (",twin", "Several routers"),
                                           (",192.0.2.3", "in frame 2, is malformed")])
def test_no_table_is_passed_off_for_an_unknown_router(tshark, router, error):
    names = [router_info(tlv(7, b"twin"), origin=Origin(originator)) for originator in (R1, R2)]
    path = capture_file(tshark, [*Topology().link(1, 2).frames("extended"),
                                 v3(*names, e_router(tlv(1), origin=Origin(R3)))])
    found = report(tshark, path, f"ospfext,routes_json{router}")
    assert (found["tables"], [entry["id"] for entry in found["routers"]]) == ([], [R1, R2]) and error in found["error"]
    text = tshark.run("-q", "-r", path, "-z", f"ospfext,routes{router}")
    assert error in text and f"  {R1} twin\n  {R2} twin\n" in text


def test_text_has_a_line_for_each_next_hop(tshark):
    network = Topology().link(1, 2).link(1, 3).stub(1, 1).stub(2, 2).stub(3, 2).external(External(2, 30, 20))
    path = capture_file(tshark, network.frames("ospfv2"))
    assert tshark.run("-q", "-r", path, "-z", f"ospfext,routes,{R1}").splitlines()[6:-1] == [
        "  Prefix        Type        Metric  Area     Next hop   Neighbor   Advertised by",
        "  10.0.1.0/24   intra-area  1       0.0.0.0  connected             192.0.2.1",
        "  10.0.2.0/24   intra-area  11      0.0.0.0  100.0.1.3  192.0.2.2  192.0.2.2, ...",
        "                                             100.0.2.4  192.0.2.3",
        "  10.0.30.0/24  external-2  20/10   0.0.0.0  100.0.1.3  192.0.2.2  192.0.2.2"]


def test_equal_tables_without_an_exchange_are_not_conclusive(tshark):
    network = Topology().link(1, 2).stub(2, 2)
    path = capture_file(tshark, [*network.frames("legacy"), *network.frames("extended", 1)])
    assert "extended LSAs: not conclusive.\n" in tshark.run("-q", "-r", path, "-z", f"ospfext,routes,{R1}")


@encodings
def test_a_router_that_moved_to_another_area(tshark, encoding):
    moved = Topology().link(1, 2, area=1).summary(2, 7, 5, area=1)
    later = [Record(frame, delay=300) for frame in moved.frames(encoding)]
    assert outcome(tshark, Topology().link(1, 2).stub(2, 7), encoding, *later) == {7: ("inter-area", 15, [2])}


def test_a_tag_is_no_sign_of_sparse_mode(tshark):
    network = Topology().link(1, 2).external(External(2, 4, 1))
    externals = v3(lsa(0xC025, route(5, prefix_text(5, "extended"), tlv(3, u32(7))), Origin(R2, 0, 0x80000009)),
                   lsa(0x4005, u32(1) + prefix(prefix_text(6, "extended")), Origin(R2)))
    assert outcome(tshark, network, "extended", externals) == {5: ("external-1", 30, [2]), 6: "other_encoding"}


@encodings
def test_no_virtual_link_leads_through_a_stub_area(tshark, encoding):
    network = Topology().link(1, 2, kind=VIRTUAL).link(1, 2, area=2).stub(2, 7)
    network.stub_areas.add(2)
    assert outcome(tshark, network, encoding) == {7: "virtual_link"}


def test_each_interface_of_a_neighbor_on_a_lan_is_a_next_hop(tshark):
    one, two, three = (v2_router_link(2, "10.0.0.1", f"10.0.0.{host}") for host in (1, 2, 3))
    lsas = v2(v2_router(one), v2_router(two, three, v2_router_link(3, "10.9.0.0", "255.255.0.0"), origin=Origin(R2)),
              v2_base(2, "10.0.0.1", ip("255.255.255.0", R1, R2)))
    assert [hop["address"] for hop in table_of(tshark, [lsas])["routes"][1]["next_hops"]] == ["10.0.0.2", "10.0.0.3"]


@encodings
def test_an_nssa_route_takes_the_paths_within_its_area(tshark, encoding):
    network = Topology().link(1, 2, area=1).link(1, 3).stub(2, 9, area=1).stub(3, 9)
    assert outcome(tshark, network.external(External(2, 5, 1, 1, 9, 1, P_BIT)), encoding) == {
        5: ("nssa-1", 12, [2]), 9: ("intra-area", 11, [2, 3])}


@pytest.mark.parametrize("options, label", [(0, 2050), (LA, 3)])
def test_a_mapped_sid_is_popped_before_an_attached_border_router(tshark, options, label):
    network = Topology().link(1, 2).external(External(2, 5, 1, options=options))
    blocks = [router_info(label_block(100, 1000 * n), origin=Origin(router_id(n))) for n in (1, 2)]
    ranges = e_intra(prefix_range(prefix_text(5, "extended"), 1, sid(50, 0x20)), origin=Origin(R2, 1))
    [entry] = table_of(tshark, [*network.frames("extended"), v3(*blocks, ranges)])["routes"]
    assert entry["next_hops"][0]["label"] == label
