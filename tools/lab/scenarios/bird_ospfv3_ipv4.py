# SPDX-License-Identifier: GPL-2.0-or-later
"""The IPv4 address family in OSPFv3 (RFC 5838), with two areas and external routes."""

from ..model import Router, Scenario

TIMERS = "hello 4; dead 12; wait 5;"

BORDER_ROUTER = Router(1, "bird", {"lan": ["198.51.100.1/26"], "p2p": ["198.51.100.65/30"]}, f"""
protocol ospf v3 {{
  ipv4;
  area 0.0.0.0 {{ interface "lan" {{ type broadcast; cost 10; {TIMERS} }}; }};
  area 0.0.0.1 {{ interface "p2p" {{ type ptp; cost 11; {TIMERS} }}; }};
}}
""")
DESIGNATED_ROUTER = Router(2, "bird", {"lan": ["198.51.100.2/26"], "stub2": ["198.51.100.129/27"]}, f"""
protocol static {{
  ipv4;
  route 203.0.113.0/25 blackhole {{ ospf_metric1 = 100; ospf_tag = 7; }};
  route 203.0.113.128/26 via 198.51.100.9 {{ ospf_metric2 = 200; ospf_tag = 8; }};
}}
protocol ospf v3 {{
  ipv4 {{ export where source = RTS_STATIC; }};
  area 0.0.0.0 {{
    interface "lan" {{ type broadcast; cost 20; priority 100; {TIMERS} }};
    interface "stub2" {{ stub; cost 21; }};
  }};
}}
""")
REGULAR_AREA_ASBR = Router(3, "bird", {"p2p": ["198.51.100.66/30"], "stub3": ["198.51.100.193/28"]}, f"""
protocol static {{
  ipv4;
  route 203.0.113.255/32 blackhole {{ ospf_metric2 = 300; }};
  route 0.0.0.0/0 blackhole {{ ospf_metric1 = 400; }};
}}
protocol ospf v3 {{
  ipv4 {{ export where source = RTS_STATIC; }};
  area 0.0.0.1 {{
    interface "p2p" {{ type ptp; cost 30; {TIMERS} }};
    interface "stub3" {{ stub; cost 31; }};
  }};
}}
""")

SCENARIO = Scenario(
    name="bird-ospfv3-ipv4",
    version=3,
    instance=64,
    routers=[BORDER_ROUTER, DESIGNATED_ROUTER, REGULAR_AREA_ASBR],
    expected_types={0x2001, 0x2002, 0x2003, 0x2004, 0x4005, 0x0008, 0x2009},
)
