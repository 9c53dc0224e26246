# SPDX-License-Identifier: GPL-2.0-or-later
"""Draws a network: its shape, its protocol, and each router's software."""

from dataclasses import dataclass, field
from random import Random
from typing import Literal

from ..plan import External, Key, Node, Port, Protocol, Timers

# Router N's own prefix is on the link stub(FIRST_STUB + N).
FIRST_STUB = 8


@dataclass(frozen=True)
class Shape:
    # From each link to its routers. R1 and R2 share the first.
    links: dict[str, tuple[int, ...]]
    areas: dict[str, int] = field(default_factory=dict)
    area_types: dict[int, Literal["stub", "nssa"]] = field(default_factory=dict)
    # The transit area and the two ends.
    virtual_link: tuple[int, int, int] | None = None
    lan_type: Literal["point-to-multipoint", "non-broadcast"] | None = None

    @property
    def needs_ospfv2(self) -> bool:
        """FRR 8.4 has these only in OSPFv2, or only there without faults of its own."""
        return bool(self.virtual_link or self.lan_type or "nssa" in self.area_types.values())


SHAPES = {
    "ring": Shape({"p2p1": (1, 2), "p2p2": (2, 3), "p2p3": (3, 4), "p2p4": (4, 5), "p2p5": (5, 1)}),
    "mesh": Shape({"p2p1": (1, 2), "p2p2": (1, 3), "p2p3": (1, 4), "p2p4": (2, 3), "p2p5": (2, 4), "p2p6": (3, 4)}),
    "parallel-links": Shape({"p2p1": (1, 2), "p2p2": (1, 2), "p2p3": (2, 3), "lan4": (2, 3), "p2p5": (3, 4)}),
    "twin-lans": Shape({"lan1": (1, 2, 3, 4), "lan2": (1, 2, 3, 4)}),
    "chain-of-lans": Shape({"lan1": (1, 2, 3), "lan2": (3, 4, 5), "lan3": (1, 6)}),
    "lan-with-tail": Shape({"lan1": (1, 2, 3, 4, 5), "p2p2": (2, 6)}),
    "dual-homed-stub": Shape({"lan1": (1, 2, 3), "p2p2": (2, 4), "p2p3": (3, 4), "p2p4": (1, 5)},
                             {"p2p2": 1, "p2p3": 1}, {1: "stub"}),
    "three-areas": Shape({"p2p1": (1, 2), "lan2": (1, 3, 4), "p2p3": (2, 5)}, {"lan2": 1, "p2p3": 2}),
    "nssa": Shape({"p2p1": (1, 2), "lan2": (2, 3, 4), "p2p3": (1, 5)}, {"lan2": 1}, {1: "nssa"}),
    "virtual-link": Shape({"p2p1": (1, 2), "p2p2": (2, 3), "p2p3": (3, 4), "p2p4": (1, 5)},
                          {"p2p1": 1, "p2p2": 1, "p2p3": 2}, virtual_link=(1, 1, 3)),
    "nbma": Shape({"lan1": (1, 2, 3, 4), "p2p2": (2, 5)}, lan_type="non-broadcast"),
}


@dataclass(frozen=True)
class Network:
    name: str
    shape: Shape
    protocol: Protocol
    nodes: dict[int, Node]

    @property
    def timers(self) -> Timers:
        return self.nodes[1].timers

    @property
    def first_link(self) -> str:
        return next(iter(self.shape.links))


def draw(name: str, chance: Random) -> Network:
    shape = SHAPES[name]
    protocol = Protocol.OSPFV2 if shape.needs_ospfv2 else chance.choice([Protocol.OSPFV2, Protocol.OSPFV3])
    timers = chance.choice([Timers(1, 4, 2), Timers(2, 8, 3), Timers(2, 6, 5)])
    key = Key(1, "example", "md5") if protocol is Protocol.OSPFV2 and chance.random() < 0.4 else None
    numbers = sorted({number for ends in shape.links.values() for number in ends})
    return Network(name, shape, protocol, {number: _node(number, shape, protocol, timers, key, chance)
                                           for number in numbers})


def _node(number: int, shape: Shape, protocol: Protocol, timers: Timers, key: Key | None, chance: Random) -> Node:
    ports = []
    for link, ends in shape.links.items():
        if number in ends:
            kind = shape.lan_type if link.startswith("lan") else None
            ports.append(Port(link, shape.areas.get(link, 0), chance.choice([10, 10, 20]), chance.choice([1, 1, 5]),
                              kind, tuple(end for end in ends if end != number and kind), key))
    area = min(port.area for port in ports)
    software: Literal["frr", "bird"] = "frr" if chance.random() < 0.5 else "bird"
    exports = software == "bird" and shape.area_types.get(area) != "stub" and chance.random() < 0.3
    prefix = f"203.0.113.{16 * number}/28" if protocol.ip_version == 4 else f"2001:db8:e:{number}::/64"
    transit, *ends_of_virtual = shape.virtual_link or (0,)
    return Node(number, software, [*ports, Port(f"stub{FIRST_STUB + number}", area)], timers,
                {each: kind for each, kind in shape.area_types.items() if each in {port.area for port in ports}},
                {transit: end for end in ends_of_virtual if end != number and number in ends_of_virtual},
                externals=(External(prefix, 2, 20),) * exports)
