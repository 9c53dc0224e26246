# SPDX-License-Identifier: GPL-2.0-or-later
"""A network, described once and encoded as OSPFv2, legacy or extended LSAs. Routers and prefixes are numbers."""
from collections import defaultdict
from typing import Iterator, NamedTuple, Optional

from .lsas import link_fields, route, v2_base, v2_router, v2_router_link
from .wire import FIRST_SEQUENCE, Origin, Sender, ip, lsa, prefix, tlv, u8, u16, u24, u32, v2, v3

ENCODINGS = ("ospfv2", "legacy", "extended")
POINT_TO_POINT, TRANSIT, STUB, VIRTUAL = range(1, 5)
FLAG_B, FLAG_E, FLAG_V = 1, 2, 4
V6, E, R = 0x01, 0x02, 0x10
LSAS_IN_UPDATE = 12
OCTETS_IN_UPDATE = 65000


def router_id(number: int) -> str:
    return f"192.0.2.{number}" if number < 256 else f"172.{16 + (number >> 16)}.{number >> 8 & 255}.{number & 255}"


def prefix_text(number: int, encoding: str) -> str:
    """Number 0 is the default route."""
    if encoding == "ospfv2":
        return f"{10 + (number >> 16)}.{number >> 8 & 255}.{number & 255}.0/24" if number else "0.0.0.0/0"
    return f"2001:{0xDB8 + (number >> 16):x}:{number & 0xFFFF:x}::/48" if number else "::/0"


def host_in(number: int, encoding: str) -> str:
    return prefix_text(number, encoding).replace(".0/24", ".9").replace("::/48", "::9")


def interface_address(router: int, link: int) -> str:
    """OSPFv2: each link has a /24."""
    return f"{100 + (link >> 16)}.{link >> 8 & 255}.{link & 255}.{router % 254 + 1}"


class End(NamedTuple):
    kind: int
    link: int  # also the interface ID at every end
    far: int   # the neighbor, or the DR
    metric: int


class External(NamedTuple):
    router: int
    prefix: int
    metric: int
    kind: int = 2
    via: int = 0  # a prefix that holds the forwarding address
    nssa: Optional[int] = None
    options: int = 0


