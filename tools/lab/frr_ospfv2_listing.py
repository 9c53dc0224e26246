# SPDX-License-Identifier: GPL-2.0-or-later
"""Normalises FRR's listing of OSPFv2 area-scoped opaque LSAs."""

import json
import re

from .commands import LabError
from .listing import MAX_AGE, Database, Entry

AREA_OPAQUE_LS_TYPE = 10
ROUTER_INFORMATION = 4
EXTENDED_PREFIX = 7
EXTENDED_LINK = 8


def parse(opaque_text: str, segment_routing_json: str) -> Database:
    nodes = {node["routerID"]: node for node in json.loads(segment_routing_json)["srNodes"]}
    sections = re.split(r"Area-Local Opaque-LSA \(Area (\S+)\)", opaque_text)
    lsas = []
    for area, section in zip(sections[1::2], sections[2::2]):
        for text in re.split(r"(?=LS age:)", section)[1:]:
            opaque_type = int(_field(text, "Link State ID").split(".")[0])
            is_wanted = opaque_type in (ROUTER_INFORMATION, EXTENDED_PREFIX, EXTENDED_LINK)
            if is_wanted and int(_field(text, "LS age")) < MAX_AGE:
                header = _header(text, area)
                lsas.append(header | _body(text, opaque_type, nodes.get(header["originator"], {})))
    return {"lsas": lsas}


def _header(text: str, area: str) -> Entry:
    return {
        "scope": "area",
        "area": area,
        "type": AREA_OPAQUE_LS_TYPE,
        "id": _field(text, "Link State ID"),
        "originator": _field(text, "Advertising Router"),
        "sequence": int(_field(text, "LS Seq Number"), 16),
        "checksum": int(_field(text, "Checksum"), 16),
    }


def _body(text: str, opaque_type: int, node: Entry) -> Entry:
    if opaque_type == ROUTER_INFORMATION:
        body: Entry = {"srgb": _label_ranges(text, "Global"), "srlb": _label_ranges(text, "Local")}
        return body | {"node_msd": int(depth) for depth in re.findall(r"Maximum Stack Depth = (\d+)", text)}
    if opaque_type == EXTENDED_PREFIX:
        return {"prefixes": [{"prefix": _field(text, "Address"), "sid_index": int(_field(text, "Index"))}]}
    link_data = _field(text, "Link data")
    # FRR 8.4 refuses to print its own Adj-SID sub-TLVs here, but its Segment Routing database has the labels.
    labels = [link["sid"] for link in node.get("extendedLink", []) if link["prefix"] == f"{link_data}/32"]
    return {
        "link_type": int(_field(text, "Link Type"), 16),
        "link_id": _field(text, "Link ID"),
        "link_data": link_data,
        "adj_sid_labels": sorted(labels),
    }


def _label_ranges(text: str, kind: str) -> list[Entry]:
    ranges = re.findall(rf"{kind} Range TLV:\s+Range Size = (\d+)\s+SID Label = (\d+)", text)
    return [{"first": int(first), "size": int(size)} for size, first in ranges]


def _field(text: str, name: str) -> str:
    match = re.search(rf"^\s*{name}: *(\S+)", text, re.MULTILINE)
    if not match:
        raise LabError(f"no '{name}' in FRR's listing:\n{text}")
    return match[1]
