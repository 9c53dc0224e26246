# SPDX-License-Identifier: GPL-2.0-or-later
"""Paths in a Flexible Algorithm, by SR-MPLS and by SRv6."""
import pytest
from corpus.flexible import M_FLAG, FlexibleTopology, definition
from corpus.lsas import e_intra, prefix_range, route
from corpus.topologies import FLAG_B, FLAG_E, External, host_in, origin_of, prefix_text, router_id
from corpus.wire import lsa, tlv, u32, v3

from algorithms import NO_RED, RED, encodings, locator_of, square
from dumps import dump_file
from support import report

SRV6 = tlv(20, u32(0))


def test_a_border_router_may_have_its_definition_in_an_uncaptured_area(tshark):
    path = dump_file(tshark, square().summary(1, 9, 1).frames("extended"))
    [hop] = report(tshark, path, "ospfext,path_json,192.0.2.1,2001:db8:4::1@128")["hops"]
    assert (hop["end"], hop["reason"]) == ("not_captured", "no_definition")


def test_a_plain_path_into_a_locator_names_its_algorithm(tshark):
    network = square().define(4, definition())
    network.locators.append((4, 20, 128, 5))
    path, asked = dump_file(tshark, network.frames("extended")), "ospfext,path_json,192.0.2.1,2001:db8:14::1"
    assert "Add @128" in report(tshark, path, asked)["caveats"][0]
    found = report(tshark, path, asked + "@128")
    assert found["hops"][-1]["end"] == "delivered" and "Add @" not in " ".join(found["caveats"])


@encodings
def test_a_path_keeps_to_its_algorithm(tshark, encoding):
    path = dump_file(tshark, square(RED).define(4, definition(NO_RED)).stub(2, 2).frames(encoding))

    def follow(number, algorithm):
        return report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(number, encoding)}@{algorithm}")

    assert [hop["router"] for hop in follow(4, 0)["hops"]] == [router_id(each) for each in (1, 2, 4)]
    assert [(hop["router"], hop["route"]["next_hops"][0].get("label")) for hop in follow(4, 128)["hops"]] == \
        [(router_id(1), 3104), (router_id(3), 3), (router_id(4), None)]
    assert [(hop["end"], hop["reason"]) for hop in follow(2, 128)["hops"]] == [("no_route", "pruned_link")]
    assert follow(4, 129)["error"].endswith("It takes part in 0, 128.")
    assert all("Give 0, or 128 to 255" in follow(4, wrong)["error"] for wrong in (1, 256, "", "x"))


def test_a_long_range_does_not_run_out_on_a_long_path(tshark):
    network = FlexibleTopology().define(1, definition()).stub(30, 700)
    network.without_sid.add((30, 700))
    for router in range(1, 30):
        network.join(router, router + 1)
    mapped = prefix_range("2001:db8:2::/48", 60000, tlv(4, u32(0x20800000, 5)))
    frames = [*network.frames("extended"), v3(e_intra(mapped, origin=origin_of(1, 1)))]
    hops = report(tshark, dump_file(tshark, frames), "ospfext,path_json,192.0.2.1,2001:db8:2bc::1@128")["hops"]
    assert [hop["route"]["next_hops"][0].get("label") for hop in hops] == [*range(2703, 30703, 1000), 3, None]


@pytest.mark.parametrize("algorithm, end", [(1, "not_captured"), (128, "no_route")])
def test_a_plain_path_names_the_algorithm_of_a_locator(tshark, algorithm, end):
    network = FlexibleTopology().join(1, 2).define(1, SRV6)
    network.locators.append((2, 20, algorithm, 1))
    path = report(tshark, dump_file(tshark, network.frames("extended")), "ospfext,path_json,192.0.2.1,2001:db8:14::")
    assert path["hops"][0]["end"] == end and f"routers of algorithm {algorithm} forward" in path["caveats"][0]
    assert ("Add @128" in path["caveats"][0]) == (algorithm == 128)


def test_srv6_leaves_a_stub_area_by_its_default(tshark):
    network = FlexibleTopology().join(5, 4, area=1).join(4, 1, area=1).join(1, 2, 1, RED).join(1, 3).join(3, 2)
    network.define(1, definition(NO_RED)).define(1, definition(), area=1).summary(1, 0, 1, area=1)
    network.algorithms[4] = []
    network.without_sid.add((1, 0))
    network.locators.append((2, 20, 128, 1))
    path = dump_file(tshark, network.frames("extended"))
    hops = report(tshark, path, "ospfext,path_json,192.0.2.5,2001:db8:14::1@128")["hops"]
    assert [hop["router"] for hop in hops] == [*map(router_id, (5, 4, 1, 3, 2))] and hops[-1]["end"] == "delivered"


def into_locator(tshark, network, algorithm, start=1, areas=None):
    path = dump_file(tshark, network.frames("extended", areas=areas))
    found = report(tshark, path, f"ospfext,path_json,{router_id(start)},2001:db8:14::1@{algorithm}")
    return [(int(hop["router"].split(".")[3]), hop.get("end")) for hop in found["hops"]], " ".join(found["caveats"])


def test_a_strict_spf_locator_goes_before_a_default_route(tshark):
    network = FlexibleTopology().join(1, 2).join(1, 3).external(External(3, 0, 1)).define(1, SRV6)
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
    path = dump_file(tshark, network.frames(encoding))
    [hop] = report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(number, encoding)}@128")["hops"]
    assert (hop["reason"], hop["message"]) == (
        "not_advertised", f"{router_id(number)} advertises {prefix_text(number, encoding)}, but {lack} algorithm 128")


def ends_with(tshark, network, algorithm, *lsas):
    path = dump_file(tshark, [*network.frames("extended"), *map(v3, lsas)])
    found = report(tshark, path, f"ospfext,path_json,192.0.2.1,2001:db8:14::1@{algorithm}")
    assert not found["loop"]
    return int(found["hops"][-1]["router"].split(".")[3]), found["hops"][-1].get("end")


@pytest.mark.parametrize("inner, end", [
    (lsa(0xC025, route(5, "2001:db8:14::/64"), origin_of(3)), "external"),
    (lsa(0xA023, route(3, "2001:db8:14::/64"), origin_of(3)), "not_captured"),
    (locator_of(3, "2001:db8:14::/64", algorithm=0), "delivered")], ids=["external", "summary", "locator"])
def test_a_longer_match_within_a_locator_decides(tshark, inner, end):
    network = FlexibleTopology().join(1, 3).join(1, 4).define(1, definition() + SRV6)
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
    path = dump_file(tshark, network.frames(encoding))
    [hop] = report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(9, encoding)}@128")["hops"]
    assert (hop["end"], hop["reason"]) == ("not_captured", "other_area")


@encodings
def test_a_forwarding_address_in_an_uncaptured_area_needs_no_prefix_metric(tshark, encoding):
    network = FlexibleTopology().join(1, 2).join(1, 3, area=1).define(1, definition(M_FLAG)).summary(1, 9, 1)
    network.external(External(2, 12, 1, via=9)).metrics[2, 12] = (0, 1)
    network.without_sid.add((1, 9))
    path = dump_file(tshark, network.frames(encoding))
    [hop] = report(tshark, path, f"ospfext,path_json,192.0.2.1,{host_in(12, encoding)}@128")["hops"]
    assert hop["end"] == "not_captured"
