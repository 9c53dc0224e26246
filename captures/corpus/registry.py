# SPDX-License-Identifier: GPL-2.0-or-later
"""For every code of every row: a valid sample, bad lengths, a repeat and a wrong parent."""
from typing import Iterator

from . import parents
from .rows import ROWS, Place, Row
from .sample import MALFORMED, PRESENT, VALID, VERDICT, Finding, Sample, Values, on, on_length, on_tlv, sample
from .wire import padded, tlv


def every_code() -> Iterator[tuple[Row, Place, str]]:
    for row in ROWS:
        for place in row.places:
            yield row, place, f"`{row.field}` ({place.code}) in {place.parent.name}"


def verdict(place: Place, value: int) -> Values:
    return {VERDICT: [] if place.parent is parents.LLS else value, "malformed": 1 if value == MALFORMED else []}


def standing(row: Row, octets: bytes) -> list[Finding]:
    return [on_tlv(row.always, octets)] if row.always else []


def valid() -> Iterator[Sample]:
    for row, place, title in every_code():
        octets = tlv(place.code, row.value)
        yield sample(title, place.parent.frame(octets), {row.field: PRESENT, **row.values, **verdict(place, VALID)},
                     *standing(row, octets))


def bad_lengths() -> Iterator[Sample]:
    for row, place, title in every_code():
        octets = tlv(place.code, row.value, len(padded(row.value)) + 1)
        yield sample(f"{title}, one octet past its parent", place.parent.frame(octets), verdict(place, MALFORMED),
                     on_length("malformed.tlv_overrun", octets))
        if row.minimum:
            octets = tlv(place.code, row.value[:row.minimum - 1])
            # The walker notes a tolerated code before it looks at the length.
            notes = standing(row, octets) if row.always == "nonstandard_code" else []
            yield sample(f"{title}, one octet below its minimum", place.parent.frame(octets),
                         verdict(place, MALFORMED if row.if_short.startswith("malformed") else VALID),
                         on_length(row.if_short, octets), *notes)


def repeats_and_parents() -> Iterator[Sample]:
    for row, place, title in every_code():
        octets = tlv(place.code, row.value)
        findings = [finding._replace(anchor=octets * 2) for finding in standing(row, octets)] + standing(row, octets)
        if row.once or place.once:
            findings.append(on_tlv("ignored.duplicate", octets))
        if row.field == "informational_capabilities":
            findings.append(on("violation.order", octets))
        if row.field in ("sid_label_range", "sr_local_block"):
            findings.append(on_tlv("violation.value", octets))
        yield sample(f"{title}, twice", place.parent.frame(octets * 2),
                     {row.field: [PRESENT] * 2, **verdict(place, VALID)}, *findings)
        if place.wrong_parent:
            yield sample(f"`{row.field}` ({place.code}) misplaced in {place.wrong_parent.name}",
                         place.wrong_parent.frame(octets),
                         {VERDICT: VALID, "raw": row.value.hex(":") if row.value else []},
                         on_tlv("ignored.misplaced", octets))
