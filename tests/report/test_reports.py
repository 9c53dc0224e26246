# SPDX-License-Identifier: GPL-2.0-or-later
"""The -z reports."""
import re

import pytest
from corpus.history import instance
from corpus.lsas import e_intra, e_router, legacy_intra, route, router_info, v2_router
from corpus.routers import Router
from corpus.topologies import Topology
from corpus.wire import ACKNOWLEDGMENT, R1, R2, R3, R4, Origin, Record, frame3, ip, lsa, prefix, tlv, u32, v2, v3

from support import ROOT, all_records, capture_file, drawing, matching, path_of, records, report, samples_of

NETWORK = path_of("network")
AWKWARD_NAME = 'a"b\\n&lt;\n\x1b[0m\ufffd'
AWKWARD_NAME_ESCAPED = 'a"b\\n&lt;\\n\\033[0m\ufffd'


def printed(tshark, option, path=NETWORK):
    return tshark.run("-n", "-q", "-r", path, "-z", option)


def members(value):
    if isinstance(value, dict):
        yield from value
        value = [member for name, member in value.items() if name != "fields"]
    for item in value if isinstance(value, list) else []:
        yield from members(item)


def test_json_has_routers_with_names_and_migration_states(tshark):
    v2_instance, v3_instance = report(tshark, NETWORK)["instances"]
    assert v2_instance["routers"] == [{"id": R1, "hostname": "core-1"}]
    assert v3_instance["routers"] == [
        {"id": R1, "hostname": "core-1", "migration": "extended only"},
        {"id": R2, "hostname": "edge-2", "migration": "both"},
        {"id": R3, "hostname": AWKWARD_NAME, "migration": "legacy only"}, {"id": R4, "migration": "extended only"}]


def test_json_leaves_out_flushed_and_malformed_instances(tshark):
    lsas = report(tshark, NETWORK)["instances"][1]["lsas"]
    assert [lsa["name"] for lsa in lsas if lsa["originator"] == R3] == ["Router-LSA", "Router Information LSA"]
    assert [(lsa["area"], lsa["frame"]) for lsa in lsas if lsa["originator"] == R4] == [("0.0.0.1", 5)]


def test_json_resolves_labels(tshark):
    [lsa] = [lsa for lsa in report(tshark, NETWORK)["instances"][1]["lsas"]
             if (lsa["type"], lsa["originator"]) == (0xA029, R2)]
    assert lsa["parts"][1]["prefix"] == "2001:db8::2/128"
    [sid] = lsa["parts"][1]["parts"]
    assert sid.items() >= {"kind": "prefix_sid", "name": "Prefix-SID sub-TLV", "summary": "index 2", "ignored": False,
                           "algorithm": 0, "index": 2, "label": 20002}.items()


def test_json_has_disagreements_between_twins(tshark):
    found = [(entry.get("legacy"), entry.get("extended"))
             for entry in report(tshark, NETWORK)["instances"][1]["disagreements"]]
    external = "2001:db8:e::/48, type 2, metric 20, via 2001:db8::f, tag"
    assert found == [(f"transit via {R1}, interface 2, metric 10", f"transit via {R1}, interface 2, metric 15"),
                     ("2001:db8:2::/64, metric 10", None), (None, "2001:db8:22::/64, metric 20"),
                     (f"{external} 7", f"{external} 8")]


def test_the_la_bit_is_a_disagreement_only_within_an_area(tshark):
    host = "2001:db8::1/128"
    path = capture_file(tshark, [v3(
        lsa(0x2003, u32(20) + prefix(host)), lsa(0xA023, route(3, host, options=2)),
        lsa(0x4005, u32(20) + prefix(host)), lsa(0xC025, route(5, host, options=2)),
        legacy_intra(prefix(host, 0, 20)), e_intra(route(6, host, options=2)))])
    [entry] = report(tshark, path)["instances"][0]["disagreements"]
    assert entry["name"] == "E-Intra-Area-Prefix-LSA"


