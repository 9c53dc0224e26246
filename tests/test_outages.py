"""Neighbors that go away: outages, flapping, silence and graceful restarts."""
import pytest
from corpus.routers import Router

from timed import burst, causes, every, synchronize

versions = pytest.mark.parametrize("version", [2, 3])
LOST, RESTARTED = "neighbor.lost", "neighbor.restarted"


def routers(version, **settings):
    return Router(version, 1, **settings), Router(version, 2, **settings)


@versions
def test_fast_hellos(tshark, version):
    a, b = routers(version, hello_interval=0, dead_interval=1)
    healthy = burst(0, a.hello(), b.hello()) + every(0.2, 0.2, 20, a.hello(b), b.hello(a)) + synchronize(a, b, 0.3)
    assert causes(tshark, healthy) == {}
    assert set(causes(tshark, healthy, every(0.2, 20, 20.8, a.hello(b)), every(0.2, 20.8, 25, a.hello()))) == {LOST}
