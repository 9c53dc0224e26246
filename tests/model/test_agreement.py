# SPDX-License-Identifier: GPL-2.0-or-later
"""On random networks, healthy and damaged, tables, paths, summary and graph say the same, and agree with NetworkX."""
import copy
import json
import random

import networkx
import pytest
from corpus.topologies import (ENCODINGS, POINT_TO_POINT, TRANSIT, V6, E, External, Topology, host_in, prefix_text,
                               router_id)

from stories import Link, changed, lsas_of
from timed import timed_file

ROUTERS = range(1, 10)
EXPORTED, FORWARDED, HIDDEN, REFUSED = 20, 21, 22, 23


def random_network(chance):
    """A tree with a few more links and a LAN. Router N has prefix N. The captured link joins routers 1 and 2."""
    network = Topology().link(1, 2)
    members = chance.sample(ROUTERS[2:], 3)
    for router in ROUTERS[2:]:
        if router not in members or router == min(members):
            network.link(chance.randrange(2, router), router, chance.randint(1, 3))
    network.lan({router: chance.randint(1, 3) for router in members})
    for _ in range(chance.randint(0, 3)):
        network.link(*chance.sample(ROUTERS[1:], 2), chance.randint(1, 3))
    for router in ROUTERS:
        network.stub(router, router)
    far = ROUTERS[2:]
    network.external(External(chance.choice(far), EXPORTED, 5))
    network.external(External(chance.choice(far), FORWARDED, 5, via=chance.choice(far)))
    return network.summary(chance.choice(far), REFUSED, 0xFFFFFF)


def drop(network, router, link):
    network.ends[0, router] = [end for end in network.ends[0, router] if end.link != link]


def far_link(network, chance):
    return chance.choice([(router, end) for (_, router), ends in network.ends.items() for end in ends
                          if end.kind == POINT_TO_POINT and end.link > 1])


def cut_link(network, chance):
    router, end = far_link(network, chance)
    drop(network, router, end.link)
    drop(network, end.far, end.link)


def forget_link(network, chance):
    router, end = far_link(network, chance)
    drop(network, router, end.link)


def kill_router(network, chance):
    """Its neighbors drop it, and its own LSAs stay."""
    dead = chance.choice([router for router in ROUTERS[2:] if router != network.lans[0][2][0]])
    for end in network.ends[0, dead]:
        if end.kind == POINT_TO_POINT:
            drop(network, end.far, end.link)
        else:
            network.lans[0][2].remove(dead)


def flush_lan(network, _):
    network.lans.clear()


def stop_forwarding(network, chance):
    network.options[chance.choice(ROUTERS[1:])] = V6 | E


def hide_forwarding_address(network, chance):
    network.external(External(chance.choice(ROUTERS), HIDDEN, 5, via=77))


DAMAGES = [lambda *_: None, cut_link, forget_link, kill_router, flush_lan, stop_forwarding, hide_forwarding_address]


def listed_links(network):
    """Each direction that an LSA lists. The LAN is vertex 0."""
    graph = networkx.DiGraph([(0, member) for _, _, members in network.lans for member in members])
    graph.add_nodes_from([0, *ROUTERS])
    graph.add_edges_from((router, 0 if end.kind == TRANSIT else end.far)
                         for (_, router), ends in network.ends.items() for end in ends)
    return graph


def routed(network, encoding, root):
    """The prefixes to which the root has a route, with those that it exports."""
    listed = listed_links(network)
    hosts = {router for router in network.options if encoding != "ospfv2"} - {root}
    usable = networkx.DiGraph((a, b) for a, b in listed.edges if listed.has_edge(b, a) and a not in hosts)
    usable.add_node(root)
    reached = ({root} | networkx.descendants(usable, root)) - {0}
    return reached | {each.prefix for each in network.externals if each.router == root or (
        each.router in reached - hosts and (not each.via or each.via in reached))}


def has_one_way_link(network):
    listed = listed_links(network)
    connected = networkx.node_connected_component(listed.to_undirected(reciprocal=True), 1)
    return any(not listed.has_edge(b, a) for a, b in listed.edges if a in connected)


def ask(tshark, path, names):
    """Several JSON reports of one run. tshark prints the last first."""
    text, found = tshark.run("-n", "-q", "-r", path, *(f"-zospfext,{name}" for name in names)), []
    while text := text.lstrip():
        value, end = json.JSONDecoder().raw_decode(text)
        found, text = [value, *found], text[end:]
    return dict(zip(names, found))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("seed", range(6 * len(DAMAGES)))
def test_the_reports_agree(tshark, encoding, seed):
    chance = random.Random(seed)
    healthy = random_network(chance)
    network = copy.deepcopy(healthy)
    DAMAGES[seed % len(DAMAGES)](network, chance)
    link, change = Link(encoding), changed(healthy, network, encoding)
    path = timed_file(tshark, link.meet(lsas_of(healthy, encoding)), link.flood(25, change) if change else [])
    wanted = {*ROUTERS, *(each.prefix for each in network.externals)}
    paths = {number: f"path_json,192.0.2.1,{host_in(number, encoding)}" for number in wanted}
    answers = ask(tshark, path, ["json", *(f"routes_json,{router_id(n)}" for n in ROUTERS), *paths.values()])
    tables = {router_id(n): answers[f"routes_json,{router_id(n)}"]["tables"][0]["routes"] for n in ROUTERS}

    # A path arrives just where the tables have routes, and takes those very routes.
    for number, name in paths.items():
        hops, is_routed = answers[name]["hops"], number in routed(network, encoding, 1)
        is_own = any((each.router, each.prefix) == (1, number) for each in network.externals)
        assert (prefix_text(number, encoding) in [each["prefix"] for each in tables["192.0.2.1"]]) == \
            (is_routed and not is_own)
        ends = {hop["end"] for hop in hops if "end" in hop}
        assert ends == ({"no_route"} if not is_routed else {"delivered"} if number in ROUTERS else {"external"})
        assert all(hop["route"] in tables[hop["router"]] for hop in hops if "route" in hop)

    # The summary is clear just where no prefix lacks a route, and no link is listed at one end only.
    lacking = {number for root in (1, 2) for number in wanted - routed(network, encoding, root)}
    problems = answers["json"]["problems"]
    text = tshark.run("-n", "-q", "-r", path, "-z", "ospfext,summary", "-z", "ospfext,dot")
    assert bool(problems) == bool(lacking or has_one_way_link(network))
    assert ("No problems found" in text) == (not problems)
    assert len({each["kind"] for each in problems}) <= 1 or has_one_way_link(network)

    # Something is red just where there is a problem, and a line only for a problem of links.
    red_lines = [row for row in text.splitlines() if " -> " in row and "red3" in row]
    kinds = {each["kind"] for each in problems}
    assert ("red3" in text) == bool(problems)
    assert bool(red_lines) >= bool(kinds & {"one_way_link", "missing_network_lsa"})
    assert bool(red_lines) <= bool(kinds & {"one_way_link", "missing_network_lsa", "unreachable_router"})
