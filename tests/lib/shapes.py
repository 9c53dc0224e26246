# SPDX-License-Identifier: GPL-2.0-or-later
"""Inputs whose cost could grow with the square of their size. The tests cap them, and the benchmark scales them."""
from typing import Callable, NamedTuple

from corpus.flexible import EXCLUDE, EXCLUDE_SRLG, Attributes, FlexibleTopology, definition
from corpus.lsas import (e_intra, legacy_intra, legacy_router, link_fields, prefix_range, prefix_sid, route, v2_router,
                         v2_router_link)
from corpus.topologies import External, Topology, origin_of, router_id
from corpus.wire import FIRST_SEQUENCE, R2, Origin, Sender, ip, lsa, prefix, tlv, u32, v2, v3

ROOM = 60000


class Shape(NamedTuple):
    build: Callable  # from a size of 1 or 10 to frames, of which there are ten times as many octets
    options: tuple
    expected: str    # a pattern in the output at size 10


SHAPES = {}


def shape(title, options, expected):
    def register(build):
        SHAPES[title] = Shape(build, tuple(options), expected)
    return register


def origin(router, number=0, step=0):
    return Origin(router_id(router), number, FIRST_SEQUENCE + step)


def packed(lsas, sender=Sender()):
    frames, batch, size = [], [], 0
    for octets in lsas:
        if size + len(octets) > ROOM:
            frames.append(v3(*batch, sender=sender))
            batch, size = [], 0
        batch.append(octets)
        size += len(octets)
    return frames + [v3(*batch, sender=sender)]


STATES = ("-T", "fields", "-e", "ospfext.analysis.instance")


@shape("Small Router-LSAs after a neighbor's large one", STATES, r"^1(,1){2499}$")
def _(size):
    large = legacy_router(*(link_fields(10, router_id(n), 1, n, n) for n in range(2, 370 * size)), origin=origin(1))
    return packed([large]) + packed((legacy_router(origin=origin(2, n)) for n in range(2500 * size)), Sender(R2))


@shape("Small LSAs with the checksum of a large one", STATES, r"^2(,2){2000}")
def _(size):
    larger = (lsa(0x2002, u32(0x13) + bytes(5200 * size) + u32(n), origin(1)) for n in range(1 << 16))
    tries = {octets[16:18]: octets for octets in (lsa(0x2002, u32(0x13, n), origin(1)) for n in range(4000))}
    large = next(octets for octets in larger if octets[16:18] in tries)
    return packed([large]) + packed([tries[large[16:18]]] * 2100 * size)


MESSAGES = ("-Y", "ospfext.finding", "-T", "fields", "-e", "frame.number", "-e", "_ws.expert.message")


def mapping(size):
    ranges = (prefix_range(f"2001:db8:{n + 1:x}::/128", 400 * size, prefix_sid(4000 * n)) for n in range(16))
    return v3(e_intra(*ranges, origin=origin(3)))


def rival(step):
    return v3(e_intra(route(6, "2001:db8::4/128", prefix_sid(5 + step)), origin=origin(4, 0, step)))


@shape("A range that is flooded again and again", MESSAGES, r"^10002\t.*Index 5 stands for")
def _(size):
    return [mapping(size)] * 1000 * size + [rival(0), mapping(size)]


@shape("The same, with a SID that changes in between", MESSAGES, "reached the limit")
def _(size):
    flood = mapping(10)
    return [frame for step in range(300 * size) for frame in (flood, rival(step))]


ROUTES = ("-q", "-z", "ospfext,routes,192.0.2.1")


def hop_lines(count):
    """A route of the text report with just so many next hops."""
    return rf"^  \S+/\d+ .*\n(?: {{20,}}\S.*\n){{{count - 1}}}(?! {{20}})"


def parallel(count, prefixes):
    lsas = [legacy_router(*(link_fields(10, router_id(3 - own), 1, n, n) for n in range(first, first + 1000)),
                          origin=origin(own, first)) for own in (1, 2) for first in range(0, count, 1000)]
    return packed(lsas + [legacy_intra(*(prefix(f"2001:db8:{n:x}::/48") for n in range(prefixes)), origin=origin(2))])


@shape("Parallel links", ROUTES, hop_lines(30000))
def _(size):
    return parallel(3000 * size, 1)


@shape("Parallel links in OSPFv2", ROUTES, hop_lines(4500))
def _(size):
    network = Topology().stub(2, 1)
    for _ in range(450 * size):
        network.link(1, 2)
    return network.frames("ospfv2")


@shape("Parallel links to many prefixes", ROUTES, "more equal-cost next hops than the limit")
def _(size):
    return parallel(3000 * size, 400 * size)


@shape("A fabric of spines and leaves", ROUTES, hop_lines(256))
def _(size):
    network = Topology().stub(2, 1)
    for leaf in range(1, round(316 * size ** 0.5)):
        for spine in range(round(81 * size ** 0.5)):
            network.link(leaf, 100_000 + spine)
    return network.frames("legacy")


@shape("Anycast prefixes on a large LAN", ROUTES, hop_lines(3000))
def _(size):
    members = range(2, 300 * size + 2)
    network = Topology().lan(dict.fromkeys([1, *members], 10))
    for router in members:
        for number in range(1, 30):
            network.stub(router, number)
    return network.frames("legacy")


@shape("Many areas with external routes", ROUTES, r"^  2001:db8:ea5f::/48 +external-2")
def _(size):
    network = Topology()
    for area in range(1500 * size):
        network.link(1, area + 2, area=area)
        for number in range(4):
            network.external(External(area + 2, 4 * area + number, 20))
    return network.frames("legacy")


