# SPDX-License-Identifier: GPL-2.0-or-later
"""Known bodies are not decoded again, and nothing shows it. The statistics tree has every body decoded."""
import json

import pytest
from corpus.lsas import E_EXTERNAL, e_intra, e_router, link, route
from corpus.wire import FIRST_SEQUENCE, R2, Origin, Sender, lsa, tlv, u32, v3

from support import all_records, capture_file

WITHOUT_SHORTCUT = ("-z", "ospfext,tree")


@pytest.fixture(scope="module")
def twice(tshark):
    return capture_file(tshark, [record for record in all_records() for _ in range(2)], "twice.pcap")


@pytest.mark.parametrize("options", [(), ("-2",), ("-Y", "ospf.advrouter == 192.0.2.1")], ids=str)
def test_lines_findings_and_reports_are_the_same(tshark, twice, options):
    arguments = ("-n", "-r", twice, "-P", "-z", "expert", "-z", "ospfext,json", "-z", "ospfext,neighbors", *options)
    quick, slow = tshark.run(*arguments), tshark.run(*arguments, *WITHOUT_SHORTCUT)
    statistics = tshark.run("-n", "-q", "-r", twice, *options, *WITHOUT_SHORTCUT)
    assert statistics in slow and '"schema": 1' in quick
    assert quick.splitlines() == slow.replace(statistics, "", 1).splitlines()


@pytest.mark.parametrize("field", ["ospf.metric", "ospf.reserved", "ospf.v3.options.r", "ospfext.prefix", "ospfext.raw",
                                   "ospfext.tlv.type", "ospfext.analysis.label", "ospfext.lsa.checksum.status == 1"])
def test_a_filter_finds_the_same(tshark, twice, field):
    quick, slow = (tshark.run("-n", "-r", twice, "-Y", field, *options) for options in ((), WITHOUT_SHORTCUT))
    assert quick and slow.split("\n====")[0] == quick


@pytest.fixture(scope="module")
def thrice(tshark):
    """The second of each leaves a script, and the third is replayed."""
    return capture_file(tshark, [record for record in all_records() for _ in range(3)], "thrice.pcap")


@pytest.mark.parametrize("names", [
    ["ospf.metric", "ospf.advrouter"], ["ospf.v3.lsa.fc", "ospf.v3.options.r"], ["ospf.reserved", "ospf.lsa.age"],
    ["ospfext.tlv.type", "ospfext.lsa.sequence"], ["ospfext.prefix", "ospfext.lsa.verdict"]], ids=str)
def test_columns_get_the_same_values(tshark, thrice, names):
    columns = "gui.column.format:" + ",".join(f'"{name}","%Cus:{name}"' for name in names)
    quick, slow = (tshark.run("-n", "-r", thrice, "-o", columns, *options) for options in ((), WITHOUT_SHORTCUT))
    assert len(set(quick.splitlines())) > 3 and slow.split("\n====")[0] == quick


def ask(tshark, path, *calls):
    """The results of sharkd's calls after it has loaded the file."""
    requests = "".join(json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": parameters}) + "\n"
                       for number, (method, parameters) in enumerate([("load", {"file": str(path)}), *calls], 1))
    answers = tshark.spawn(["sharkd", "-"], input=requests).stdout.splitlines()
    return [json.loads(line)["result"] for line in answers if line][1:]


def test_a_script_holds_only_for_its_filter(tshark):
    path = capture_file(tshark, [v3(e_router(link(), origin=Origin(sequence=FIRST_SEQUENCE)))] * 4)
    filters = ["ospf.advrouter", "ospf.metric", "ospfext.tlv.type", "ospf.lsa.age", "(ospf.metric)"]
    assert [len(frames) for frames in ask(tshark, path, *(("frames", {"filter": each}) for each in filters))] == [4] * 5


def test_more_layouts_and_fields_than_scripts_hold(tshark):
    lsas = [e_router(*[link()] * count, origin=Origin(id=count)) for count in (127, 128, 129)]
    lsas += [e_router(tlv(40000, bytes(4 * size)), link(), origin=Origin(id=200 + size)) for size in range(300)]
    path = capture_file(tshark, [v3(each) for each in lsas] * 3)
    lines = tshark.run("-r", path, "-o", 'gui.column.format:"m","%Cus:ospf.metric"').split()
    assert [len(line.split(",")) for line in lines] == [127, 128, 129, *[1] * 300] * 3 and len(set(lines)) == 4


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
    before, _, after = ask(tshark, path, ("frames", {"filter": "(ospfext.malformed)"}),
                           ("setconf", {"name": "ospfext.dialect", "value": "draft02"}),
                           ("frames", {"filter": "ospfext.malformed"}))
    assert (len(before), len(after)) == (0, 2)
