# SPDX-License-Identifier: GPL-2.0-or-later
"""OSPFv2 Segment Routing over a LAN and a point-to-point link."""

from ..model import Router, Scenario

SUBNETS = {"lan": "198.51.100", "p2p": "203.0.113"}


def _router(number: int, links: list[str], srgb: tuple[int, int], msd: int, sid_flag: str = "") -> Router:
    loopback = f"192.0.2.{number}/32"
    configuration = "".join(f"""
interface {link}
 ip ospf network {"broadcast" if link == "lan" else "point-to-point"}
 ip ospf hello-interval 4
 ip ospf dead-interval 12
 ip ospf cost {10 * number}
 ip ospf priority {10 - number}
exit
""" for link in links) + f"""
router ospf
 ospf router-id 192.0.2.{number}
 capability opaque
 network 0.0.0.0/0 area 0.0.0.0
 router-info area
 segment-routing on
 segment-routing global-block {srgb[0]} {srgb[1]} local-block {number}000 {number}999
 segment-routing node-msd {msd}
 segment-routing prefix {loopback} index {11 * number} {sid_flag}
exit
"""
    interfaces = {"lo": [loopback]} | {link: [f"{SUBNETS[link]}.{number}/24"] for link in links}
    return Router(number, "frr", interfaces, configuration)


SCENARIO = Scenario(
    name="frr-ospfv2-sr",
    version=2,
    routers=[
        _router(1, ["lan", "p2p"], srgb=(16000, 23999), msd=8),
        _router(2, ["lan"], srgb=(20000, 20999), msd=10, sid_flag="no-php-flag"),
        _router(3, ["lan"], srgb=(30000, 33999), msd=12, sid_flag="explicit-null"),
        _router(4, ["p2p"], srgb=(40000, 41999), msd=6),
    ],
    expected_types={10},
)