def test_a_prefix_of_a_link_lsa_has_no_metric(tshark):
    path = capture_file(tshark, [v3(lsa(8, u32(0x13) + ip("fe80::1") + u32(1) + prefix("2001:db8::/64")))])
    part = report(tshark, path)["instances"][0]["lsas"][0]["parts"][-1]
    assert part["prefix"] == "2001:db8::/64" and "metric" not in part


def test_json_logs_malformed_lsas(tshark):
    [entry] = report(tshark, NETWORK)["malformed"]
    octets = samples_of("network")[5].record.frame[74:]
    assert entry == {
        "frame": 6, "sender": R4, "version": 3, "instance_id": 0, "name": "E-Router-LSA", "type": 0xA021,
        "id": "0.0.0.0",
        "originator": R4, "sequence": int.from_bytes(octets[12:16], "big"),
        "checksum": int.from_bytes(octets[16:18], "big"),
        "scope": "area", "area": "0.0.0.1", "finding": "malformed.tlv_too_short", "tlv": "Router-Link TLV",
        "offset": 26,
        "message": "Router-Link TLV length 12 is below the minimum 16", "hex": octets.hex()}


def test_the_log_has_the_frames_that_show_a_malformed_lsa(tshark):
    path = capture_file(tshark, all_records())
    logged = {entry["frame"] for entry in report(tshark, path)["malformed"]}
    assert logged <= set(matching(tshark, path, "ospfext.malformed"))
    # The octets after an LSA of wrong length get a verdict, but are no router's LSA.
    assert logged >= set(matching(tshark, path, 'ospfext.lsa.verdict == "Malformed" && '
                                                '!(_ws.expert.message contains "after an LSA of wrong length")'))


def test_ospfv2_base_lsas_are_in_the_database(tshark):
    frames = [sample.record for sample in samples_of("ospfv2")]
    first = [sample.title for sample in samples_of("ospfv2")].index("Each base LSA, some with TOS entries")
    lsas = report(tshark, capture_file(tshark, frames[first:first + 9]))["instances"][0]["lsas"]
    assert {lsa["frame"] for lsa in lsas} == {1}
    assert {lsa["type"]: [part["summary"] for part in lsa["parts"] if part["kind"] != "options"] for lsa in lsas} == {
        1: [f"point-to-point to {R2}, link data 203.0.113.1, metric 5", "198.51.100.0/24, metric 7"],
        2: ["203.0.113.0/24", R1, R2], 3: ["10.3.0.0/24, metric 30"], 4: [f"ASBR {R2}, metric 40"],
        5: ["10.5.0.0/24, type 2 metric 50, tag 9"], 7: ["10.7.0.0/24, type 1 metric 70, via 203.0.113.7"]}


def test_json_schema_is_documented(tshark):
    documented = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "json.md").read_text()))
    text = printed(tshark, "ospfext,json")
    for document in (records(tshark, path_of("mistakes")), report(tshark, path_of("mistakes"))):
        assert set(members(document)) <= documented
    assert set(members(report(tshark, NETWORK))) | set(re.findall(r'"kind": "(\w+)"', text)) <= documented


def test_lsas_that_aged_out_are_not_listed(tshark):
    path = capture_file(tshark, [v3(instance(0), instance(0, age=0x8001, number=1)),
                                 Record(v3(instance(0, number=2)), delay=3600)])
    assert [lsa["id"] for lsa in report(tshark, path)["instances"][0]["lsas"]] == ["0.0.0.1", "0.0.0.2"]


def test_ignored_parts_and_unknown_lsas_are_marked(tshark):
    text = printed(tshark, "ospfext,lsdb",
                   capture_file(tshark, [v3(e_router(tlv(7, bytes(16))), lsa(0x20F0, b"", Origin(sequence=1)))]))
    assert "      IPv6 Link-Local Address TLV [ignored]\n" in text
    assert f"link on interface 0\n    Unknown LSA (type 0x20f0) 0.0.0.0 from {R1}, seq 0x00000001" in text


