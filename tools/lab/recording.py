"""Plays one scenario and writes its capture and listing."""

import json
import shutil
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from . import network, pcapng
from .bird import Bird
from .capture import capturing
from .commands import LabError, wait_until
from .frr import Frr
from .listing import Database, Entry
from .model import Scenario
from .verification import verify

# Longer than MinLSInterval plus one retransmission, so no LSA can still be on its way.
QUIET_SECONDS = 12
CONVERGENCE_TIMEOUT_SECONDS = 60


def record(scenario: Scenario, output: Path) -> Path:
    # The frr user must be able to reach the folder, and socket paths must be short: TMPDIR promises neither.
    with tempfile.TemporaryDirectory(prefix="ospflab-", dir="/tmp") as name:
        folder = Path(name)
        folder.chmod(0o755)
        capture = folder / f"{scenario.name}.pcapng"
        listing = _play(scenario, capture)
        capture.write_bytes(pcapng.scrubbed(capture.read_bytes()))
        verify(scenario, capture, listing["lsas"])
        destination = Path(shutil.copyfile(capture, output / capture.name))
    destination.with_suffix(".json").write_text(json.dumps(listing, indent=1) + "\n")
    return destination


def _play(scenario: Scenario, capture: Path) -> Entry:
    with ExitStack() as cleanup:
        network.build(scenario.routers, cleanup)
        # The capture ends first, because routers flush their LSAs when they shut down.
        with capturing(scenario.observed, capture):
            routers = _start_routers(scenario, capture.parent, cleanup)
            observed = routers[scenario.observed.number]
            wait_until(lambda: observed.full_neighbor_count() == scenario.observed_neighbor_count,
                       "the adjacencies", CONVERGENCE_TIMEOUT_SECONDS)
            database = _quiet_database(observed)
            if scenario.changes:
                _apply_changes(scenario, routers)
                database = _quiet_database(observed)
        if observed.database() != database:
            raise LabError("the database changed between the listing and the end of the capture")
        software = observed.software()
    return {
        "capture": capture.name,
        "software": software,
        "observed_router": scenario.observed.router_id,
        "version": scenario.version,
        "instance": scenario.instance,
        **database,
    }


def _start_routers(scenario: Scenario, folder: Path, cleanup: ExitStack) -> dict[int, Frr | Bird]:
    routers: dict[int, Frr | Bird] = {}
    for router in scenario.routers:
        home = folder / f"r{router.number}"
        home.mkdir()
        routers[router.number] = Frr(router, scenario.version, home) if router.software == "frr" else Bird(router, home)
        routers[router.number].start(cleanup)
    return routers


def _apply_changes(scenario: Scenario, routers: dict[int, Frr | Bird]) -> None:
    for change in scenario.changes:
        router = routers[change.router_number]
        if not isinstance(router, Frr):
            raise LabError("only FRR routers can be changed during a capture")
        router.configure(change.configuration)


def _quiet_database(router: Frr | Bird) -> Database:
    started = changed = time.monotonic()
    database = router.database()
    while time.monotonic() - changed < QUIET_SECONDS:
        if time.monotonic() - started > CONVERGENCE_TIMEOUT_SECONDS:
            raise LabError(f"the database was still changing after {CONVERGENCE_TIMEOUT_SECONDS} s")
        time.sleep(1)
        if (latest := router.database()) != database:
            database, changed = latest, time.monotonic()
    return database
