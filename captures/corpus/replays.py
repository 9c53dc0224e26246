# SPDX-License-Identifier: GPL-2.0-or-later
"""What is wrong with authentication, as far as that shows without a key."""
from typing import Iterator

from .adjacencies import FULL, START, come_up, holds
from .routers import ANOTHER_DAY, Router, step
from .sample import Sample, on, sample
from .wire import Record


def sent(title: str, frame: bytes, delay: float = 1, finding: str = "") -> Sample:
    is_ipv6 = frame[12:14] == b"\x86\xdd"
    places = {"replay": (len(frame) - 40, 8) if is_ipv6 else (34 + 20, 4),
              "missing": (54, 16) if is_ipv6 else (34 + 15, 1)}
    findings = [on(f"auth.{finding}", frame, *places[finding])] if finding else []
    return sample(title, Record(frame, delay=delay), {}, *findings)


def sequences(version: int) -> Iterator[Sample]:
    def at(sequence: int, key_id: int = 1, destination: int = 0) -> Router:
        return Router(version, 1, key_id=key_id, sequence=sequence, destination=destination)

    in_ospfv2 = "replay" if version == 2 else ""
    lsa = at(0).lsa()
    yield sent("A sequence number", at(1000).hello(), ANOTHER_DAY)
    yield sent("Within ten seconds, a repeat may be the capture's", at(1000).hello(), 10)
    yield sent("Only OSPFv3 counts for each packet type", at(999).acknowledges(lsa), 1, in_ospfv2)
    yield sent("It falls", at(5).hello(), 9, "replay")
    for sequence in (6, 7):
        yield sent("It rises, but stays below", at(sequence).hello(), 10, "replay")
    yield sent("After a dead interval, the neighbors have forgotten", at(8).hello(), 11)
    yield sent("For every packet type", at(9).acknowledges(lsa))
    yield sent("Only OSPFv3 starts over with another key", at(1, key_id=2).hello(), 9, in_ospfv2)

    yield sent("A packet", at(1000).acknowledges(lsa), ANOTHER_DAY)
    yield sent("Only OSPFv2 allows its number again later", at(1000).acknowledges(lsa), 15,
               "replay" if version == 3 else "")

    yield sent("To one neighbor", at(20, destination=2).acknowledges(lsa), ANOTHER_DAY)
    yield sent("A lower number goes to another", at(10, destination=3).acknowledges(lsa))
    yield sent("But it must not fall there", at(9, destination=3).acknowledges(lsa), 1, "replay")


def with_a_neighbor(version: int) -> Iterator[Sample]:
    a, b = (Router(version, number, key_id=1) for number in (1, 2))
    anew = a._replace(sequence=1)
    yield from come_up(a, b)
    yield sent("An old Hello that lists nobody is replayed", anew.hello(), 1, "replay")
    yield step("The adjacency stays", b.hello(a), 1, holds(FULL))
    yield step("At both ends", a.hello(b), 1, holds(FULL))
    yield step("The link flaps", b.hello(), 1, restarted="no neighbor")
    yield sent("Now the numbers may start over", anew.hello())
    yield sent("In every packet type", anew.describes(START, 5))


def missing(signing: Router) -> Iterator[Sample]:
    bare = Router(signing.version, signing.number)
    yield sent("An authenticated Hello", signing.hello(), ANOTHER_DAY)
    yield sent("An acknowledgment that is not", bare.acknowledges(bare.lsa()), 1, "missing")
    yield sent("Authentication is turned off", bare.hello(), 9)
    yield sent("Now nothing is missing", bare.acknowledges(bare.lsa()))


def samples() -> Iterator[Sample]:
    for version in (2, 3):
        yield from sequences(version)
        yield from with_a_neighbor(version)
        yield from missing(Router(version, 1, key_id=1))
    yield from missing(Router(2, 1, password=b"example"))
