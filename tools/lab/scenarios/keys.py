# SPDX-License-Identifier: GPL-2.0-or-later
"""Two routers that authenticate their packets with one key."""

from typing import Literal

from ..plan import Key, Node, Port, Protocol
from ..trial import Trial, neighbor_states, watch

# Between SHA-256's digest and block sizes, where RFC 5709 hashes a key and RFC 2104 does not.
LONG_KEY = "ospfext-example-key-of-forty-four-characters"


def _trial(name: str, what: str, protocol: Protocol, software: list[Literal["frr", "bird"]], key: Key) -> Trial:
    nodes = [Node(number, kind, [Port("p2p1", key=key)]) for number, kind in enumerate(software, 1)]
    return Trial(f"keys/{name}", what, protocol, nodes, watch(12),
                 lambda _, stage: {"keys": [[key.key_id, key.text]], "neighbors": neighbor_states(stage)})


TRIALS = [
    _trial("ospfv2-md5", "OSPFv2 keyed MD5 between R1 (FRR) and R2 (BIRD)",
           Protocol.OSPFV2, ["frr", "bird"], Key(1, "ospfext-md5", "md5")),
    _trial("ospfv2-sha256-long-key", "OSPFv2 HMAC-SHA-256 between two BIRD routers, with a key of 44 octets",
           Protocol.OSPFV2, ["bird", "bird"], Key(2, LONG_KEY, "sha256")),
    _trial("ospfv3-frr", "OSPFv3 trailer with HMAC-SHA-256 between two FRR routers",
           Protocol.OSPFV3, ["frr", "frr"], Key(3, "ospfext-example", "sha256")),
    _trial("ospfv3-frr-bird", "OSPFv3 trailer with HMAC-SHA-256: R1 (FRR) and R2 (BIRD) have one key, but prepare it "
           "differently and reject each other", Protocol.OSPFV3, ["frr", "bird"], Key(4, "ospfext-example", "sha256")),
]
