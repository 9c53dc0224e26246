# SPDX-License-Identifier: GPL-2.0-or-later
"""Routers of either version that talk on one link, for the stories about neighbors."""
from typing import Iterator, NamedTuple, Optional

from .lsas import legacy_router, link_fields, v2_router, v2_router_link
from .sample import Finding, Sample, Values, on, sample
from .signing import KEY, with_digest, with_password, with_trailer
from .wire import (ACKNOWLEDGMENT, DESCRIPTION, FIRST_SEQUENCE, HELLO, REQUEST, UPDATE, Origin, Record, Sender,
                   Sequence, in_ipv4, in_ipv6, ip, ospf2, ospf3, u8, u16, u24, u32, update)

E, N, DC = 0x02, 0x08, 0x20
INIT, MORE, MASTER = 4, 2, 1
POINT_TO_POINT, TRANSIT = 1, 2
ANOTHER_DAY = 86400

# The offset and length of a field in OSPFv2 (RFC 2328 A.3) and in OSPFv3 (RFC 5340 A.3).
FIELDS = {"router": ((4, 4), (4, 4)), "area": ((8, 4), (8, 4)), "instance": ((14, 1), (14, 1)),
          "mask": ((24, 4), (0, 0)), "hello": ((28, 2), (24, 2)), "dead": ((32, 4), (26, 2)),
          "options": ((30, 1), (21, 3)), "priority": ((31, 1), (20, 1)), "designated": ((36, 4), (28, 4)),
          "neighbor": ((44, 4), (36, 4)), "no neighbor": ((44, 0), (36, 0)), "mtu": ((24, 2), (20, 2)),
          "flags": ((27, 1), (23, 1)), "request": ((24, 12), (16, 12)), "lsa": ((28, 20), (20, 20)),
          "header": ((32, 20), (28, 20)), "nothing": ((0, 0), (0, 0)), "password": ((16, 8), (0, 0)),
          "key": ((15, 5), (36, 8))}


class Router(NamedTuple):
    version: int
    number: int
    area: int = 0
    instance: int = 0
    options: int = E
    hello_interval: int = 10
    dead_interval: int = 40
    priority: int = 1
    mask: str = "255.255.255.0"
    mtu: int = 1500
    designated: int = 0  # this and `backup`: the number of a router
    backup: int = 0
    host: int = 0
    destination: int = 0
    password: bytes = b""
    key_id: int = 0
    sequence: int = 0  # by default, that of the packet before plus one
    key: bytes = KEY
    subnet: str = "198.51.100"
    interface: int = 0  # its OSPFv3 ID; by default the number of the router

    @property
    def id(self) -> str:
        return f"192.0.{2 + self.number // 256}.{self.number % 256}"

    @property
    def address(self) -> str:
        return f"{self.subnet}.{self.host or self.number % 256}"

    def to(self, other: "Router") -> "Router":
        return self._replace(destination=other.number)

    def next_sequence(self) -> int:
        return self.sequence or Sequence.next() - FIRST_SEQUENCE + 1

    def sends(self, kind: int, body: bytes) -> bytes:
        destination = f"fe80::{self.destination:x}" if self.destination else "ff02::5"
        sender = Sender(self.id, self.area, self.instance, destination, self.host, self.subnet)
        if self.version == 3:
            packet = ospf3(kind, body, sender)
            if self.key_id:
                packet = with_trailer(packet, sender.source, self.key_id, self.next_sequence(), self.key + u16(1))
            return in_ipv6(packet, sender)
        packet = ospf2(kind, body, sender)
        if self.key_id:
            return in_ipv4(with_digest(packet, self.key_id, self.next_sequence(), self.key), sender)
        return in_ipv4(with_password(packet, self.password) if self.password else packet, sender)

    @property
    def v3_options(self) -> int:
        """With V6 and R, and AT if it has a key."""
        return self.options | 0x11 | (0x400 if self.key_id else 0)

    def hello(self, *heard: "Router") -> bytes:
        network = self.subnet if self.version == 2 else "192.0.2"
        end = b"".join(ip(f"{network}.{number}") if number else bytes(4) for number in (self.designated, self.backup))
        end += ip(*(router.id for router in heard))
        if self.version == 2:
            start = ip(self.mask) + u16(self.hello_interval) + u8(self.options) + u8(self.priority)
            return self.sends(HELLO, start + u32(self.dead_interval) + end)
        start = u32(self.interface or self.number) + u8(self.priority) + u24(self.v3_options)
        return self.sends(HELLO, start + u16(self.hello_interval) + u16(self.dead_interval) + end)

    def describes(self, flags: int, sequence: int, *lsas: bytes) -> bytes:
        if self.version == 2:
            start = u16(self.mtu) + u8(self.options)
        else:
            start = u32(self.v3_options) + u16(self.mtu) + bytes(1)
        return self.sends(DESCRIPTION, start + u8(flags) + u32(sequence) + b"".join(lsa[:20] for lsa in lsas))

    def requests(self, *lsas: bytes) -> bytes:
        start = 3 if self.version == 2 else 2
        return self.sends(REQUEST, b"".join(bytes(start) + lsa[start:12] for lsa in lsas))

    def floods(self, *lsas: bytes) -> bytes:
        return self.sends(UPDATE, update(*lsas))

    def acknowledges(self, *lsas: bytes) -> bytes:
        return self.sends(ACKNOWLEDGMENT, b"".join(lsa[:20] for lsa in lsas))

    def lsa(self, kind: int = 0, far: Optional["Router"] = None) -> bytes:
        """Its Router-LSA, with a link of that kind to the neighbor or DR."""
        origin = Origin(self.id)
        if far is None:
            return v2_router(origin=origin) if self.version == 2 else legacy_router(origin=origin)
        if self.version == 2:
            name = far.address if kind == TRANSIT else far.id
            return v2_router(v2_router_link(kind, name, self.address), origin=origin)
        return legacy_router(link_fields(10, far.id, kind, self.number, far.number), origin=origin)


def at(name: str, frame: bytes, field: str) -> Finding:
    is_ipv6 = frame[12:14] == b"\x86\xdd"
    offset, length = FIELDS[field][is_ipv6]
    return on(name, frame, (54 if is_ipv6 else 34) + offset, length)


def step(title: str, frame: bytes, delay: float = 0.01, values: Optional[Values] = None, **findings: str) -> Sample:
    """The keywords name `neighbor.` findings, and the fields that they lie on."""
    return sample(title, Record(frame, delay=delay), values or {},
                  *(at(f"neighbor.{name}", frame, field) for name, field in findings.items()))


def rounds(title: str, count: int, *frames: bytes, interval: float = 10) -> Iterator[Sample]:
    """The frames in turn, evenly spread over each interval."""
    for _ in range(count):
        for frame in frames:
            yield step(title, frame, interval / len(frames))
