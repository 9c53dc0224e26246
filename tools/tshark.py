# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs tshark with a given build of the plugin, or with none, apart from the user's own settings and plugins."""
import os
import re
import resource
import shutil
import socket
import struct
import subprocess
import tempfile
import threading
import weakref
from pathlib import Path
from typing import IO, Any, Optional, Union

NOBODY = 65534
Argument = Union[str, Path]
# Options that act before the dissectors are registered, alone or after other letters, and so need a new process.
EARLY_OPTION = re.compile(r"-[2lnqxPQV]*[CXhv]|--(log-|help|version)")


class ForkServer:
    """A tshark that stays up and forks for each run. tests/runner/fork_server.c is its other half."""

    def __init__(self, library: Path, options: dict[str, Any]) -> None:
        self.environment = dict(options["env"])
        self._turn = threading.Lock()
        self._outputs = [tempfile.TemporaryFile(buffering=0) for _ in ("stdout", "stderr")]
        self._socket, far_end = socket.socketpair()
        variables = {**self.environment, "LD_PRELOAD": str(library), "OSPFEXT_REQUESTS": str(far_end.fileno())}
        options = {**options, "env": variables}
        with far_end:
            process = subprocess.Popen(["tshark"], stdin=subprocess.DEVNULL, stdout=self._outputs[0],
                                       stderr=self._outputs[1], pass_fds=[far_end.fileno()], **options)
        weakref.finalize(self, self._stop, self._socket, process)

    @staticmethod
    def _stop(requests: socket.socket, process: "subprocess.Popen[bytes]") -> None:
        requests.close()
        process.terminate()
        process.wait()

    @staticmethod
    def _take(output: IO[bytes]) -> str:
        with open(output.fileno(), encoding="utf-8", errors="surrogateescape", closefd=False) as reader:
            reader.seek(0)
            text = reader.read()
        output.seek(0)
        output.truncate()
        return text

    def run(self, command: list[str]) -> "subprocess.CompletedProcess[str]":
        words = b"".join(os.fsencode(word) + b"\0" for word in command)
        with self._turn:
            self._socket.sendall(struct.pack("I", len(words)) + words)
            answer = self._socket.recv(4, socket.MSG_WAITALL)
            stdout, stderr = map(self._take, self._outputs)
        if not answer:
            raise RuntimeError(f"the fork server ended: {stderr}")
        status = os.waitstatus_to_exitcode(*struct.unpack("i", answer))
        return subprocess.CompletedProcess(command, status, stdout, stderr)


class Tshark:
    """With `fork_server`, the path of that library, a run is a fork wherever that makes no difference."""

    def __init__(self, plugin: Optional[Path], fork_server: Optional[Path] = None) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="ospfext-")
        self.home = Path(self._folder.name)
        self.home.chmod(0o777)
        plugins = self.home / "plugins"
        plugins.mkdir()
        self.may_fork = True
        self._server: Optional[ForkServer] = None
        self.environment = {"HOME": str(self.home), "PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8",
                            "WIRESHARK_PLUGIN_DIR": str(plugins), "WIRESHARK_ABORT_ON_DISSECTOR_BUG": "1",
                            "WIRESHARK_EXTCAP_DIR": str(self.home / "no-extcap")}
        self.version = re.findall(r"\d+\.\d+", self.run("--version"))[0]
        if plugin:
            (plugins / self.version / "epan").mkdir(parents=True)
            shutil.copy(plugin, plugins / self.version / "epan")
        if fork_server:
            self._server = ForkServer(self.readable(fork_server), self.process_options())
        if plugin:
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

    def forks_for(self, command: list[str]) -> bool:
        """The server has read its environment and loaded the user's own plugins, once and for all."""
        return (self._server is not None and self.may_fork and command[0] == "tshark"
                and not any(map(EARLY_OPTION.match, command)) and self.environment == self._server.environment
                and not (self.home / ".local").exists())

    def spawn(self, command: list[str], caps: Optional[tuple[int, int]] = None,
              **options: Any) -> "subprocess.CompletedProcess[str]":
        """`caps` are processor seconds and octets of memory."""
        def limit() -> None:
            for kind, cap in zip((resource.RLIMIT_CPU, resource.RLIMIT_DATA), caps or ()):
                resource.setrlimit(kind, (cap, cap))

        if self._server and not caps and not options and self.forks_for(command):
            return self._server.run(command)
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
