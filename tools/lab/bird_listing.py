# SPDX-License-Identifier: GPL-2.0-or-later
"""Normalises BIRD's `show ospf lsadb` (headers) and `show ospf state all` (contents)."""

from .commands import LabError
from .listing import MAX_AGE, Database, Entry

ROUTE_KINDS = {"stubnet": "intra-area", "xnetwork": "inter-area"}


def parse(lsadb_text: str, state_text: str) -> Database:
    return {"lsas": _headers(lsadb_text)} | _contents(state_text)


def _headers(text: str) -> list[Entry]:
    lsas = []
    scope: Entry = {}
    for line in text.splitlines():
        match line.split():
            case ["Global"]:
                scope = {"scope": "as"}
            case ["Area", area]:
                scope = {"scope": "area", "area": area}
            case ["Link", interface]:
                scope = {"scope": "link", "interface": interface}
            case [ls_type, ls_id, originator, sequence, age, checksum] if age.isdigit() and int(age) < MAX_AGE:
                lsas.append(scope | {"type": int(ls_type, 16), "id": ls_id, "originator": originator,
                                     "sequence": int(sequence, 16), "checksum": int(checksum, 16)})
    return lsas


def _contents(text: str) -> Database:
    contents: Database = {"routes": [], "links": [], "asbr_routes": [], "networks": []}
    area = ""
    origin: Entry = {}
    for line in text.splitlines()[1:]:  # The first line is birdc's greeting.
        match line.count("\t"), line.split():
            case (_, []) | (2, ["distance", _]) | (2, ["unreachable"]):
                pass
            case 0, ["area", area_id]:
                area = area_id
            case 1, ["router", router_id]:
                origin = {"area": area, "originator": router_id}
            case 1, ["network", network]:
                contents["networks"].append(
                    {"area": area, "originator": _router_id(network), "attached_routers": [], "prefixes": []})
            case 2, ["router", router_id]:
                contents["networks"][-1]["attached_routers"].append(router_id)
            case 2, ["address", prefix]:
                contents["networks"][-1]["prefixes"].append({"prefix": prefix})
            case 2, ["router" | "network", neighbor, "metric", metric]:
                contents["links"].append(origin | {"neighbor": _router_id(neighbor), "metric": int(metric)})
            case 2, ["stubnet" | "xnetwork" as kind, prefix, "metric", metric]:
                contents["routes"].append(origin | {"kind": ROUTE_KINDS[kind], "prefix": prefix, "metric": int(metric)})
            case 2, ["xrouter", router_id, "metric", metric]:
                contents["asbr_routes"].append(origin | {"destination_router": router_id, "metric": int(metric)})
            case 2, ["external", prefix, *attributes]:
                contents["routes"].append(_external(origin["originator"], prefix, attributes))
            case _:
                raise LabError(f"unknown line in BIRD's listing: {line.strip()}")
    return contents


def _external(originator: str, prefix: str, words: list[str]) -> Entry:
    attributes = dict(zip(words[::2], words[1::2]))
    route: Entry = {"originator": originator, "kind": "external", "prefix": prefix, "metric": int(words[1]),
                    "metric_type": 2 if "metric2" in attributes else 1}
    if "tag" in attributes:
        route["tag"] = int(attributes["tag"], 16)
    if "via" in attributes:
        route["forwarding_address"] = attributes["via"]
    return route


def _router_id(vertex: str) -> str:
    """BIRD names a network "[DR-INTERFACE]" and a router by its bare ID."""
    return vertex.lstrip("[").split("-")[0]
