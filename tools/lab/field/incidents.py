# SPDX-License-Identifier: GPL-2.0-or-later
"""What can happen to a network that has converged. Most happens to R2, or on its link to R1."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from time import sleep
from typing import Any

from ..plan import Key, Node, Protocol, Timers
from ..stage import Stage
from .networks import Network

Script = Callable[[Stage, Network], None]
DESCRIPTION, UPDATE = 2, 4
FAILS_TO_ELECT = ("neighbor.dr_conflict", "neighbor.unheard")


@dataclass(frozen=True)
class Incident:
    script: Script
    # Findings that blame something, and would be right. A lost or flapping neighbor is right after any incident.
    explains: tuple[str, ...] = ()
    fits: Callable[[Network], bool] = lambda network: True


def _outlast(network: Network) -> None:
    sleep(2 * network.timers.dead)


def _restart(stage: Stage, node: Node, pause: float = 0) -> None:
    stage.kill(node.number)
    stage.reconfigure(node)
    sleep(pause)
    stage.start(node.number)


def _restart_with(**settings: Any) -> Script:
    """R2 comes back with other settings on its first link."""
    def script(stage: Stage, network: Network) -> None:
        node = network.nodes[2]
        _restart(stage, replace(node, ports=[replace(node.ports[0], **settings), *node.ports[1:]]))
    return script


def _two_quick_restarts(stage: Stage, network: Network) -> None:
    _restart(stage, network.nodes[2])
    sleep(3 * network.timers.hello + 1.3)
    _restart(stage, network.nodes[2])


def _power_cut(stage: Stage, network: Network) -> None:
    for number in network.nodes:
        stage.kill(number)
    _outlast(network)
    stage.start()


def _graceful_restart(stage: Stage, network: Network) -> None:
    stage.leave_gracefully(2)
    sleep(network.timers.hello)
    stage.start(2)


def _carrier(*states: bool, link: int = 0) -> Script:
    def script(stage: Stage, network: Network) -> None:
        for is_up in states:
            stage.set_carrier(list(network.shape.links)[link], is_up)
            _outlast(network)
    return script


def _filter(*rules: str, is_mended: bool = False) -> Script:
    """Each rule is a hook of R2, and what it drops there on its first link."""
    def script(stage: Stage, network: Network) -> None:
        for rule in rules:
            hook, _, match = rule.partition(" ")
            stage.drop_matching(2, hook, f"{hook[0]}ifname {network.first_link} {match}")
        if is_mended:
            _outlast(network)
            stage.drop_nothing(2)
    return script


def _both(first: Script, second: Script) -> Script:
    def script(stage: Stage, network: Network) -> None:
        first(stage, network)
        second(stage, network)
    return script


def _other_timers(stage: Stage, network: Network) -> None:
    _restart(stage, replace(network.nodes[2], timers=Timers(network.timers.hello, network.timers.dead + 1)))


def _other_mtu(stage: Stage, network: Network) -> None:
    stage.set_mtu(2, network.first_link, 1400)


def _deaf_to_r1(stage: Stage, network: Network) -> None:
    stage.drop_matching(2, "input", f"iifname {network.first_link} @th,32,32 0xc0000201")


def _id_of_r1(stage: Stage, network: Network) -> None:
    _restart(stage, replace(network.nodes[max(network.nodes)], same_id_as=1))


def _has_lan(network: Network) -> bool:
    return network.first_link.startswith("lan")


INCIDENTS = {
    "healthy": Incident(lambda stage, network: None),
    "neighbor-dies": Incident(lambda stage, network: stage.kill(2)),
    "two-quick-restarts": Incident(_two_quick_restarts),
    "slow-reboot": Incident(lambda stage, network: _restart(stage, network.nodes[2], 2 * network.timers.dead)),
    "power-cut": Incident(_power_cut),
    "graceful-restart": Incident(_graceful_restart, fits=lambda network: network.nodes[2].software == "bird"),
    "new-cost": Incident(_restart_with(cost=77)),
    "new-priority": Incident(_restart_with(priority=200), fits=_has_lan),
    "new-key": Incident(_restart_with(key=Key(2, "another", "md5")), ("neighbor.auth_mismatch",),
                        lambda network: network.protocol is Protocol.OSPFV2),
    "new-timers": Incident(_other_timers, ("neighbor.timer_mismatch",)),
    "new-mtu": Incident(_both(_other_mtu, _restart_with()), ("neighbor.mtu_mismatch", "neighbor.stuck")),
    "duplicate-id": Incident(_id_of_r1, ("neighbor.duplicate_id", "flooding.fight", "flooding.same_sequence",
                                         "neighbor.stuck", *FAILS_TO_ELECT),
                             lambda network: not network.shape.virtual_link),
    "carrier-lost": Incident(_carrier(False)),
    "carrier-flaps": Incident(_carrier(False, True, False, True)),
    "far-carrier-lost": Incident(_carrier(False, link=1)),
    "outage-mended": Incident(_filter("input", "output", is_mended=True),
                              ("neighbor.one_way", "neighbor.stuck", *FAILS_TO_ELECT)),
    "hears-nothing": Incident(_filter("input"), ("neighbor.one_way", "neighbor.stuck", *FAILS_TO_ELECT)),
    "deaf-to-one": Incident(_deaf_to_r1, ("neighbor.one_way", *FAILS_TO_ELECT), _has_lan),
    "descriptions-dropped": Incident(_both(_filter(f"input @th,8,8 {DESCRIPTION}"), _restart_with()),
                                     ("neighbor.stuck",)),
    "updates-dropped": Incident(_both(_filter(f"input @th,8,8 {UPDATE}"), _restart_with()), ("neighbor.stuck",)),
}
