# SPDX-License-Identifier: GPL-2.0-or-later
"""Every sound LSA of the corpus, written again under each habit, gets that habit as its mistake and no other."""
import random
from collections import Counter

import pytest
from corpus.lsas import E_INTER_PREFIX, adj_sid, e_router, legacy_intra, link, loopback, router_info
from corpus.wire import lsa, prefix, tlv, u16, u32, v3

from habits import HABITS, Encoder, flooded, sound_records, v2_codes, with_body
from support import all_parts, capture_file, dissect, fields, path_of, plain_lines, samples_of

NAMES = {habit.name for habit in HABITS}


@pytest.fixture(scope="module")
def sound(tshark):
    return sound_records(tshark)


def judged(tshark, frames):
    return fields(tshark, capture_file(tshark, frames), ["mistake", "finding"], "-oospfext.analyze:FALSE")


def test_each_habit_is_named(tshark, sound):
    """docs/mistakes.md gives the figures that this prints."""
    codes = v2_codes(tshark)
    written = {}
    for record in sound:
        for habit in HABITS:
            octets = Encoder(record, habit, codes).lsa()
            if octets.hex() != record["hex"]:
                written[flooded(record, octets)] = habit.name
    faulty = [(name, row["mistake"]) for name, row in zip(written.values(), judged(tshark, written)) if row["finding"]]
    total = Counter(name for name, _ in faulty)
    named = Counter(name for name, found in faulty if found == [name])
    wrong = [(name, found) for name, found in faulty if found not in ([], [name])]
    print(f"{len(sound)} LSAs, {len(faulty)} faulty, {named.total()} named, {len(wrong)} wrongly;",
          {name: f"{named[name]}/{total[name]}" for name in total})
    assert wrong == []
    assert named.total() >= 0.95 * len(faulty) > 1000
    assert all(named[name] >= 0.8 * total[name] > 0 for name in NAMES)


@pytest.mark.parametrize("seed", [1, 2])
def test_random_damage_is_seldom_explained(tshark, sound, seed):
    rng = random.Random(seed)
    frames = []
    for record in sound * 5:
        tlvs = [part for part in all_parts(record) if "type" in part]
        if tlvs:
            body, at = bytes.fromhex(record["hex"])[20:], rng.choice(tlvs)["offset"] - 18
            length = u16(rng.randrange(rng.choice([256, 65536])))
            frames.append(flooded(record, with_body(record, body[:at] + length + body[at + 2:])))
    guesses = sum(bool(row["mistake"]) for row in judged(tshark, frames))
    print(f"{guesses} guesses in {len(frames)}")
    assert guesses <= len(frames) / 100


def test_a_sound_lsa_has_none(tshark, sound):
    rows = judged(tshark, [flooded(record, bytes.fromhex(record["hex"])) for record in sound])
    assert len(rows) > 200 and not any(row["mistake"] for row in rows)


@pytest.mark.parametrize("octets, mistake", [
    (lsa(E_INTER_PREFIX, tlv(3, u32(1) + prefix("2001:db8::/64") + tlv(40000, u32(1)))), []),
    (lsa(E_INTER_PREFIX, tlv(3, u32(1) + prefix("2001:db8::/64") + u32(0, 1))), ["prefix_not_shortened"]),
    (e_router(link(tlv(5, u32(0x60000000, 15001)))), []),
    (legacy_intra(prefix("2001:db8::/64") + bytes(8)), ["prefix_not_shortened"]),
    (router_info(tlv(8, bytes([0, 1, 128])), tlv(32768, u32(1))), []),
    (router_info(tlv(10, u32(7)), tlv(32768, u32(1, 2))), []),
    (e_router(link(tlv(6, bytes(4)))), []),
], ids=["an unknown sub-TLV is no address", "host bits are", "a label of 4 octets is no padding", "a legacy LSA",
        "algorithms before an experimental TLV", "a tag before one", "a short LAN Adj-SID is no Link MSD"])
def test_near_misses(tshark, octets, mistake):
    [row] = judged(tshark, [v3(octets)])
    assert row["finding"] and row["mistake"] == mistake


def test_the_first_finding_gives_the_right_value(tshark):
    rows = fields(tshark, path_of("mistakes"), ["_ws.expert.message"])
    right = ["16 would fit", "16 would fit", "type 1, length 16 would fit", "7 would fit", "1 octet more would fit",
             "36 would fit", "8 would fit", "8 would fit", "4 octets of fields before it would fit", "64 would fit",
             "4 would fit"]
    for row, words in zip(rows, right):
        first, *others = row["_ws.expert.message"]
        assert f", and {words} (" in first and not any("would fit" in message for message in others)


def test_a_finding_of_its_own_does_not_take_the_explanation_away(tshark):
    without_u_bit = lsa(0x2021, e_router(tlv(1, link()[4:], length=20))[20:])
    [row] = fields(tshark, capture_file(tshark, [v3(without_u_bit)]), ["finding", "_ws.expert.message"])
    assert row["finding"] == ["violation.ls_type", "malformed.tlv_overrun"]
    assert all("and 16 would fit" in message for message in row["_ws.expert.message"])


def test_the_lsa_as_it_was_meant_fills_no_field(tshark):
    index = [sample.values["mistake"] for sample in samples_of("mistakes")].index("padding_missing")
    frame = dissect(tshark, path_of("mistakes"))[index]
    second = samples_of("mistakes")[index].record.frame.index(adj_sid(15002)[:-1])
    assert plain_lines(frame)[-6:] == [
        ("Adj-SID sub-TLV: label 15002", second, 11), ("Flags: 0x60", second + 4, 1), ("(V) Value: Set", second + 4, 1),
        ("(L) Local: Set", second + 4, 1), ("Weight: 0", second + 5, 1), ("Label: 15002", second + 8, 3)]
    assert frame.values("adj_sid.label") == ["15001"]


def test_the_ospfv2_layout_is_told_from_its_reserved_octets(tshark):
    [frame] = dissect(tshark, capture_file(tshark, [v3(loopback(tlv(2, u32(0x40000080, 7))))]))
    assert "Prefix-SID sub-TLV: index 7, algorithm 128" in [text for text, _, _ in plain_lines(frame)]
