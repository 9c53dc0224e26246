# SPDX-License-Identifier: GPL-2.0-or-later
"""Networks with Flexible Algorithm, and questions about them, that several tests share."""
import pytest
from corpus.flexible import EXCLUDE, Attributes, FlexibleTopology
from corpus.lsas import LOCATOR, e_intra, prefix_range
from corpus.topologies import ENCODINGS, origin_of, prefix_text, router_id
from corpus.wire import lsa, prefix_octets, tlv, u32

from stories import Link, lsas_of
from support import capture_file, report
from timed import timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)
RED, NO_RED = Attributes(colors=1), tlv(EXCLUDE, u32(1))


def algorithm_of(tshark, network, encoding="extended", router=1, areas=None):
    path = capture_file(tshark, network.frames(encoding, areas=areas))
    [table] = report(tshark, path, f"ospfext,routes_json,{router_id(router)}")["tables"]
    [algorithm] = table["algorithms"]
    return algorithm


def way(algorithm, number, encoding="extended"):
    """The metric and the neighbors, or the reason why there are none."""
    for entry in algorithm["routes"]:
        if entry["prefix"] == prefix_text(number, encoding):
            return entry["metric"], [int(hop["neighbor"].split(".")[3]) for hop in entry["next_hops"]]
    return {each["prefix"]: each["reason"] for each in algorithm["unreachable"]}.get(prefix_text(number, encoding))


def square(*upper, lower=()):
    """From 1 to 4 by 2 for 21, or by 3 for 41."""
    network = FlexibleTopology().join(1, 2, 10, *upper).join(2, 4, 10, *upper)
    return network.join(1, 3, 20, *lower).join(3, 4, 20, *lower).stub(4, 4)


def problems(tshark, network, encoding):
    found = report(tshark, timed_file(tshark, Link(encoding).meet(lsas_of(network, encoding))))["problems"]
    assert {each["kind"] for each in found} <= {"flex_algo"}
    return [(sorted(int(router.split(".")[3]) for router in each["routers"]), each["message"]) for each in found]


def locator_of(router, text, algorithm=128, route_type=1, metric=1):
    length, octets = prefix_octets(text)
    body = tlv(1, bytes([route_type, algorithm, length, 0]) + u32(metric) + octets)
    return lsa(LOCATOR, body, origin_of(router, 50 + length))


def mapping_by(router, number):
    sid = tlv(4, u32(0x20800000, 5))
    return e_intra(prefix_range(prefix_text(number, "extended"), 1, sid), origin=origin_of(router, 77))
