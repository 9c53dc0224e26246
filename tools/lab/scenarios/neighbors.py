# SPDX-License-Identifier: GPL-2.0-or-later
"""Adjacencies that fail in one way each, and healthy ones that could be taken for failures."""

from time import sleep

from ..plan import Node, Port, Protocol, Timers
from ..stage import Stage
from ..trial import Script, Trial, neighbor_states, watch

V2, V3 = Protocol.OSPFV2, Protocol.OSPFV3
LAN, P2P = Port("lan1"), Port("p2p1")
LS_ACKNOWLEDGMENT = 5
# The wait timer, MinLSInterval and a retransmission all pass in this time.
SETTLE_SECONDS = 15
settle = watch(SETTLE_SECONDS)


def _trial(name: str, what: str, protocol: Protocol, nodes: list[Node], script: Script = settle,
           raises: tuple[str, ...] = ()) -> Trial:
    return Trial(f"neighbors/{name}", what, protocol, nodes, script,
                 lambda _, stage: {"raises": raises, "neighbors": neighbor_states(stage)})


def _small_mtu(stage: Stage) -> None:
    stage.set_mtu(2, P2P.link, 1400)
    settle(stage)


def _deaf(stage: Stage) -> None:
    stage.drop(2, "input")
    settle(stage)


def _no_acknowledgments(stage: Stage) -> None:
    stage.drop(2, "output", LS_ACKNOWLEDGMENT)
    watch(22)(stage)


def _killed(stage: Stage) -> None:
    settle(stage)
    stage.kill(2)
    sleep(9)


def _restarted(stage: Stage) -> None:
    settle(stage)
    stage.kill(2)
    stage.start(2)
    sleep(SETTLE_SECONDS)


def _restarted_gracefully(stage: Stage) -> None:
    settle(stage)
    stage.leave_gracefully(2)
    sleep(6)  # Beyond the dead interval, so only the Grace-LSA keeps the adjacency.
    stage.start(2)
    sleep(SETTLE_SECONDS)


def _at_the_bridge(stage: Stage) -> None:
    stage.capture_at_bridge(LAN.link)
    stage.start()
    sleep(SETTLE_SECONDS)


TRIALS = [
    _trial("timer-mismatch", "OSPFv2 LAN: R1 (FRR) has hello 1 and dead 4, R2 (BIRD) hello 2 and dead 8",
           V2, [Node(1, "frr", [LAN]), Node(2, "bird", [LAN], Timers(hello=2, dead=8))],
           raises=("neighbor.timer_mismatch",)),
    _trial("area-mismatch", "OSPFv3 point-to-point: R1 (BIRD) is in the backbone, R2 (FRR) in area 1",
           V3, [Node(1, "bird", [P2P]), Node(2, "frr", [Port("p2p1", area=1)])],
           raises=("neighbor.area_mismatch",)),
    _trial("mtu-mismatch", "OSPFv3 point-to-point: R1 (FRR) has MTU 1500, R2 (BIRD) 1400",
           V3, [Node(1, "frr", [P2P]), Node(2, "bird", [P2P])], _small_mtu, raises=("neighbor.mtu_mismatch",)),
    _trial("network-type-mismatch", "OSPFv2: R1 (FRR) takes the link for broadcast, R2 (FRR) for point-to-point",
           V2, [Node(1, "frr", [LAN]), Node(2, "frr", [Port("lan1", network="point-to-point")])],
           raises=("neighbor.network_type_mismatch",)),
    _trial("one-way", "OSPFv3 LAN: R2 (FRR) drops all that R1 (BIRD) sends",
           V3, [Node(1, "bird", [LAN]), Node(2, "frr", [LAN])], _deaf, raises=("neighbor.one_way",)),
    _trial("killed", "OSPFv2 point-to-point: R2 (FRR) is killed once Full with R1 (BIRD)",
           V2, [Node(1, "bird", [P2P]), Node(2, "frr", [P2P])], _killed, raises=("neighbor.lost",)),
    _trial("restarted", "OSPFv3 point-to-point: R2 (BIRD) is killed, and is back within the dead interval of R1 (FRR)",
           V3, [Node(1, "frr", [P2P]), Node(2, "bird", [P2P])], _restarted, raises=("neighbor.restarted",)),
    _trial("acknowledgments-dropped", "OSPFv2 point-to-point: no LS Acknowledgment of R2 (FRR) reaches R1 (BIRD)",
           V2, [Node(1, "bird", [P2P]), Node(2, "frr", [P2P])], _no_acknowledgments,
           raises=("flooding.retransmitted",)),
    _trial("duplicate-id", "OSPFv3 LAN: R2 (BIRD) has the router ID of R1 (FRR)",
           V3, [Node(1, "frr", [LAN]), Node(2, "bird", [LAN], same_id_as=1)], raises=("neighbor.duplicate_id",)),
    _trial("healthy-lan", "OSPFv3 LAN, captured at the bridge: R1 (FRR) is DR, R2 (BIRD) backup, R3 (FRR) and "
           "R4 (BIRD) DROthers",
           V3, [Node(1, "frr", [Port("lan1", priority=20)]), Node(2, "bird", [Port("lan1", priority=10)]),
                Node(3, "frr", [LAN]), Node(4, "bird", [Port("lan1", priority=0)])], _at_the_bridge),
    # BIRD finds the far end's address only on a LAN.
    _trial("healthy-virtual-link", "OSPFv2: a virtual link from R1 (FRR) to R2 (BIRD) over a LAN in area 1",
           V2, [Node(1, "frr", [Port("lan1", area=1), Port("stub2")], virtual_links={1: 2}),
                Node(2, "bird", [Port("lan1", area=1), Port("stub3", area=2)], virtual_links={1: 1})], watch(28)),
    _trial("healthy-nbma", "OSPFv2 NBMA, captured at the bridge: R1 (FRR), R2 and R3 (BIRD) send only unicasts",
           V2, [Node(1, "frr", [Port("lan1", network="non-broadcast", peers=(2, 3))]),
                Node(2, "bird", [Port("lan1", network="non-broadcast", peers=(1, 3))]),
                Node(3, "bird", [Port("lan1", network="non-broadcast", peers=(1, 2))])], _at_the_bridge),
    _trial("healthy-graceful-restart", "OSPFv2 point-to-point: R2 (BIRD) restarts gracefully, silent for longer "
           "than the dead interval, while R1 (FRR) helps",
           V2, [Node(1, "frr", [P2P]), Node(2, "bird", [P2P])], _restarted_gracefully),
]
