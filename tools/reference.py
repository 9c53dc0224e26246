# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes the corpus, and the reference pages from the plugin's own tables: reference.py PLUGIN"""
import csv
import itertools
import sys
from pathlib import Path
from typing import Iterable

from corpus.catalog import write_all
from tshark import Tshark

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "`tools/generate` writes this page from the plugin's own tables.\n"
TYPES = {"FT_NONE": "item", "FT_BOOLEAN": "boolean", "FT_BYTES": "octets", "FT_STRING": "text", "FT_FLOAT": "float",
         "FT_FRAMENUM": "frame", "FT_ETHER": "MAC", "FT_IPv4": "IPv4", "FT_IPv6": "IPv6"}

COVERAGE_INTRODUCTION = """
Length counts the octets of the value; a prefix or a mask adds to the minimum. "Wrong length" says what follows from
any other length, and "Repeat" what follows from a second instance in one parent. A code without a row is shown as raw
octets, or goes to [your own dissector](extending.md) through the table named under its heading.
"""

FIELDS_INTRODUCTION = """
These are the plugin's own fields. OSPFv3 also has every `ospf.*` field of the built-in dissector, in legacy and
extended LSAs alike, and the names that Wireshark 4.4 and 4.6 added or respelled work on every version.
[Findings](findings.md) are fields too. A type of "item" is a line of the tree, with no value.
"""


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    return "".join(f"| {' | '.join(cells)} |\n" for cells in (header, ["---"] * len(header), *rows))


def coverage_row(row: dict[str, str]) -> list[str]:
    notes = [note for note in (row["encoding"], row["required"]) if note not in ("standard", "")]
    repeat = row["repeat"] + (f", for one {row['key']}" if row["key"] else "")
    return [row["code"], row["name"] + "".join(f" ({note})" for note in notes), row["rfc"].replace(" ", " §"),
            f"`{row['field']}`", row["length"], row["wrong_length"], repeat]


def code_table(tshark: Tshark) -> list[dict[str, str]]:
    listing = tshark.run("-q", "-r", ROOT / "captures" / "tour.pcap", "-z", "ospfext,codes")
    return list(csv.DictReader(listing.splitlines(), delimiter="\t"))


def coverage_page(tshark: Tshark) -> str:
    rows = code_table(tshark)
    names: dict[int, dict[str, None]] = {}
    for row in rows:
        if row["rfc"]:
            names.setdefault(int(row["rfc"].split()[0]), {})[row["name"]] = None

    page = f"# Coverage\n\n{NOTICE}{COVERAGE_INTRODUCTION}\n## By RFC\n\n"
    page += table(["RFC", "TLVs and sub-TLVs"], ([str(rfc), ", ".join(names[rfc])] for rfc in sorted(names)))
    for (title, key), group in itertools.groupby(rows, lambda row: (row["registry"], row["table"])):
        codes = list(group)
        page += f"\n## {title}\n\n" + ("" if codes[0]["code"] == "any" else f"Table `{key}`\n\n")
        page += table(["Code", "Name", "RFC", "Field", "Length", "Wrong length", "Repeat"], map(coverage_row, codes))
    return page


def fields_page(tshark: Tshark) -> str:
    documented = (ROOT / "docs" / "findings.md").read_text(encoding="utf-8")
    fields = sorted((row[2], TYPES.get(row[3], row[3][3:].lower()), ". ".join(filter(None, (row[1], row[7]))))
                    for row in tshark.glossary("fields") if row[0] == "F" and row[2].startswith("ospfext."))
    rows = ([f"`{name}`", kind, label] for name, kind, label in fields
            if f"| `{name.removeprefix('ospfext.')}` |" not in documented or kind != "item")
    return f"# Fields\n\n{NOTICE}{FIELDS_INTRODUCTION}\n" + table(["Field", "Type", "Label"], rows)


def pages(tshark: Tshark) -> dict[Path, str]:
    return {ROOT / "docs" / "coverage.md": coverage_page(tshark), ROOT / "docs" / "fields.md": fields_page(tshark)}


if __name__ == "__main__":
    write_all(ROOT / "captures")
    for path, text in pages(Tshark(Path(sys.argv[1]))).items():
        path.write_text(text, encoding="utf-8")
