# SPDX-License-Identifier: GPL-2.0-or-later
"""Adjacencies that are healthy, however the capture shows them. Each story takes a version, and starts a new day."""
from typing import Callable, Iterator

from .lsas import GRACE
from .routers import ANOTHER_DAY, DC, E, INIT, MASTER, MORE, POINT_TO_POINT, Router, at, rounds, step
from .sample import Sample, Values
from .wire import Origin, lsa, opaque, tlv, u8, u32

DOWN, INIT_STATE, TWO_WAY, EXSTART, EXCHANGE, LOADING, FULL = 1, 3, 4, 5, 6, 7, 8
START = INIT | MORE | MASTER
Story = Callable[[int], Iterator[Sample]]


def holds(state: int, at_least: bool = False) -> Values:
    return {"neighbor.state": state, "neighbor.at_least": int(at_least)}


def meet(a: Router, b: Router) -> Iterator[Sample]:
    yield step("A router is alone", a.hello(), ANOTHER_DAY, {"neighbor.state": []})
    yield step("Another hears it", b.hello(a), 1, {**holds(INIT_STATE), "neighbor.router_id": a.id})
    yield step("And is heard", a.hello(b), 1, holds(TWO_WAY, True))


def exchange(a: Router, b: Router, sequence: int = 70) -> Iterator[Sample]:
    """`b` has the higher ID, and so is the master."""
    offered = b.lsa()
    yield step("Both claim to be master", a.describes(START, sequence - 50), values=holds(EXSTART))
    yield step("Both claim to be master", b.describes(START, sequence), values=holds(EXSTART))
    yield step("The slave gives in", a.describes(0, sequence), values=holds(EXCHANGE))
    yield step("The master describes an LSA", b.describes(MASTER, sequence + 1, offered), values=holds(EXCHANGE))
    yield step("The exchange ends", a.describes(0, sequence + 1), values=holds(LOADING, True))
    yield step("The slave asks for the LSA", a.requests(offered), values=holds(LOADING))
    yield step("The master, which lacks nothing, sends it", b.floods(offered), values=holds(FULL))
    yield step("The slave is Full too", a.acknowledges(offered), values=holds(FULL))


def come_up(a: Router, b: Router) -> Iterator[Sample]:
    yield from meet(a, b)
    yield from exchange(a, b)


def point_to_point(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1, priority=0), Router(version, 2, priority=0, mask="255.255.255.252")
    yield from come_up(a, b)
    yield from rounds("Both have priority 0 and other masks, as such a link allows", 6, b.hello(a), a.hello(b))


def end_of_exchange_missed(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    yield from meet(a, b)
    yield from list(exchange(a, b))[:4]
    yield step("The last answer is missed, but a Router-LSA follows", a.floods(a.lsa(POINT_TO_POINT, b)),
               values=holds(FULL))
    yield from rounds("Nobody repeats anything", 5, a.hello(b), b.hello(a))
    yield step("So the master need not be in Exchange any more", b.hello(a), 10, holds(EXCHANGE, True))


def late_start(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    yield step("The capture starts late", a.hello(b), ANOTHER_DAY, holds(INIT_STATE, True))
    yield step("Both list each other", b.hello(a), 1, holds(TWO_WAY, True))
    described = a.lsa(POINT_TO_POINT, b)
    yield step("A Router-LSA proves the adjacency", a.floods(described), values=holds(FULL))
    yield step("An acknowledgment proves less", b.acknowledges(described), values=holds(EXCHANGE, True))


def dr_others(version: int) -> Iterator[Sample]:
    a, b, dr = (Router(version, number, designated=3) for number in (1, 2, 3))
    yield step("A LAN with a DR", dr.hello(a, b), ANOTHER_DAY)
    yield step("A DROther", a.hello(b, dr), 1)
    yield step("Two DROthers stay 2-Way", b.hello(a, dr), 1,
               {"neighbor.state": [TWO_WAY] * 2, "neighbor.at_least": [0, 1]})


def grace_lsa(router: Router, period: int = 120, age: int = 1) -> bytes:
    body = tlv(1, u32(period)) + tlv(2, u8(1))
    origin = Origin(router.id, age=age)
    return lsa(GRACE, body, origin._replace(id=router.number)) if router.version == 3 else opaque(3, body, origin, 9)


def graceful_restart(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    grace = grace_lsa(b)
    yield from come_up(a, b)
    yield step("A router announces a graceful restart", b.floods(grace), 1)
    yield from rounds("Its helper goes on listing it", 5, a.hello(b))
    yield step("It is back, and lists nobody", b.hello(), 1)
    yield step("The helper stays Full", a.hello(b), 1, holds(FULL))
    yield from exchange(a, b, 90)


def demand_circuit(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1, options=E | DC), Router(version, 2, options=E | DC)
    yield from come_up(a, b)
    yield step("On a demand circuit, Hellos stop and the adjacency stays", a.floods(a.lsa()), 1000, holds(FULL))


def one_direction(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    yield step("Only one direction is captured", a.hello(), ANOTHER_DAY)
    yield from rounds("It lists a router that is never heard", 6, a.hello(b))
    yield step("And stops", a.hello(), 10, holds(DOWN))


def nonbroadcast(version: int) -> Iterator[Sample]:
    hub, b, c = (Router(version, number) for number in (1, 2, 3))
    yield step("A hub sends its Hellos to each spoke", hub.to(b).hello(), ANOTHER_DAY)
    yield from rounds("Each lists only the one that it goes to", 5, b.to(hub).hello(hub), c.to(hub).hello(hub),
                      hub.to(b).hello(b), hub.to(c).hello(c))


def two_instances_and_areas(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    other_instance = Router(version, 1, instance=5, hello_interval=15)
    other_area = Router(version, 2, area=7)
    yield step("Two routers on a link", a.hello(), ANOTHER_DAY)
    yield from rounds("One also runs another instance there", 5, a.hello(b), b.hello(a),
                      other_instance.hello())
    yield step("Two routers on a link", a.hello(), ANOTHER_DAY)
    yield from rounds("One has the link in a second area too", 5, a.hello(b), b.hello(a), other_area.hello())


STORIES: list[Story] = [point_to_point, end_of_exchange_missed,
                        late_start, dr_others, graceful_restart, demand_circuit, one_direction,
                        nonbroadcast, two_instances_and_areas]


def samples() -> Iterator[Sample]:
    for version in (3, 2):
        for story in STORIES:
            yield from story(version)
    crowd = Router(3, 1).hello(*(Router(3, number) for number in range(2, 1026)))
    yield step("More routers than are followed", crowd, ANOTHER_DAY)._replace(
        findings=(at("neighbors_not_followed", crowd, "nothing"),))
