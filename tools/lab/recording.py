# SPDX-License-Identifier: GPL-2.0-or-later
"""Plays one scenario and writes its capture and listing."""

from contextlib import ExitStack
from pathlib import Path

from . import network
from .capture import capturing
from .commands import LabError, wait_until
from .convergence import CONVERGENCE_TIMEOUT_SECONDS, once_quiet
from .daemons import Daemons, daemons_of
from .files import publish, scratch_capture, scrub
from .frr import Frr
from .listing import Entry
from .model import Scenario
from .verification import verify


def record(scenario: Scenario, output: Path) -> Path:
    with scratch_capture() as capture:
        listing = _play(scenario, capture)
        scrub(capture)
        verify(scenario, capture, listing["lsas"])
        return publish(capture, listing, output / f"{scenario.name}.pcapng")


def _play(scenario: Scenario, capture: Path) -> Entry:
    with ExitStack() as cleanup:
        network.build(scenario.routers, cleanup)
        # The capture ends first, because routers flush their LSAs when they shut down.
        with capturing(network.inside(scenario.observed), scenario.observed.links, capture):
            routers = _start_routers(scenario, capture.parent, cleanup)
            observed = routers[scenario.observed.number]
            wait_until(lambda: _full_neighbor_count(observed) == scenario.observed_neighbor_count,
                       "the adjacencies", CONVERGENCE_TIMEOUT_SECONDS)
            database = once_quiet(observed.database)
            if scenario.changes:
                _apply_changes(scenario, routers)
                database = once_quiet(observed.database)
        if observed.database() != database:
            raise LabError("the database changed between the listing and the end of the capture")
        software = observed.software()
    return {
        "capture": f"{scenario.name}.pcapng",
        "software": software,
        "observed_router": scenario.observed.router_id,
        "version": scenario.version,
        "instance": scenario.instance,
        **database,
    }


def _start_routers(scenario: Scenario, folder: Path, cleanup: ExitStack) -> dict[int, Daemons]:
    routers: dict[int, Daemons] = {}
    for router in scenario.routers:
        routers[router.number] = daemons_of(router, scenario.version, folder)
        routers[router.number].start(cleanup)
    return routers


def _full_neighbor_count(router: Daemons) -> int:
    return sum(state == "Full" for _, state in router.neighbors())


def _apply_changes(scenario: Scenario, routers: dict[int, Daemons]) -> None:
    for change in scenario.changes:
        router = routers[change.router_number]
        if not isinstance(router, Frr):
            raise LabError("only FRR routers can be changed during a capture")
        router.configure(change.configuration)
