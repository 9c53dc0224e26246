# SPDX-License-Identifier: GPL-2.0-or-later
"""Two LSAs that differ in anything but reserved bits differ in their records' parts or findings."""
import random

from habits import flooded, sound_records, with_body
from support import capture_file, records

LSAS_PER_RUN = 40


def content(record):
    return record["parts"], [(finding["finding"], finding["offset"]) for finding in record["findings"]]


def flips(record):
    body = bytes.fromhex(record["hex"])[20:]
    for bit in range(8 * len(body)):
        yield bit, body[:bit // 8] + bytes([body[bit // 8] ^ 0x80 >> bit % 8]) + body[bit // 8 + 1:]


def test_each_bit_shows(tshark):
    """A bit is reserved if `strict` complains of its octet when it is set; values.py holds `strict` to the RFCs."""
    def read(cases, *options):
        frames = [flooded(record, with_body(record, body)) for record, _, body in cases]
        return records(tshark, capture_file(tshark, frames), "-oospfext.analyze:FALSE", *options)

    sound = sound_records(tshark)
    random.Random(1).shuffle(sound)
    # LSAs with the same parts in the same places have the same layout, so one of each is enough.
    layouts = {(record["version"], record["instance_id"] >= 64, repr(layout_of(record))): record for record in sound}
    sound = list(layouts.values())
    flipped, reserved = 0, 0
    for start in range(0, len(sound), LSAS_PER_RUN):
        cases = [(record, bit, body) for record in sound[start:start + LSAS_PER_RUN] for bit, body in flips(record)]
        silent = [case for case, changed in zip(cases, read(cases), strict=True)
                  if content(changed) == content(case[0])]
        for (record, bit, _), changed in zip(silent, read(silent, "-oospfext.strict:TRUE"), strict=True):
            was_set = bytes.fromhex(record["hex"])[20 + bit // 8] & 0x80 >> bit % 8
            assert was_set or any(finding["finding"] == "reserved_set" and 0 <= 20 + bit // 8 - finding["offset"] < 12
                                  for finding in changed["findings"]), (record["hex"], bit)
        flipped, reserved = flipped + len(cases), reserved + len(silent)
    print(f"{len(sound)} LSAs, {flipped} bits, {reserved} reserved")
    assert len(sound) > 150 and reserved < flipped / 5


def layout_of(node):
    return [(part["name"], part.get("type"), part["length"], layout_of(part)) for part in node.get("parts", [])]
