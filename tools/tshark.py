# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs tshark with a given build of the plugin, or with none, apart from the user's own settings and plugins."""
import os
import re
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Optional, Union

NOBODY = 65534
Argument = Union[str, Path]


class Tshark:
    def __init__(self, plugin: Optional[Path]) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="ospfext-")
        self.home = Path(self._folder.name)
        self.home.chmod(0o777)
        plugins = self.home / "plugins"
        plugins.mkdir()
        self.environment = {"HOME": str(self.home), "PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8",
                            "WIRESHARK_PLUGIN_DIR": str(plugins), "WIRESHARK_ABORT_ON_DISSECTOR_BUG": "1"}
        self.version = re.findall(r"\d+\.\d+", self.run("--version"))[0]
        if plugin:
            (plugins / self.version / "epan").mkdir(parents=True)
            shutil.copy(plugin, plugins / self.version / "epan")
            listing = self.spawn(["tshark", "-G", "plugins"])
            if str(plugins) not in listing.stdout:
                raise RuntimeError(f"tshark {self.version} did not load {plugin}: {listing.stderr}")

    def readable(self, path: Path) -> Path:
        """A copy that tshark can read when it runs as another user."""
        if self.home in path.parents:
            return path
        return Path(shutil.copyfile(path, self.home / path.name))

    def process_options(self) -> dict[str, Any]:
        """As root, tshark ignores WIRESHARK_PLUGIN_DIR and the personal folders."""
        user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
        return {"env": self.environment, "cwd": self.home, **user}

    def spawn(self, command: list[str], caps: Optional[tuple[int, int]] = None,
              **options: Any) -> "subprocess.CompletedProcess[str]":
        """`caps` are processor seconds and octets of memory."""
        def limit() -> None:
            for kind, cap in zip((resource.RLIMIT_CPU, resource.RLIMIT_DATA), caps or ()):
                resource.setrlimit(kind, (cap, cap))

        return subprocess.run(command, capture_output=True, encoding="utf-8", errors="surrogateescape", timeout=300,
                              preexec_fn=limit, **self.process_options(), **options)

    def run(self, *arguments: Argument, **options: Any) -> str:
        words = [str(self.readable(word)) if isinstance(word, Path) else word for word in arguments]
        done = self.spawn(["tshark", *words], **options)
        if done.returncode or "Dissector bug" in done.stderr or "[Dissector bug" in done.stdout:
            raise RuntimeError(f"tshark {' '.join(words)[:300]} ended with {done.returncode}: {done.stderr[:2000]}")
        return done.stdout

    def glossary(self, name: str) -> list[list[str]]:
        return [line.split("\t") for line in self.run("-G", name).splitlines()]
