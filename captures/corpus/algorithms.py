# SPDX-License-Identifier: GPL-2.0-or-later
"""Six routers whose algorithm 128 takes the least delay, and avoids one admin group."""
from typing import Iterator

from .flexible import DELAY, EXCLUDE, Attributes, FlexibleTopology, definition
from .sample import Sample, sample
from .wire import tlv, u32


def samples() -> Iterator[Sample]:
    slow, fast = Attributes(delay=900), Attributes(delay=300)
    network = FlexibleTopology().join(1, 2, 10, fast).join(2, 3, 10, slow).join(2, 4, 10, fast)
    network.join(3, 5, 10, slow).join(4, 5, 10, fast).join(5, 6, 10, fast._replace(colors=1))
    network.define(1, definition(tlv(EXCLUDE, u32(1)), metric_type=DELAY))
    for router in range(1, 7):
        network.stub(router, router, 0)
    for frame in network.frames("extended"):
        yield sample("Part of the database", frame, {})
