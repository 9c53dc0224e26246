# SPDX-License-Identifier: GPL-2.0-or-later
"""The docs are true: their commands run, their filters match, and their tables agree with the plugin."""
import os
import re
import runpy
import shlex
import shutil
import subprocess
from unittest import mock

import pytest
from reference import pages

from support import (BY_NAME, IMPORTER, PLUGIN, ROOT, all_records, capture_file, matching, path_of, samples_of,
                     severity_of, shell_blocks)

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "captures" / "routers" / "README.md"]
# test_install.py runs these.
INSTALLING = [commands for commands, _ in shell_blocks(ROOT / "docs" / "install.md")[:2]]
BLOCKS = [pytest.param(commands, output, id=f"{page.stem}-{number}") for page in PAGES
          for number, (commands, output) in enumerate(shell_blocks(page), 1) if commands not in INSTALLING]


def rows_of(page, heading):
    """The cells of the table whose first column has this heading."""
    [table] = re.findall(rf"^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", (ROOT / "docs" / page).read_text(), re.MULTILINE)
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()]


@pytest.fixture(scope="module")
def checkout(tshark):
    for folder in ("captures", "docs"):
        shutil.copytree(ROOT / folder, tshark.home / folder, copy_function=shutil.copyfile)
        for path in (tshark.home / folder, *(tshark.home / folder).rglob("*")):
            path.chmod(0o755)
    shutil.copy(IMPORTER, tshark.home)
    tshark.environment["PATH"] = f"{tshark.home}:{os.environ['PATH']}"
    return tshark


def check_arguments(words):
    """A command that runs this suite, or takes many minutes or root, is held to what it would accept."""
    while "=" in words[0]:
        variable = words.pop(0).split("=")[0]
        sources = [*(ROOT / "tools").iterdir(), *(ROOT / "tests").rglob("*.py")]
        assert any(re.search(rf"\b{variable}\b", path.read_text()) for path in sources if path.is_file()), variable
    command, *arguments = words
    assert os.access(ROOT / command, os.X_OK)
    if command == "tools/debian-root":
        assert arguments[0] in ("bookworm", "trixie", "testing")
        check_arguments(arguments[1:])
    elif command == "tools/test":
        listing = subprocess.run(["ctest", "--test-dir", PLUGIN.parent, "-N", *arguments], capture_output=True,
                                 text=True)
        assert listing.stderr == "" and re.search(r"Total Tests: [1-9]", listing.stdout)
    elif command == "tools/fuzz":
        assert re.fullmatch(r"\d*", " ".join(arguments))
    elif command == "tools/benchmark":
        parse_only(ROOT / "tests" / "manual" / "benchmark.py", ["ospfext.so", *arguments], "os.sched_setaffinity")
    elif command == "tools/record-routers":
        parse_only(ROOT / command, arguments, "signal.signal")
    else:
        assert arguments == []


def parse_only(program, arguments, first_call):
    """Runs a Python program up to its first call after reading its arguments."""
    class Accepted(Exception):
        pass

    with mock.patch("sys.argv", [str(program), *arguments]), mock.patch(first_call, side_effect=Accepted):
        with pytest.raises(Accepted):
            runpy.run_path(str(program), run_name="__main__")


@pytest.mark.parametrize("commands, output", BLOCKS)
def test_commands(checkout, commands, output):
    if re.match(r"(\w+=\S+ )*tools/", commands):
        assert output is None
        for line in commands.splitlines():
            check_arguments(shlex.split(line, comments=True))
    else:
        done = checkout.spawn(["bash", "-eo", "pipefail", "-c", commands])
        assert done.returncode == 0, done.stderr
        assert output is None or done.stdout == output


@pytest.mark.parametrize("line", [
    "tools/absent", "tools/package --sign", "tools/fuzz long", "tools/test -R absent", "OSPFEXT_" "ABSENT=1 tools/test",
    "tools/benchmark --only absent", "tools/debian-root testing tools/benchmark --absent",
    "tools/record-routers absent"])
def test_a_wrong_command_is_noticed(line):
    with pytest.raises((AssertionError, SystemExit)):
        check_arguments(line.split())


def test_filters(tshark):
    # Alone as well, since other captures have newer instances of this one's LSAs.
    paths = [path_of("network"), capture_file(tshark, all_records())]
    for display_filter, _ in rows_of("recipes.md", "Filter"):
        assert any(matching(tshark, path, display_filter.strip("`")) for path in paths), display_filter


@pytest.mark.parametrize("arguments, word", [("captures/tour.pcap", "FAIL"),
                                             ("captures/tour.pcap -2 -R tcp", "INCOMPLETE"),
                                             ("captures/absent.pcap", "")])
def test_ci_recipe_fails_unless_the_check_passes(checkout, arguments, word):
    [recipe] = [commands for commands, _ in shell_blocks(ROOT / "docs" / "recipes.md") if "exit !" in commands]
    done = checkout.spawn(["bash", "-c", re.sub(r"captures/\S+", arguments, recipe)])
    assert done.returncode == 1 and (done.stdout.splitlines() or [""])[-1].startswith(word)


def test_generated_pages_are_current(tshark):
    for path, text in pages(tshark).items():
        assert path.read_text() == text, "run tools/generate"


def test_every_finding_is_listed_with_its_severity():
    raised = {finding.name for name in BY_NAME for sample in samples_of(name) for finding in sample.findings}
    assert {row[0].strip("`"): row[1] for row in rows_of("findings.md", "Finding")} == \
        {name: severity_of(name) for name in raised}


def test_every_requirement_names_a_sample_with_its_finding():
    for _, requirement, finding, test in rows_of("requirements.md", "RFC and section"):
        if finding:
            capture, title = test.split(": ", 1)
            found = [{entry.name for entry in sample.findings} or {"none"}
                     for sample in samples_of(capture) if sample.title.startswith(title)]
            assert any(finding.strip("`") in names for names in found), requirement


def test_examples_are_the_real_code():
    page = (ROOT / "docs" / "extending.md").read_text()
    assert (ROOT / "docs" / "examples" / "temperature.lua").read_text() in page
    sources = " ".join(word for path in (ROOT / "plugin" / "dissect" / "tlvs").glob("*.c")
                       for word in path.read_text().split())
    for example in re.findall(r"```c\n(.*?)```", page, re.DOTALL):
        assert " ".join(example.split()) in sources


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


def test_derived_fields_have_descriptions(tshark):
    derived = [row for row in tshark.glossary("fields") if row[0] == "F" and row[3] != "FT_NONE"
               and row[2].startswith(("ospfext.analysis.", "ospfext.neighbor.", "ospfext.auth."))]
    assert len(derived) > 15 and [row[2] for row in derived if not row[7]] == []
