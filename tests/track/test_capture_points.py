# SPDX-License-Identifier: GPL-2.0-or-later
"""Where and how a link is captured is never a fault."""
import pytest
from corpus.adjacencies import START
from corpus.routers import MASTER, MORE, POINT_TO_POINT, Router
from scapy.layers.inet import IP
from scapy.layers.l2 import GRE, Ether

from support import report
from timed import adjacent, burst, causes, chat, every, pairs, shifted, summary, tagged, timed_file, times_of

versions = pytest.mark.parametrize("version", [2, 3])
FULL = [(1, 2, "Full"), (2, 1, "Full")]


def in_subnet(half, number):
    return Router(2, number, mask="255.255.255.128", host=128 * half + number)


@pytest.mark.parametrize("peer", [2, 3])
def test_two_subnets_on_a_link_are_judged_apart(tshark, peer):
    a, b = in_subnet(0, 1), in_subnet(0, 2)
    other = shifted(chat(in_subnet(1, 1), in_subnet(1, peer), 0, 130), 3)
    assert causes(tshark, chat(a, b, 0, 130), other) == {}
    assert len(pairs(tshark, chat(a, b, 0, 130), other)) == 4
    stops = adjacent(a, b, 0, 60) + every(10, 60.2, 90, b.hello(a)) + every(10, 90.2, 130, b.hello())
    assert times_of(tshark, "neighbor.lost", stops, other) == [90]
    assert set(causes(tshark, stops, other)) == {"neighbor.lost"}


def mirrored(frames, vlan, router):
    """Only the frames of this router keep their tag."""
    own = bytes([192, 0, 2, router.number])
    start = 38 if router.version == 2 else 58
    return [tagged([each], vlan)[0] if each.frame[start:start + 4] == own else each for each in frames]


@versions
@pytest.mark.parametrize("keeper", [0, 1])
def test_a_tag_that_is_stripped_in_one_direction(tshark, version, keeper):
    a, b = routers = Router(version, 1), Router(version, 2)
    frames = mirrored(adjacent(a, b, 0, 60), 10, routers[keeper])
    assert causes(tshark, frames) == {}
    assert [(entry["vlan"], entry["state"]) for entry in report(tshark, timed_file(tshark, frames))["neighbors"]] == \
        [(10, "Full")] * 2
    stops = mirrored(every(10, 60.2, 90, a.hello(b)) + every(10, 90.2, 130, a.hello()), 10, routers[keeper])
    assert set(causes(tshark, frames, stops)) == {"neighbor.lost"}


@versions
def test_a_pair_that_meets_with_a_tag_and_without_has_two_links(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    bare = every(10, 1, 60, b.hello(a)) + every(10, 5, 60, a.hello(b))
    frames = bare + tagged(every(10, 0, 60, a.hello(b)) + every(10, 7, 60, b.hello(a)), 10)
    assert causes(tshark, frames) == {}
    assert [(entry["vlan"], entry["state"]) for entry in report(tshark, timed_file(tshark, frames))["neighbors"]] == \
        [(0, "2-Way")] * 2 + [(10, "2-Way")] * 2


def test_subinterfaces_whose_tags_are_stripped_do_not_restart(tshark):
    a, b, c = (Router(3, number) for number in (1, 2, 3))
    second = a.hello(c)
    second = a.sends(1, (9).to_bytes(4, "big") + second[74:])
    frames = every(10, 1, 90, a.hello(b)) + every(10, 4, 90, second)
    frames += tagged(every(10, 0, 90, b.hello(a)), 10) + tagged(every(10, 3, 90, c.hello(a)), 20)
    assert causes(tshark, frames) == {}


def in_gre(frame, source, destination):
    inner = GRE(proto=int.from_bytes(frame[12:14], "big")) / frame[14:]
    outer = IP(src=f"203.0.113.{source.number}", dst=f"203.0.113.{destination.number}")
    return bytes(Ether(src="02:00:00:00:00:01", dst="02:00:00:00:00:02") / outer / inner)


@versions
def test_a_multipoint_tunnel_has_only_the_pairs_that_met(tshark, version):
    hub, *spokes = (Router(version, number) for number in (1, 2, 3))
    frames = every(10, 0, 60, *(frame for spoke in spokes for frame in (in_gre(hub.hello(*spokes), hub, spoke),
                                                                        in_gre(spoke.hello(hub), spoke, hub))))
    assert causes(tshark, frames) == {}
    assert pairs(tshark, frames) == [(1, 2, "2-Way"), (1, 3, "2-Way"), (2, 1, "2-Way"), (3, 1, "2-Way")]
    assert pairs(tshark, every(10, 0, 60, in_gre(hub.hello(spokes[0]), hub, spokes[0]))) == \
        [(1, 2, "Init"), (2, 1, "Down")]


@versions
@pytest.mark.parametrize("lost", range(7))
def test_a_lost_database_description(tshark, version, lost):
    a, b = Router(version, 1), Router(version, 2)
    held = [a.lsa(), b.lsa()]
    exchange = burst(1, a.describes(START, 9), b.describes(START, 70), a.describes(MORE, 70, held[0]),
                     b.describes(MASTER | MORE, 71, held[0]), a.describes(MORE, 71, held[1]),
                     b.describes(MASTER, 72, held[1]), a.describes(0, 72))
    del exchange[lost]
    frames = chat(a, b, 0, 30) + exchange
    for entry in report(tshark, timed_file(tshark, frames))["neighbors"]:
        assert entry["state"] == "Full" or entry["at_least"]
    frames += burst(6, a.floods(a.lsa(POINT_TO_POINT, b)), b.floods(b.lsa(POINT_TO_POINT, a)))
    assert causes(tshark, frames) == {}
    assert pairs(tshark, frames) == FULL


@versions
def test_the_summary_is_no_surer_than_the_capture(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    described = burst(25, a.floods(a.lsa(POINT_TO_POINT, b)))
    assert "1 at least 2-Way: " in summary(tshark, chat(a, b, 0, 60), described)
    assert "1 at least 2-Way: " in summary(tshark, every(10, 0, 60, a.hello(b)), described)
    assert "1 not known: " in summary(tshark, every(10, 0, 60, a.hello(b)))
    assert "at least" not in summary(tshark, adjacent(a, b, 0, 60))
