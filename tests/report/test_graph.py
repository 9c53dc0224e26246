# SPDX-License-Identifier: GPL-2.0-or-later
"""The graph, as Graphviz reads it."""
import json
import subprocess

import pytest
from corpus.lsas import e_router
from corpus.topologies import ENCODINGS, VIRTUAL, Topology
from corpus.wire import R1, R2, R3, R4, Origin, tlv, v3

from dumps import dump_file
from support import capture_file, drawing, path_of


def graph(tshark, path):
    """The routers of each area, and each link as the metrics at its ends, with its label."""
    text = tshark.run("-q", "-r", path, "-z", "ospfext,dot")
    read = json.loads(subprocess.check_output(["dot", "-Tdot_json"], input=text, text=True))
    names = ["LAN" if entry.get("shape") == "ellipse" else entry["name"].split("/")[-1] for entry in read["objects"]]
    areas = {entry["label"]: {names[node] for node in entry["nodes"]}
             for entry in read["objects"] if entry["label"].startswith("Area")}
    links = [(sorted((names[edge[side]], edge.get(f"{side}label", "").strip()) for side in ("tail", "head")),
              edge.get("label", "")) for edge in read.get("edges", [])]
    return areas, sorted(links)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_areas_and_links(tshark, encoding):
    network = Topology().link(1, 2, 1, 2).link(1, 2, 3, 4).lan({2: 5, 3: 6}, area=1).link(3, 4, 7, None, area=1)
    network.link(1, 2, 8, area=1).link(2, 1, 9, kind=VIRTUAL).link(1, 5, 11)
    network.ends[0, 2].reverse()
    del network.ends[0, 5]
    areas, links = graph(tshark, capture_file(tshark, network.frames(encoding)))
    assert areas == {"Area 0.0.0.0": {R1, R2, "192.0.2.5"}, "Area 0.0.0.1": {R3, R4, "LAN"}}
    assert links == sorted([
        ([(R1, "1"), (R2, "2")], ""), ([(R1, "3"), (R2, "4")], ""), ([(R1, "8"), (R2, "8")], "area 0.0.0.1"),
        ([(R1, "9"), (R2, "9")], "virtual"), ([(R2, "5"), ("LAN", "")], ""), ([(R3, "6"), ("LAN", "")], ""),
        ([(R3, "7"), (R4, "")], "one-way"), ([(R1, "11"), ("192.0.2.5", "")], "")])


def test_a_link_in_both_encodings_is_drawn_once(tshark):
    network = Topology().link(1, 2, 1, 2)
    path = capture_file(tshark, [*network.frames("legacy"), *network.frames("extended")])
    assert graph(tshark, path)[1] == [([(R1, "1"), (R2, "2")], "")]


def test_a_router_is_marked_until_its_malformed_lsa_is_replaced(tshark):
    bad, good = (v3(e_router(*tlvs, origin=Origin(R1, 0, 0x80000001 + n))) for n, tlvs in enumerate(([tlv(1)], [])))
    assert drawing(tshark, capture_file(tshark, [bad]))[f"v3/0/{R1}"] == [R1, "malformed E-Router-LSA"]
    assert drawing(tshark, capture_file(tshark, [bad, good]))[f"v3/0/{R1}"] == [R1]


def test_names_and_sids(tshark):
    texts = drawing(tshark, path_of("network"))
    assert texts[f"v3/0/{R1}"] == ["core-1", R1, "2001:db8::1/128: index 1, label 16001", "2001:db8:a:1::, End"]
    shown = [line for lines in texts.values() for line in lines]
    for line in (f"{R1}: Adj-SID label 15001", f"{R1}: 2001:db8:a:2::, End.X", f"Adj-SID label 15002, neighbor {R3}",
                 f"{R1}: Adj-SID label 15003"):
        assert line in shown


def test_an_empty_graph_says_why(tshark):
    assert "There is no OSPF packet" in str(drawing(tshark, capture_file(tshark, [])))


def test_a_router_stands_in_an_area_of_its_own_lsas(tshark):
    assert graph(tshark, path_of("network"))[0]["Area 0.0.0.1"] == {R4}


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("lister, other, is_red", [(3, 4, True), (4, 3, False)], ids=["reached", "left over"])
def test_a_one_way_link_is_red_only_if_it_is_a_problem(tshark, encoding, lister, other, is_red):
    network = Topology().link(1, 2).link(2, 3).link(lister, other, back=None)
    text = tshark.run("-q", "-r", dump_file(tshark, network.frames(encoding)), "-z", "ospfext,dot")
    [row] = [row for row in text.splitlines() if "one-way" in row]
    assert ("red3" in row, text.count("color=red3,")) == (is_red, 2 * is_red)
