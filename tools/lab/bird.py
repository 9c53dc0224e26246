"""Starts and queries one BIRD router."""

import re
from contextlib import ExitStack
from pathlib import Path

from . import bird_listing, network
from .commands import background, run
from .listing import Database
from .model import Router


class Bird:
    def __init__(self, router: Router, folder: Path) -> None:
        self.router = router
        self.folder = folder
        self.socket = folder / "bird.ctl"

    def start(self, cleanup: ExitStack) -> None:
        path = self.folder / "bird.conf"
        path.write_text(f"router id {self.router.router_id};\nlog stderr all;\nprotocol device {{}}\n"
                        + self.router.configuration)
        command = [*network.inside(self.router), "/usr/sbin/bird", "-f", "-c", str(path), "-s", str(self.socket)]
        cleanup.enter_context(background(command, self.folder / "bird.log", self.socket.exists))

    def software(self) -> str:
        return " ".join(self._show("status").split()[:2])

    def full_neighbor_count(self) -> int:
        return len(re.findall(r"\bFull/", self._show("ospf neighbors")))

    def database(self) -> Database:
        return bird_listing.parse(self._show("ospf lsadb"), self._show("ospf state all"))

    def _show(self, subject: str) -> str:
        return run("/usr/sbin/birdc", "-s", str(self.socket), "show", *subject.split())
