# SPDX-License-Identifier: GPL-2.0-or-later
"""Describes a router apart from its software's configuration language."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Literal


class Protocol(Enum):
    OSPFV2 = (2, 4, 0)
    OSPFV3 = (3, 6, 0)
    OSPFV3_IPV4 = (3, 4, 64)

    def __init__(self, version: int, ip_version: int, instance_id: int) -> None:
        self.version = version
        self.ip_version = ip_version
        self.instance_id = instance_id


@dataclass(frozen=True)
class Timers:
    hello: int = 1
    dead: int = 4
    retransmit: int = 2


@dataclass(frozen=True)
class Key:
    key_id: int
    text: str
    algorithm: Literal["md5", "sha256"]


@dataclass(frozen=True)
class Port:
    # "lan", "p2p" or "stub", then the link's number, from 1 to 15.
    link: str
    area: int = 0
    cost: int = 10
    priority: int = 1
    # Overrides the network type that the link's name implies.
    network: Literal["broadcast", "point-to-point", "point-to-multipoint", "non-broadcast"] | None = None
    # The routers to send unicast Hellos to.
    peers: tuple[int, ...] = ()
    key: Key | None = None

    @property
    def network_type(self) -> str:
        return self.network or ("point-to-point" if self.link.startswith("p2p") else "broadcast")

    @property
    def is_stub(self) -> bool:
        return self.link.startswith("stub")


@dataclass(frozen=True)
class External:
    prefix: str
    metric_type: Literal[1, 2]
    metric: int
    # A next hop on an OSPF link becomes the forwarding address.
    next_hop: str | None = None


@dataclass(frozen=True)
class SegmentRouting:
    srgb: tuple[int, int]
    flag: Literal["", "no-php-flag", "explicit-null"] = ""


@dataclass(frozen=True)
class Node:
    number: int
    software: Literal["frr", "bird"]
    ports: list[Port]
    timers: Timers = Timers()
    area_types: dict[int, Literal["stub", "nssa"]] = field(default_factory=dict)
    # Transit area to the router at the far end.
    virtual_links: dict[int, int] = field(default_factory=dict)
    same_id_as: int | None = None
    externals: tuple[External, ...] = ()  # BIRD only
    segment_routing: SegmentRouting | None = None  # FRR only

    @property
    def areas(self) -> set[int]:
        return {port.area for port in self.ports} | ({0} if self.virtual_links else set())


def address(protocol: Protocol, link: str, router_number: int) -> str:
    link_number = int(link.removeprefix("lan").removeprefix("p2p").removeprefix("stub"))
    if protocol.ip_version == 4:
        return f"198.51.100.{16 * link_number + router_number}"
    return f"2001:db8:0:{link_number}::{router_number}"


def address_with_length(protocol: Protocol, link: str, router_number: int) -> str:
    return f"{address(protocol, link, router_number)}/{28 if protocol.ip_version == 4 else 64}"
