# SPDX-License-Identifier: GPL-2.0-or-later
"""Bits, masks and preferences that change a route. Each rule has a twin in which it does not apply."""
import pytest
from corpus.lsas import e_intra, label_block, prefix_range, router_info, v2_router, v2_router_link
from corpus.topologies import ENCODINGS, FLAG_B, E, External, R, Topology, prefix_text, router_id
from corpus.wire import R1, R2, Origin, Sender, ip, opaque, tlv, u8, u32, v2

from stories import Link, aged, line, lsas_of, metrics_in, table_of
from timed import burst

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
