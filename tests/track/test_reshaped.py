# SPDX-License-Identifier: GPL-2.0-or-later
"""Real routers' recordings, merged with a shifted copy, short of a packet, or started late."""
import json
import random

import pytest

from support import ROOT, report
from timed import recorded, shifted, timed_file

RECORDINGS = sorted((ROOT / "captures" / "routers").rglob("*.pcapng"))
ACROSS_PACKETS = ("neighbor.", "flooding.", "auth.replay", "auth.missing")
ANOTHER_DAY = 86400
VARIANTS = 12
recordings = pytest.mark.parametrize("path", RECORDINGS, ids=lambda path: f"{path.parent.name}-{path.stem}")


def outcomes(tshark, variants):
    """The findings and final states of each variant. They share a file: each has a day and interfaces of its own."""
    width = max(each.interface for frames in variants for each in frames) + 1
    path = timed_file(tshark, *([each._replace(at=each.at + day * ANOTHER_DAY, interface=each.interface + day * width)
                                 for each in frames] for day, frames in enumerate(variants)))
    found = [set() for _ in variants]
    lines = tshark.run("-r", path, "-Y", "ospfext.finding", "-T", "fields", "-e", "frame.interface_id",
                       "-e", "ospfext.finding")
    for interface, names in (line.split("\t") for line in lines.splitlines()):
        found[int(interface) // width] |= {name for name in names.split(",") if name.startswith(ACROSS_PACKETS)}
    states = [set() for _ in variants]
    for entry in report(tshark, path)["neighbors"]:
        states[entry["interface"] // width].add((entry["router"], entry["neighbor"], entry["state"]))
    return found, states


def raised_by(path):
    return set(json.loads(path.with_suffix(".json").read_text()).get("raises", ()))


@recordings
def test_merged_with_itself_it_has_the_findings_of_the_original(tshark, path):
    frames, chance = recorded(path), random.Random(path.name)
    # At a multiple of the routers' timers, a copied Hello passes for a new one. So states may lag, and copies that fill
    # an outage make it look like a restart.
    shifts = [1, 10, 0.0004, *(chance.uniform(0, 10) for _ in range(VARIANTS - 3))]
    found, states = outcomes(tshark, [frames, *(frames + shifted(frames, shift) for shift in shifts)])
    assert found[0] >= raised_by(path)
    assert all(each ^ found[0] <= {"neighbor.lost", "neighbor.restarted"} for each in found[1:3])
    assert all("neighbor.lost" in found[0] for each in found[1:3] if "neighbor.lost" in each)
    assert dict(zip(shifts[2:], found[3:])) == dict.fromkeys(shifts[2:], found[0])
    if not raised_by(path):
        assert dict(zip(shifts[2:], states[3:])) == dict.fromkeys(shifts[2:], states[0])


@recordings
def test_a_lost_packet_or_a_late_start_adds_no_finding(tshark, path):
    frames, chance = recorded(path), random.Random(path.name)
    variants = {"whole": frames}
    for _ in range(VARIANTS):
        lost, start, shift = chance.randrange(len(frames)), chance.randrange(len(frames)), chance.uniform(0, 10)
        variants[f"without {lost}"] = frames[:lost] + frames[lost + 1:]
        variants[f"from {start}"] = frames[start:]
        if not raised_by(path):
            variants[f"from {start}, merged at {shift}"] = frames[start:] + shifted(frames[start:], shift)
    found, _ = outcomes(tshark, list(variants.values()))
    assert {name: extra for name, each in zip(variants, found) if (extra := each - found[0])} == {}


@recordings
def test_a_single_capture_has_no_copies(tshark, path):
    assert "copies" not in tshark.run("-q", "-r", path, "-z", "ospfext,summary")
