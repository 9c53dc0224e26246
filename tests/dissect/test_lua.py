# SPDX-License-Identifier: GPL-2.0-or-later
"""A user's own dissector for an experimental code."""
from corpus.lsas import adj_sid, e_router, link
from corpus.wire import tlv, u16, v3

from support import ROOT, capture_file, fields


def read(tshark, *subs):
    script = tshark.readable(ROOT / "docs" / "examples" / "temperature.lua")
    path = capture_file(tshark, [v3(e_router(link(b"".join(subs))))])
    [row] = fields(tshark, path, ["sensor.tenths", "adj_sid.label", "finding", "lsa.verdict"], "-X",
                   f"lua_script:{script}")
    return row


def test_example_decodes_its_code_and_no_other(tshark):
    assert read(tshark, tlv(32768, u16(215)), tlv(32769, u16(1)), adj_sid(16)) == \
        {"sensor.tenths": ["215"], "adj_sid.label": ["16"], "finding": ["unknown_tlv"], "lsa.verdict": ["0"]}


def test_a_failing_dissector_hides_nothing(tshark):
    row = read(tshark, tlv(32768, b"\1"), adj_sid(16))
    assert (row["sensor.tenths"], row["adj_sid.label"], row["lsa.verdict"]) == ([], ["16"], ["0"])


def test_its_info_text_is_kept(tshark):
    script = tshark.home / "info.lua"
    script.write_text("""local probe = Proto("probe", "Probe")
        function probe.dissector(value, pinfo) pinfo.cols.info:append(" [hot]") end
        DissectorTable.get("ospfext.v3.subtlv"):add(32768, probe)""")
    path = capture_file(tshark, [v3(e_router(link(tlv(32768, u16(1)))))])
    assert tshark.run("-r", path, "-X", f"lua_script:{script}").endswith(" LS Update: 1 E-Router-LSA [hot]\n")


def test_each_registry_has_a_table(tshark):
    tables = {row[0] for row in tshark.glossary("dissector-tables")}
    used = {line.split("\t")[0]
            for line in tshark.run("-q", "-r", capture_file(tshark, []), "-z", "ospfext,codes").splitlines()[1:]}
    assert used - tables == {"ospfext.tunnel.type"}