@pytest.mark.parametrize("name", [b'"]; x -> y [label="', b"\\", b"\\N\\G\\l", b"<b>&amp;</b>", b"\r\t\x07\x7f\xc2\x9b",
                                  b"\xc0\xaf\xed\xa0\x80\xf4\x90\xe2\x82", b"a\0b", "é".encode() * 30000],
                         ids=lambda name: name[:8].hex())
def test_any_hostname_stays_text(tshark, name):
    path = capture_file(tshark, [v3(router_info(tlv(7, name)), e_router())])
    assert [title for title in drawing(tshark, path) if title.startswith("v3")] == [f"v3/0/{R1}"]
    hostname = report(tshark, path)["instances"][0]["routers"][0]["hostname"]
    assert re.sub("\ufffd+", "?", hostname) == re.sub("\ufffd+", "?", name.split(b"\0")[0].decode("utf-8", "replace"))
    for text in (printed(tshark, "ospfext,lsdb", path),
                 tshark.run("-r", path, "-T", "fields", "-e", "ospfext.analysis.hostname")):
        assert all(line.isprintable() for line in text.split("\n"))


def test_text_escapes_hostnames(tshark):
    assert f"    {R3} ({AWKWARD_NAME_ESCAPED}): legacy only\n" in printed(tshark, "ospfext,lsdb")


