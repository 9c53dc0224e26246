# SPDX-License-Identifier: GPL-2.0-or-later
"""Normalises BIRD's `show route all` for the OSPF protocol."""

from .commands import LabError
from .listing import Entry

ROUTE_TYPES = {"OSPF": "intra-area", "OSPF-IA": "inter-area", "OSPF-E1": "external-1", "OSPF-E2": "external-2"}


def parse(text: str) -> list[Entry]:
    routes: list[Entry] = []
    for line in text.splitlines()[1:]:  # The first line is birdc's greeting.
        match line.split():
            case [] | ["Table", _] | ["OSPF.tag:" | "OSPF.router_id:", _]:
                pass
            case [prefix, "unicast", *_]:
                routes.append({"prefix": prefix, "next_hops": []})
            case ["via", address, "on", *_]:
                routes[-1]["next_hops"].append({"address": address})
            case ["dev", *_]:
                routes[-1]["next_hops"].append({})
            case ["Type:", route_type, _]:
                routes[-1]["type"] = ROUTE_TYPES[route_type]
            case ["OSPF.metric1:", metric]:
                routes[-1]["metric"] = int(metric)
            case ["OSPF.metric2:", metric]:
                routes[-1]["type2_metric"] = int(metric)
            case _:
                raise LabError(f"unknown line in BIRD's routes: {line.strip()}")
    return routes
