# SPDX-License-Identifier: GPL-2.0-or-later
"""Networks of several areas, seen from the border router R1, with the routers' own routing tables."""

from dataclasses import replace

from ..convergence import once_quiet
from ..listing import Entry
from ..plan import External, Node, Port, Protocol, SegmentRouting, Timers, address
from ..stage import Stage
from ..trial import Trial, routing_table

# Slow Hellos keep the captures small.
TIMERS = Timers(hello=5, dead=11, retransmit=5)
REGULAR, STUB, NSSA = 1, 2, 3
# Stands on a link but runs no OSPF.
GATEWAY = 9


def _trial(name: str, what: str, protocol: Protocol, nodes: list[Node]) -> Trial:
    return Trial(f"routes/{name}", what, protocol, [replace(node, timers=TIMERS) for node in nodes], _converge, _tables)


def _converge(stage: Stage) -> None:
    def settle() -> None:
        once_quiet(lambda: [stage.daemons[number].routes() for number in stage.running])

    # R1 joins last, which keeps the others' early LSA instances out of the capture.
    stage.start(*stage.routers.keys() - {1})
    settle()
    stage.capture_at(1)
    stage.start(1)
    settle()


def _tables(trial: Trial, stage: Stage) -> Entry:
    return {"tables": [routing_table(trial, stage, node.number)
                       for node in trial.nodes if node.areas <= trial.nodes[0].areas]}


def _bird_areas(protocol: Protocol) -> list[Node]:
    def prefix(number: int) -> str:
        return f"203.0.113.{16 * number}/28" if protocol.ip_version == 4 else f"2001:db8:e{number}::/48"

    return [
        Node(1, "bird", [Port("lan1"), Port("p2p5", REGULAR, 7), Port("p2p6", REGULAR, 7), Port("p2p9", STUB, 12),
                         Port("lan11", NSSA, 13)],
             area_types={STUB: "stub", NSSA: "nssa"}),
        Node(2, "bird", [Port("lan1", cost=20), Port("p2p2", cost=5)],
             externals=(External(prefix(1), 2, 200), External(prefix(2), 1, 30, address(protocol, "lan1", GATEWAY)))),
        Node(3, "bird", [Port("lan1", cost=30), Port("p2p3", cost=5)], externals=(External(prefix(1), 2, 200),)),
        Node(4, "bird", [Port("p2p2", cost=40), Port("p2p3", cost=41), Port("stub4", cost=4)],
             externals=(External(prefix(3), 1, 400),)),
        Node(5, "bird", [Port("p2p5", REGULAR, 50), Port("p2p6", REGULAR, 51), Port("lan7", REGULAR, 52)],
             externals=(External(prefix(3), 2, 1), External(prefix(4), 2, 500, address(protocol, "lan7", GATEWAY)))),
        Node(6, "bird", [Port("lan7", REGULAR, 60), Port("stub8", REGULAR, 6)]),
        Node(7, "bird", [Port("p2p9", STUB, 70)], area_types={STUB: "stub"}),
        Node(8, "bird", [Port("lan11", NSSA, 80), Port("stub12", NSSA, 8)], area_types={NSSA: "nssa"},
             externals=(External(prefix(5), 1, 800), External(prefix(6), 2, 801))),
    ]


VIRTUAL_LINK = [
    Node(1, "bird", [Port("lan1"), Port("p2p2", REGULAR, 7), Port("p2p3", REGULAR, 7), Port("stub6", STUB, 12)],
         area_types={STUB: "stub"}, virtual_links={REGULAR: 4}),
    Node(2, "bird", [Port("lan1", cost=20)], externals=(External("2001:db8:e1::/48", 1, 200),)),
    Node(3, "bird", [Port("p2p2", REGULAR, 30), Port("p2p3", REGULAR, 31), Port("lan4", REGULAR, 32)]),
    Node(4, "bird", [Port("lan4", REGULAR, 40), Port("stub5", cost=4)], virtual_links={REGULAR: 1},
         externals=(External("2001:db8:e2::/48", 2, 400),)),
]
SEGMENT_ROUTING = [
    Node(1, "frr", [Port("lan1"), Port("p2p5", cost=25), Port("p2p6", REGULAR, 16)],
         segment_routing=SegmentRouting((16000, 23999))),
    Node(2, "frr", [Port("lan1", cost=20), Port("p2p2", cost=5)],
         segment_routing=SegmentRouting((20000, 20999), "no-php-flag")),
    Node(3, "frr", [Port("lan1", cost=20), Port("p2p3", cost=5)],
         segment_routing=SegmentRouting((30000, 33999), "explicit-null")),
    Node(4, "frr", [Port("p2p2", cost=40), Port("p2p3", cost=40), Port("p2p4", cost=10)],
         segment_routing=SegmentRouting((40000, 41999))),
    Node(5, "frr", [Port("p2p4", cost=50), Port("p2p5", cost=51)], segment_routing=SegmentRouting((50000, 50499))),
    Node(6, "frr", [Port("p2p6", REGULAR, 60), Port("stub7", REGULAR, 6)]),
]
AREAS = "backbone, regular area, stub area and NSSA; equal-cost paths, parallel links, externals of both types"

TRIALS = [
    _trial("bird-ospfv3", f"BIRD, OSPFv3: {AREAS}", Protocol.OSPFV3, _bird_areas(Protocol.OSPFV3)),
    _trial("bird-ospfv3-virtual-link", "BIRD, OSPFv3: a virtual link from R1 to R4, over parallel links to R3 and a "
           "LAN, joins two parts of the backbone", Protocol.OSPFV3, VIRTUAL_LINK),
    _trial("bird-ospfv3-ipv4", f"BIRD, OSPFv3 with the IPv4 family: {AREAS}",
           Protocol.OSPFV3_IPV4, _bird_areas(Protocol.OSPFV3_IPV4)),
    _trial("bird-ospfv2", f"BIRD, OSPFv2: {AREAS}", Protocol.OSPFV2, _bird_areas(Protocol.OSPFV2)),
    _trial("frr-ospfv2-sr", "FRR, OSPFv2 Segment Routing in the backbone: five SRGBs, equal-cost paths, no-PHP at R2, "
           "explicit null at R3; a regular area without it", Protocol.OSPFV2, SEGMENT_ROUTING),
]
