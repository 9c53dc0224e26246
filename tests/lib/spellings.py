# SPDX-License-Identifier: GPL-2.0-or-later
"""The ways in which people and their programs write octets as text."""
import json

from importing import rows


def characters(octets):
    return "".join(chr(octet) if 32 <= octet < 127 else "." for octet in octets)


def lines(line, width=16, before="", after=""):
    return lambda octets: before + "".join(line(at, row) + "\n" for at, row in rows(octets, width)) + after


def elements(row, form="0x{:02x}"):
    return " ".join(form.format(octet) + "," for octet in row)


def squeezed(line, offset_form):
    """hexdump and od print one * for rows that repeat, and the size at the end."""
    def spell(octets):
        text, last = "", None
        for at, row in rows(octets):
            text += line(at, row) + "\n" if row != last else "" if text.endswith("*\n") else "*\n"
            last = row
        return text + offset_form.format(len(octets)) + "\n"
    return spell


def swapped(row):
    return " ".join(pair[::-1].hex().rjust(4, "0") for _, pair in rows(row, 2))


SPELLINGS = {
    "plain": lambda octets: octets.hex() + "\n",
    "one 0x": lambda octets: f"0x{octets.hex()}\n",
    "pairs": lines(lambda _, row: row.hex(" ").upper()),
    "pairs, double-spaced": lines(lambda _, row: row.hex(" ") + "\n"),
    "pairs with commas": lines(lambda _, row: row.hex(",") + ","),
    "a word to a line": lines(lambda _, row: row.hex(), 4),
    "words": lines(lambda _, row: "\t" + row.hex(" ", -4)),
    "words with remarks": lines(lambda _, row: row.hex(" ", -2) + "   10 is a bad face", 4),
    "words with comments": lines(lambda _, row: "# add 0001\n" + row.hex(" ", -2) + " # beef", 8),
    "bars": lines(lambda _, row: f"| {row.hex('|').replace('|', ' | ')} |", 4),
    "quoted in a mail": lines(lambda _, row: "> > " + row.hex(" "), before="On 24 Dec 2024 at 12:00 you wrote:\n"),
    "in Markdown": lines(lambda _, row: row.hex(" "), before="It sends `bad` data:\n```\n", after="```\n"),
    "xxd -p": lines(lambda _, row: row.hex(), 30),
    "xxd -i": lines(lambda _, row: "  " + elements(row), 12, "unsigned char lsa[] = {\n", "};\nint lsa_len = 56;\n"),
    "C with comments": lines(lambda _, row: f"    {elements(row)} /* 0x2001, a face */\n\n    // 0xdead,", 4,
                             "/* An LSA:\n 00 01 02 03 04 05 06 07 08\n */\nuint8_t lsa[0x38] = { /* header */\n",
                             "};\n"),
    "C on one line": lambda octets: f"const uint8_t lsa[] = {{{elements(octets, '{:#x}')[:-1]}}};\n",
    "C from its first line": lambda octets: f"char a[] = {{{elements(octets[:2])}\n{elements(octets[2:])}}};\n",
    "C with decimals and characters": lines(lambda _, row: " ".join(
        f"{octet}," if octet < 40 else f"'{chr(octet)}'," if chr(octet) in "abc" else f"0x{octet:X}U,"
        for octet in row),
        4, "{\n", "}\n"),
    "C words": lines(lambda _, row: " ".join(f"0x{word.hex()}," for _, word in rows(row, 4)), 16, "{\n", "}\n"),
    "C string": lines(lambda _, row: '    "' + "".join(f"\\x{octet:02x}" for octet in row) + '"', 8, "char *a =\n",
                      ";\n"),
    "Java": lines(lambda _, row: elements(row, "(byte) 0x{:02x}"), 4, "byte[] lsa = {\n", "};\n"),
    "Rust": lines(lambda _, row: elements(row, "0x{:02x}u8"), 12, "let lsa = vec![\n", "];\n"),
    "Python's list": lambda octets: f"lsa = {list(octets)}\n",
    "decimals in rows": lines(lambda _, row: elements(row, "{}"), 4, "[\n", "]\n"),
    "Java's signed octets": lambda octets: f"{[(octet ^ 128) - 128 for octet in octets]}\n",
    "Go's slice": lambda octets: f"Dec 24 got [{' '.join(map(str, octets))}]\n",
    "Python's repr": lambda octets: f">>> bytes(lsa)\n{octets!r}\n",
    "Python's fromhex": lambda octets: f'lsa = bytes.fromhex("{octets[:2].hex()}"\n    "{octets[2:].hex()}")\n',
    "escapes": lambda octets: "".join(f"\\x{octet:02x}" for octet in octets) + "\n",
    "YANG in JSON": lambda octets: json.dumps({"lsa-id": 12345678, "raw-data": octets.hex(":"), "age": 10}, indent=2),
    "YANG in XML": lambda octets: f"<lsa><raw-data>{octets.hex(':')}</raw-data><seq>80000001</seq></lsa>\n",
    "wrapped colons": lines(lambda _, row: "    " + row.hex(":") + ":", 15),
    ".NET": lambda octets: octets.hex("-").upper() + "\n",
    "CSV": lambda octets: f"frame,hex\n7,{octets.hex()}\n",
    "a log line": lambda octets: f"Dec 24 12:00:00 ospf6d[1234]: LSA #3 from fe80::1 len 56 {octets.hex(' ')} (bad)\n",
    "a log of rows": lines(lambda at, row: f"2024/12/24 12:00:00.{at} OSPF6: [ABCDE-12345] {row.hex(' ')}"),
    "a log of rows with offsets": lines(lambda at,
                                        row: f"[ 12.345] ospf: {at:08x}: {row.hex(' '):47}  {characters(row)}"),
    "hexdump -C": squeezed(lambda at,
                           row: f"{at:08x}  {row[:8].hex(' '):23}  {row[8:].hex(' '):23}  |{characters(row)}|",
                           "{:08x}"),
    "hexdump": squeezed(lambda at, row: f"{at:07x} {swapped(row):39}", "{:07x}"),
    "od -tx1": squeezed(lambda at, row: f"{at:07o} {row.hex(' ')}", "{:07o}"),
    "od -Ax -tx1z": squeezed(lambda at, row: f"{at:06x} {row.hex(' '):47}  >{characters(row)}<", "{:06x}"),
    "xxd": lines(lambda at, row: f"{at:08x}: {row.hex(' ', -2):39}  {characters(row)}"),
    "xxd -g1 -c8": lines(lambda at, row: f"{at:08x}: {row.hex(' '):23}  {characters(row)}", 8),
    "tcpdump -x": lines(lambda at, row: f"\t0x{at:04x}:  {row.hex(' ', -2)}",
                        before="12:00:00.000000 IP6 fe80::1 > ff02::5\n"),
    "tcpdump -X": lines(lambda at, row: f"\t0x{at:04x}:  {row.hex(' ', -2):39}  {characters(row).replace(' ', '.')}"),
    "Wireshark": lines(lambda at, row: f"{at:04x}   {row.hex(' '):47}   {characters(row)}"),
    "Wireshark, from the middle of a frame": lines(lambda at, row: f"{at + 0x40:04x}  {row.hex(' ')}"),
    "text2pcap": lines(lambda at, row: f"{at:06x} {row.hex(' ')}", 8),
    "OpenSSL": lines(lambda at, row: f"{at:04x} - {(row[:8].hex(' ') + '-' + row[8:].hex(' ')).rstrip('-'):47}   "
                                     f"{characters(row)}"),
    "gdb": lines(lambda at, row: f"{0x5555555592a0 + at:#x}:\t" + "\t".join(f"{octet:#04x}" for octet in row), 8,
                 "(gdb) x/56xb lsa\n"),
    "gdb with a symbol": lines(lambda at, row: f"{0x404040 + at:#x} <lsa+{at}>:\t" + "\t".join(
        f"{octet:#04x}" for octet in row), 8, "(gdb) x/56xb lsa\n"),
    "Cisco": lines(lambda at, row: f"{0x7400d50 + at:08X}: {row[:8].hex(' ', -4).upper():17}  "
                                   f"{row[8:].hex(' ', -4).upper():17}  {characters(row)}"),
    "PowerShell": lines(lambda at, row: f"{at:08X}   {row.hex(' ').upper():47}  {characters(row)}",
                        before=" " * 11 + bytes(range(16)).hex(" ").upper() + "\n\n"),
}
