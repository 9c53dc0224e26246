# SPDX-License-Identifier: GPL-2.0-or-later
"""Takes a capture from its scratch folder to its place beside its listing."""

import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import pcapng
from .commands import LabError
from .listing import Entry

LARGEST_CAPTURE_BYTES = 40_000


@contextmanager
def scratch_capture() -> Iterator[Path]:
    """A path for the capture, in a folder that also takes the routers' files."""
    # The frr user must be able to reach the folder, and socket paths must be short: TMPDIR promises neither.
    with tempfile.TemporaryDirectory(prefix="ospflab-", dir="/tmp") as name:
        Path(name).chmod(0o755)
        yield Path(name) / "capture.pcapng"


def scrub(capture: Path) -> None:
    capture.write_bytes(pcapng.scrubbed(capture.read_bytes()))


def publish(capture: Path, listing: Entry, destination: Path) -> Path:
    if (size := capture.stat().st_size) > LARGEST_CAPTURE_BYTES:
        raise LabError(f"the capture has {size} bytes; the limit is {LARGEST_CAPTURE_BYTES}")
    destination.parent.mkdir(exist_ok=True)
    shutil.copyfile(capture, destination)
    destination.with_suffix(".json").write_text(json.dumps(listing, indent=1) + "\n")
    return destination
