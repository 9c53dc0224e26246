# SPDX-License-Identifier: GPL-2.0-or-later
"""A running network, and what a trial can do to it."""

import time
from contextlib import ExitStack
from pathlib import Path
from typing import Literal

from . import bird_configuration, frr_configuration, network
from .bird import Bird
from .capture import capturing
from .commands import LabError, run
from .daemons import daemons_of
from .listing import Entry
from .model import Router, router_id
from .plan import Node, Protocol, address_with_length

WRITERS = {"frr": frr_configuration.configuration, "bird": bird_configuration.configuration}


class Stage:
    def __init__(self, nodes: list[Node], protocol: Protocol, capture: Path, cleanup: ExitStack) -> None:
        self.routers = {node.number: _router(node, protocol) for node in nodes}
        network.build(list(self.routers.values()), cleanup)
        self.daemons = {number: daemons_of(router, protocol.version, capture.parent)
                        for number, router in self.routers.items()}
        self.running: set[int] = set()
        # What the script did to the running network, and when.
        self.events: list[Entry] = []
        self._protocol = protocol
        self._lives = {number: cleanup.enter_context(ExitStack()) for number in self.routers}
        self._capture = capture
        self._capturing = cleanup.enter_context(ExitStack())

    def capture_at(self, number: int, *links: str) -> None:
        """Captures these links of a router, or all."""
        router = self.routers[number]
        self._capturing.enter_context(capturing(network.inside(router), list(links) or router.links, self._capture))

    def capture_at_bridge(self, link: str) -> None:
        """Unlike a router, the bridge sees the unicasts of every pair."""
        self._capturing.enter_context(capturing(network.inside_switch(), [link], self._capture))

    def end_capture(self) -> None:
        self._capturing.close()

    def start(self, *numbers: int) -> None:
        """Starts these routers, or all."""
        for number in numbers or self.routers:
            self._note("start", [number])
            self.daemons[number].start(self._lives[number], expendable=True)
            self.running.add(number)

    def kill(self, number: int) -> None:
        self._note("kill", [number])
        self._lives[number].close()
        self.running.remove(number)

    def reconfigure(self, node: Node) -> None:
        """Takes effect at the router's next start. Its links must stay the same."""
        self.routers[node.number] = self.daemons[node.number].router = _router(node, self._protocol)

    def set_carrier(self, link: str, is_up: bool) -> None:
        """Every router on the link notices at once."""
        ends = [number for number, router in self.routers.items() if link in router.links]
        self._note("link-up" if is_up else "link-down", ends, link=link)
        for number in ends:
            network.set_carrier(self.routers[number], link, is_up)

    def leave_gracefully(self, number: int) -> None:
        daemons = self.daemons[number]
        if not isinstance(daemons, Bird):
            raise LabError("only BIRD routers can restart gracefully")
        daemons.leave_gracefully()
        self.kill(number)

    def set_mtu(self, number: int, link: str, mtu: int) -> None:
        run(*network.inside(self.routers[number]), "ip", "link", "set", "dev", link, "mtu", str(mtu))

    def drop(self, number: int, hook: Literal["input", "output"], packet_type: int | None = None) -> None:
        """Drops a router's OSPF packets of one type, or all."""
        self.drop_matching(number, hook, f"@th,8,8 {packet_type}" if packet_type else "")

    def drop_matching(self, number: int, hook: str, match: str) -> None:
        """`match` is in the language of nftables."""
        run(*network.inside(self.routers[number]), "nft",
            f"add table inet lab; add chain inet lab {hook} {{ type filter hook {hook} priority 0; }}; "
            f"add rule inet lab {hook} meta l4proto 89 {match} drop")

    def drop_nothing(self, number: int) -> None:
        run(*network.inside(self.routers[number]), "nft", "delete table inet lab")

    def _note(self, action: str, numbers: list[int], **details: str) -> None:
        self.events.append({"at": round(time.time(), 3), "action": action,
                            "routers": [self.routers[number].router_id for number in numbers], **details})


def _router(node: Node, protocol: Protocol) -> Router:
    interfaces = {port.link: [address_with_length(protocol, port.link, node.number)] for port in node.ports}
    if node.segment_routing:
        interfaces["lo"] = [f"{router_id(node.number)}/32"]
    return Router(node.number, node.software, interfaces, WRITERS[node.software](node, protocol), node.same_id_as)
