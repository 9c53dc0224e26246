# SPDX-License-Identifier: GPL-2.0-or-later
"""Normalises FRR's OSPFv2 routes, and adds the outgoing labels from its Segment Routing database."""

import json

from .listing import Entry

ROUTE_TYPES = {"N": "intra-area", "N IA": "inter-area"}

# Prefix and next hop address to label.
Labels = dict[tuple[str, str], int]


def parse(routes_json: str, segment_routing_json: str) -> list[Entry]:
    # Where Segment Routing is off, FRR answers with a sentence.
    nodes = json.loads(segment_routing_json)["srNodes"] if segment_routing_json.startswith("{") else []
    labels = {(prefix["prefix"], hop["nexthop"]): hop["outputLabel"] for node in nodes
              for prefix in node.get("extendedPrefix", []) for hop in prefix.get("prefixRoute", [])}
    return [{"prefix": prefix, "type": ROUTE_TYPES[route["routeType"]], "metric": route["cost"],
             "next_hops": [_next_hop(prefix, hop["ip"].strip(), labels) for hop in route["nexthops"]]}
            for prefix, route in json.loads(routes_json).items() if "/" in prefix]  # The others lead to routers.


def _next_hop(prefix: str, address: str, labels: Labels) -> Entry:
    if not address:
        return {}
    return {"address": address} | ({"label": labels[prefix, address]} if (prefix, address) in labels else {})