class Topology:
    def __init__(self) -> None:
        self.ends: dict[tuple[int, int], list[End]] = defaultdict(list)  # by area and router
        self.stubs: dict[tuple[int, int], list[tuple[int, int, int]]] = defaultdict(list)
        self.lans: list[tuple[int, int, list[int]]] = []
        self.summaries: list[tuple[int, int, int, int, bool]] = []
        self.externals: list[External] = []
        self.flags: dict[int, int] = defaultdict(int)
        self.options: dict[int, int] = {}
        self.stub_areas: set[int] = set()
        self.links = 0

    def link(self, a: int, b: int, metric: int = 10, back: Optional[int] = -1, area: int = 0,
             kind: int = POINT_TO_POINT) -> "Topology":
        """`back` is the metric from `b`: by default the same, and None if `b` does not list the link."""
        self.links += 1
        self.ends[area, a].append(End(kind, self.links, b, metric))
        self.ends[area, b] += [] if back is None else [End(kind, self.links, a, metric if back < 0 else back)]
        return self

    def lan(self, metrics: dict[int, int], area: int = 0) -> "Topology":
        """The first router is the DR."""
        self.links += 1
        self.lans.append((area, self.links, list(metrics)))
        for router, metric in metrics.items():
            self.ends[area, router].append(End(TRANSIT, self.links, next(iter(metrics)), metric))
        return self

    def stub(self, router: int, number: int, metric: int = 1, area: int = 0, options: int = 0) -> "Topology":
        self.ends.setdefault((area, router), [])
        self.stubs[area, router].append((number, metric, options))
        return self

    def summary(self, router: int, number: int, metric: int, area: int = 0, of_router: bool = False) -> "Topology":
        self.summaries.append((area, router, number, metric, of_router))
        self.flags[router] |= FLAG_B
        return self

    def external(self, external: External) -> "Topology":
        self.externals.append(external)
        self.flags[external.router] |= FLAG_E
        return self

    def lsas(self, encoding: str) -> Iterator[tuple[int, bytes]]:
        """Each with its area."""
        return self._ospfv2() if encoding == "ospfv2" else self._ospfv3(encoding)

    def frames(self, encoding: str, instance: int = 0, areas: Optional[set[int]] = None) -> Iterator[bytes]:
        by_area = defaultdict(list)
        for area, octets in self.lsas(encoding):
            if areas is None or area in areas:
                by_area[area].append(octets)
        for area, lsas in by_area.items():
            count = min(LSAS_IN_UPDATE, OCTETS_IN_UPDATE // max(map(len, lsas)))
            for first in range(0, len(lsas), count):
                yield (v2 if encoding == "ospfv2" else v3)(*lsas[first:first + count],
                                                           sender=Sender(area=area, instance=instance))

    def _options(self, area: int, router: int) -> int:
        return self.options.get(router, V6 | R | E) & ~(E if area in self.stub_areas else 0)

    def _ospfv2(self) -> Iterator[tuple[int, bytes]]:
        def network(number: int) -> tuple[str, str]:
            return prefix_text(number, "ospfv2").split("/")[0], "255.255.255.0" if number else "0.0.0.0"

        for (area, router), ends in self.ends.items():
            links = [v2_router_link(kind, interface_address(far, link) if kind == TRANSIT else router_id(far),
                                    interface_address(router, link), metric) for kind, link, far, metric in ends]
            links += [v2_router_link(STUB, *network(number), metric) for number, metric, _ in self.stubs[area, router]]
            yield area, v2_router(*links, origin=origin_of(router), flags=self.flags[router],
                                  options=self._options(area, router) & E)
        for area, link, routers in self.lans:
            yield area, v2_base(2, interface_address(routers[0], link), ip("255.255.255.0", *map(router_id, routers)),
                                origin_of(routers[0]))
        for area, router, number, metric, of_router in self.summaries:
            name, mask = (router_id(number), "0.0.0.0") if of_router else network(number)
            yield area, v2_base(4 if of_router else 3, name, ip(mask) + u32(metric), origin_of(router))
        for router, number, metric, kind, via, nssa, options in self.externals:
            name, mask = network(number)
            body = ip(mask) + u32((kind == 2) << 31 | metric) + ip(host_in(via, "ospfv2") if via else "0.0.0.0")
            yield nssa or 0, v2_base(7 if nssa else 5, name, body + u32(0), origin_of(router), options)

    def _ospfv3(self, encoding: str) -> Iterator[tuple[int, bytes]]:
        extended = encoding == "extended"

        def either(ls_type: int, origin: Origin, legacy: bytes, tlvs: bytes, head: bytes = b"") -> bytes:
            return lsa(ls_type + 0x8020, head + tlvs, origin) if extended else lsa(ls_type, head + legacy, origin)

        for (area, router), ends in self.ends.items():
            links = [link_fields(metric, router_id(far), kind, link, link) for kind, link, far, metric in ends]
            yield area, either(0x2001, origin_of(router), b"".join(links), b"".join(tlv(1, link) for link in links),
                               u8(self.flags[router]) + u24(self._options(area, router)))
            stubs = [(prefix_text(n, encoding), m, o) for n, m, o in self.stubs[area, router]]
            owner = u32(0) + ip(router_id(router))
            yield area, either(
                0x2009, origin_of(router),
                u16(len(stubs)) + u16(0x2001) + owner + b"".join(prefix(t, o, m) for t, m, o in stubs),
                u32(0xA021) + owner + b"".join(route(6, t, b"", m, o) for t, m, o in stubs))
        for area, link, routers in self.lans:
            attached = ip(*map(router_id, routers))
            yield area, either(0x2002, origin_of(routers[0], link), attached, tlv(2, attached), u32(V6 | R | E))
        for count, (area, router, number, metric, of_router) in enumerate(self.summaries):
            body = u32(V6 | R | E, metric) + ip(router_id(number)) if of_router \
                else u32(metric) + prefix(prefix_text(number, encoding))
            yield area, either(0x2003 + of_router, origin_of(router, count), body, tlv(3 + of_router, body))
        for count, (router, number, metric, kind, via, nssa, options) in enumerate(self.externals):
            text, flags = prefix_text(number, encoding), 4 * (kind == 2)
            address = ip(host_in(via, encoding)) if via else b""
            yield nssa or 0, either(0x2007 if nssa else 0x4005, origin_of(router, count),
                                    u8(flags | 2 * bool(via)) + u24(metric) + prefix(text, options) + address,
                                    route(5, text, address and tlv(1, address), metric, options, flags))


def origin_of(router: int, number: int = 0) -> Origin:
    return Origin(router_id(router), number, FIRST_SEQUENCE)
