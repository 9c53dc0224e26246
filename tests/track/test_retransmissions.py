# SPDX-License-Identifier: GPL-2.0-or-later
"""An LSA that comes again need not have been lost."""
import pytest
from corpus.adjacencies import grace_lsa
from corpus.lsas import v2_base
from corpus.routers import Router
from corpus.wire import Origin, lsa, prefix, u16, u32

from timed import adjacent, burst, causes, every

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
    hellos, own = every(10, 0, 60, dr.hello(b, c), b.hello(dr, c), c.hello(dr, b)), dr.lsa()
    assert causes(tshark, hellos, every(11, 1, 60, dr.floods(own))) == {}
    assert set(causes(tshark, hellos, every(11, 1, 60, dr.to(b).floods(own)))) == {RETRANSMITTED}


def externals(version, count):
    """Of 36 octets each."""
    return [v2_base(5, f"10.{number}.0.0", u32(0xFFFF0000) + bytes(12)) if version == 2 else
            lsa(0x4005, u32(1) + prefix(f"2001:db8:{number}::/64"), Origin(id=number)) for number in range(count)]


@versions
def test_the_size_is_given_where_only_large_updates_fail(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    large = adjacent(a, b, 0, 60) + every(5, 20, 60, a.floods(*externals(version, 30)))
    header = 28 if version == 2 else 20
    assert f" has {header + 30 * 36} octets of OSPF" in causes(tshark, large)[RETRANSMITTED]
    assert "octets" not in causes(tshark, large, every(5, 21, 60, a.floods(a.lsa())))[RETRANSMITTED]


@versions
def test_a_request_whose_large_answer_never_arrives(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    for count in (1, 30):
        wanted = externals(version, count)
        frames = adjacent(a, b, 0, 90) + [each for at in range(1, 90, 5)
                                          for each in burst(at, b.requests(wanted[0]), a.floods(*wanted))]
        assert ("may drop large packets" in causes(tshark, frames)["neighbor.stuck"]) == (count == 30)


@versions
def test_a_flush_that_is_acknowledged_each_time_is_no_retransmission(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    [live] = externals(version, 1)
    flush = u16(3600) + live[2:]
    link = adjacent(a, b, 0, 60)
    assert causes(tshark, link, every(5, 20, 60, a.floods(flush), b.acknowledges(flush))) == {}
    assert causes(tshark, link, every(5, 20, 60, a.floods(flush)))[RETRANSMITTED].endswith(
        "with no acknowledgment in the capture")
    assert "the capture has its acknowledgments" in \
        causes(tshark, link, every(5, 20, 60, a.floods(live), b.acknowledges(live)))[RETRANSMITTED]
