# SPDX-License-Identifier: GPL-2.0-or-later
"""A network with Flexible Algorithm: as OSPFv2 opaque LSAs, extended LSAs, or legacy ones with sparse extended ones.

Router N has the SRGB from 1000 N. Prefix P has the SID index P, and in algorithm A the index P + 100 (A - 127)."""
from collections import defaultdict
from typing import Iterator, NamedTuple, Optional

from .lsas import LOCATOR, asla, label_block, link_fields, route, router_info, v2_prefix
from .topologies import TRANSIT, V6, E, R, Topology, host_in, interface_address, origin_of, prefix_text, router_id
from .wire import ip, lsa, opaque, prefix_octets, tlv, u8, u24, u32

IGP, DELAY, TE = range(3)
EXCLUDE, INCLUDE_ANY, INCLUDE_ALL, FLAGS, EXCLUDE_SRLG = range(1, 6)
M_FLAG = tlv(FLAGS, u32(1 << 31))
X_BIT, RSVP_BIT = 0x10000000, 0x80000000


class Attributes(NamedTuple):
    colors: Optional[int] = None
    extended_colors: tuple[int, ...] = ()
    risks: tuple[int, ...] = ()
    delay: Optional[int] = None
    te: Optional[int] = None
    applications: Optional[int] = X_BIT  # None: any

    def encoded(self, version: int) -> bytes:
        shift = version == 2
        values = [(12 - shift, u32(*self.risks)), (21 - shift, u32(*self.extended_colors)),
                  (14 - shift, b"" if self.delay is None else u32(self.delay, self.delay + 5)),
                  (20 - shift, b"" if self.colors is None else u32(self.colors)),
                  (22, b"" if self.te is None else u32(self.te))]
        subs = b"".join(tlv(code, value) for code, value in values if value)
        if self.applications is None:
            return tlv(11 - shift, u32(0) + subs)
        return asla(subs, self.applications, 11 - shift)


def definition(*subs: bytes, metric_type: int = IGP, priority: int = 100, algorithm: int = 128,
               calculation: int = 0) -> bytes:
    return tlv(16, bytes([algorithm, metric_type, calculation, priority]) + b"".join(subs))


