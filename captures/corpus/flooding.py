# SPDX-License-Identifier: GPL-2.0-or-later
"""Flooding that goes wrong, and flooding that only looks so. Each story has an LSA of its own."""
from typing import Iterator

from .history import MAX_AGE, acknowledge
from .lsas import E_EXTERNAL, route, v2_router
from .sample import Sample, on, sample
from .wire import FIRST_SEQUENCE, R1, R2, R3, REQUEST, Origin, Record, Sender, frame3, lsa, v2, v3

COUNT = "analysis.retransmission"
TO_R2, TO_R3 = Sender().to(R2), Sender().to(R3)


def external(number: int, step: int = 0, metric: int = 20, age: int = 1) -> bytes:
    return lsa(E_EXTERNAL, route(5, f"2001:db8:{number}::/48", metric=metric),
               Origin(R1, number, FIRST_SEQUENCE + step, age))


def later(frame: bytes, seconds: float = 5) -> Record:
    return Record(frame, delay=seconds)


def samples() -> Iterator[Sample]:
    yield from retransmissions()
    yield from sequences()
    yield from fights()


def fights() -> Iterator[Sample]:
    for turn in range(3):
        own = external(7, 2 * turn + 1)
        yield sample("A neighbor sends a copy of the router's LSA",
                     later(v3(external(7, 2 * turn, 99), sender=Sender(R2))), {})
        yield sample("The router outbids it", v3(own), {}, *[on("flooding.fight", own, 12, 4)] * (turn == 2))
    for turn in range(3):
        old = external(8, 2 * turn, 99)
        yield sample("A router that has restarted asks for its LSA", later(frame3(REQUEST, bytes(2) + old[2:12])), {})
        yield sample("Gets it", v3(old, sender=Sender(R2)), {})
        yield sample("And outbids it", v3(external(8, 2 * turn + 1)), {})
    for turn in range(3):
        changed = external(9, 2 * turn, 99)
        yield sample("A change comes by another way first", later(v3(changed, sender=Sender(R2))), {})
        yield sample("Then from its originator, and the next with it", v3(changed, external(9, 2 * turn + 1)), {})
    yield sample("A router flushes its LSA", later(v3(external(12, age=MAX_AGE))), {})
    for _ in range(2):
        yield sample("A neighbor that missed that brings it back", later(v3(external(12), sender=Sender(R2)), 6), {})
        yield sample("The router flushes it again", v3(external(12, age=MAX_AGE)), {})
    for number, gap in ((10, 10), (11, 20)):
        for turn in range(1, 4):
            back = external(number, turn)
            flush = external(number, turn - 1, age=MAX_AGE)
            yield sample("A flush", later(v3(flush), gap), {},
                         *[on("flooding.flapping", flush, 0, 20)] * (turn == 3 and gap == 20))
            yield sample(f"The LSA is back after {gap} seconds", later(v3(back), gap), {},
                         *[on("flooding.fight", back, 0, 20)] * (turn == 3 and gap == 10))
    for turn in range(3):
        flush = external(13, turn, age=MAX_AGE)
        yield sample("A route that flaps comes", later(v3(external(13, turn)), 20), {})
        yield sample("It goes", later(v3(flush), 20), {}, *[on("flooding.flapping", flush, 0, 20)] * (turn == 2))


def sequences() -> Iterator[Sample]:
    for number, order in ((3, 1), (4, -1)):
        first, second = sorted((external(number, 0, metric) for metric in (1, 2)), key=lambda lsa: lsa[16:18])[::order]
        yield sample("An instance", v3(first), {})
        yield sample("Its sequence number with another body", later(v3(second, sender=Sender(R2))), {},
                     on("flooding.same_sequence", second, 12, 4))
    yield sample("A flush may have another body", v3(external(5), external(5, 0, 0, MAX_AGE)), {})
    yield sample("An instance", v3(external(6)), {})
    yield sample("After a break, the packets may be of another capture", later(v3(external(6, 0, 1)), 600), {})


def retransmissions() -> Iterator[Sample]:
    one = external(1)
    again = on("flooding.retransmitted", one, 0, 20)
    yield sample("A flood", v3(one), {COUNT: [], "analysis.implied_ack_in": 7, "analysis.acked_in": []})
    yield sample("The capture shows it twice", v3(one), {COUNT: [], "analysis.repeat_of": 1})
    for count in (1, 2):
        yield sample("A retransmission to one neighbor", later(v3(one, sender=TO_R2)), {COUNT: count})
        yield sample("And to another", v3(one, sender=TO_R3), {COUNT: count})
    yield sample("That one sends the LSA back", v3(one, sender=Sender(R3)), {COUNT: []})
    yield sample("The third to the first", later(v3(one, sender=TO_R2)), {COUNT: 3, "analysis.other_frame": 5}, again)
    yield sample("For the other, the implied acknowledgment ended it", v3(one, sender=TO_R3),
                 {COUNT: [], "analysis.implied_ack_in": []})
    yield sample("Minutes later it has another reason", later(v3(one, sender=TO_R2), 300), {COUNT: []})
    yield sample("A request", frame3(REQUEST, bytes(2) + one[2:12], Sender(R2).to(R1)), {})
    yield sample("Its answer is no retransmission", later(v3(one, sender=TO_R2), 1), {COUNT: []})

    two = external(2)
    for count in range(4):
        yield sample("An update whose acknowledgments get lost", later(v3(two)), {COUNT: [count] * (count > 0)},
                     *[on("flooding.retransmitted", two, 0, 20)] * (count == 3))
        yield sample("Is acknowledged", acknowledge(two), {})
    base = v2_router()
    for count in range(4):
        yield sample("An OSPFv2 Router-LSA that nobody acknowledges", later(v2(base)), {COUNT: [count] * (count > 0)},
                     *[on("flooding.retransmitted", base, 0, 20)] * (count == 3))
