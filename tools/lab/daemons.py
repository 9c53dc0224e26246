# SPDX-License-Identifier: GPL-2.0-or-later
"""Chooses the driver for a router's software."""

from pathlib import Path

from .bird import Bird
from .frr import Frr
from .model import Router

Daemons = Frr | Bird


def daemons_of(router: Router, version: int, folder: Path) -> Daemons:
    home = folder / f"r{router.number}"
    home.mkdir()
    return Frr(router, version, home) if router.software == "frr" else Bird(router, home)
