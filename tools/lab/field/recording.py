# SPDX-License-Identifier: GPL-2.0-or-later
"""Plays one incident on one network, and writes several captures of it with the routers' own state."""

import json
import time
from collections import Counter
from contextlib import ExitStack
from ipaddress import ip_interface
from itertools import permutations
from pathlib import Path
from random import Random

from .. import network as namespaces, pcapng
from ..capture import capturing
from ..commands import LabError
from ..files import scratch_capture
from ..listing import Entry
from ..model import router_id
from ..plan import address_with_length
from ..stage import Stage
from ..trial import neighbor_states
from .incidents import INCIDENTS
from .networks import FIRST_STUB, SHAPES, Network, draw

# The routers that capture all their links.
OBSERVERS = (1, 2, 3)
# LSAs may follow an adjacency by MinLSInterval, twice, and the analysis wants ten quiet seconds after that.
SETTLING_SECONDS = 24
DRAIN_SECONDS = 0.5


def record(seed: int, output: Path) -> str:
    """Consecutive seeds go through all incidents."""
    chance = Random(seed)
    name = list(INCIDENTS)[seed % len(INCIDENTS)]
    while not INCIDENTS[name].fits(network := draw(chance.choice(list(SHAPES)), chance)):
        pass
    stem = f"{seed}-v{network.protocol.version}-{network.name}-{name}"
    with scratch_capture() as scratch:
        with ExitStack() as cleanup:
            stage = Stage(list(network.nodes.values()), network.protocol, scratch, cleanup)
            truth = _play(stage, network, name, scratch.parent)
        taps = {number: pcapng.packets(_tap(scratch.parent, number).read_bytes()) for number in OBSERVERS}
    end = max(max(packets).nanoseconds for packets in taps.values())
    for view, at, packets in _views(network, taps):
        for start, since in (("cold", 0), ("steady", truth["steady_since"])):
            kept = [packet for packet in packets if packet.nanoseconds >= since * 1e9]
            if kept:
                path = output / f"{stem}-{start}-{view}.pcapng"
                path.write_bytes(pcapng.written(kept))
                observers = {"at": [stage.routers[number].router_id for number in at],
                             "copies": len(at) > 1 or (view.endswith("joined") and bool(network.shape.virtual_link)),
                             "reaches_end": end - max(kept).nanoseconds < network.timers.dead * 1e9}
                path.with_suffix(".json").write_text(json.dumps(truth | observers) + "\n")
    return stem


def _tap(folder: Path, number: int) -> Path:
    return folder / f"tap{number}" / "capture.pcapng"


def _play(stage: Stage, network: Network, name: str, folder: Path) -> Entry:
    patience = 2 * network.timers.dead + SETTLING_SECONDS
    with ExitStack() as taps:
        for number in OBSERVERS:
            router = stage.routers[number]
            _tap(folder, number).parent.mkdir()
            links = [link for link in router.links if link in network.shape.links]
            taps.enter_context(capturing(namespaces.inside(router), links, _tap(folder, number)))
        stage.start()
        time.sleep(patience)
        if _is_faulty(before := _state(stage), network):
            raise LabError(f"the network was faulty before the incident: {before}")
        steady_since = time.time()
        time.sleep(2 * network.timers.hello + 1)
        INCIDENTS[name].script(stage, network)
        time.sleep(patience)
        state = _state(stage)
        time.sleep(DRAIN_SECONDS)
    return {"incident": name, "explains": INCIDENTS[name].explains, "version": network.protocol.version,
            "software": {router_id(number): node.software for number, node in network.nodes.items()},
            "shared_links": Counter(f"{router_id(one)} {router_id(other)}" for ends in network.shape.links.values()
                                    for one, other in permutations(ends, 2)),
            "own_prefixes": _own_prefixes(network), "steady_since": round(steady_since, 3), **state}


def _state(stage: Stage) -> Entry:
    return {"neighbors": neighbor_states(stage),
            "routes": {stage.routers[number].router_id: stage.daemons[number].prefixes()
                       for number in sorted(stage.running, reverse=True)}}


def _own_prefixes(network: Network) -> dict[str, str]:
    return {router_id(number): str(ip_interface(address_with_length(network.protocol, f"stub{FIRST_STUB + number}",
                                                                    number)).network) for number in network.nodes}


def _is_faulty(state: Entry, network: Network) -> bool:
    return any(held not in ("Full", "2-Way") for *_, held in state["neighbors"]) or \
        any(set(_own_prefixes(network).values()) - set(routes) for routes in state["routes"].values())


def _views(network: Network, taps: dict[int, list[pcapng.Packet]]) -> list[tuple[str, list[int], list[pcapng.Packet]]]:
    """Each view has a name, the routers that took it, and its packets."""
    def on(number: int, link: str) -> list[pcapng.Packet]:
        return [packet for packet in taps[number] if packet.link == link]

    first = network.first_link
    far = [link for link, ends in network.shape.links.items() if 3 in ends][-1]
    # The clocks of two routers seldom agree.
    late = [packet._replace(nanoseconds=packet.nanoseconds + 37_000_000) for packet in on(2, first)]
    return [("r1-one-link", [1], on(1, first)), ("r2-one-link", [2], on(2, first)), ("r3-one-link", [3], on(3, far)),
            ("r1-all-links", [1], taps[1]),
            ("r2-links-joined", [2], [packet._replace(link="joined") for packet in taps[2]]),
            ("both-ends-merged", [1, 2], on(1, first) + late)]
