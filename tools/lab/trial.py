# SPDX-License-Identifier: GPL-2.0-or-later
"""A scenario that follows a script, and need not converge."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from ipaddress import ip_network

from .listing import Entry
from .plan import Node, Protocol
from .stage import Stage

Script = Callable[[Stage], None]


@dataclass(frozen=True)
class Trial:
    # With its folder, as in "neighbors/one-way".
    name: str
    what: str
    protocol: Protocol
    nodes: list[Node]
    script: Script
    # Reads from the routers what the JSON file holds besides "what".
    listing: Callable[["Trial", Stage], Entry]


def watch(seconds: float) -> Script:
    """The plainest script: capture at R1, start every router, and wait."""
    def script(stage: Stage) -> None:
        stage.capture_at(1)
        stage.start()
        time.sleep(seconds)
    return script


def routing_table(trial: Trial, stage: Stage, number: int) -> Entry:
    return {"version": trial.protocol.version, "instance_id": trial.protocol.instance_id,
            "router": stage.routers[number].router_id,
            "routes": sorted(stage.daemons[number].routes(), key=lambda route: ip_network(route["prefix"]))}


def neighbor_states(stage: Stage) -> list[list[str]]:
    return sorted([stage.routers[number].router_id, neighbor, state]
                  for number in stage.running for neighbor, state in stage.daemons[number].neighbors())
