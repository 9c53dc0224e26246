# SPDX-License-Identifier: GPL-2.0-or-later
"""Authenticated packets, and what the keys in TABLE make of them."""
import hashlib
from typing import Iterator

from .lsas import e_router
from .sample import Sample, on, sample
from .signing import KEY, prepared, with_digest, with_password, with_trailer
from .wire import HELLO, UPDATE, Record, Sender, in_ipv4, in_ipv6, ip, ospf2, ospf3, tlv, u16, u32, update

BAD, GOOD, UNVERIFIED = range(3)
LONG_KEY, PASSWORD = b"example-key-" * 6, b"example"
TABLE = (("1", "another-key"), ("1", KEY.decode()), ("2", LONG_KEY.decode()), ("3", LONG_KEY[:30].decode()),
         ("none", PASSWORD.decode()), ("none", "examples-go-on"))
SHAS = ("sha1", "sha256", "sha384", "sha512")
AT, L = 0x400, 0x200
SENDER = Sender()
V2_HELLO = ospf2(HELLO, ip("255.255.255.0") + u16(10) + bytes([2, 1]) + u32(40, 0, 0), SENDER)
STANDARD, SWAPPED = bytes([0, 1]), bytes([1, 0])


def v3_hello(options: int = AT) -> bytes:
    return ospf3(HELLO, u32(1, 0x01000013 | options) + u16(10) + u16(40) + u32(0, 0), SENDER)


def signed_v2(key_id: int = 1, key: bytes = KEY, algorithm: str = "sha256") -> bytes:
    return in_ipv4(with_digest(V2_HELLO, key_id, 1, key, algorithm), SENDER)


def signed_v3(key_id: int = 1, key: bytes = KEY + STANDARD, algorithm: str = "sha256", packet: bytes = b"") -> bytes:
    return in_ipv6(with_trailer(packet or v3_hello(), SENDER.source, key_id, 1, key, algorithm), SENDER)


def judged(title: str, frame: bytes, status: int, finding: str = "", size: int = 32) -> Sample:
    findings = [on(f"auth.{finding}", frame, len(frame) - size)] if finding else []
    return sample(title, frame, {"auth.status": status}, *findings)


def hmacs() -> Iterator[Sample]:
    for sha in SHAS:
        size = hashlib.new(sha).digest_size
        yield judged(f"OSPFv2, {sha}", signed_v2(algorithm=sha), GOOD)
        yield judged(f"OSPFv3, {sha}", signed_v3(algorithm=sha), GOOD)
        yield judged("OSPFv2, with a long key", signed_v2(2, prepared(LONG_KEY, sha), sha), GOOD)
        yield judged("OSPFv3, with a long key", signed_v3(2, prepared(LONG_KEY + STANDARD, sha), sha), GOOD)
        yield judged("OSPFv2, with a wrong key", signed_v2(1, b"wrong", sha), BAD, "digest_bad", size)
        yield judged("OSPFv3, with a wrong key", signed_v3(1, b"wrong", sha), BAD, "digest_bad", size)
    yield judged("With the protocol ID, the key just fills the digest", signed_v3(3, LONG_KEY[:30] + STANDARD), GOOD)
    yield judged("The key of another ID", signed_v3(2), BAD, "digest_bad")
    yield judged("An ID without a key", signed_v3(9), UNVERIFIED)
    yield judged("An update", signed_v3(packet=ospf3(UPDATE, update(e_router()), SENDER)), GOOD)

    frame = signed_v3(packet=v3_hello(AT | L) + u32(3) + tlv(1, u32(1)))
    yield judged("The digest covers an LLS block", frame, GOOD)
    yield judged("So a change there spoils it", frame[:-49] + bytes(1) + frame[-48:], BAD, "digest_bad")
    yield judged("As does another source address", frame[:37] + b"\x09" + frame[38:], BAD, "digest_bad")


def passwords_and_md5() -> Iterator[Sample]:
    yield judged("Keyed MD5", signed_v2(algorithm="md5"), GOOD)
    yield judged("Keyed MD5, with a wrong key", signed_v2(1, b"wrong", "md5"), BAD, "digest_bad", 16)
    yield judged("A password", in_ipv4(with_password(V2_HELLO, PASSWORD), SENDER), GOOD)
    for title, password, status, finding in (("A wrong password", b"exampl", BAD, "digest_bad"),
                                             ("A password that was cut to fit", b"examples", GOOD, "nonstandard_key")):
        frame = in_ipv4(with_password(V2_HELLO, password), SENDER)
        yield sample(title, frame, {"auth.status": status}, on(f"auth.{finding}", frame, 34 + 16, 8))


def quirks() -> Iterator[Sample]:
    for title, frame, size in (
            ("FRR swaps the protocol ID", signed_v3(1, KEY + SWAPPED), 32),
            ("BIRD does not hash a key below the block size", signed_v3(2, LONG_KEY + STANDARD, "sha512"), 64),
            ("Nor in OSPFv2", signed_v2(2, LONG_KEY, "sha384"), 48),
            ("Both at once", signed_v3(2, LONG_KEY + SWAPPED, "sha384"), 48),
            ("FRR cuts an MD5 key", signed_v2(2, LONG_KEY[:16], "md5"), 16)):
        yield judged(title, frame, GOOD, "nonstandard_key", size)


def unverified() -> Iterator[Sample]:
    yield judged("HMAC-SHA-224", signed_v2(algorithm="sha224"), UNVERIFIED)
    yield judged("MD5 in a trailer", signed_v3(algorithm="md5"), UNVERIFIED)
    flooding = signed_v3(1, b"wrong", packet=ospf3(UPDATE, update(e_router()), SENDER))
    for frame, lost in ((signed_v2(1, b"wrong"), 1), (signed_v2(), 58), (signed_v3(1, b"wrong"), 1), (signed_v3(), 40),
                        (signed_v3(), 56), (flooding, 48)):
        yield sample(f"The last {lost} octets were not captured", Record(frame, kept=len(frame) - lost),
                     {"auth.status": UNVERIFIED})
    for frame in (in_ipv4(V2_HELLO, SENDER), in_ipv6(v3_hello(0), SENDER)):
        yield sample("No authentication, no status", frame, {"auth.status": []})


def samples() -> Iterator[Sample]:
    for part in (hmacs, passwords_and_md5, quirks, unverified):
        yield from part()
