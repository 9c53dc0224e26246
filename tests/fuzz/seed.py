"""Writes the corpus as inputs for the fuzz target: seed.py FOLDER"""
import sys
from pathlib import Path

from corpus.catalog import CAPTURES

DIALECTS = {(): 0, ("dialect:draft02",): 1, ("dialect:freertr",): 2}
REPAIR, WAIT = 0x20, 0x80


def encode(record):
    packet = record.frame[54 if record.frame[12:14] == b"\x86\xdd" else 34:]
    cut = min(len(record.frame) - len(record.frame[:record.kept]), 31)
    pause = 0 if record.delay > 900 else min(round(record.delay ** 0.5), 15)
    packet = packet[:0xFFF]
    handling = REPAIR | cut | (WAIT if record.delay > 900 else 0)
    return bytes([handling]) + (pause << 12 | len(packet)).to_bytes(2, "big") + packet


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for capture in CAPTURES:
        packets = [encode(sample.record) for sample in capture.samples()]
        together = 32 if capture.follows_lsas else 2
        for first in range(0, len(packets), together // 2 if capture.follows_lsas else 2):
            seed = bytes([DIALECTS[capture.preferences]]) + b"".join(packets[first:first + together])
            (folder / f"{capture.name}-{first}").write_bytes(seed)
            if together == 2:
                (folder / f"{capture.name}-{first}-twice").write_bytes(seed + seed[1:])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
