"""Captures OSPF on every link of one router."""

from contextlib import AbstractContextManager
from pathlib import Path

from . import network
from .commands import background
from .model import Router

# dumpcap ends by itself even if the lab is killed.
LONGEST_CAPTURE_SECONDS = 300


def capturing(router: Router, path: Path) -> AbstractContextManager[None]:
    command = [*network.inside(router), "dumpcap", "-q", "-a", f"duration:{LONGEST_CAPTURE_SECONDS}",
               "-w", str(path), "-f", "ip proto 89 or ip6 proto 89"]
    for link in router.links:
        command += ["-i", link]
    log = path.with_name("dumpcap.log")
    # dumpcap names its file only after it has opened all interfaces.
    return background(command, log, lambda: "File:" in log.read_text())
