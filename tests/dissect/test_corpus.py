# SPDX-License-Identifier: GPL-2.0-or-later
"""Each frame of the corpus gives the values and findings that its sample states, and the corpus leaves nothing out."""
import functools

import pytest
from corpus import dialects
from corpus.catalog import CAPTURES, write_all
from corpus.registry import every_code
from reference import code_table

from support import (ACROSS_PACKETS, BY_NAME, ROOT, assert_values, dissect, full_name, options_of, path_of, samples_of,
                     severity_of)

SEVERITY_ORDER = ["Note", "Warning", "Error"]
FRAMES = [pytest.param(capture.name, index, id=f"{capture.name}-{index + 1}")
          for capture in CAPTURES for index in range(len(samples_of(capture.name)))]


@functools.lru_cache(maxsize=None)
def frames_of(tshark, name):
    return dissect(tshark, path_of(name), "-2", *options_of(BY_NAME[name]))


@pytest.mark.parametrize("name, index", FRAMES)
def test_frame(tshark, name, index):
    sample, frame = samples_of(name)[index], frames_of(tshark, name)[index]
    print(sample.title)
    expected = [(finding.name, severity_of(finding.name), finding.offset_in(sample.record.frame), finding.length)
                for finding in sample.findings]
    found = [finding for finding in frame.findings
             if BY_NAME[name].follows_lsas or not finding[0].startswith(ACROSS_PACKETS)]
    assert sorted(found) == sorted(expected)
    assert sorted(frame.values("finding")) == sorted(finding[0] for finding in frame.findings)
    worst = max((SEVERITY_ORDER.index(finding[1]) for finding in frame.findings), default=None)
    assert [SEVERITY_ORDER.index(severity_of(name)) for name in frame.values("worst_finding")] == \
        ([] if worst is None else [worst])
    assert set(frame.values("worst_finding")) <= set(frame.values("finding"))
    assert_values(sample.values, frame.values)


def is_tlv(item):
    return len(item) > 0 and item[0].get("name") in ("ospfext.tlv.type", "ospfext.subtlv.type")


@pytest.mark.parametrize("name", ["extended", "ospfv2", "tlvs", "tlv-places"])
def test_each_lsa_and_tlv_highlights_its_own_octets(tshark, name):
    checked = 0
    for sample, frame in zip(samples_of(name), frames_of(tshark, name)):
        octets = sample.record.frame
        if frame.values("malformed") or sample.record.kept or not frame.values("lsa.verdict"):
            continue
        for lsa in frame.items["ospfext.lsa"]:
            start = int(lsa.get("pos"))
            assert int(lsa.get("size")) == int.from_bytes(octets[start + 18:start + 20], "big")
            for parent in lsa.iter():
                end = int(parent.get("pos", 0)) + int(parent.get("size", 0))
                if is_tlv(parent):
                    end = int(parent.get("pos")) + 4 + int.from_bytes(octets[int(parent.get("pos")) + 2:][:2], "big")
                for item in filter(is_tlv, parent):
                    start = int(item.get("pos"))
                    length = int.from_bytes(octets[start + 2:start + 4], "big")
                    assert start == int(item[0].get("pos"))
                    assert int(item.get("size")) == min(4 + length + -length % 4, end - start)
                    checked += 1
    assert checked > 10


def test_generator_remakes_the_committed_files(tmp_path):
    write_all(tmp_path)
    committed = {path.name: path.read_bytes() for path in (ROOT / "captures").iterdir() if path.is_file()}
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == committed


def test_every_field_and_finding_is_produced(tshark):
    registered = {row[2] for row in tshark.glossary("fields") if row[0] == "F" and row[2].startswith("ospfext.")}
    produced = {name for capture in CAPTURES for frame in frames_of(tshark, capture.name) for name in frame.items}
    assert len(registered) > 400
    assert registered - produced == set()


def test_every_row_has_samples(tshark):
    table = code_table(tshark)
    standard = {(row["table"], row["code"], row["field"]) for row in table
                if row["encoding"] in ("standard", "tolerated")}
    sampled = {(f"ospfext.{place.parent.table}", "any" if row.field == "tunnel" else str(place.code),
                full_name(row.field))
               for row, place, _ in every_code()}
    assert standard == sampled

    for row in table:
        if row["encoding"] in (dialects.draft02.__name__, dialects.freertr.__name__):
            items = [item for frame in frames_of(tshark, row["encoding"]) for item in frame.items.get(row["field"], [])]
            assert row["code"] in [item[0].get("show") for item in items]
