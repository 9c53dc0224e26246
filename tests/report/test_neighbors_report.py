# SPDX-License-Identifier: GPL-2.0-or-later
"""The neighbors report, and the pairs in the summary: the bad ones first, in few words."""
import re

from corpus.routers import Router
from corpus.wire import R1, R2, R3

from timed import adjacent, chat, every, summary, tagged, timed_file


def tables(tshark, *parts):
    """The blocks of the first link, as rows of cells."""
    text = tshark.run("-q", "-r", timed_file(tshark, *parts), "-z", "ospfext,neighbors")
    return [[re.split(r" {2,}", row.strip()) for row in block.splitlines() if not row.startswith("=")]
            for block in text.split("\n\n")[1:]]


def test_the_broken_pair_of_a_lan_comes_first(tshark):
    a, b, dr = (Router(2, number, designated=3) for number in (1, 2, 3))
    pairs, routers = tables(tshark, every(10, 0, 90, dr.hello(a, b), a.hello(dr), b.hello(dr)))
    assert pairs == [["OSPFv2 on interface 0"], ["Router", "Neighbor", "State", "Remarks"],
                     [R1, R2, "Down", "neighbor.unheard"], [R1, R3, "at least 2-Way"], [R2, R3, "at least 2-Way"]]
    assert routers[0] == ["Router", "Address", "Area", "Hello/dead", "Priority", "Role"]
    assert routers[1] == [R1, "198.51.100.1", "0.0.0.0", "10/40 s", "1", "DROther, DR is 198.51.100.3"]
    assert routers[3][-1] == "DR"


def test_a_pair_that_fell_has_its_last_changes(tshark):
    a, b = Router(3, 1), Router(3, 2)
    assert len(tables(tshark, adjacent(a, b, 0, 60))) == 2
    pairs, _, of_a, _ = tables(tshark, *(adjacent(a, b, start, start + 60) for start in range(0, 300, 60)))
    assert pairs[2][:3] == [R1, R2, "Full"]
    assert re.fullmatch(rf"What {R1} held for {R2}, after \d+ earlier changes", of_a[0][0])
    assert len(of_a[2:]) == 12 and of_a[-1][0] == "Full"


def test_the_ends_of_a_one_way_pair_are_told_apart(tshark):
    a, b = Router(3, 1), Router(3, 2)
    pairs, *_ = tables(tshark, every(10, 0, 90, b.hello(), a.hello(b)))
    assert pairs[2] == [R1, R2, "Init", "0.001 s, frame 2", f"neighbor.one_way; Down at {R2}"]


def test_one_pair_on_two_vlans(tshark):
    frames = chat(Router(3, 1), Router(3, 2), 0, 30)
    assert f"2 at least 2-Way: {R1} - {R2} on VLAN 234, {R1} - {R2} on VLAN 567\n" in \
        summary(tshark, tagged(frames, 234), tagged(frames, 567))
    assert " on " not in summary(tshark, tagged(frames, 234)).split("Adjacencies")[1].splitlines()[0]
