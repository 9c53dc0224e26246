# SPDX-License-Identifier: GPL-2.0-or-later
"""The Windows build under Wine says what the Linux build says. Run it with tools/test-windows."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from importing import run
from support import BY_NAME, ROOT, key_options, options_of, path_of, report

CAPTURES = sorted((ROOT / "captures").rglob("*.pcap*"))
PREFIX, BUILD = Path(os.environ["WINDOWS_PREFIX"]), Path(os.environ["OSPFEXT_WINDOWS_BUILD"])
PLAIN_REPORTS = ["summary", "neighbors", "lsdb", "events", "events_json", "json", "dot", "codes"]


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    """All of the user's files lie in a folder with a space and a letter beyond ASCII."""

    def __init__(self, folder, version):
        self.home = folder / "Zo\u00eb M\u00fcller"
        self.plugins = self.home / "plugins" / version / "epan"
        self.plugins.mkdir(parents=True)
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "LC_ALL": "C.UTF-8", "WINEDEBUG": "-all",
                            "WINEPREFIX": str(folder / "wine"), "WINEPATH": windows_path(PREFIX),
                            "WIRESHARK_CONFIG_DIR": windows_path(self.home)}

    def run(self, *command, **variables):
        done = subprocess.run(["wine", *command], env={**self.environment, **variables}, capture_output=True,
                              timeout=300)
        assert done.returncode == 0 and b"ospfext" not in done.stderr, done.stderr
        return done.stdout.decode(errors="surrogateescape").replace("\r\n", "\n")

    def tshark(self, *arguments):
        return self.run(PREFIX / "tshark.exe", *(windows_path(word) if isinstance(word, Path) else word
                                                 for word in arguments))


@pytest.fixture(scope="module")
def wine(tmp_path_factory, tshark):
    wine = Wine(tmp_path_factory.mktemp("windows"), tshark.version)
    shutil.copy(BUILD / "ospfext.dll", wine.plugins)
    Path(wine.environment["WINEPREFIX"]).mkdir()
    # A server that stays spares each run the start of Wine's services.
    quiet = {"env": wine.environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "check": True}
    subprocess.run(["wineserver", "--persistent"], **quiet)
    subprocess.run(["wine", "wineboot", "--init"], **quiet)
    yield wine
    subprocess.run(["wineserver", "--kill"], **quiet)


def every_output(tshark, path):
    options = ["-n", "-r", path, "-2", "-O", "ospf,ospfext", "-t", "e", "-z", "expert"]
    if path.parent.name == "captures":
        options += options_of(BY_NAME[path.stem])
    if path.parent.name == "keys":
        options += key_options(*json.loads(path.with_suffix(".json").read_text())["keys"])
    reports = list(PLAIN_REPORTS)
    for router in report(tshark, path, "ospfext,routes_json")["routers"][:2]:
        reports += [f"routes,{router['id']}", f"routes_json,{router['id']}"]
        for table in report(tshark, path, f"ospfext,routes_json,{router['id']}")["tables"]:
            reports += [f"{name},{router['id']},{route['prefix'].split('/')[0]}"
                        for route in table["routes"][-1:] for name in ("path", "path_json")]
    return options + [word for name in reports for word in ("-z", f"ospfext,{name}")]


def comparable(output):
    """The line of the frame names the capturing interface, which each system does in its own way."""
    return [line for line in output.split("\n") if not line.startswith("Frame ")]


@pytest.mark.parametrize("path", CAPTURES, ids=lambda path: path.stem)
def test_tree_findings_and_reports_equal_those_on_linux(wine, tshark, path):
    options = every_output(tshark, path)
    expected = comparable(tshark.run(*options))
    assert "OSPF summary" in expected
    assert comparable(wine.tshark(*options)) == expected


def test_the_build_inside_the_tree_loads(wine, tshark):
    shutil.copy(os.environ["OSPFEXT_IN_TREE"], wine.plugins)
    try:
        options = every_output(tshark, path_of("network"))
        assert comparable(wine.tshark(*options)) == comparable(tshark.run(*options))
    finally:
        shutil.copy(BUILD / "ospfext.dll", wine.plugins)


def test_the_key_table_is_read_from_the_users_folder(wine):
    path = sorted((ROOT / "captures" / "routers" / "keys").glob("*.pcapng"))[0]
    [(number, key)] = json.loads(path.with_suffix(".json").read_text())["keys"]
    options = ["-r", Path(shutil.copy(path, wine.home)), "-T", "fields", "-e", "ospfext.auth.status"]
    assert "1" not in wine.tshark(*options)
    (wine.home / "ospfext_keys").write_bytes(f'"{number}","{key}"\r\n'.encode())
    try:
        assert set(wine.tshark(*options).split()) == {"1"}
    finally:
        (wine.home / "ospfext_keys").unlink()


def test_a_graph_is_saved_once_in_the_users_folder(wine):
    def save(path, text):
        return wine.run(BUILD / "tests" / "ospfext_save.exe", SAVED_PATH=windows_path(path), SAVED_TEXT=text).strip()

    path = wine.home / "r\u00e9seau \u7db2.dot"
    assert save(path, "graph {\n\u00e9\n}") == "saved"
    assert save(path, "another") == "the file exists"
    assert path.read_bytes() == "graph {\n\u00e9\n}".encode()
    assert save(wine.home / "nowhere" / "graph.dot", "graph {}") == "there is no such folder"


@pytest.mark.parametrize("importer", [BUILD / "ospfext-import.exe",
                                      Path(os.environ["OSPFEXT_IN_TREE"]).parents[3] / "ospfext-import.exe"])
def test_the_importer_writes_what_it_does_on_linux(wine, importer):
    def status_and_output(*arguments, **options):
        done = subprocess.run(["wine", importer, *arguments], env=wine.environment, capture_output=True, timeout=300,
                              **options)
        return done.returncode, done.stdout

    text = (ROOT / "docs" / "examples" / "walk.txt").read_text().replace("\n", "\r\n").encode("utf-16")
    source, output, expected = wine.home / "r\u00e9seau \u7db2.txt", wine.home / "\u7db2.pcapng", run(text).stdout
    source.write_bytes(text)
    assert b"\n" in expected and status_and_output(input=text) == (0, expected)
    assert status_and_output(windows_path(source), "-o", windows_path(output)) == (0, b"")
    assert output.read_bytes() == expected
    assert status_and_output(windows_path(source), "-o", windows_path(source).replace(".txt", ".TXT")) == (1, b"")
    assert source.read_bytes() == text
    assert status_and_output("--help")[0] == 0 and status_and_output("--absent") == (2, b"")
