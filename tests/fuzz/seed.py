# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes the corpus as inputs for the fuzz target: seed.py FOLDER"""
import sys
from pathlib import Path

from corpus.catalog import CAPTURES
from corpus.flexible import DELAY, EXCLUDE, M_FLAG, Attributes, FlexibleTopology, definition
from corpus.topologies import ENCODINGS, VIRTUAL, External
from corpus.wire import Record, tlv, u32

from stories import Link, lsas_of

DIALECTS = {(): 0, ("dialect:draft02",): 1, ("dialect:freertr",): 2}
REPAIR, WAIT = 0x20, 0x80


def encode(record):
    packet = record.frame[54 if record.frame[12:14] == b"\x86\xdd" else 34:]
    cut = min(len(record.frame) - len(record.frame[:record.kept]), 31)
    pause = 0 if record.delay > 900 else min(round(record.delay ** 0.5), 15)
    packet = packet[:0xFFF]
    handling = REPAIR | cut | (WAIT if record.delay > 900 else 0)
    return bytes([handling]) + (pause << 12 | len(packet)).to_bytes(2, "big") + packet


def networks():
    """Routes, paths and problems need more of a network than mutation would find."""
    for border in (1, 2):
        network = FlexibleTopology().join(1, 2, 10, Attributes(delay=5)).join(2, 3, 10, Attributes(colors=1, delay=7))
        network.link(2, 3, kind=VIRTUAL).join(border, 4, area=1).stub(3, 5).summary(border, 5, 9, area=1)
        network.define(2, definition(tlv(EXCLUDE, u32(1)), M_FLAG, metric_type=DELAY))
        network.external(External(3, 6, 1, via=5)).external(External(4, 5, 1, nssa=1)).summary(border, 7, 1)
        network.locators.append((3, 5, 128, 1))
        for encoding in ENCODINGS:
            exchange = sorted(Link(encoding).meet(lsas_of(network, encoding, area=0), end=1))
            yield [*(each.frame for each in exchange), *network.frames(encoding, areas={1})]


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for number, frames in enumerate(networks()):
        (folder / f"network-{number}").write_bytes(b"\0" + b"".join(encode(Record(frame)) for frame in frames))
    for capture in CAPTURES:
        packets = [encode(sample.record) for sample in capture.samples()]
        together = 32 if capture.follows_lsas else 2
        for first in range(0, len(packets), together // 2 if capture.follows_lsas else 2):
            seed = bytes([DIALECTS[capture.preferences]]) + b"".join(packets[first:first + together])
            (folder / f"{capture.name}-{first}").write_bytes(seed)
            if together == 2:
                (folder / f"{capture.name}-{first}-thrice").write_bytes(seed + 2 * seed[1:])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
