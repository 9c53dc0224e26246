"""Where and how a link is captured is never a fault."""
import pytest
from corpus.routers import Router

from timed import adjacent, causes, chat, every, pairs, shifted, times_of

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
