# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes BIRD's configuration for a node."""

from .model import router_id
from .plan import External, Node, Port, Protocol, Timers, address

NETWORK_TYPES = {"broadcast": "broadcast", "point-to-point": "ptp", "point-to-multipoint": "ptmp",
                 "non-broadcast": "nbma"}
ALGORITHMS = {"md5": "keyed md5", "sha256": "hmac sha256"}


def configuration(node: Node, protocol: Protocol) -> str:
    channel = f"ipv{protocol.ip_version}"
    # Any export filter makes the router an ASBR.
    export = "where source = RTS_STATIC" if node.externals else "none"
    # Virtual links need the kernel's routes. Without "merge external", BIRD keeps one of several equal externals.
    return f"""
protocol kernel {{ {channel} {{ export where source != RTS_STATIC; }}; }}
protocol static {{ {channel}; {" ".join(map(_external, node.externals))} }}
protocol ospf v{protocol.version} {{
  {channel} {{ export {export}; }};
  merge external yes;
  graceful restart on;
  {" ".join(_area(node, area, protocol) for area in sorted(node.areas))}
}}
"""


def _external(external: External) -> str:
    target = f"via {external.next_hop}" if external.next_hop else "blackhole"
    return f"route {external.prefix} {target} {{ ospf_metric{external.metric_type} = {external.metric}; }};"


def _area(node: Node, area: int, protocol: Protocol) -> str:
    lines = [_interface(port, node.timers, protocol) for port in node.ports if port.area == area]
    if area in node.area_types:
        # BIRD's stub areas are totally stubby unless told otherwise.
        lines.append(f"{node.area_types[area]}; summary yes;")
    if area in node.virtual_links:
        lines.append(f"virtual link {router_id(node.virtual_links[area])} {{ {_timers(node.timers)} }};")
    return "\n".join([f"area {area} {{", *lines, "};"])


def _interface(port: Port, timers: Timers, protocol: Protocol) -> str:
    settings = [f"type {NETWORK_TYPES[port.network_type]}; cost {port.cost}; priority {port.priority};",
                "stub;" if port.is_stub else _timers(timers)]
    if port.peers:
        peers = " ".join(f"{address(protocol, port.link, peer)} eligible;" for peer in port.peers)
        settings.append(f"poll {timers.dead}; neighbors {{ {peers} }};")
    if key := port.key:
        settings.append(f'authentication cryptographic; password "{key.text}" '
                        f"{{ id {key.key_id}; algorithm {ALGORITHMS[key.algorithm]}; }};")
    return f'interface "{port.link}" {{ {" ".join(settings)} }};'


def _timers(timers: Timers) -> str:
    return f"hello {timers.hello}; dead {timers.dead}; wait {timers.dead}; retransmit {timers.retransmit};"
