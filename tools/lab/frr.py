# SPDX-License-Identifier: GPL-2.0-or-later
"""Starts and controls the daemons of one FRR router."""

import re
import shutil
from contextlib import ExitStack
from pathlib import Path

from . import frr_ospfv2_listing, frr_ospfv2_routes, frr_ospfv3_listing, network
from .commands import LabError, background, run
from .listing import Database, Entry, neighbors_in
from .model import Router

# FRR keeps state under fixed paths. The mounts last only as long as the daemon's own mount namespace.
WITH_PRIVATE_STATE = [
    "sh", "-ec",
    'mount -t tmpfs tmpfs /run; mount -t tmpfs tmpfs /var/tmp; install -d -o frr -g frr /run/frr; exec "$@"', "sh",
]


class Frr:
    def __init__(self, router: Router, version: int, folder: Path) -> None:
        self.router = router
        self.version = version
        self.folder = folder

    def start(self, cleanup: ExitStack, expendable: bool = False) -> None:
        shutil.chown(self.folder, "frr", "frr")
        (self.folder / "vtysh.conf").touch()
        for daemon in ("zebra", "staticd", "ospfd" if self.version == 2 else "ospf6d"):
            command = [
                *network.inside(self.router), *WITH_PRIVATE_STATE, f"/usr/lib/frr/{daemon}",
                "--config_file", "/dev/null", "--vty_port", "0", "--vty_socket", str(self.folder),
                "--socket", str(self.folder / "zserv.api"), "--pid_file", str(self.folder / f"{daemon}.pid"),
                "--log", "stdout",
            ]
            socket = self.folder / f"{daemon}.vty"
            socket.unlink(missing_ok=True)
            cleanup.enter_context(background(command, self.folder / f"{daemon}.log", socket.exists, expendable))
        self.configure(self.router.configuration)

    def configure(self, configuration: str) -> None:
        path = self.folder / "commands.conf"
        path.write_text(configuration)
        self._vtysh("--inputfile", str(path))

    def software(self) -> str:
        return "FRR " + self._show("version").split()[1]

    def neighbors(self) -> list[tuple[str, str]]:
        return neighbors_in(self._show("ip ospf neighbor" if self.version == 2 else "ipv6 ospf6 neighbor"))

    def database(self) -> Database:
        if self.version == 2:
            return frr_ospfv2_listing.parse(self._show("ip ospf database opaque-area"),
                                            self._show("ip ospf database segment-routing json"))
        return frr_ospfv3_listing.parse(self._show("ipv6 ospf6 database detail json"))

    def routes(self) -> list[Entry]:
        if self.version != 2:
            raise LabError("FRR's OSPFv3 routes depart from RFC 5340, so they are no reference")
        return frr_ospfv2_routes.parse(self._show("ip ospf route json"),
                                       self._show("ip ospf database segment-routing json"))

    def prefixes(self) -> list[str]:
        table = self._show("ip ospf route" if self.version == 2 else "ipv6 ospf6 route")
        return sorted(set(re.findall(r"^\*?N +(?:\w\w +)?(\S+/\d+) ", table, re.MULTILINE)))

    def _show(self, subject: str) -> str:
        return self._vtysh("--command", f"show {subject}")

    def _vtysh(self, *arguments: str) -> str:
        folder = str(self.folder)
        return run("vtysh", "--vty_socket", folder, "--config_dir", folder, "--histfile", "/dev/null", *arguments)
