"""The scenarios, by name. The first router of each is the observed one."""

from . import bird_ospfv3_ipv4, frr_ospfv2_sr, frr_ospfv3_areas, ospfv3_auth_trailer

SCENARIOS = {
    scenario.name: scenario
    for scenario in (
        frr_ospfv2_sr.SCENARIO,
        frr_ospfv3_areas.SCENARIO,
        bird_ospfv3_ipv4.SCENARIO,
        ospfv3_auth_trailer.SCENARIO,
    )
}
