"""An LSA that comes again need not have been lost."""
import pytest
from corpus.adjacencies import grace_lsa
from corpus.routers import Router

from timed import adjacent, causes, every

versions = pytest.mark.parametrize("version", [2, 3])
RETRANSMITTED = "flooding.retransmitted"


@versions
def test_a_grace_lsa_is_repeated_but_its_flush_is_retransmitted(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    for age, expected in ((1, set()), (3600, {RETRANSMITTED})):
        assert set(causes(tshark, adjacent(a, b, 0, 60), every(1, 30, 35, b.floods(grace_lsa(b, age=age))))) == expected


@versions
def test_a_dr_answers_by_multicast_and_retransmits_by_unicast(tshark, version):
    dr, b, c = (Router(version, number, designated=1) for number in (1, 2, 3))
    hellos, lsa = every(10, 0, 60, dr.hello(b, c), b.hello(dr, c), c.hello(dr, b)), dr.lsa()
    assert causes(tshark, hellos, every(11, 1, 60, dr.floods(lsa))) == {}
    assert set(causes(tshark, hellos, every(11, 1, 60, dr.to(b).floods(lsa)))) == {RETRANSMITTED}
