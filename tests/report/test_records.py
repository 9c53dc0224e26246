# SPDX-License-Identifier: GPL-2.0-or-later
"""-z ospfext,lsas, and the parts that it shares with the JSON report."""
import math

import pytest
from corpus import parents
from corpus.lsas import (adj_sid, asla, e_router, good, link, loopback, prefix_sid, router_info, v2_base, v2_router,
                         v2_router_link)
from corpus.registry import every_code
from corpus.wire import FIRST_SEQUENCE, R1, R2, Origin, Record, Sender, f32, ip, lsa, opaque, tlv, u8, u32, v2, v3

from support import all_parts, capture_file, full_name, path_of, records, report, samples_of


def of(tshark, *frames):
    return records(tshark, capture_file(tshark, frames))


def test_members(tshark):
    octets = loopback(prefix_sid(11), origin=Origin(R2, 7, FIRST_SEQUENCE + 4, 0x8000 | 30))
    [record] = of(tshark, Record(v3(octets, sender=Sender(area=9, instance=3)), delay=1.5))
    reference, prefix = record.pop("parts")
    assert record == {
        "schema": 1, "frame": 1, "time": 1700000001.5, "sender": R1, "version": 3, "instance_id": 3,
        "name": "E-Intra-Area-Prefix-LSA", "type": 0xA029, "id": "0.0.0.7", "originator": R2,
        "sequence": FIRST_SEQUENCE + 4, "checksum": int.from_bytes(octets[16:18], "big"), "scope": "area",
        "area": "0.0.0.9", "age": 30, "do_not_age": True, "length": 72, "verdict": "valid", "findings": [],
        "hex": octets.hex()}
    [sid] = prefix["parts"]
    assert [(part.get("type"), part["offset"], part["length"]) for part in (reference, prefix, sid)] == \
        [(None, 22, 10), (6, 32, 40), (4, 60, 12)]
    flags = {f"ospfext.prefix_sid.flags.{name}": name == "np" for name in ("np", "m", "e", "v", "l")}
    assert sid["fields"] == {"ospfext.subtlv.type": 4, "ospfext.subtlv.length": 8, "ospfext.prefix_sid.flags": 0x40,
                             **flags, "ospfext.prefix_sid.algorithm": 0, "ospfext.prefix_sid.index": 11}


def test_every_value_of_every_tlv_is_typed(tshark):
    """The corpus states them from the RFCs. The built-in's second names for a value are left out of a record."""
    found = {record["frame"]: record for record in records(tshark, path_of("tlvs"))}
    checked = 0
    for frame, (row, place, title) in enumerate(every_code(), 1):
        for name, expected in row.values.items():
            if place.parent is parents.LLS or name.startswith(("ospf.tlv.", "ospf.lsa_sa")) or \
                    name in ("raw", "tunnel.type"):
                continue
            values = [part["fields"][full_name(name)] for part in all_parts(found[frame])
                      if full_name(name) in part["fields"]]
            flat = [each for value in values for each in (value if isinstance(value, list) else [value])]
            if name == "autoconfiguration.fingerprint":
                expected = expected.replace(":", "")
            assert flat == (expected if isinstance(expected, list) else [expected]), (title, name)
            checked += 1
    assert checked > 300


def test_a_field_that_can_repeat_is_always_a_list(tshark):
    [record] = of(tshark, v3(e_router(link(asla(tlv(12, u32(7)) + tlv(22, u32(8))) + tlv(9, bytes([1, 10]))))))
    fields = {name: value for part in all_parts(record) for name, value in part["fields"].items()}
    assert [fields[f"ospfext.{name}"] for name in ("link.srlg", "link.te_metric", "msd.type", "msd.value")] == \
        [[7], 8, [1], [10]]


def test_what_is_not_decoded_has_its_octets(tshark):
    found = of(tshark, v3(e_router(link(tlv(40000, b"\xab") + tlv(40001)), tlv(1, b"\x01\x02")), lsa(0xA0F0, b"data")))
    assert [[part["value"] for part in all_parts(record) if "value" in part] for record in found] == \
        [["ab", "", "0102"], [b"data".hex()]]


