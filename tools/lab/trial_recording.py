# SPDX-License-Identifier: GPL-2.0-or-later
"""Plays one trial and writes its capture and listing."""

import time
from contextlib import ExitStack
from pathlib import Path

from .commands import LabError
from .files import publish, scratch_capture, scrub
from .stage import Stage
from .trial import Trial

# dumpcap loses the packets that the kernel has not handed over yet.
DRAIN_SECONDS = 0.5


def record_trial(trial: Trial, output: Path) -> Path:
    with scratch_capture() as capture:
        with ExitStack() as cleanup:
            stage = Stage(trial.nodes, trial.protocol, capture, cleanup)
            trial.script(stage)
            listing = trial.listing(trial, stage)
            time.sleep(DRAIN_SECONDS)
            stage.end_capture()
            if trial.listing(trial, stage) != listing:
                raise LabError("the routers' listings changed while the capture ended")
        scrub(capture)
        return publish(capture, {"what": trial.what} | listing, output / f"{trial.name}.pcapng")