@shape("An NSSA whose forwarding address many routers have", ROUTES, r"^  2001:db8:4e20::/48 +nssa-2")
def _(size):
    members = range(2, 500 * size + 2)
    network = Topology().link(1, 100_000, area=1).lan(dict.fromkeys([100_000, *members], 10), area=1)
    for router in members:
        network.stub(router, 1, area=1)
    for number in range(2, 2000 * size + 1):
        network.external(External(2, number, 20, via=1, nssa=1))
    return network.frames("legacy")


@shape("An anycast SID behind a large LAN", ROUTES, r"^ {20,}not captured +\S+ +pop$")
def _(size):
    members = range(2, 1200 * size + 2)
    anycast = [route(6, f"2001:db8::{n}/128", tlv(4, u32(0, n))) for n in range(1, 4)]
    return [*Topology().lan(dict.fromkeys([1, *members], 10)).frames("extended"),
            *packed(e_intra(*anycast, origin=origin(router, 1)) for router in members)]


@shape("Many instances whose tables differ", ROUTES, "\\d+ more pairs of tables are not compared")
def _(size):
    for instance in range(25 * size):
        network = Topology()
        for number in range(400):
            network.stub(1, 400 * instance + number + 1)
        yield from network.frames(("legacy", "extended")[instance % 2], instance)


@shape("Routers in every Flexible Algorithm", ROUTES, r"^Algorithm 255")
def _(size):
    network = FlexibleTopology().define(1, b"".join(definition(algorithm=number) for number in range(128, 256)))
    for router in range(1, 300 * size):
        network.link(router, router + 1).algorithms[router] = list(range(128, 256))
    return network.frames("extended")


@shape("A long constraint on many links", ROUTES, r"^Algorithm 128, by IGP")
def _(size):
    words = u32(*range(1, 400 * size))
    network = FlexibleTopology().define(1, definition(*(tlv(code, words) for code in (EXCLUDE, EXCLUDE_SRLG))))
    for router in range(1, 2000 * size):
        network.join(router, router + 1, 10, Attributes(colors=2, risks=(0,)))
    return network.frames("extended")


@shape("Links that share a long list of risks", ROUTES, r"^Algorithm 191, by IGP")
def _(size):
    algorithms = range(128, 192)
    network = FlexibleTopology().join(1, 2, 10, Attributes(risks=tuple(range(1, 1500 * size))))
    network.define(1, b"".join(definition(tlv(EXCLUDE_SRLG, u32(0)), algorithm=number) for number in algorithms))
    network.algorithms.update({1: list(algorithms), 2: list(algorithms)})
    frames = list(network.frames("ospfv2"))
    link = v2_router_link(1, router_id(2), "100.0.1.2")
    return [*frames, v2(v2_router(*[link] * 500 * size, origin=origin(1, step=1)))]


@shape("A path through a fabric", ("-q", "-z", "ospfext,path,192.0.2.1,2001:db8:1::1"), "Not followed past 64 routers")
def _(size):
    network = Topology().stub(2, 1)
    for leaf in range(1, 40 * size):
        for spine in range(70):
            network.link(leaf, 100_000 + spine)
    return network.frames("legacy")


@shape("A path to many forwarding addresses", ("-q", "-z", "ospfext,path,192.0.2.1,2001:db8:c::1"), "Leaves OSPF at")
def _(size):
    network = Topology().link(1, 3).link(3, 2).stub(1, 1).external(External(2, 13, 1))
    yield from network.frames("legacy")
    for part in range(8 * size):
        links = b"".join(link_fields(1, "192.0.2.9", 1, 2000 * part + each, 1) for each in range(2000))
        yield v3(lsa(0x2001, u32(0x02000013) + links, origin_of(2, 1 + part)))
        for first in range(2000 * part, 2000 * (part + 1), 500):
            yield v3(*(lsa(0x4005, u32(0x06000001) + prefix("2001:db8:c::/48") + ip("2001:db8:1::")[:12] + u32(each),
                           origin_of(2, each)) for each in range(first + 1, first + 501)))


def long_name(size):
    network = Topology().link(1, 2)
    for number in range(1, 1000 * size + 1):
        network.summary(2, number, 20)
    return [v3(lsa(0xA00C, tlv(7, b"\1" * 6000 * size), origin(2))), *network.frames("legacy")]


shape("A long name in each route", ROUTES, r"^  2001:db8:2710::/48 .*\.\.\.\)$")(long_name)
shape("A long name on each LSA", ("-q", "-z", "ospfext,lsdb"), "2001:db8:2710::/48")(long_name)


@shape("The counts of many routers", ("-q", "-z", "ospfext,tree"), r"Router-LSA +100000 [^=]*Others, .* 95904 ")
def _(size):
    return packed(legacy_router(origin=origin(router)) for router in range(1, 10_000 * size + 1))


@shape("Many prefixes that come and go", ("-q", "-z", "ospfext,events"), r"withdraws 2000 prefixes: .* and 1997 more$")
def _(size):
    def instance(router, step):
        prefixes = [prefix(f"2001:db8:{router:x}:{n:x}::/64", 0, 10) for n in range(2000 * (1 - step % 2))]
        return v3(legacy_intra(*prefixes, origin=origin(router, 1, step)))

    return [instance(router, step) for router in range(1, 2 * size + 1) for step in range(6)]
