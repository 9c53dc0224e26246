# SPDX-License-Identifier: GPL-2.0-or-later
"""Neighbors that go away: outages, flapping, silence and graceful restarts."""
import pytest
from corpus.adjacencies import grace_lsa
from corpus.lsas import e_router, link_fields
from corpus.routers import DC, E, POINT_TO_POINT, Router
from corpus.wire import tlv, u24

from support import report
from timed import adjacent, burst, causes, chat, every, pairs, summary, synchronize, tagged, timed_file, times_of

versions = pytest.mark.parametrize("version", [2, 3])
LOST, RESTARTED, FLAPPING = "neighbor.lost", "neighbor.restarted", "neighbor.flapping"


def routers(version, **settings):
    return Router(version, 1, **settings), Router(version, 2, **settings)


@versions
def test_fast_hellos(tshark, version):
    a, b = routers(version, hello_interval=0, dead_interval=1)
    healthy = burst(0, a.hello(), b.hello()) + every(0.2, 0.2, 20, a.hello(b), b.hello(a)) + synchronize(a, b, 0.3)
    assert causes(tshark, healthy) == {}
    assert set(causes(tshark, healthy, every(0.2, 20, 20.8, a.hello(b)), every(0.2, 20.8, 25, a.hello()))) == {LOST}


@versions
def test_an_outage_is_reported_once(tshark, version):
    a, b = routers(version)
    frames = adjacent(a, b, 0, 60) + adjacent(a, b, 150, 200)
    assert causes(tshark, frames) == {
        LOST: "192.0.2.1 is back after 99.8 s of silence and no longer lists 192.0.2.2; the dead interval is 40 s"}
    assert times_of(tshark, LOST, frames) == [150]
    assert pairs(tshark, frames) == [(1, 2, "Full"), (2, 1, "Full")]


@versions
def test_a_pause_or_another_day_is_no_outage(tshark, version):
    a, b = routers(version)
    assert causes(tshark, adjacent(a, b, 0, 60), chat(a, b, 660, 720)) == {}
    assert causes(tshark, adjacent(a, b, 0, 60), adjacent(a, b, 86400, 86460)) == {}


@versions
def test_a_neighbor_that_returns_is_not_lost_twice(tshark, version):
    a, b = routers(version)
    frames = adjacent(a, b, 0, 60) + every(10, 60.2, 90, a.hello(b)) + every(10, 90.2, 150, a.hello())
    assert times_of(tshark, LOST, frames, adjacent(b, a, 150, 200)) == [90]


@versions
def test_three_falls_of_different_kinds_are_flapping(tshark, version):
    a, b = routers(version)
    outage, restart = adjacent(a, b, 130, 200), adjacent(b, a, 200, 300)
    frames = adjacent(a, b, 0, 60) + outage + restart
    assert times_of(tshark, FLAPPING, frames) == []
    assert times_of(tshark, FLAPPING, frames, synchronize(a, b, 255)) == [255]


@versions
def test_falls_far_apart_are_no_flapping(tshark, version):
    a, b = routers(version)
    assert set(causes(tshark, *(adjacent(a, b, start, start + 310) for start in range(0, 1500, 310)))) == {RESTARTED}


def restart_begins(a, b):
    """`b` has 120 s from second 55 on. The Hellos of its helper drop it after the dead interval."""
    return adjacent(a, b, 0, 60) + burst(55, b.floods(grace_lsa(b))) + every(10, 60.2, 90, a.hello(b))


@versions
def test_a_graceful_restart_that_expires(tshark, version):
    a, b = routers(version)
    frames = restart_begins(a, b) + every(10, 90.2, 220, a.hello())
    assert times_of(tshark, LOST, frames) == [180]
    assert "graceful restart of 192.0.2.2 fails" in causes(tshark, frames)[LOST]


@versions
@pytest.mark.parametrize("is_helped", [True, False])
def test_a_graceful_restart_stands_or_falls_with_the_helpers_lsa(tshark, version, is_helped):
    a, b = routers(version)
    frames = restart_begins(a, b) + every(10, 90.2, 110, a.hello())
    frames += burst(105, a.floods(a.lsa(POINT_TO_POINT, b) if is_helped else a.lsa()))
    frames += adjacent(a, b, 110, 240) + burst(112, b.floods(grace_lsa(b, age=3600)))
    assert times_of(tshark, "finding", frames) == ([] if is_helped else [105])
    assert set(causes(tshark, frames)) <= {LOST}


@versions
@pytest.mark.parametrize("is_helped", [True, False])
def test_the_helpers_lsa_may_show_only_on_another_link(tshark, version, is_helped):
    a, b = routers(version)
    frames = tagged(restart_begins(a, b), 10)
    elsewhere = tagged(burst(70, a.floods(a.lsa(POINT_TO_POINT, b) if is_helped else a.lsa())), 20)
    assert times_of(tshark, LOST, frames, elsewhere) == ([] if is_helped else [70])


@versions
def test_graceful_restarts_are_no_flapping(tshark, version):
    a, b = routers(version)
    frames = adjacent(a, b, 0, 400)
    for at in (100, 200, 300):
        frames += burst(at + 1, b.floods(grace_lsa(b)), b.hello()) + synchronize(a, b, at + 11)
        frames += burst(at + 13, b.floods(grace_lsa(b, age=3600)))
    # The exchanges of this story flood a Router-LSA without the link.
    assert set(causes(tshark, frames)) == {"flooding.flapping"}


ARP = bytes.fromhex("ffffffffffff0200000000630806") + bytes.fromhex("0001080006040001") + bytes(20)


def silence(tshark, *parts):
    return {entry["router"]: entry.get("silent_since")
            for entry in report(tshark, timed_file(tshark, *parts))["neighbors"] if "silent_since" in entry}


@versions
def test_a_link_falls_silent_while_other_traffic_goes_on(tshark, version):
    a, b = routers(version)
    frames = adjacent(a, b, 0, 60)
    for other in (every(0.5, 60, 95, ARP), every(15, 60, 200, ARP),
                  tagged(chat(Router(version, 3), Router(version, 4), 60, 120), 20)):
        assert silence(tshark, frames, other) == {a.id: len(frames) - 1, b.id: len(frames)}
    text = summary(tshark, frames, other)
    assert "1 silent: " in text and "No problems found" not in text


@versions
def test_what_is_no_silence(tshark, version):
    a, b = routers(version)
    frames = adjacent(a, b, 0, 60)
    assert silence(tshark, frames, every(0.5, 60, 88, ARP)) == {}
    assert silence(tshark, frames, burst(660, a.hello(b)), every(1, 660, 665, ARP)) == {}
    assert silence(tshark, adjacent(*routers(version, options=E | DC), 0, 60), every(1, 60, 300, ARP)) == {}
    assert "silent" not in summary(tshark, frames)


@versions
def test_the_dc_bit_excuses_no_silence_on_a_lan(tshark, version):
    frames = adjacent(*routers(version, options=E | DC, designated=2), 0, 60)
    assert len(silence(tshark, frames, every(1, 60, 300, ARP))) == 2


def test_a_sparse_lsa_does_not_end_a_graceful_restart(tshark):
    a, b = Router(3, 1), Router(3, 2)
    sparse = e_router(tlv(1, link_fields(10, "192.0.2.3", 1, 7, 7) + tlv(5, b"\x60\0\0\0" + u24(16001))))
    assert causes(tshark, chat(a, b, 0, 60), burst(21, b.floods(grace_lsa(b))), burst(25, a.floods(sparse))) == {}
