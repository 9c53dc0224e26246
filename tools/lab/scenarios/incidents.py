# SPDX-License-Identifier: GPL-2.0-or-later
"""Networks that converge and then suffer a fault, seen on the link from R1 to R2 alone."""

from dataclasses import replace
from time import sleep
from typing import Literal

from ..commands import LabError
from ..convergence import once_quiet
from ..listing import Entry
from ..plan import Node, Port, Protocol, Timers
from ..stage import Stage
from ..trial import Script, Trial, neighbor_states, routing_table

V2, V3 = Protocol.OSPFV2, Protocol.OSPFV3
CAPTURED = "p2p1"
# Slow Hellos keep the captures small.
TIMERS = Timers(hello=2, dead=8, retransmit=3)
OUTAGE_SECONDS = 12
# With the quiet time of _converge, over 15 s pass after the last change.
AFTERMATH_SECONDS = 6


def _chain(*software: Literal["frr", "bird"], is_ring: bool = False) -> list[Node]:
    """Link n leads from Rn to the next router. Rn has cost 10 n on its links, and a stub network of cost n."""
    last = len(software)
    ends = {link: (link, link % last + 1) for link in range(1, last + 1 if is_ring else last)}
    return [Node(number, kind, [*(Port(f"p2p{link}", cost=10 * number) for link in ends if number in ends[link]),
                                Port(f"stub{10 + number}", cost=number)], TIMERS)
            for number, kind in enumerate(software, 1)]


def _trial(name: str, what: str, protocol: Protocol, nodes: list[Node], incident: Script,
           raises: tuple[str, ...] = ()) -> Trial:
    def script(stage: Stage) -> None:
        stage.capture_at(1, CAPTURED)
        stage.start()
        _converge(stage)
        _require_adjacencies(stage)
        incident(stage)
        _converge(stage)
        sleep(AFTERMATH_SECONDS)

    def listing(trial: Trial, stage: Stage) -> Entry:
        return {"raises": raises, "events": list(stage.events), "neighbors": neighbor_states(stage),
                "tables": [routing_table(trial, stage, 1)]}

    return Trial(f"incidents/{name}", what, protocol, nodes, script, listing)


def _converge(stage: Stage) -> None:
    once_quiet(lambda: (neighbor_states(stage), stage.daemons[1].routes()))


def _require_adjacencies(stage: Stage) -> None:
    ends = sum(link.startswith("p2p") for router in stage.routers.values() for link in router.links)
    if [state for _, _, state in neighbor_states(stage)] != ["Full"] * ends:
        raise LabError("not all neighbors were Full before the incident")


def _restart_with_other_costs(nodes: list[Node]) -> Script:
    def incident(stage: Stage) -> None:
        for node in nodes:
            stage.kill(node.number)
            stage.reconfigure(replace(node, ports=[replace(port, cost=port.cost + 100) for port in node.ports]))
        sleep(OUTAGE_SECONDS)
        stage.start()
    return incident


def _outages(link: str, count: int) -> Script:
    def incident(stage: Stage) -> None:
        for _ in range(count):
            _require_adjacencies(stage)
            for is_up in (False, True):
                stage.set_carrier(link, is_up)
                sleep(OUTAGE_SECONDS)
    return incident


RESTARTED = _chain("bird", "frr", "bird")

TRIALS = [
    _trial("neighbor-dies", "OSPFv2, a line of R1 (FRR), R2 (BIRD) and R3 (FRR): R2 is killed once all are Full",
           V2, _chain("frr", "bird", "frr"), lambda stage: stage.kill(2), raises=("neighbor.lost",)),
    _trial("restart-other-metrics", "OSPFv3, a line of R1 (BIRD), R2 (FRR) and R3 (BIRD): all are killed, and start "
           "again after more than the dead interval with every cost raised by 100",
           V3, RESTARTED, _restart_with_other_costs(RESTARTED), raises=("neighbor.lost",)),
    _trial("far-flap", "OSPFv2, a ring of R1 (BIRD), R2 (FRR), R3 (BIRD) and R4 (FRR): the link from R3 to R4 loses "
           "carrier and returns four times",
           V2, _chain("bird", "frr", "bird", "frr", is_ring=True), _outages("p2p3", 4),
           raises=("flooding.flapping",)),
    _trial("cut-off", "OSPFv3, a line of R1 (BIRD), R2 (FRR), R3 (BIRD) and R4 (FRR): the link from R3 to R4 loses "
           "carrier for good",
           V3, _chain("bird", "frr", "bird", "frr"), lambda stage: stage.set_carrier("p2p3", False)),
    _trial("carrier-outages", "OSPFv3 point-to-point: the link from R1 (BIRD) to R2 (FRR) loses carrier for longer "
           "than the dead interval and returns, three times",
           V3, _chain("bird", "frr"), _outages(CAPTURED, 3), raises=("neighbor.flapping", "neighbor.lost")),
]
