# SPDX-License-Identifier: GPL-2.0-or-later
"""The scenarios, by name. The first router of each is the observed one."""

from ..model import Scenario
from ..trial import Trial
from . import bird_ospfv3_ipv4, frr_ospfv2_sr, frr_ospfv3_areas, incidents, keys, neighbors, ospfv3_auth_trailer, routes

_ALL: list[Scenario | Trial] = [
    frr_ospfv2_sr.SCENARIO,
    frr_ospfv3_areas.SCENARIO,
    bird_ospfv3_ipv4.SCENARIO,
    ospfv3_auth_trailer.SCENARIO,
    *neighbors.TRIALS,
    *routes.TRIALS,
    *keys.TRIALS,
    *incidents.TRIALS,
]
SCENARIOS = {scenario.name: scenario for scenario in _ALL}
