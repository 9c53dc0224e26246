# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs programs and waits for conditions, always with a time limit."""

import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path


class LabError(Exception):
    """A failure whose message is meant for the person who runs the lab."""


def run(*command: str, timeout: float = 20) -> str:
    try:
        result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=timeout)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise LabError(str(error)) from error
    if result.returncode != 0:
        raise LabError(f"`{' '.join(command)}` failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def wait_until(condition: Callable[[], bool], description: str, timeout: float = 15) -> None:
    deadline = time.monotonic() + timeout
    while not condition():
        if time.monotonic() > deadline:
            raise LabError(f"gave up after {timeout:g} s waiting for {description}")
        time.sleep(0.2)


@contextmanager
def background(command: list[str], log: Path, is_ready: Callable[[], bool], expendable: bool = False) -> Iterator[None]:
    """An expendable program may end by itself once it has started, and is killed without time to say goodbye."""
    with log.open("w") as output:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        wait_until(lambda: process.poll() is not None or is_ready(), f"{log.stem} to start")
        if process.poll() is None:
            yield
            if expendable:
                return
        if process.poll() is not None:
            raise LabError(f"{log.stem} ended early:\n{log.read_text()}")
    finally:
        process.send_signal(signal.SIGKILL if expendable else signal.SIGTERM)
        try:
            process.wait(timeout=5)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
