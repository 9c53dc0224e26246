# SPDX-License-Identifier: GPL-2.0-or-later
"""Waits until the routers have nothing more to say."""

import time
from collections.abc import Callable
from typing import TypeVar

from .commands import LabError

# Longer than MinLSInterval plus one retransmission, so no LSA can still be on its way.
QUIET_SECONDS = 12
CONVERGENCE_TIMEOUT_SECONDS = 60

Listing = TypeVar("Listing")


def once_quiet(read: Callable[[], Listing]) -> Listing:
    started = changed = time.monotonic()
    listing = read()
    while time.monotonic() - changed < QUIET_SECONDS:
        if time.monotonic() - started > CONVERGENCE_TIMEOUT_SECONDS:
            raise LabError(f"the listing was still changing after {CONVERGENCE_TIMEOUT_SECONDS} s")
        time.sleep(1)
        if (latest := read()) != listing:
            listing, changed = latest, time.monotonic()
    return listing
