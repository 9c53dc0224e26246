# SPDX-License-Identifier: GPL-2.0-or-later
"""OSPFv3 seen from the border router between a backbone LAN, a regular area and an NSSA."""

from ..model import Change, Router, Scenario

BACKBONE = "0.0.0.0"
REGULAR_AREA = "0.0.0.1"
NSSA = "0.0.0.2"


def _interface(name: str, area: str, cost: int, priority: int = 1) -> str:
    return f"""
interface {name}
 ipv6 ospf6 network {"broadcast" if name == "lan" else "point-to-point"}
 ipv6 ospf6 hello-interval 5
 ipv6 ospf6 dead-interval 15
 ipv6 ospf6 cost {cost}
 ipv6 ospf6 priority {priority}
 ipv6 ospf6 area {area}
exit
"""


def _external(prefix: str, next_hop: str, tag: int, metric: int, metric_type: int, forwarding: str = "") -> str:
    return f"""
ipv6 route {prefix} {next_hop} tag {tag}
route-map EXTERNALS permit {tag}
 match tag {tag}
 set metric {metric}
 set metric-type type-{metric_type}
 {f"set forwarding-address {forwarding}" if forwarding else ""}
exit
"""


def _process(number: int, *settings: str) -> str:
    return "\n ".join(["router ospf6", f"ospf6 router-id 192.0.2.{number}", *settings]) + "\nexit\n"


REDISTRIBUTE = "redistribute static route-map EXTERNALS"

BORDER_ROUTER = Router(
    1, "frr",
    {"lan": ["2001:db8:0:1::1/64"], "regular": ["2001:db8:1:1::1/64"], "nssa": ["2001:db8:2:1::1/64"]},
    _process(1, f"area {NSSA} nssa")
    + _interface("lan", BACKBONE, cost=10)
    + _interface("regular", REGULAR_AREA, cost=11)
    + _interface("nssa", NSSA, cost=12),
)
DESIGNATED_ROUTER = Router(
    2, "frr",
    {"lan": ["2001:db8:0:1::2/64"], "stub2": ["2001:db8:0:2::2/64"]},
    _process(2) + _interface("lan", BACKBONE, cost=20, priority=100) + _interface("stub2", BACKBONE, cost=21),
)
REGULAR_AREA_ASBR = Router(
    3, "frr",
    {"regular": ["2001:db8:1:1::3/64"], "stub3": ["2001:db8:1:3::3/64"]},
    _external("2001:db8:e1::/48", "blackhole", tag=7, metric=100, metric_type=1)
    + _external("2001:db8:e2::/56", "2001:db8:1:3::99", tag=8, metric=200, metric_type=2,
                forwarding="2001:db8:1:3::99")
    + _external("2001:db8:e3::/64", "blackhole", tag=9, metric=300, metric_type=2)
    + _process(3, REDISTRIBUTE)
    + _interface("regular", REGULAR_AREA, cost=30)
    + _interface("stub3", REGULAR_AREA, cost=31),
)
NSSA_ASBR = Router(
    4, "frr",
    {"nssa": ["2001:db8:2:1::4/64"]},
    _external("2001:db8:e7::/48", "blackhole", tag=70, metric=700, metric_type=1)
    + _external("2001:db8:e8::1/128", "blackhole", tag=80, metric=800, metric_type=2)
    + _process(4, f"area {NSSA} nssa")
    + _interface("nssa", NSSA, cost=40)
    + _process(4, REDISTRIBUTE),
)

SCENARIO = Scenario(
    name="frr-ospfv3-areas",
    version=3,
    routers=[BORDER_ROUTER, DESIGNATED_ROUTER, REGULAR_AREA_ASBR, NSSA_ASBR],
    expected_types={0x2001, 0x2002, 0x2003, 0x2004, 0x4005, 0x2007, 0x0008, 0x2009},
    changes=(
        Change(2, "interface lan\n ipv6 ospf6 cost 25\nexit\ninterface stub2\n ipv6 ospf6 cost 55\nexit\n"),
        Change(3, "no ipv6 route 2001:db8:e3::/64 blackhole tag 9\n"),
    ),
)
