# SPDX-License-Identifier: GPL-2.0-or-later
"""The key table, and real routers' digests. The corpus has a sample for each algorithm."""
import json

import pytest
from corpus.keys import BAD, GOOD, SENDER, STANDARD, UNVERIFIED, signed_v2, signed_v3
from corpus.lsas import e_router
from corpus.wire import UPDATE, ospf3, update
from scapy.layers.inet6 import ICMPv6PacketTooBig, IPv6
from scapy.layers.l2 import Ether

from support import BY_NAME, ROOT, capture_file, fields, key_options, options_of, path_of, report

RECORDINGS = ROOT / "captures" / "routers" / "keys"


def statuses(tshark, path, *keys):
    return [int(status) for row in fields(tshark, path, ["auth.status"], *key_options(*keys))
            for status in row["auth.status"]]


@pytest.mark.parametrize("name, quirks", [
    ("ospfv2-md5", {}),
    ("ospfv2-sha256-long-key", {"192.0.2.1": "not hashed first", "192.0.2.2": "not hashed first"}),
    ("ospfv3-frr", {"192.0.2.1": "as 01 00", "192.0.2.2": "as 01 00"}),
    ("ospfv3-frr-bird", {"192.0.2.1": "as 01 00"})])
def test_real_routers(tshark, name, quirks):
    path = RECORDINGS / f"{name}.pcapng"
    [(number, key)] = json.loads(path.with_suffix(".json").read_text())["keys"]
    rows = fields(tshark, path, ["ospf.srcrouter", "auth.status", "finding", "_ws.expert.message"], "-Y", "ospf",
                  *key_options((number, key)))
    assert len(rows) > 10
    for row in rows:
        quirk = quirks.get(row["ospf.srcrouter"][0])
        assert row["auth.status"] == [str(GOOD)]
        assert [name for name in row["finding"] if name.startswith("auth.")] == ["auth.nonstandard_key"] * bool(quirk)
        assert not quirk or quirk in str(row["_ws.expert.message"])
    assert statuses(tshark, path, (number, key + "x" if "md5" in name else key[1:])) == [BAD] * len(rows)
    assert statuses(tshark, path, (number + 1, key)) == statuses(tshark, path) == [UNVERIFIED] * len(rows)


def test_keys_as_users_write_them(tshark):
    keys = {" two words ": b" two words ", "a,b": b"a,b", r"say \x22hi\x22": b'say "hi"',
            "schlüssel": "schlüssel".encode(), r"back\x5cslash": b"back\\slash",
            "0x00fF10": bytes([0, 255, 16]), "0": b"0", "k" * 60: b"k" * 60}
    path = capture_file(tshark, [signed_v3(number, key + STANDARD) for number, key in enumerate(keys.values())])
    assert statuses(tshark, path, *enumerate(keys)) == [GOOD] * len(keys)


def test_an_empty_id_is_any_and_none_is_for_passwords(tshark):
    path = capture_file(tshark, [signed_v2(0), signed_v3(65535), signed_v3(7, b"wrong")])
    assert statuses(tshark, path, ("", "example-key")) == [GOOD, GOOD, BAD]
    assert statuses(tshark, path, ("none", "example-key"), (65535, "example-key")) == [UNVERIFIED, GOOD, UNVERIFIED]


@pytest.mark.parametrize("number, key, cause", [
    (65536, "secret", "from 0 to 65535"), (-1, "secret", "from 0 to 65535"), ("secret", "1", "from 0 to 65535"),
    (1, "0xabc", "odd number of hex digits"), (1, "0xsecret", "other than hex digits"), (1, "0x", "no hex digits"),
    (1, "", "is empty"), (1, r"a\x00b", "zero octet")])
def test_a_bad_row_is_refused(tshark, number, key, cause):
    with pytest.raises(RuntimeError, match=cause):
        tshark.run("-r", path_of("keys"), *key_options((number, key)))


def test_the_stored_table_of_version_1_opens(tshark):
    table = tshark.home / ".config" / "wireshark" / "ospfext_keys"
    table.parent.mkdir(parents=True, exist_ok=True)
    table.write_text('"1","example-key"\n"","0x6b6579"\n"none","example"\n')
    try:
        assert statuses(tshark, capture_file(tshark, [signed_v3(), signed_v2(5, b"key")])) == [GOOD, GOOD]
    finally:
        table.unlink()


def test_a_quoted_packet_is_unverified(tshark):
    quote = Ether() / IPv6(src="fe80::9", dst="fe80::1") / ICMPv6PacketTooBig() / signed_v3(1, b"wrong")[14:]
    assert statuses(tshark, capture_file(tshark, [bytes(quote)]), (1, "example-key")) == [UNVERIFIED]


def test_a_bad_digest_keeps_no_lsa_out(tshark):
    path = capture_file(tshark, [signed_v3(packet=ospf3(UPDATE, update(e_router()), SENDER))])
    found = report(tshark, path, "ospfext,json", *key_options((1, "wrong")))
    assert (statuses(tshark, path, (1, "wrong")), len(found["instances"][0]["lsas"])) == ([BAD], 1)


def test_no_output_has_a_key(tshark):
    reports = [f"-zospfext,{name}" for name in ("neighbors", "lsdb", "json", "dot")]
    text = tshark.run("-r", path_of("keys"), "-PV", "-zexpert", *reports, *options_of(BY_NAME["keys"]))
    assert "No key with ID 1 gives the HMAC-SHA-256 digest of 192.0.2.1" in text
    assert not any(word in text for word in ("example-key", "another-key", "examples-go-on", b"example-key".hex()))
    # The built-in shows a simple password, which is in the packet.
    assert {line.split(":")[0].strip() for line in text.splitlines() if "exampl" in line} == {"Auth Data (Simple)"}
