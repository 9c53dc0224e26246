# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds a namespace for each router and a bridge for each link, cut off from the host's network."""

import os
from contextlib import ExitStack

from .commands import run
from .model import Router


def namespace_of(router: Router) -> str:
    return f"ospflab-{os.getpid()}-r{router.number}"


def inside(router: Router) -> list[str]:
    return ["ip", "netns", "exec", namespace_of(router)]


def inside_switch() -> list[str]:
    return ["ip", "netns", "exec", _switch_namespace()]


def build(routers: list[Router], cleanup: ExitStack) -> None:
    switch = _switch_namespace()
    _add_namespace(switch, cleanup)
    links = sorted({link for router in routers for link in router.links})
    for link in links:
        _ip(switch, f"link add name {link} up type bridge mcast_snooping 0")
    for router in routers:
        namespace = namespace_of(router)
        _add_namespace(namespace, cleanup)
        run(*inside(router), "sh", "-ec",
            "cd /proc/sys/net; echo 1 >ipv4/ip_forward; echo 1 >ipv6/conf/all/forwarding;"
            "echo 0 >ipv6/conf/default/accept_dad")
        _ip(namespace, "link set dev lo up")
        for link in router.links:
            _plug_in(router, link, links.index(link) + 1, switch)
        for interface, addresses in router.interfaces.items():
            for address in addresses:
                _ip(namespace, f"address add {address} dev {interface}")


def set_carrier(router: Router, link: str, is_up: bool) -> None:
    """Acts on the bridge's end of the cable, so the router's interface keeps its addresses and can be captured."""
    _ip(_switch_namespace(), f"link set dev {_bridge_port(router, link)} {'up' if is_up else 'down'}")


def _bridge_port(router: Router, link: str) -> str:
    return f"r{router.number}-{link}"


def _switch_namespace() -> str:
    return f"ospflab-{os.getpid()}-switch"


def _plug_in(router: Router, link: str, link_number: int, switch: str) -> None:
    namespace = namespace_of(router)
    port = _bridge_port(router, link)
    mac_address = f"02:00:00:00:{link_number:02x}:{router.number:02x}"
    # The index becomes the OSPFv3 Interface ID. Distinct values expose a reader that mixes up the two ends.
    index = 10 * router.number + link_number
    _ip(namespace, f"link add name {link} index {index} address {mac_address} type veth peer name {port} "
                   f"netns {switch}")
    _ip(switch, f"link set dev {port} master {link} up")
    _ip(namespace, f"link set dev {link} addrgenmode none")
    _ip(namespace, f"link set dev {link} up")
    _ip(namespace, f"address add fe80::{link_number}:{router.number}/64 dev {link}")


def _add_namespace(name: str, cleanup: ExitStack) -> None:
    run("ip", "netns", "add", name)
    cleanup.callback(run, "ip", "netns", "delete", name)


def _ip(namespace: str, arguments: str) -> None:
    run("ip", "-netns", namespace, *arguments.split())
