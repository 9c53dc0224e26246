# SPDX-License-Identifier: GPL-2.0-or-later
"""Display filters that must and must not match, the Info column, and the preferences."""
import pytest
from corpus.lsas import good, hello
from corpus.wire import HELLO, Sender, frame3, in_ipv6, ospf3, update, v3

from support import capture_file, fields, matching, path_of


@pytest.mark.parametrize("capture, display_filter, frames", [
    ("tour", "ospfext", [1, 2]),
    ("legacy", "ospfext && !ospfext.malformed && !ospfext.unknown_lsa", []),
    ("tour", "ospfext.malformed", [2]),
    ("tour", "ospfext.malformed.tlv_too_short", [2]),
    ("tour", "ospfext.malformed.tlv_overrun", []),
    ("tour", "_ws.malformed", [2]),
    ("tour", '_ws.expert.severity == "Error"', [2]),
    ("tour", 'ospfext.finding == "malformed.tlv_too_short"', [2]),
    ("tour", 'ospfext.lsa.verdict == "Malformed"', [2]),
    ("tour", 'ospfext.lsa.name == "E-Intra-Area-Prefix-LSA"', [1]),
    ("network", 'ospf.v3.lsa.fc == "Router Information Opaque-LSA"', [1, 2, 3]),
    ("tour", 'ospf.msg == "LS Update" && ospf.v3.lsa.type == "Point-to-point connection to another router"', [1, 2]),
    ("tour", 'ospf.v3.lsa.fc == "E-Router-LSA"', [1, 2]),
    ("tour", 'ospf.v3.lsa.referenced_ls_type == "E-Router-LSA"', [1]),
    ("network", 'ospf.v3.lsa.referenced_ls_type == "Router-LSA"', [2, 3, 4]),
    ("network", 'ospf.v3.lsa.referenced_ls_type == "Link-LSA"', []),
    ("tour", "ospf.metric == 30", [2]),
    ("tour", "ospf.metric == 9999", []),
    ("tour", "ospf.v3.address_prefix.ipv6 == 2001:db8::/32", [1]),
    ("tour", 'ospfext.prefix == "2001:db8::1/128"', [1]),
    ("tour", "ospfext.prefix_options.n == 1", [1]),
    ("tour", "ospfext.adj_sid", [1]),
    ("tour", "ospfext.adj_sid.flags.b == 1", []),
    ("tour", "ospf.v3.instance_id == 0 && ospf.instance_id == 0", [1, 2]),
    ("network", "ospfext.prefix_sid.index in {2, 11}", [2, 7]),
    ("network", "ospfext.analysis.label == 20002", [2]),
    ("network", 'ospfext.analysis.hostname == "core-1"', [1, 7]),
    ("network", 'ospf.dynhostname == "edge-2"', [2]),
    ("network", 'ospfext.srv6.behavior == 5', [1]),
    ("changes", 'ospfext.analysis.removed contains "192.0.2.3"', [2, 14]),
    ("ospfv2", 'ospfext.lsa.opaque_type == "Extended Link" && ospfext.violation', [26]),
])
def test_filter(tshark, capture, display_filter, frames):
    assert matching(tshark, path_of(capture), display_filter) == frames
    # Without -T fields the tree is hidden, and holds only what the filter names.
    lines = tshark.run("-n", "-r", path_of(capture), "-Y", display_filter).splitlines()
    assert [int(line.split()[0]) for line in lines] == frames


def summaries(tshark, path):
    return tshark.run("-n", "-r", path, "-o", 'gui.column.format:"Info","%i"').splitlines()


def test_info_column_sums_up_the_lsas(tshark):
    assert summaries(tshark, path_of("tour")) == [
        "LS Update: 1 E-Router-LSA, 1 E-Intra-Area-Prefix-LSA [192.0.2.1 announces its link to 192.0.2.2, metric 10]",
        "LS Update: 1 E-Router-LSA [Malformed E-Router-LSA]"]
    assert summaries(tshark, path_of("network"))[0].startswith(
        "LS Update: 1 Router Information LSA, 1 E-Router-LSA, 1 E-Network-LSA, 1 E-Link-LSA and 3 more [")


def test_info_column_of_packets_without_a_malformed_lsa(tshark):
    frames = [frame3(HELLO, hello()), in_ipv6(ospf3(4, update(good(), good(), count=3))), frame3(9, b"")]
    assert summaries(tshark, capture_file(tshark, frames)) == [
        "Hello Packet", "LS Update: 2 E-Inter-Area-Prefix-LSA [Malformed packet]", "Unknown (9)"]


@pytest.mark.parametrize("family, instance, prefix",
                         [("ipv6", 64, ["2001:db8:600d::/48"]), ("ipv4", 0, []), ("auto", 64, [])])
def test_address_family_preference(tshark, family, instance, prefix):
    path = capture_file(tshark, [v3(good(), sender=Sender(instance=instance))])
    assert fields(tshark, path, ["prefix", "lsa.verdict"], f"-oospfext.address_family:{family}") == \
        [{"prefix": prefix, "lsa.verdict": ["0" if prefix else "1"]}]


def test_analysis_can_be_turned_off(tshark):
    analysed = "ospfext.analysis.instance || ospfext.analysis.hostname || ospfext.analysis.sid_conflict"
    assert matching(tshark, path_of("names"), analysed)
    assert matching(tshark, path_of("names"), analysed, "-oospfext.analyze:FALSE") == []


def test_decode_as_reaches_the_plugin(tshark):
    path = capture_file(tshark, [in_ipv6(ospf3(4, update(good())), protocol=253)])
    assert fields(tshark, path, ["prefix"], "-d", "ip.proto==253,ospfext.entry") == [{"prefix": ["2001:db8:600d::/48"]}]


def test_ospfv2_findings_are_listed_under_ospf(tshark):
    listing = tshark.run("-q", "-r", path_of("ospfv2"), "-z", "expert")
    assert " OSPF  Prefix length 33" in listing and " IPv4  " not in listing
