# SPDX-License-Identifier: GPL-2.0-or-later
"""Thirty routers in four areas, for the graph."""
from typing import Iterator

from .lsas import e_router
from .sample import Sample, on_length, sample
from .topologies import Topology, router_id
from .wire import FIRST_SEQUENCE, Origin, Sender, tlv, v3


def samples() -> Iterator[Sample]:
    network = Topology().link(1, 4, 20, 25).link(2, 5, 20)
    for router in range(1, 7):
        network.link(router, router % 6 + 1)
    for area in (1, 2, 3):
        a, b, c, d, e, f, g, h = range(8 * area - 1, 8 * area + 7)
        network.link(2 * area - 1, a, 5, area=area).link(2 * area, b, 5, area=area).link(a, b, 1, area=area)
        network.lan({a: 1, c: 1, d: 1, e: 2}, area).link(b, f, 100, area=area).link(e, h, area=area)
        network.link(h, f, area=area).link(f, g, back=None if area == 2 else 10, area=area)
    for frame in network.frames("extended"):
        yield sample("Part of the database", frame, {})
    short = tlv(1, bytes(12))
    bad = e_router(short, origin=Origin(router_id(30), 0, FIRST_SEQUENCE + 1))
    yield sample("A malformed LSA replaces nothing", v3(bad, sender=Sender(router_id(30), 3)), {},
                 on_length("malformed.tlv_too_short", short))
