# SPDX-License-Identifier: GPL-2.0-or-later
"""Normalises FRR's `show ipv6 ospf6 database detail json`."""

import json

from .listing import MAX_AGE, Database, Entry

SCOPES = {"areaScopedLinkStateDb": "area", "interfaceScopedLinkStateDb": "link", "asScopedLinkStateDb": "as"}
LS_TYPES = {
    "Router": 0x2001,
    "Network": 0x2002,
    "Inter-Prefix": 0x2003,
    "Inter-Router": 0x2004,
    "AS-External": 0x4005,
    "NSSA": 0x2007,
    "Link": 0x0008,
    "Intra-Prefix": 0x2009,
}


def parse(database_json: str) -> Database:
    database = json.loads(database_json)
    return {"lsas": [
        {"scope": scope} | _renamed(group, areaId="area", interface="interface") | _header(lsa) | _body(lsa)
        for key, scope in SCOPES.items()
        for group in database[key]
        for lsa in group["lsa"]
        if lsa["age"] < MAX_AGE
    ]}


def _header(lsa: Entry) -> Entry:
    return {"type": LS_TYPES[lsa["type"]]} | _renamed(
        lsa, linkStateId="id", advertisingRouter="originator", lsSequenceNumber="sequence", checksum="checksum")


def _body(lsa: Entry) -> Entry:
    match lsa["type"]:
        case "Router":
            links = lsa["lsaDescription"]
            return {"links": [_renamed(link, neighborRouterId="neighbor", metric="metric") for link in links]}
        case "Network":
            return {"attached_routers": lsa["attachedRouter"]}
        case "Inter-Prefix":
            return {"prefixes": [_prefix(lsa)]}
        case "Inter-Router":
            return _renamed(lsa, destinationRouterId="destination_router", metric="metric")
        case "AS-External" | "NSSA":
            return {"prefixes": [_prefix(lsa) | {"metric_type": 2 if "E" in lsa["bits"] else 1}]}
        case _:
            return {"prefixes": [_prefix(prefix) for prefix in lsa["prefix"]]}


def _prefix(source: Entry) -> Entry:
    return _renamed(source, prefix="prefix", metric="metric", tag="tag", forwardingAddress="forwarding_address")


def _renamed(source: Entry, **new_names: str) -> Entry:
    return {new: source[old] for old, new in new_names.items() if old in source}