def test_findings_have_their_offsets(tshark):
    sound, bad = of(tshark, v3(good(), e_router(link(adj_sid(3)), tlv(1, bytes(16), length=20))))
    assert (sound["verdict"], sound["findings"], bad["verdict"]) == ("valid", [], "malformed")
    assert [(each["finding"], each["severity"], each["offset"]) for each in bad["findings"]] == \
        [("violation.value", "Warning", 52), ("malformed.tlv_overrun", "Error", 58)]


def test_mistakes(tshark):
    assert [record.get("mistake") for record in records(tshark, path_of("mistakes"))] == \
        [sample.values["mistake"] or None for sample in samples_of("mistakes")]


def test_a_cut_lsa_has_what_was_captured(tshark):
    octets = e_router(link(metric=77), link())
    frame = v3(octets)
    [record] = of(tshark, Record(frame, len(frame) - 18))
    assert (record["verdict"], record["hex"], record["length"]) == ("incomplete", octets[:-18].hex(), 64)
    assert [part["fields"].get("ospf.metric") for part in record["parts"][:2]] == [None, 77]


def test_ospfv2_of_every_kind(tshark):
    external = v2_base(5, "10.5.0.0", ip("255.255.0.0") + u32(0x80000032) + ip(R2) + u32(9))
    found = of(tshark, v2(v2_router(v2_router_link(1, R2, "203.0.113.1", 5), flags=0x81), v2_base(6, R2, b"mcst"),
                          external, opaque(1, tlv(2, tlv(1, u8(1)) + tlv(5, b"\0"))), opaque(230, b"mine")))
    assert [(record["type"], record["options"], record["verdict"]) for record in found] == \
        [(1, 2, "valid"), (6, 2, "valid"), (5, 2, "valid"), (10, 0x42, "malformed"), (10, 0x42, "valid")]
    head, first_link = (part["fields"] for part in found[0]["parts"])
    assert head["ospf.v2.router.lsa.flags.h"] is head["ospf.v3.router.lsa.flags.b"] is True
    assert first_link == {"ospf.lsa.router.linkid": R2, "ospf.lsa.router.linkdata": "203.0.113.1",
                          "ospf.v3.lsa.type": 1, "ospf.metric": 5}
    assert found[2]["parts"][0]["fields"].items() >= {
        "ospfext.prefix": "10.5.0.0/16", "ospf.v3.as.external.flags.e": True, "ospf.metric": 50,
        "ospf.v3.lsa.forwarding_address.ipv4": R2, "ospf.v3.lsa.external_route_tag": 9}.items()
    assert [found[n]["parts"][0]["value"] for n in (1, 4)] == [b"mcst".hex(), b"mine".hex()]


def test_text_and_floats_stay_valid_json(tshark):
    name, bandwidth = of(tshark, v3(router_info(tlv(7, b'a"\x1b\xff\0z')),
                                    e_router(link(tlv(23, f32(math.inf)) + tlv(23, u32(0x7FC00001))))))
    fields = name["parts"][0]["fields"]
    assert (fields["ospf.dynhostname"], fields["ospfext.raw"]) == ('a"\x1b\ufffd', "61221bff007a")
    assert [(part["fields"]["ospfext.link.max_bandwidth"], part["fields"].get("ospfext.raw"))
            for part in bandwidth["parts"][1]["parts"]] == [("inf", None), ("nan", "7fc00001")]


@pytest.mark.parametrize("options", [["-2"], ["-oospfext.analyze:FALSE"]])
def test_the_same_in_every_mode(tshark, options):
    assert records(tshark, path_of("extended"), *options) == records(tshark, path_of("extended"))


def test_the_json_report_has_the_same_parts(tshark):
    def without_labels(parts):
        return [{name: without_labels(value) if name == "parts" else value for name, value in part.items()
                 if name != "label"} for part in parts]

    by_instance = {(record["version"], record["type"], record["checksum"]): record["parts"]
                   for record in records(tshark, path_of("network"))}
    listed = [(instance["version"], each) for instance in report(tshark, path_of("network"))["instances"]
              for each in instance["lsas"]]
    assert len(listed) > 20
    for version, each in listed:
        assert without_labels(each["parts"]) == without_labels(by_instance[version, each["type"], each["checksum"]])
