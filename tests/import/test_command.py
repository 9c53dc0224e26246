# SPDX-License-Identifier: GPL-2.0-or-later
"""The command line and the files of ospfext-import, and what hostile text costs it."""
import os
import pty
import re
import resource
import subprocess

import pytest
from corpus.wire import Origin, lsa, u32

from importing import frames_in, run, variable
from support import IMPORTER, ROOT

LSAS = [lsa(0x2001, u32(0x13), Origin(id=number, sequence=0x80000001)) for number in range(3)]


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "r\xe9seau.txt"
    path.write_text(LSAS[0].hex())
    return path


def test_files_and_standard_input_in_their_order(source):
    other, output = source.with_name("-other"), source.with_name("out.pcapng")
    other.write_text(LSAS[2].hex())
    output.write_text("older and longer" * 100)
    done = run(LSAS[1].hex(), "-o", output, source, "-", "--", other.name, cwd=source.parent)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    assert [each.lsa for each in frames_in(output.read_bytes())] == LSAS
    assert run(LSAS[0].hex(), "-o", "-").stdout == run("", source).stdout != b""


@pytest.mark.parametrize("command", ["$0 in -o in", "$0 -o ./link in", "$0 -o in hard", "$0 -o in <in", "$0 in >>in",
                                     "$0 other in -o in"])
def test_it_never_writes_over_its_input(tmp_path, command):
    for name in ("in", "other"):
        (tmp_path / name).write_text(LSAS[0].hex())
    (tmp_path / "link").symlink_to("in")
    os.link(tmp_path / "in", tmp_path / "hard")
    done = subprocess.run(["sh", "-c", command, IMPORTER], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and "it is the output too" in done.stderr
    assert (tmp_path / "in").read_text() == LSAS[0].hex()


@pytest.mark.skipif(not os.path.exists("/dev/pts/0") and not os.path.exists("/dev/pts/ptmx"),
                    reason="no terminals here")
def test_it_writes_nothing_to_a_terminal(source):
    near, far = pty.openpty()
    os.set_blocking(near, False)
    for options in ([], ["-o", os.ttyname(far)]):
        done = subprocess.run([IMPORTER, source, *options], stdout=far, stderr=subprocess.PIPE, text=True)
        assert done.returncode and "not written to a terminal" in done.stderr
    with pytest.raises(BlockingIOError):
        os.read(near, 1)
    os.close(near)
    os.close(far)


def test_a_fault_in_any_file_leaves_the_output_as_it_was(source):
    output = source.with_name("out")
    output.write_text("kept")
    for second, why in (("absent", "absent: No such file"), (".", ".: Is a directory"), ("-", "no hex")):
        done = run("", source, second, "-o", output)
        assert (done.returncode, output.read_text()) == (1, "kept") and why in done.stderr.decode()


@pytest.mark.parametrize("output, why", [("/dev/full", "No space left"), ("/absent/out", "No such file")])
def test_a_failure_to_write_is_told(source, output, why):
    done = run("", source, "-o", output)
    assert done.returncode == 1 and f"{output}: {why}" in done.stderr.decode()


@pytest.mark.parametrize("option", ["--version", "--version=4", "--instance=256", "--instance=-1", "--area=1.2.3",
                                    "--area=1.2.3.256", "--area=4294967296", "--area=", "--area=1x", "--absent"])
def test_a_wrong_option_is_named(option):
    done = run(LSAS[0].hex(), option)
    assert (done.returncode, done.stdout) == (2, b"") and option.split("=")[0] in done.stderr.decode()


def test_the_help_the_manual_and_the_docs_have_the_same_options():
    done = run("", "--help")
    options = set(re.findall(r"--[a-z]+", done.stdout.decode()))
    assert done.returncode == 0 and len(options) == 6
    for page in ("plugin/import/ospfext-import.1", "docs/import.md"):
        assert set(re.findall(r"--[a-z]+", (ROOT / page).read_text().replace("\\-", "-"))) == options, page


LONG = "0001a021 00000000 c0000201 80000001 0000fff0"
HOSTILE = {
    "one group": lambda _: "00", "digits": lambda _: "0 ", "rows": lambda _: "00\n", "gaps": lambda _: "00\n\n",
    "headers that promise much": lambda _: LONG + "\n", "the same on one line": lambda _: LONG + " ",
    "the same amid words": lambda _: LONG + " x ", "LSAs": lambda _: LSAS[0].hex(), "brackets": lambda _: "(",
    "quotes": lambda _: "\\\"b'", "open quotes": lambda _: "\"\\\"\\'", "open comments": lambda _: " /* ",
    "comments": lambda _: "/**/", "joined": lambda _: "00:", "compounds": lambda _: "0.", "symbols": lambda _: "0x0 <a",
    "characters": lambda _: "30  0", "areas": lambda _: "area-id 1 ", "blank lines": lambda _: "\n",
    "names": lambda _: "ospf.", "escapes": lambda _: "\x1b[", "bracketed rows": lambda _: "(00000000)",
    "repeats": lambda number: f"{number << 16:012x}: 0001\n*\n", "offsets": lambda number: f"{number:08x}  00\n",
    "links": lambda number: variable(f".1.3.6.1.2.1.191.1.5.1.9.{number}.0.8.1.1", LSAS[0]),
    "headings": lambda _: f"I/F Scoped Link State Database (Area 1)\n{LSAS[0].hex()}\n",
}


@pytest.mark.parametrize("piece", HOSTILE.values(), ids=HOSTILE)
def test_cost_grows_with_the_text_and_no_faster(piece):
    """Two megabytes would take hours at a cost that grew with the square."""
    def limit():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        resource.setrlimit(resource.RLIMIT_DATA, (128 << 20, 128 << 20))

    count = 2_000_000 // len(piece(0))
    text = piece(0) * count if piece(0) == piece(1) else "".join(map(piece, range(count)))
    done = run(text, preexec_fn=limit)
    assert done.returncode in (0, 1) and len(done.stderr.splitlines()) <= 102 and len(done.stdout) < 8 * len(text)
