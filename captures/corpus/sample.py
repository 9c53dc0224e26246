# SPDX-License-Identifier: GPL-2.0-or-later
"""A sample: one frame, and what tshark must say about it."""
from collections import abc
from typing import Callable, Iterator, NamedTuple, Optional, Union

from .wire import Record, Sequence

VALID, MALFORMED, INCOMPLETE = range(3)
VERDICT = "lsa.verdict"
PRESENT = ""  # the value of a field that has none

Value = Union[int, float, str]
# Field names without "ospfext.", unless they are the built-in's. A list is every occurrence in order.
Values = dict[str, Union[Value, abc.Sequence[Value]]]


class Finding(NamedTuple):
    """A finding, and its octets: `length` of them, `skip` into the last place where `anchor` stands in the frame."""

    name: str
    anchor: bytes
    skip: int
    length: int

    def offset_in(self, frame: bytes) -> int:
        return frame.rindex(self.anchor) + self.skip


def on(name: str, anchor: bytes, skip: int = 0, length: Optional[int] = None) -> Finding:
    return Finding(name, anchor, skip, len(anchor) - skip if length is None else length)


def on_tlv(name: str, tlv: bytes) -> Finding:
    """On a TLV, without its padding."""
    return on(name, tlv, 0, min(len(tlv), 4 + int.from_bytes(tlv[2:4], "big")))


def on_length(name: str, tlv: bytes) -> Finding:
    return on(name, tlv, 2, 2)


def on_lsa_length(lsa: bytes) -> Finding:
    return on("malformed.lsa_length", lsa, 18, 2)


class Sample(NamedTuple):
    title: str
    record: Record
    values: Values
    findings: tuple[Finding, ...]  # all that the frame has


def sample(title: str, frame: Union[bytes, Record], values: Values, *findings: Finding) -> Sample:
    return Sample(title, frame if isinstance(frame, Record) else Record(frame), values, findings)


class Capture(NamedTuple):
    name: str
    summary: str
    build: Callable[[], Iterator[Sample]]
    preferences: tuple[str, ...] = ()
    follows_lsas: bool = False  # whether its samples state the analysis findings too
    keys: tuple[tuple[str, str], ...] = ()  # rows of the key table

    def samples(self) -> list[Sample]:
        Sequence.restart()
        return list(self.build())
