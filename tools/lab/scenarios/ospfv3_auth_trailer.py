# SPDX-License-Identifier: GPL-2.0-or-later
"""OSPFv3 authentication trailers (RFC 7166) with two digest lengths.

All routers are BIRD: FRR 8.4 appends the protocol ID to the key in host byte order, so BIRD rejects its digests.
"""

from ..model import Router, Scenario

KEY = "ospfext-example"


def _interface(name: str, kind: str, cost: int, key_id: int, algorithm: str) -> str:
    return f"""
    interface "{name}" {{
      type {kind}; cost {cost}; hello 4; dead 12; wait 5;
      authentication cryptographic;
      password "{KEY}" {{ id {key_id}; algorithm hmac {algorithm}; }};
    }};"""


OBSERVED = Router(1, "bird", {"lan": ["2001:db8:0:1::1/64"], "p2p": ["2001:db8:0:2::1/64"]}, f"""
protocol ospf v3 {{
  ipv6;
  area 0.0.0.0 {{
    {_interface("lan", "broadcast", cost=10, key_id=2, algorithm="sha512")}
    {_interface("p2p", "ptp", cost=11, key_id=1, algorithm="sha256")}
  }};
}}
""")
LAN_NEIGHBOR = Router(2, "bird", {"lan": ["2001:db8:0:1::2/64"]}, f"""
protocol static {{
  ipv6;
  route 2001:db8:e1::/48 blackhole {{ ospf_metric1 = 100; ospf_tag = 7; }};
}}
protocol ospf v3 {{
  ipv6 {{ export where source = RTS_STATIC; }};
  area 0.0.0.0 {{ {_interface("lan", "broadcast", cost=20, key_id=2, algorithm="sha512")} }};
}}
""")
P2P_NEIGHBOR = Router(3, "bird", {"p2p": ["2001:db8:0:2::3/64"]}, f"""
protocol ospf v3 {{
  ipv6;
  area 0.0.0.0 {{ {_interface("p2p", "ptp", cost=30, key_id=1, algorithm="sha256")} }};
}}
""")

SCENARIO = Scenario(
    name="ospfv3-auth-trailer",
    version=3,
    routers=[OBSERVED, LAN_NEIGHBOR, P2P_NEIGHBOR],
    expected_types={0x2001, 0x2002, 0x4005, 0x0008, 0x2009},
)
