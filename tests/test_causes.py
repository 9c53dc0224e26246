"""Each cause of a failed adjacency is named, and its look-alike is left alone."""
import pytest
from corpus.routers import Router

from timed import causes, chat, every, shifted

versions = pytest.mark.parametrize("version", [2, 3])


@versions
def test_one_address_with_two_ids(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    twin = b._replace(host=1)
    assert set(causes(tshark, every(10, 0, 120, a.hello()), every(10, 4, 120, twin.hello()))) == \
        {"neighbor.duplicate_address"}
    second = [Router(version, 10 + number, instance=1, host=number) for number in (1, 2)]
    assert causes(tshark, chat(a, b, 0, 120), shifted(chat(*second, 0, 120), 3)) == {}
