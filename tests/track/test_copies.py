# SPDX-License-Identifier: GPL-2.0-or-later
"""A packet that was captured twice is told from one that was sent twice."""
import pytest
from corpus.adjacencies import START, exchange
from corpus.routers import POINT_TO_POINT, Router
from corpus.wire import FIRST_SEQUENCE, Origin, lsa, prefix, u32

from support import fields, report
from timed import adjacent, burst, causes, chat, every, pairs, shifted, summary, timed_file

versions = pytest.mark.parametrize("version", [2, 3])
FULL = [(1, 2, "Full"), (2, 1, "Full")]


@versions
@pytest.mark.parametrize("hello", [1, 10])
@pytest.mark.parametrize("shift", [0.002, 0.7, 3, 8.4, 10])
def test_merged_captures_are_one(tshark, version, hello, shift):
    a, b = (Router(version, number, hello_interval=hello, dead_interval=4 * hello) for number in (1, 2))
    frames = adjacent(a, b, 0, 60)
    merged = frames + shifted(frames, shift)
    assert causes(tshark, merged) == {}
    assert pairs(tshark, merged) == FULL
    assert "silent" not in summary(tshark, merged)


def test_updates_with_one_checksum_are_no_repeats(tshark):
    a = Router(2, 1)
    updates = [a.floods(lsa(0x0203, u32(0xFFFFFF00, 1), Origin(id=10 << 24 | number << 8, sequence=FIRST_SEQUENCE)))
               for number in range(600)]
    path = timed_file(tshark, burst(0, *updates))
    assert len(set(tshark.run("-r", path, "-T", "fields", "-e", "ospf.checksum").split())) < len(updates)
    assert not any(row["analysis.repeat_of"] for row in fields(tshark, path, ["analysis.repeat_of"]))


def test_the_summary_counts_the_copies(tshark):
    frames = adjacent(Router(3, 1), Router(3, 2), 0, 60)
    assert f"\n{len(frames)} of them are copies" in summary(tshark, frames, shifted(frames, 3))
    assert "copies" not in summary(tshark, frames)


@versions
def test_timers_that_agree_make_no_copies(tshark, version):
    a, b = Router(version, 1, hello_interval=5), Router(version, 2, hello_interval=5, mtu=1400)
    path = timed_file(tshark, chat(a, b, 0, 60), every(5, 1, 60, a.describes(START, 1), b.describes(START, 2)))
    assert not any(row["analysis.repeat_of"] for row in fields(tshark, path, ["analysis.repeat_of"]))


@versions
def test_a_fault_counts_once(tshark, version):
    a, b = Router(version, 1), Router(version, 2, mtu=1400)
    frames = chat(a, b, 0, 30) + every(5, 1, 30, a.describes(START, 1), b.describes(START, 2))
    [once], [twice] = (report(tshark, timed_file(tshark, frames, extra))["findings"]
                       for extra in ([], shifted(frames, 0.8)))
    assert twice["count"] == once["count"] == 11


@versions
def test_two_retransmissions_do_not_become_five(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    frames = adjacent(a, b, 0, 60) + every(5, 30, 41, a.floods(a.lsa()))
    assert causes(tshark, frames, shifted(frames, 2)) == {}
    frames += burst(45, frames[-1].frame)
    assert set(causes(tshark, frames, shifted(frames, 2))) == {"flooding.retransmitted"}


@versions
def test_a_router_that_really_goes_back_is_believed(tshark, version):
    a, b = (Router(version, number, hello_interval=1, dead_interval=4) for number in (1, 2))
    frames = adjacent(a, b, 0, 5) + every(1, 5.2, 8, a.hello(b), b.hello())
    assert set(causes(tshark, frames)) == {"neighbor.restarted"}


def test_a_late_copy_does_not_bring_a_flushed_lsa_back(tshark):
    a, b = Router(3, 1), Router(3, 2)
    live, flushed = (lsa(0x4005, u32(1) + prefix("::/0"), Origin(a.id, 0, FIRST_SEQUENCE, age)) for age in (1, 3600))
    frames = adjacent(a, b, 0, 40) + burst(21, a.floods(live)) + burst(23, a.floods(flushed), b.acknowledges(flushed))
    rows = fields(tshark, timed_file(tshark, frames, shifted(frames, 4)), ["analysis.instance"],
                  "-Y", "ospf.v3.lsa.fc == 5 && ospf.msg == 4")
    first_seen, same, flush, older = "1", "2", "5", "6"
    assert [row["analysis.instance"][0] for row in rows] == [first_seen, flush, older, same]


@versions
def test_a_quick_restart_is_no_copy_of_the_hellos_before_it(tshark, version):
    a, b = Router(version, 1), Router(version, 2)
    assert pairs(tshark, adjacent(a, b, 0, 60), adjacent(b, a, 60, 62)) == FULL


@versions
def test_spokes_that_answer_each_hello_make_no_copies(tshark, version):
    hub, *spokes = (Router(version, number, priority=int(number == 1), designated=1) for number in (1, 2, 3))
    answers = [spoke.to(hub).hello(hub) for spoke in spokes]
    frames = every(10, 0, 120, *(hub.to(spoke).hello(*spokes) for spoke in spokes), *answers)
    assert "copies" not in summary(tshark, frames, every(10, 3, 120, *answers))


@versions
def test_unicasts_that_only_the_later_capture_has(tshark, version):
    a, b = Router(version, 1, key_id=1), Router(version, 2, key_id=1)
    both = [each for at in (0, 10) for each in burst(at, a.hello(b), b.hello(a))]
    unicasts = burst(15, *(sample.record.frame for sample in exchange(a.to(b), b.to(a))))
    both += burst(16, a.floods(a.lsa(POINT_TO_POINT, b)), b.floods(b.lsa(POINT_TO_POINT, a)))
    assert causes(tshark, both, shifted(both + unicasts, 2.7)) == {}