def counts(text):
    """From the path of each node of a statistics tree to its count."""
    path, found = [], {}
    for indent, name, count in re.findall(r"^( *)(\S.*?) {2,}(\d+) ", text, re.MULTILINE):
        path[len(indent) // (2 if "\n  E-" in text else 1):] = [name]
        found[tuple(path)] = int(count)
    return found


def test_statistics_tree(tshark):
    found = counts(printed(tshark, "ospfext,tree"))
    lsas, tlvs = "LSAs in updates, by type and originator", "TLVs in updates, by kind"
    findings = "Findings, by kind and originator"
    assert found[(lsas,)] == 25
    assert [found[lsas, "E-Router-LSA", router] for router in (R1, R2, R4)] == [1, 1, 2]
    assert found[tlvs, "Prefix-SID sub-TLV"] == 4
    assert found[findings, "malformed.tlv_too_short", R4] == found[(findings,)] == 1


def test_each_report_takes_a_filter(tshark):
    only = f"ospf.srcrouter in {{{R4}, 10.0.0.1}}"
    assert [router["id"] for instance in report(tshark, NETWORK, f"ospfext,json,{only}")["instances"]
            for router in instance["routers"]] == [R4]
    for option in ("lsdb", "dot", "tree"):
        text = printed(tshark, f"ospfext,{option},{only}")
        assert R4 in text and R2 not in text


def test_reports_do_not_depend_on_passes_or_the_analyze_preference(tshark):
    expected = report(tshark, NETWORK)
    assert report(tshark, NETWORK, "ospfext,json", "-2") == expected
    assert report(tshark, NETWORK, "ospfext,json", "-oospfext.analyze:FALSE") == expected


def test_empty_reports(tshark):
    assert report(tshark, NETWORK, "ospfext,json,tcp") == \
        {"schema": 1, "instances": [], "malformed": [], "neighbors": [], "findings": [], "mistakes": [],
         "problems": []}
    assert "No current LSAs." in printed(tshark, "ospfext,lsdb,tcp")


@pytest.mark.parametrize("option, message", [("ospfext,lsdb,no.such.field", "no.such.field"),
                                             ("ospfext,jsonx", r"use ospfext,json\[,FILTER")])
def test_bad_options_are_refused(tshark, option, message):
    with pytest.raises(RuntimeError, match=f"(?s)ended with [1-9].*{message}"):
        printed(tshark, option)


def test_text_names_bits(tshark):
    path = capture_file(tshark, [
        v3(lsa(0x2001, u32(0x03010013)), lsa(0xA021, u32(0x13)), lsa(8, u32(0x07000000) + ip("fe80::1") + u32(0)),
           legacy_intra(prefix("2001:db8::/64", 0x0F, 1))),
        v2(v2_router(flags=0x84, options=0x42))])
    text = printed(tshark, "ospfext,lsdb", path)
    for line in ("Options: V6 E R 0x10000, flags B E", "Options: none, priority 7", "Options: E O, flags V H",
                 "Prefix: 2001:db8::/64, metric 1, options NU LA P 0x04", "extended: Options V6 E R"):
        assert f" {line}\n" in text


def test_text_counts_what_it_leaves_out(tshark):
    path = capture_file(tshark, [
        v3(instance(0), instance(0, number=1), instance(0, age=3600, number=2)),
        frame3(ACKNOWLEDGMENT, instance(0, number=3)[:20]),
        Record(v3(e_router(tlv(1), origin=Origin(R2))), delay=3600)])
    text = printed(tshark, "ospfext,lsdb", path)
    assert "Left out: 1 flushed, 2 aged out, 1 only seen malformed, 1 only named in a header\n" in text
    assert "No current LSAs. All that came were flushed" in text


def test_text_says_why_it_is_empty(tshark):
    for frames, reason in (([], "no OSPF packet"), ([Router(3, 1).hello()], "No packet is an LS Update"),
                           ([Record(v3(instance(0)), kept=96)], "snapshot length")):
        assert reason in printed(tshark, "ospfext,lsdb", capture_file(tshark, frames))


@pytest.mark.parametrize("options", [(), ("-2",), ("-M", "5"), ("-2", "-R", "ospf.srcrouter != 192.0.2.2")], ids=str)
def test_a_report_is_the_same_with_a_database_of_its_own(tshark, options):
    for path in (NETWORK, path_of("adjacencies")):
        shared, own = (tshark.run("-q", "-r", path, "-z", f"ospfext,json{end}", *options) for end in ("", ",frame"))
    assert shared == own.replace(" && (frame)", "")


@pytest.mark.parametrize("choice, text", [("r", "   1.500 s,"), ("dd", "   1.500 s,"), ("u", "22:13:21.510,"),
                                          ("ud", "2023-11-14 22:13:21.510,"), ("e", "1700000001.510,"),
                                          ("udoy", "2023/318 22:13:21.510,")])
def test_the_time_format_is_wiresharks(tshark, choice, text):
    a, b = Router(3, 1), Router(3, 2)
    path = capture_file(tshark, [a.hello(), Record(b.hello(a), delay=1.5)])
    assert text in tshark.run("-q", "-r", path, "-t", choice, "-z", "ospfext,neighbors")


def test_a_hosts_file_names_routers_that_have_no_name_of_their_own(tshark):
    hosts = tshark.home / "hosts"
    hosts.write_text("192.0.2.1 north\n192.0.2.2 south\n")
    frames = [*Topology().link(1, 2).frames("legacy"), v3(lsa(0xA00C, tlv(7, b"own"), Origin("192.0.2.2")))]
    options = ("-q", "-r", capture_file(tshark, frames), "-H", hosts, "-onameres.use_external_name_resolver:FALSE")
    assert "192.0.2.1 (north), 192.0.2.2 (own)" in tshark.run(*options, "-N", "n", "-z", "ospfext,summary")
    assert "192.0.2.1 (north), OSPFv3" in tshark.run(*options, "-N", "n", "-z", "ospfext,routes,north")
    assert "north" not in tshark.run("-n", *options[:3], "-z", "ospfext,summary")


def test_no_report_passes_on_controls_or_overrides(tshark):
    name = 'caf\xe9\x9b2J\u202e"\\</\n\x7f\u2066'
    path = capture_file(tshark, [*Topology().link(1, 2).frames("legacy"), v3(lsa(0xA00C, tlv(7, name.encode())))])
    for option in ("json", "routes_json,nobody", "summary", "lsdb", "routes,nobody", "routes,192.0.2.1", "dot"):
        assert not set(tshark.run("-q", "-r", path, "-z", f"ospfext,{option}")) & set("\x9b\u202e\x7f\u2066"), option
    assert report(tshark, path)["instances"][0]["routers"][0]["hostname"] == name
