# SPDX-License-Identifier: GPL-2.0-or-later
"""Captures of networks that change, and the events that they give."""
import pytest

from stories import Link, changed, lsas_of
from support import report
from timed import chat, timed_file

ENCODINGS = pytest.mark.parametrize("encoding", ["ospfv2", "legacy", "extended"])


def number_of(router):
    return int(router.split(".")[3])


def in_steps(encoding, *networks, period=20):
    """The first network is exchanged, and each later one is flooded a period after the one before."""
    link = Link(encoding)
    floods = [link.flood(period * step, changed(before, after, encoding, step))
              for step, (before, after) in enumerate(zip(networks, networks[1:]), 1)]
    return link.meet(lsas_of(networks[0], encoding), end=period * len(networks)), *floods


def late(encoding, *floods):
    """A capture without an exchange. Each flood is a time and its LSAs."""
    link = Link(encoding)
    return chat(link.a, link.b, 0, floods[-1][0] + 10), *(link.flood(at, lsas) for at, *lsas in floods)


def told(tshark, *parts):
    return report(tshark, timed_file(tshark, *parts), "ospfext,events_json")


def changes(tshark, *parts):
    """The events, without the two with which routers 1 and 2 first become adjacent."""
    events = told(tshark, *parts)["events"]
    return events[2:] if [each["kind"] for each in events[:2]] == ["adjacency_up"] * 2 else events


def kinds(tshark, *parts):
    return [(each["kind"], number_of(each["router"])) for each in changes(tshark, *parts)]
