# SPDX-License-Identifier: GPL-2.0-or-later
"""Cryptographic sequence numbers, as the receiver would judge them."""
import pytest
from corpus.adjacencies import grace_lsa
from corpus.routers import Router
from corpus.signing import KEY

from support import key_options
from timed import burst, causes, pairs, shifted, synchronize, timed_file

versions = pytest.mark.parametrize("version", [2, 3])
REPLAY = "auth.replay"
WITH_KEY = key_options((1, KEY.decode()))


def signed_life(version):
    """Frames are numbered as they are built, so they are built in their order."""
    a, b = Router(version, 1, key_id=1), Router(version, 2, key_id=1)
    frames = burst(0, a.hello(), b.hello(a), a.hello(b)) + synchronize(a, b, 1)
    return a, b, frames + [each for at in range(10, 90, 10) for each in burst(at, a.hello(b), b.hello(a))]


@versions
@pytest.mark.parametrize("shift", [0.3, 4, 9.5])
def test_a_second_capture_is_no_replay(tshark, version, shift):
    *_, frames = signed_life(version)
    assert causes(tshark, frames, shifted(frames, shift)) == {}
    assert pairs(tshark, frames, shifted(frames, shift)) == [(1, 2, "Full"), (2, 1, "Full")]


@versions
def test_a_copy_that_comes_later_is_a_replay(tshark, version):
    *_, frames = signed_life(version)
    last_acknowledgment = max((each for each in frames if each.at < 2), key=lambda each: each.at)
    assert set(causes(tshark, frames, shifted([last_acknowledgment], 30))) == {REPLAY}


@versions
def test_a_bad_digest_sets_no_number_and_drops_nobody(tshark, version):
    _, b, frames = signed_life(version)
    forged = burst(45, b._replace(key=b"other", sequence=10**9).hello())
    assert set(causes(tshark, frames, forged, options=WITH_KEY)) == {"auth.digest_bad"}
    assert REPLAY in causes(tshark, frames, forged)


@versions
def test_a_wrong_row_in_the_table_hides_no_adjacency(tshark, version):
    path = timed_file(tshark, signed_life(version)[2])
    assert "1 Full" in tshark.run("-q", "-r", path, "-z", "ospfext,summary", *key_options((1, "wrong")))


@versions
def test_numbers_start_over_after_a_silent_link(tshark, version):
    a, b, frames = signed_life(version)
    anew = b._replace(sequence=1).hello()
    assert REPLAY not in causes(tshark, frames, burst(110, anew))
    assert REPLAY in causes(tshark, frames, burst(90, a.hello(b)), burst(100, a.hello(b)), burst(110, anew))


@versions
def test_a_helper_keeps_the_numbers_through_a_graceful_restart(tshark, version):
    a, b, frames = signed_life(version)
    frames += burst(85, b.floods(grace_lsa(b))) + [each for at in range(90, 150, 10) for each in burst(at, a.hello(b))]
    assert set(causes(tshark, frames, burst(145, b._replace(sequence=1).hello()))) == {REPLAY}


@versions
def test_only_a_router_whose_own_adjacency_fell_starts_afresh(tshark, version):
    a, b, c = (Router(version, number, key_id=1) for number in (1, 2, 3))
    frames = [each for at in range(0, 60, 10) for each in burst(at, a.hello(b, c), b.hello(a, c), c.hello(a, b))]
    frames += burst(55, c.hello())
    assert REPLAY in causes(tshark, frames, burst(57, a._replace(sequence=1).hello(b, c)))
    assert REPLAY not in causes(tshark, frames, burst(57, b.hello(a), a.hello(b)),
                                burst(58, c._replace(sequence=1).hello()))
