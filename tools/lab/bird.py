# SPDX-License-Identifier: GPL-2.0-or-later
"""Starts and queries one BIRD router."""

import re
from contextlib import ExitStack
from pathlib import Path

from . import bird_listing, bird_routes, network
from .commands import background, run, wait_until
from .listing import Database, Entry, neighbors_in
from .model import Router


class Bird:
    def __init__(self, router: Router, folder: Path) -> None:
        self.router = router
        self.folder = folder
        self.socket = folder / "bird.ctl"
        self.is_restarting = False

    def start(self, cleanup: ExitStack, expendable: bool = False) -> None:
        path = self.folder / "bird.conf"
        path.write_text(f"router id {self.router.router_id};\nlog stderr all;\nprotocol device {{}}\n"
                        + self.router.configuration)
        command = [*network.inside(self.router), "/usr/sbin/bird", "-f", "-c", str(path), "-s", str(self.socket)]
        if self.is_restarting:
            command.append("-R")
        self.socket.unlink(missing_ok=True)
        cleanup.enter_context(background(command, self.folder / "bird.log", self.socket.exists, expendable))

    def leave_gracefully(self) -> None:
        """Announces a graceful restart (RFC 3623) and ends the daemon."""
        self._birdc("graceful restart")
        wait_until(lambda: not self.socket.exists(), "BIRD to end")
        self.is_restarting = True

    def software(self) -> str:
        return " ".join(self._show("status").split()[:2])

    def neighbors(self) -> list[tuple[str, str]]:
        return neighbors_in(self._show("ospf neighbors"))

    def database(self) -> Database:
        return bird_listing.parse(self._show("ospf lsadb"), self._show("ospf state all"))

    def routes(self) -> list[Entry]:
        return bird_routes.parse(self._show("route all protocol ospf1"))

    def prefixes(self) -> list[str]:
        return sorted(re.findall(r"^(\S+/\d+) ", self._show("route protocol ospf1"), re.MULTILINE))

    def _show(self, subject: str) -> str:
        return self._birdc(f"show {subject}")

    def _birdc(self, command: str) -> str:
        return run("/usr/sbin/birdc", "-s", str(self.socket), *command.split())
