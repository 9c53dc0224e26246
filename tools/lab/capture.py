# SPDX-License-Identifier: GPL-2.0-or-later
"""Captures OSPF in one namespace."""

from contextlib import AbstractContextManager
from pathlib import Path

from .commands import background

# dumpcap ends by itself even if the lab is killed.
LONGEST_CAPTURE_SECONDS = 300


def capturing(inside: list[str], links: list[str], path: Path) -> AbstractContextManager[None]:
    command = [*inside, "dumpcap", "-q", "-a", f"duration:{LONGEST_CAPTURE_SECONDS}",
               "-w", str(path), "-f", "ip proto 89 or ip6 proto 89"]
    for link in links:
        command += ["-i", link]
    log = path.with_name("dumpcap.log")
    # dumpcap names its file only after it has opened all interfaces.
    return background(command, log, lambda: "File:" in log.read_text())
