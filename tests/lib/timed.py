# SPDX-License-Identifier: GPL-2.0-or-later
"""Captures as lists of timed frames: built from routers that talk, or read from a recording, and then reshaped."""
import struct
from typing import NamedTuple

from corpus import adjacencies
from corpus.routers import POINT_TO_POINT
from corpus.wire import u16

from support import fields, report

EPOCH = 1_700_000_000


class Timed(NamedTuple):
    at: float
    frame: bytes
    interface: int = 0


def every(period, start, end, *frames):
    """The frames, a millisecond apart, once in each period."""
    return [Timed(start + turn * period + place / 1000, frame)
            for turn in range(int((end - start - 1e-6) // period) + 1) for place, frame in enumerate(frames)]


def burst(at, *frames):
    return [Timed(at + place / 100, frame) for place, frame in enumerate(frames)]


def chat(a, b, start, end):
    return every(a.hello_interval, start, end, a.hello(b), b.hello(a))


def synchronize(a, b, at):
    """A whole exchange, and the Router-LSAs that describe the adjacency."""
    frames = [sample.record.frame for sample in adjacencies.exchange(a, b, 100 + int(at))]
    for one, other in ((a, b), (b, a)):
        own = one.lsa(POINT_TO_POINT, other)
        frames += [one.floods(own), other.acknowledges(own)]
    return burst(at, *frames)


def adjacent(a, b, start, end):
    """Two routers come up listing nobody, are Full half a second later, and stay so."""
    return [*burst(start, a.hello(), b.hello()), *chat(a, b, start + 0.2, end), *synchronize(a, b, start + 0.3)]


def tagged(frames, vlan):
    return [each._replace(frame=each.frame[:12] + u16(0x8100) + u16(vlan) + each.frame[12:]) for each in frames]


def shifted(frames, seconds):
    return [each._replace(at=each.at + seconds) for each in frames]


def recorded(path):
    """For the pcapng files of the project's lab, which count nanoseconds."""
    data, offset, frames = path.read_bytes(), 0, []
    while offset < len(data):
        kind, size = struct.unpack_from("<II", data, offset)
        if kind == 6:
            interface, high, low, length = struct.unpack_from("<IIII", data, offset + 8)
            frames.append(Timed(high << 32 | low, data[offset + 28:offset + 28 + length], interface))
        offset += size
    return [each._replace(at=(each.at - frames[0].at) / 1e9) for each in frames]


def _block(kind, body):
    body += bytes(-len(body) % 4)
    return struct.pack("<II", kind, len(body) + 12) + body + struct.pack("<I", len(body) + 12)


def timed_file(tshark, *parts, in_order=True):
    """The frames of all parts, as a pcapng file."""
    frames = [each for part in parts for each in part]
    blocks = [_block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1))]
    blocks += [_block(1, struct.pack("<HHI", 1, 0, 0))] * (max(each.interface for each in frames) + 1)
    for at, frame, interface in sorted(frames, key=lambda each: each.at) if in_order else frames:
        stamp = divmod(EPOCH * 10**6 + round(at * 10**6), 1 << 32)
        blocks.append(_block(6, struct.pack("<IIIII", interface, *stamp, len(frame), len(frame)) + frame))
    path = tshark.home / "timed.pcapng"
    path.write_bytes(b"".join(blocks))
    return path


def causes(tshark, *parts, options=()):
    """From the name of each finding to the message of its first."""
    groups = report(tshark, timed_file(tshark, *parts), "ospfext,json", *options)["findings"]
    return {group["finding"]: group["message"] for group in sorted(groups, key=lambda group: -group["frame"])}


def times_of(tshark, name, *parts):
    """The seconds at which a finding is raised."""
    rows = fields(tshark, timed_file(tshark, *parts), ["frame.time_epoch"], "-Y", f"ospfext.{name}")
    return [round(float(row["frame.time_epoch"][0]) - EPOCH) for row in rows]


def pairs(tshark, *parts):
    """Each direction of each pair, as the last numbers of its router IDs and the state."""
    return sorted((int(entry["router"].split(".")[3]), int(entry["neighbor"].split(".")[3]), entry["state"])
                  for entry in report(tshark, timed_file(tshark, *parts))["neighbors"])


def summary(tshark, *parts):
    return tshark.run("-n", "-q", "-r", timed_file(tshark, *parts), "-z", "ospfext,summary")
