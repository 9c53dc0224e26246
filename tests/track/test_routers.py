# SPDX-License-Identifier: GPL-2.0-or-later
"""Captures of FRR and BIRD against those routers' own database listings."""
import json

import pytest

from support import ROUTER_CAPTURES, fields, report

pytestmark = pytest.mark.parametrize("path", ROUTER_CAPTURES, ids=lambda path: path.stem)


def listing_of(path):
    return json.loads(path.with_suffix(".json").read_text())


def identity(lsa):
    area = lsa["area"] if lsa["scope"] == "area" else ""
    return lsa["scope"], area, lsa["type"], lsa["id"], lsa["originator"], lsa["sequence"], lsa["checksum"]


def parts(owner, *kinds):
    for part in owner.get("parts", []):
        if part["kind"] in kinds:
            yield part
        yield from parts(part, *kinds)


def route(part):
    values = {**part, "metric_type": part.get("external_type")}
    return {**values, **{"sid_index": sid["index"] for sid in parts(part, "prefix_sid")}}


def narrowed(found, listed):
    """What the report says, in the keys that the router lists."""
    assert len(found) == len(listed)
    return [{key: ours.get(key) for key in theirs} for ours, theirs in zip(found, listed)]


def test_no_false_finding(tshark, path):
    rows = fields(tshark, path, ["finding", "lsa.verdict", "lsa.checksum.status"], "-2")
    # FRR sends an experimental sub-TLV in OSPFv2.
    assert {name for row in rows for name in row["finding"]} <= ({"unknown_tlv"} if "v2" in path.name else set())
    assert {value for row in rows for value in row["lsa.verdict"]} == {"0"}
    assert {value for row in rows for value in row["lsa.checksum.status"]} == {"1"}


def test_database_agrees_with_the_router(tshark, path):
    listing = listing_of(path)
    [instance] = report(tshark, path)["instances"]
    assert (instance["version"], instance["instance_id"]) == (listing["version"], listing["instance"])
    # FRR's OSPFv2 listing is of its opaque LSAs.
    lsas = [lsa for lsa in instance["lsas"] if listing["version"] == 3 or lsa["type"] >= 9]
    assert sorted(map(identity, lsas)) == sorted(map(identity, listing["lsas"]))


def test_contents_agree_with_the_router(tshark, path):
    listing = listing_of(path)
    lsas = report(tshark, path)["instances"][0]["lsas"]
    by_identity = {identity(lsa): lsa for lsa in lsas}
    for theirs in listing["lsas"]:
        ours = by_identity[identity(theirs)]
        for key, kinds in (("prefixes", ("prefix", "opaque_prefix")), ("links", ("link",)), ("srgb", ("srgb",)),
                           ("srlb", ("srlb",))):
            if key in theirs:
                assert narrowed([route(part) for part in parts(ours, *kinds)], theirs[key]) == theirs[key]
        if "attached_routers" in theirs:
            assert [part["router"] for part in parts(ours, "attached_router")] == theirs["attached_routers"]
        if "adj_sid_labels" in theirs:
            assert sorted(part["label"] for part in parts(ours, "adj_sid")) == theirs["adj_sid_labels"]
        if "destination_router" in theirs:
            assert [(part["router"], part["metric"])
                    for part in parts(ours, "asbr")] == [(theirs["destination_router"], theirs["metric"])]

    # BIRD lists contents apart from the headers.
    for key, kind in (("routes", "prefix"), ("links", "link")):
        found = [{**lsa, **route(part)} for lsa in lsas for part in parts(lsa, kind)]
        for theirs in listing.get(key, []):
            wanted = {name: value for name, value in theirs.items() if name != "kind"}
            assert any(wanted.items() <= ours.items() for ours in found), theirs


def test_fields_agree_with_the_router(tshark, path):
    listing = listing_of(path)
    routes = listing.get("routes", []) + [entry for lsa in listing["lsas"] for entry in lsa.get("prefixes", [])]
    rows = fields(tshark, path, ["prefix", "ospf.msg", "ospf.at.sa_id", "analysis.label"], "-2")
    assert routes
    assert {entry["prefix"] for entry in routes} <= {value for row in rows for value in row["prefix"]}

    first_labels = {lsa["originator"]: lsa["srgb"][0]["first"] for lsa in listing["lsas"] if "srgb" in lsa}
    labels = {first_labels[lsa["originator"]] + entry["sid_index"]
              for lsa in listing["lsas"] for entry in lsa.get("prefixes", []) if "sid_index" in entry}
    assert {int(value) for row in rows for value in row["analysis.label"]} == labels
    with_trailer = {row["ospf.msg"][0] for row in rows if row["ospf.at.sa_id"]}
    assert with_trailer == (set("12345") if "auth" in path.name else set())
