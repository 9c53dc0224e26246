"""Known bodies are not decoded again, and nothing shows it. The statistics tree has every body decoded."""
import json

import pytest
from corpus.lsas import E_EXTERNAL, e_intra, e_router, link, route
from corpus.wire import R2, Sender, lsa, u32, v3

from support import all_records, capture_file

WITHOUT_SHORTCUT = ("-z", "ospfext,tree")


@pytest.fixture(scope="module")
def twice(tshark):
    return capture_file(tshark, [record for record in all_records() for _ in range(2)], "twice.pcap")


@pytest.mark.parametrize("options", [(), ("-2",), ("-Y", "ospf.advrouter == 192.0.2.1")], ids=str)
def test_lines_findings_and_reports_are_the_same(tshark, twice, options):
    arguments = ("-n", "-r", twice, "-P", "-z", "expert", "-z", "ospfext,json", "-z", "ospfext,neighbors", *options)
    quick, slow = tshark.run(*arguments), tshark.run(*arguments, *WITHOUT_SHORTCUT)
    assert '"schema": 1' in quick and set(quick.splitlines()) <= set(slow.splitlines())


@pytest.mark.parametrize("field", ["ospf.metric", "ospf.reserved", "ospf.v3.options.r", "ospfext.prefix", "ospfext.raw",
                                   "ospfext.tlv.type", "ospfext.analysis.label", "ospfext.lsa.checksum.status == 1"])
def test_a_filter_finds_the_same(tshark, twice, field):
    quick, slow = (tshark.run("-n", "-r", twice, "-Y", field, *options) for options in ((), WITHOUT_SHORTCUT))
    assert quick and slow.split("\n====")[0] == quick


def flagged(tshark, *frames):
    """The frames with a finding, without a visible tree."""
    path = capture_file(tshark, frames)
    return [int(line.split()[0]) for line in tshark.run("-n", "-r", path, "-Y", "ospfext.finding").splitlines()]


def test_a_known_body_does_not_excuse_its_checksum(tshark):
    known = e_router(link())
    assert flagged(tshark, v3(known), v3(known[:15] + bytes([known[15] + 1]) + known[16:]), v3(known)) == [2]


def test_a_known_header_does_not_excuse_another_body(tshark):
    known = e_router(link())
    assert flagged(tshark, v3(known), v3(known[:-1] + bytes([known[-1] + 1]))) == [2]


def test_a_known_body_is_read_again_in_another_family(tshark):
    known = e_intra(route(6, "2001:db8::/64"))
    own = lsa(0x2001, u32(0x13))
    sender = Sender(instance=64)
    assert flagged(tshark, v3(own, known, sender=sender), v3(known, sender=Sender(R2, instance=64))) == [2]


def test_a_known_body_is_read_again_in_another_dialect(tshark):
    # In the 2013 draft, this bit announces a forwarding address that is not there.
    path = capture_file(tshark, [v3(lsa(E_EXTERNAL, route(5, "2001:db8::/32", flags=2)))] * 2)
    calls = [("load", {"file": str(path)}), ("frames", {"filter": "(ospfext.malformed)"}),
             ("setconf", {"name": "ospfext.dialect", "value": "draft02"}), ("frames", {"filter": "ospfext.malformed"})]
    requests = "".join(json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": parameters}) + "\n"
                       for number, (method, parameters) in enumerate(calls, 1))
    answers = [json.loads(line) for line in tshark.spawn(["sharkd", "-"], input=requests).stdout.splitlines() if line]
    assert [len(answer["result"]) for answer in answers[1::2]] == [0, 2]
