# SPDX-License-Identifier: GPL-2.0-or-later
"""The corpus's sound LSAs, and an encoder that writes one again with a habit."""
from typing import NamedTuple

from corpus.wire import Sender, u16, v2, v3
from reference import code_table
from scapy.utils import fletcher16_checkbytes

from support import all_parts, path_of, records

TOP, SUB = "top", "sub"
SOUND_CAPTURES = ("extended", "legacy", "ospfv2", "tlvs", "tlv-rules", "network", "algorithms", "segments")


class Habit(NamedTuple):
    name: str
    levels: tuple = (TOP, SUB)
    swaps_type: bool = False


FRAMING = ("header_counted", "length_in_words", "little_endian", "padding_counted", "padding_missing",
           "children_not_counted")
HABITS = [*(Habit(name, levels) for name in FRAMING for levels in ((TOP, SUB), (TOP,), (SUB,))),
          Habit("little_endian", swaps_type=True),
          *map(Habit, ("prefix_not_shortened", "prefix_not_padded", "fixed_part_missing", "lsa_header_not_counted",
                       "ospfv2_code"))]


def sound_records(tshark):
    """One record for each body that has no finding of its own and is decoded in full."""
    found = {}
    for name in SOUND_CAPTURES:
        for record in records(tshark, path_of(name), "-oospfext.analyze:FALSE"):
            if record["verdict"] == "valid" and not record["findings"] and \
                    not any("value" in part or part["ignored"] for part in all_parts(record)):
                found.setdefault((record["instance_id"], record["type"], record["hex"][40:]), record)
    return list(found.values())


def with_body(record, body, length=None):
    """The record's LSA with another body, and the checksum to fit."""
    header = bytes.fromhex(record["hex"])[:16]
    after = u16(20 + len(body) if length is None else length) + body
    return header + bytes(fletcher16_checkbytes(header[2:] + bytes(2) + after, 14)) + after


def flooded(record, octets):
    return (v3 if record["version"] == 3 else v2)(octets, sender=Sender(instance=record["instance_id"]))


def v2_codes(tshark):
    """From the name of a sub-TLV that both versions have to its OSPFv2 code."""
    rows = [row for row in code_table(tshark) if row["encoding"] == "standard"]
    v3_fields = {row["field"] for row in rows if row["table"] == "ospfext.v3.subtlv"}
    return {f"{row['name']} sub-TLV": int(row["code"]) for row in rows
            if row["table"].startswith("ospfext.v2.") and "subtlv" in row["table"] and row["field"] in v3_fields}


class Encoder:
    def __init__(self, record, habit, codes):
        self.record, self.habit = record, habit
        self.octets = bytes.fromhex(record["hex"])
        is_extended = record["version"] == 3 and 33 <= record["type"] & 0x1FFF <= 41
        self.codes = codes if is_extended and habit.name == "ospfv2_code" else {}

    def lsa(self):
        tlvs = [part for part in self.record["parts"] if "type" in part]
        if not tlvs:
            return self.octets
        fixed = b"" if self.habit.name == "fixed_part_missing" else self.octets[20:tlvs[0]["offset"]]
        body = fixed + b"".join(self.tlv(part, TOP) for part in tlvs)
        return with_body(self.record, body, len(body) if self.habit.name == "lsa_header_not_counted" else None)

    def with_prefix(self, own, part):
        """A prefix is the last of a TLV's own fields."""
        if "ospfext.prefix" not in part["fields"] or not self.habit.name.startswith("prefix"):
            return own
        bits = part["fields"]["ospf.prefix_length"]
        whole = 4 if "ospfext.prefix.ipv4" in part["fields"] else 16
        size = 4 if whole == 4 and (bits or part["kind"] == "range") else -(-bits // 32) * 4
        sent = whole if self.habit.name == "prefix_not_shortened" else -(-bits // 8)
        return own[:len(own) - size] + own[len(own) - size:].ljust(sent, b"\0")[:sent] if bits else own

    def tlv(self, part, level):
        start = part["offset"] + 4
        children = [child for child in part.get("parts", []) if "type" in child]
        end = children[0]["offset"] if children else start + int.from_bytes(self.octets[start - 2:start], "big")
        own = self.with_prefix(self.octets[start:end], part)
        value = own + b"".join(self.tlv(child, SUB) for child in children)
        name = self.habit.name if level in self.habit.levels else None
        padding = bytes(-len(value) % 4)
        code, length = u16(self.codes.get(part["name"], part["type"])), len(value)
        if name == "header_counted":
            length += 4
        elif name == "length_in_words":
            length = len(value + padding) // 4
        elif name == "padding_counted":
            length += len(padding)
        elif name == "children_not_counted":
            length = len(own)
        elif name == "little_endian":
            return (code[::-1] if self.habit.swaps_type else code) + u16(length)[::-1] + value + padding
        return code + u16(length) + value + (b"" if name == "padding_missing" else padding)