class FlexibleTopology(Topology):
    def __init__(self) -> None:
        super().__init__()
        self.attributes: dict[tuple[int, int], list[Attributes]] = defaultdict(list)  # by link and router
        self.definitions: dict[tuple[int, int], bytes] = defaultdict(bytes)  # by area and router
        self.algorithms: dict[int, list[int]] = defaultdict(lambda: [128])
        self.metrics: dict[tuple[int, int], tuple[int, int]] = {}  # by router and prefix or ASBR: flags and metric
        self.without_sid: set[tuple[int, int]] = set()  # routers and prefixes
        self.locators: list[tuple[int, int, int, int]] = []  # router, prefix, algorithm, metric

    def mark(self, router: int, *attributes: Attributes) -> "FlexibleTopology":
        """Of the last link, from that router."""
        self.attributes[self.links, router] += attributes
        return self

    def join(self, a: int, b: int, metric: int = 10, *attributes: Attributes, area: int = 0) -> "FlexibleTopology":
        self.link(a, b, metric, area=area)
        return self.mark(a, *attributes).mark(b, *attributes)

    def define(self, router: int, octets: bytes, area: int = 0) -> "FlexibleTopology":
        self.definitions[area, router] += octets
        return self

    def lsas(self, encoding: str) -> Iterator[tuple[int, bytes]]:
        if encoding != "extended":
            yield from super().lsas(encoding)
        else:
            yield from ((area, octets) for area, octets in super().lsas(encoding) if octets[3] == 0x22)
        for area, router in self.ends:
            body = tlv(8, bytes([0, *self.algorithms[router]])) + label_block(1000, 1000 * (router % 1000 or 1))
            body += self.definitions[area, router]
            origin = origin_of(router)
            yield area, opaque(4, body, origin) if encoding == "ospfv2" else router_info(body, origin=origin)
        yield from self._opaque() if encoding == "ospfv2" else self._extended(encoding)

    def _subs(self, version: int, router: int, number: int) -> bytes:
        subs = b""
        for algorithm in [] if (router, number) in self.without_sid else [0, *self.algorithms[router]]:
            sid = number + 100 * max(algorithm - 127, 0)
            subs += tlv(4, u32(algorithm << 16, sid)) if version == 3 else tlv(2, u32(algorithm, sid))
        return subs + self._metric(26 if version == 3 else 3, router, number)

    def _metric(self, code: int, router: int, number: int) -> bytes:
        if (router, number) not in self.metrics:
            return b""
        flags, metric = self.metrics[router, number]
        return tlv(code, bytes([128, flags, 0, 0]) + u32(metric))

    def _opaque(self) -> Iterator[tuple[int, bytes]]:
        def of_prefix(router: int, number: int, route_type: int) -> bytes:
            address, length = prefix_text(number, "ospfv2").split("/")
            body = v2_prefix(self._subs(2, router, number), address, int(length), route_type=route_type)
            return opaque(7, body, origin_of(router, number), 11 if route_type == 5 else 10)

        for (area, router), ends in self.ends.items():
            yield from ((area, of_prefix(router, number, 1)) for number, _, _ in self.stubs[area, router])
            for kind, link, far, _ in ends:
                head = u8(kind) + u24(0) + ip(interface_address(far, link) if kind == TRANSIT else router_id(far),
                                              interface_address(router, link))
                subs = b"".join(each.encoded(2) for each in self.attributes[link, router])
                yield area, opaque(8, tlv(1, head + subs), origin_of(router, link))
        for area, router, number, _, of_router in self.summaries:
            if not of_router:
                yield area, of_prefix(router, number, 3)
            elif (router, number) in self.metrics:
                body = tlv(1, ip(router_id(number)) + self._metric(1, router, number))
                yield area, opaque(11, body, origin_of(router, number))
        yield from ((0, of_prefix(each.router, each.prefix, 5)) for each in self.externals)

    def _extended(self, encoding: str) -> Iterator[tuple[int, bytes]]:
        """Beside legacy LSAs, only what has sub-TLVs."""
        for (area, router), ends in self.ends.items():
            links = b"".join(tlv(1, link_fields(metric, router_id(far), kind, link, link)
                                 + b"".join(each.encoded(3) for each in self.attributes[link, router]))
                             for kind, link, far, metric in ends
                             if encoding == "extended" or self.attributes[link, router])
            head = u8(self.flags[router]) + u24(self._options(area, router))
            yield area, lsa(0xA021, head + links, origin_of(router))
            prefixes = b"".join(route(6, prefix_text(number, encoding), self._subs(3, router, number), metric)
                                for number, metric, _ in self.stubs[area, router]
                                if encoding == "extended" or self._subs(3, router, number))
            yield area, lsa(0xA029, u32(0xA021, 0) + ip(router_id(router)) + prefixes, origin_of(router))
        for count, (area, router, number, metric, of_router) in enumerate(self.summaries):
            body = tlv(4, u32(V6 | R | E, metric) + ip(router_id(number)) + self._metric(33, router, number)) \
                if of_router else route(3, prefix_text(number, encoding), self._subs(3, router, number), metric)
            yield area, lsa(0xA023 + of_router, body, origin_of(router, count))
        for count, each in enumerate(self.externals):
            subs = self._subs(3, each.router, each.prefix)
            subs += tlv(1, ip(host_in(each.via, encoding))) if each.via else b""
            body = route(5, prefix_text(each.prefix, encoding), subs, each.metric, 0, 4 * (each.kind == 2))
            yield 0, lsa(0xC025, body, origin_of(each.router, count))
        for router, number, algorithm, metric in self.locators:
            length, octets = prefix_octets(prefix_text(number, encoding))
            body = tlv(1, bytes([1, algorithm, length, 0]) + u32(metric) + octets)
            yield 0, lsa(LOCATOR, body, origin_of(router, number))
