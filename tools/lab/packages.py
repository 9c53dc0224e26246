# SPDX-License-Identifier: GPL-2.0-or-later
"""Installs the Debian packages that the lab needs, without starting their services."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .commands import run

PROGRAM_OF_PACKAGE = {
    "frr": "/usr/lib/frr/ospf6d",
    "bird2": "/usr/sbin/bird",
    "iproute2": "ip",
    "nftables": "nft",
    "tshark": "tshark",
}
SERVICE_OF_PACKAGE = {"frr": "frr", "bird2": "bird"}
SERVICE_POLICY = Path("/usr/sbin/policy-rc.d")
APT_GET = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=300")


def install_missing() -> None:
    missing = [package for package, program in PROGRAM_OF_PACKAGE.items() if not shutil.which(program)]
    if not missing:
        return
    print("installing", *missing, flush=True)
    run(*APT_GET, "update", timeout=600)
    with _service_starts_denied():
        run(*APT_GET, "install", "--yes", "--no-install-recommends", *missing, timeout=900)
    for package in SERVICE_OF_PACKAGE.keys() & missing:
        run("update-rc.d", SERVICE_OF_PACKAGE[package], "disable")


@contextmanager
def _service_starts_denied() -> Iterator[None]:
    if SERVICE_POLICY.exists():  # The administrator's own policy stays in force.
        yield
        return
    SERVICE_POLICY.write_text("#!/bin/sh\nexit 101\n")
    try:
        SERVICE_POLICY.chmod(0o755)
        yield
    finally:
        SERVICE_POLICY.unlink()
