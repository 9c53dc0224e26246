# SPDX-License-Identifier: GPL-2.0-or-later
"""Adjacencies that fail, and why. Each story takes a version, and starts a new day."""
from typing import Iterator

from .adjacencies import DOWN, INIT_STATE, START, TWO_WAY, Story, come_up, exchange, holds, meet
from .lsas import v2_base
from .routers import ANOTHER_DAY, E, N, POINT_TO_POINT, TRANSIT, Router, at, rounds, step
from .sample import Sample, sample
from .wire import lsa, prefix, u32


def ignore_each_other(title: str, a: Router, b: Router, **findings: str) -> Iterator[Sample]:
    yield step(title, a.hello(), ANOTHER_DAY)
    for _ in range(2):
        yield from rounds("For less than two Hello intervals, that proves nothing", 1, b.hello(), a.hello())
    yield step("Then it does", b.hello(), 5, None, **findings)


def mismatches(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    for title, other, findings in (
            ("Hello intervals differ", b._replace(hello_interval=9), {"timer_mismatch": "hello"}),
            ("Dead intervals differ", b._replace(dead_interval=30), {"timer_mismatch": "dead"}),
            ("Areas differ", b._replace(area=1), {"area_mismatch": "area"}),
            ("One has a stub area", b._replace(options=0), {"area_type_mismatch": "options"}),
            ("One has an NSSA", b._replace(options=N), {"area_type_mismatch": "options"}),
            ("Instances differ", b._replace(instance=5), {"instance_mismatch": "instance"})):
        yield from ignore_each_other(title, a, other, **findings)
    if version == 2:
        yield from ignore_each_other("Masks differ", a, b._replace(mask="255.255.0.0"), mask_mismatch="mask")
        a, b = (router._replace(mask="255.255.255.128") for router in (a, b))
        yield from ignore_each_other("Subnets differ", a, b._replace(host=130), mask_mismatch="mask")
        yield from ignore_each_other("Passwords differ", a._replace(password=b"one"), b._replace(password=b"two"),
                                     auth_mismatch="password")
    yield from ignore_each_other("Only one authenticates", a, b._replace(key_id=1), auth_mismatch="key")
    yield from ignore_each_other("Key IDs differ", a._replace(key_id=2), b._replace(key_id=1), auth_mismatch="key")


def stuck(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1, key_id=1), Router(version, 2, key_id=1)
    yield step("Two routers agree in all that can be seen", a.hello(), ANOTHER_DAY)
    for _ in range(4):
        yield from rounds("And list nobody", 1, b.hello(), a.hello())
    yield step("For a dead interval", b.hello(), 5, stuck="no neighbor")

    a, b = Router(version, 1), Router(version, 2)
    yield from meet(a, b)
    yield from rounds("A Database Description gets no answer, as while the neighbor waits", 6, a.describes(START, 1),
                      b.hello(a), a.hello(b), interval=9)
    yield step("Nor after that", a.describes(START, 1), 9, stuck="flags")

    yield from come_up(a, b)
    missing = b.lsa()
    yield from rounds("A request gets no answer", 6, a.requests(missing), b.hello(a), a.hello(b), interval=9)
    yield step("For longer than a dead interval", a.requests(missing), 9, stuck="request")

    yield from meet(a, b)
    for turn in range(3):
        yield from rounds("An exchange breaks off", 1, a.describes(START, turn), a.describes(0, 70 + turn), b.hello(a),
                          a.hello(b), interval=20)
    yield step("For the third time", a.describes(START, 3), 5, stuck="flags")


def mtus(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2, mtu=1400)
    yield from meet(a, b)
    yield step("One has an MTU of 1500", a.describes(START, 1))
    yield step("The other of 1400", b.describes(START, 2), mtu_mismatch="mtu")
    yield from meet(a, b)
    yield step("One has an MTU of 1500", a.describes(START, 1))
    yield step("An MTU of 0 is none", b._replace(mtu=0).describes(START, 2))


def one_way(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    yield step("A router hears nobody", b.hello(), ANOTHER_DAY)
    yield from rounds("But is heard", 4, a.hello(b), b.hello())
    yield step("For a dead interval", a.hello(b), 5, holds(INIT_STATE), one_way="neighbor")


def unheard(version: int) -> Iterator[Sample]:
    a, b, dr = (Router(version, number, designated=3) for number in (1, 2, 3))
    yield step("The DR of a LAN hears two routers", dr.hello(a, b), ANOTHER_DAY)
    yield from rounds("One of them lists only the DR", 5, a.hello(dr), dr.hello(a, b))
    yield step("For a dead interval", a.hello(dr), 5, unheard="neighbor")


def losses(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    yield from come_up(a, b)
    yield from rounds("One falls silent", 3, a.hello(b))
    yield step("And is dropped", a.hello(), 10, holds(DOWN), lost="no neighbor")

    yield from come_up(a, b)
    yield step("One falls silent", a.hello(b), 8)
    yield step("And is dropped after one Hello was missed", a.hello(), 8)
    yield from rounds("Which may be the capture's loss", 2, a.hello())
    yield step("Until its dead interval is over", a.hello(), 10, lost="no neighbor")

    yield from come_up(a, b)
    yield step("The link is out for a minute", a.hello(), 60, lost="no neighbor")
    yield step("Which is told once", b.hello(), 1)

    yield from come_up(a, b)
    yield step("One restarts", b.hello(), 3, holds(DOWN), restarted="no neighbor")
    yield step("Which takes the other back to Init", a.hello(b), 1, holds(INIT_STATE))
    yield from exchange(a, b, 80)
    yield step("The exchange starts over, with another MTU at both ends", b._replace(mtu=9000).describes(START, 99), 5,
               restarted="flags")
    yield step("The other follows", a._replace(mtu=9000).describes(START, 9))


def flapping(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2)
    yield from come_up(a, b)
    for turn in range(1, 3):
        yield step("The link is out for a minute", a.hello(), 60, lost="no neighbor")
        yield from rounds("And comes back", 1, b.hello(a), a.hello(b), interval=1)
        yield from exchange(a, b, 100 * turn)
    yield step("For the third time", a.hello(), 60, lost="no neighbor", flapping="no neighbor")


def duplicate_id(version: int) -> Iterator[Sample]:
    a, twin = Router(version, 1), Router(version, 1, host=9)
    yield step("A router", a.hello(), ANOTHER_DAY)
    yield from rounds("Moves to another address", 3, twin.hello())
    yield step("A router", a.hello(), ANOTHER_DAY)
    yield from rounds("Its ID comes from two addresses", 1, twin.hello(), a.hello())
    yield step("And keeps doing so", twin.hello(), 5, duplicate_id="router")


def duplicate_address(version: int) -> Iterator[Sample]:
    a, twin = Router(version, 1), Router(version, 2, host=1)
    yield step("A router", a.hello(), ANOTHER_DAY)
    yield from rounds("Gets another ID", 3, twin.hello())
    yield step("A router", a.hello(), ANOTHER_DAY)
    yield from rounds("Its address comes with two IDs", 1, twin.hello(), a.hello())
    yield step("And keeps doing so", twin.hello(), 5, duplicate_address="router")


def no_dr(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1, priority=0), Router(version, 2, priority=0)
    yield step("The capture starts late", a.hello(b), ANOTHER_DAY)
    yield from rounds("So two routers of priority 0 may well be Full", 5, b.hello(a), a.hello(b))
    yield from meet(a, b)
    yield from rounds("No exchange follows", 3, b.hello(a), a.hello(b))
    yield step("For a dead interval", b.hello(a), 10, holds(TWO_WAY), no_dr="priority")


def dr_conflict(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1, designated=1), Router(version, 2, designated=2)
    far_a, far_b = Router(version, 3), Router(version, 4)
    yield step("A LAN is split, and each half has a DR", a.hello(far_a), ANOTHER_DAY)
    yield from rounds("They may yet agree", 8, b.hello(far_b), a.hello(far_a))
    yield step("A dead interval past the wait, they have not", b.hello(far_b), 5, dr_conflict="designated")


def network_types(version: int) -> Iterator[Sample]:
    a, b = Router(version, 1), Router(version, 2, designated=2)
    yield from meet(a, b)
    yield from rounds("One names a DR, and the other may still be waiting", 5, b.hello(a), a.hello(b))
    yield step("It is not", a.hello(b), 5, network_type_mismatch="designated")
    yield from meet(a, b)
    yield step("One's Router-LSA has a point-to-point link", a.floods(a.lsa(POINT_TO_POINT, b)))
    yield step("The other's a transit link", b.floods(b.lsa(TRANSIT, b)), network_type_mismatch="lsa")


def wrong_areas(version: int) -> Iterator[Sample]:
    def external(ls_type: int) -> bytes:
        if version == 2:
            return v2_base(ls_type, "0.0.0.0", bytes(16))
        return lsa({5: 0x4005, 7: 0x2007}[ls_type], u32(1) + prefix("::/0"))

    for title, options, wrong in (("a regular area", E, [7]), ("a stub area", 0, [5, 7]), ("an NSSA", N, [5])):
        a = Router(version, 1, area=1, options=options)
        yield step(f"A router in {title}", a.hello(), ANOTHER_DAY)
        for ls_type in (5, 7):
            one = external(ls_type)
            for frame, field in ((a.floods(one), "lsa"), (a.describes(0, 1, one), "header")):
                yield sample(f"Sends LS type {ls_type}", frame, {},
                             *[at("flooding.wrong_area", frame, field)] * (ls_type in wrong))


STORIES: list[Story] = [mismatches, stuck, mtus, one_way, unheard, losses, flapping, duplicate_id, duplicate_address,
                        no_dr, dr_conflict, network_types, wrong_areas]


def samples() -> Iterator[Sample]:
    for version in (3, 2):
        for story in STORIES:
            yield from story(version)
