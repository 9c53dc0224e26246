# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes FRR's configuration for a node."""

from .model import router_id
from .plan import Key, Node, Port, Protocol, SegmentRouting, address

ALGORITHMS = {"md5": "md5", "sha256": "hmac-sha-256"}


def configuration(node: Node, protocol: Protocol) -> str:
    lines = _process(node, protocol)
    for port in node.ports:
        lines += _interface(node, port, protocol)
    if node.segment_routing:
        lines += _segment_routing(node, node.segment_routing)
    return "\n".join(lines) + "\n"


def _process(node: Node, protocol: Protocol) -> list[str]:
    name = "ospf" if protocol.version == 2 else "ospf6"
    timers = node.timers
    return [
        f"router {name}",
        f"{name} router-id {router_id(node.same_id_as or node.number)}",
        *(["capability opaque"] if protocol.version == 2 else []),
        "graceful-restart helper enable",
        *(f"area 0.0.0.{area} {kind}" for area, kind in node.area_types.items()),
        *(f"area 0.0.0.{area} virtual-link {router_id(peer)} hello-interval {timers.hello} "
          f"retransmit-interval {timers.retransmit} dead-interval {timers.dead}"
          for area, peer in node.virtual_links.items()),
        *(f"neighbor {address(protocol, port.link, peer)} poll-interval {timers.dead}"
          for port in node.ports for peer in port.peers),
        "exit",
    ]


def _interface(node: Node, port: Port, protocol: Protocol) -> list[str]:
    settings = [
        f"network {port.network_type}", f"cost {port.cost}", f"priority {port.priority}",
        f"hello-interval {node.timers.hello}", f"dead-interval {node.timers.dead}",
        f"retransmit-interval {node.timers.retransmit}",
        *(["passive"] if port.is_stub else []),
        *(_authentication(port.key, protocol) if port.key else []),
        f"area 0.0.0.{port.area}",  # Last, because it starts the Hellos.
    ]
    keyword = "ip ospf" if protocol.version == 2 else "ipv6 ospf6"
    return [f"interface {port.link}", *(f"{keyword} {setting}" for setting in settings), "exit"]


def _authentication(key: Key, protocol: Protocol) -> list[str]:
    algorithm = ALGORITHMS[key.algorithm]
    if protocol.version == 2:
        return ["authentication message-digest", f"message-digest-key {key.key_id} {algorithm} {key.text}"]
    return [f"authentication key-id {key.key_id} hash-algo {algorithm} key {key.text}"]


def _segment_routing(node: Node, settings: SegmentRouting) -> list[str]:
    return [
        "interface lo", f"ip ospf area 0.0.0.{min(node.areas)}", "exit",
        "router ospf", "router-info area", "segment-routing on",
        f"segment-routing global-block {settings.srgb[0]} {settings.srgb[1]}",
        f"segment-routing prefix {router_id(node.number)}/32 index {11 * node.number} {settings.flag}",
        "exit",
    ]
