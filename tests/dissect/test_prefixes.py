# SPDX-License-Identifier: GPL-2.0-or-later
"""ospfext.prefix.ipv4 and .ipv6 hold every prefix, range and locator of both versions."""
import pytest
from corpus.lsas import (IPV4_FAMILY, LOCATOR, e_intra, legacy_intra, locator, prefix_range, route, v2_base, v2_prefix,
                         v2_router, v2_router_link)
from corpus.wire import R1, R2, ip, lsa, opaque, prefix, u32, v2, v3

from support import capture_file, fields, matching

MASK = ip("255.255.255.0")
FRAMES = [
    (v3(e_intra(route(6, "2001:db8:1::/64"), prefix_range("2001:db8:2::1/128", 4))), ["2001:db8:1::", "2001:db8:2::1"]),
    (v3(legacy_intra(prefix("2001:db8:3::/48"))), ["2001:db8:3::"]),
    (v3(lsa(LOCATOR, locator(text="2001:db9:a::/48"))), ["2001:db9:a::"]),
    (v3(e_intra(route(6, "10.1.0.0/16")), sender=IPV4_FAMILY), ["10.1.0.0"]),
    (v2(opaque(7, v2_prefix(address="10.2.0.1", length=24))), ["10.2.0.0"]),
    (v2(v2_router(v2_router_link(1, R2, "10.9.9.9"), v2_router_link(3, "10.3.0.0", "255.255.255.0"))), ["10.3.0.0"]),
    (v2(v2_base(2, "10.4.0.9", MASK + ip(R1, R2)), v2_base(3, "10.5.0.0", MASK + u32(1)), v2_base(4, R2, u32(0, 1)),
        v2_base(5, "11.6.0.255", MASK + u32(1, 0, 0))), ["10.4.0.0", "10.5.0.0", "11.6.0.0"]),
]


@pytest.fixture(scope="module")
def twice(tshark):
    """The second time, the decode cache knows each body."""
    return capture_file(tshark, [frame for frame, _ in FRAMES] * 2, "prefixes.pcap")


@pytest.mark.parametrize("options", [[], ["-2"], ["-oospfext.analyze:FALSE"]])
def test_values(tshark, twice, options):
    rows = fields(tshark, twice, ["prefix.ipv4", "prefix.ipv6"], *options)
    assert [row["prefix.ipv4"] + row["prefix.ipv6"] for row in rows] == [addresses for _, addresses in FRAMES] * 2


def test_a_block_finds_what_lies_in_it(tshark, twice):
    assert matching(tshark, twice, "ospfext.prefix.ipv6 == 2001:db8::/32") == [1, 2, 8, 9]
    assert matching(tshark, twice, "ospfext.prefix.ipv4 == 10.0.0.0/8") == [4, 5, 6, 7, 11, 12, 13, 14]
    assert matching(tshark, twice, "ospfext.prefix.ipv4 && !ospfext") == [6, 7, 13, 14]
