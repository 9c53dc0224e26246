# SPDX-License-Identifier: GPL-2.0-or-later
"""A move to extended LSAs by a second instance (RFC 8362 section 6.1), which would change two routes."""
from typing import Iterator

from .lsas import e_intra, e_router, link_fields, route, router_info
from .sample import Sample, on_length, sample
from .topologies import Topology
from .wire import FIRST_SEQUENCE, R4, Origin, Sender, tlv, v3

NAMES = {1: b"core-1", 2: b"core-2", 3: b"edge-3", 4: b"edge-4"}


def triangle(metric: int) -> Topology:
    return Topology().link(1, 2).link(1, 3, metric).link(2, 3).link(2, 4).stub(1, 1).stub(2, 2).stub(3, 3).stub(4, 4)


def samples() -> Iterator[Sample]:
    for instance in (0, 1):
        names = [router_info(tlv(7, name), origin=Origin(f"192.0.2.{number}")) for number, name in NAMES.items()]
        yield sample(f"The routers' names in instance {instance}", v3(*names, sender=Sender(instance=instance)), {})
    for frame in triangle(10).frames("legacy"):
        yield sample("Instance 0 has legacy LSAs", frame, {})
    moved = triangle(100)
    del moved.ends[0, 4]
    for frame in moved.frames("extended", 1):
        yield sample("Instance 1 has extended LSAs, and one link with another metric", frame, {})
    short = tlv(1, link_fields()[:12])
    prefixes = e_intra(route(6, "2001:db8:4::/48", metric=1), origin=Origin(R4))
    yield sample("The fourth router's E-Router-LSA is malformed",
                 v3(e_router(short, origin=Origin(R4, 0, FIRST_SEQUENCE)), prefixes, sender=Sender(R4, instance=1)), {},
                 on_length("malformed.tlv_too_short", short))
