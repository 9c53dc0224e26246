# SPDX-License-Identifier: GPL-2.0-or-later
"""The reports in the real Wireshark window, under Xvfb. Run it with tools/test-window; it is not part of the tests."""
import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from support import ROOT, path_of, report

MENU = ("OSPF Database", "OSPF Events", "OSPF Graph to File", "OSPF Neighbors", "OSPF Path", "OSPF Routes",
        "OSPF Summary")
ENTRIES_ABOVE = 11  # in Wireshark 4.0
FAULTY = ROOT / "captures" / "routers" / "neighbors" / "mtu-mismatch.pcapng"


def eventually(look):
    deadline = time.monotonic() + 15
    while not (found := look()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return found


class Wireshark:
    def __init__(self, tshark, display, *options):
        self.options = tshark.process_options()
        self.options["env"] = {**self.options["env"], "DISPLAY": display}
        self.process = subprocess.Popen(["wireshark", "-n", "-o", "gui.window_title:main", *map(str, options)],
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **self.options)
        self.main = self.window(r"\.pcap.*\[main\]")

    def run(self, *command):
        return subprocess.run(command, capture_output=True, text=True, **self.options).stdout

    def find(self, title):
        assert self.process.poll() is None, self.process.stderr.read()
        return self.run("xdotool", "search", "--onlyvisible", "--name", title).split()

    def window(self, title):
        return eventually(lambda: self.find(title))[-1]

    def press(self, window, *keys):
        self.run("xdotool", "windowraise", window, "windowfocus", "--sync", window, "sleep", "0.3",
                 "key", "--delay", "60", *keys)

    def answer(self, window, text):
        self.press(window, "ctrl+a")
        self.run("xdotool", "type", str(text))
        self.run("xdotool", "sleep", "0.5", "key", "Return")

    def fill_in(self, entry, text):
        """Such a dialog starts with its button in focus."""
        dialog = self.choose(entry)
        self.press(dialog, "shift+Tab")
        self.answer(dialog, text)
        return dialog

    def choose(self, entry):
        before = self.find(entry)
        self.press(self.main, "alt+s", *["Down"] * (ENTRIES_ABOVE + MENU.index(entry)), "Return")
        return eventually(lambda: set(self.find(entry)) - set(before)).pop()

    def shows(self, window, text):
        def copy():
            self.run("xdotool", "windowraise", window, "mousemove", "--window", window, "60", "60", "click", "1")
            self.press(window, "ctrl+a", "ctrl+c")
            return self.run("xclip", "-o", "-selection", "clipboard")

        # A window folds wide rows, so the spaces may differ.
        eventually(lambda: " ".join(text.split()) in " ".join(copy().split()))
        return copy()

    def picture(self, name):
        subprocess.run(["import", "-display", self.options["env"]["DISPLAY"], "-window", "root",
                        Path(os.environ["OSPFEXT_PICTURES"]) / f"{name}.png"], check=True)


@pytest.fixture
def start(tshark):
    """Afterwards, Wireshark must still run, quit cleanly and have printed nothing."""
    profile = tshark.home / ".config" / "wireshark" / "profiles" / "ospfext"
    shutil.copytree(ROOT / "profile", profile, dirs_exist_ok=True)
    subprocess.run(["chmod", "-R", "a+rwX", tshark.home], check=True)
    started = []

    def launch(*options):
        started.append(Wireshark(tshark, display, "-C", "ospfext", *options))
        return started[0]

    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24"], stdout=subprocess.PIPE,
                          text=True) as server:
        display = f":{server.stdout.readline().strip()}"
        try:
            yield launch
            started[0].press(started[0].main, "ctrl+q")
            assert (started[0].process.communicate(timeout=15)[0], started[0].process.returncode) == ("", 0)
        finally:
            for gui in started:
                gui.process.kill()
            server.terminate()


def printed(tshark, path, option):
    """As a window has it, which names menu entries in place of options."""
    text = tshark.run("-q", "-r", path, "-z", f"ospfext,{option}")
    return text.replace("-z ospfext,events", "Statistics > OSPF Events").replace(
        ", which -z ospfext,json has in full", "")


def test_each_entry_gives_what_tshark_prints(tshark, start):
    path, only = tshark.readable(path_of("areas")), "ospf.area_id == 0.0.0.0"
    gui = start("-r", path, "-Y", only)
    for entry, option in (("OSPF Summary", "summary"), ("OSPF Neighbors", "neighbors"), ("OSPF Database", "lsdb"),
                          ("OSPF Events", "events")):
        window = gui.choose(entry)
        gui.shows(window, f"Display filter: {only}\n" + printed(tshark, path, f"{option},{only}"))
        gui.picture(option)
        gui.press(window, "Escape")

    dialog = gui.choose("OSPF Routes")
    gui.press(dialog, "Return")
    window = eventually(lambda: set(gui.find("OSPF Routes")) - {dialog}).pop()
    gui.shows(window, printed(tshark, path, f"routes,192.0.2.1,{only}"))
    gui.press(window, "Escape")

    (tshark.home / "réseau 1").mkdir()
    (tshark.home / "réseau 1").chmod(0o777)
    saved = tshark.home / "réseau 1" / "graph.dot"
    gui.fill_in("OSPF Graph to File", saved)
    eventually(lambda: saved.exists() and saved.read_text() == printed(tshark, path, f"dot,{only}"))


def test_routes_open_without_typing_and_fit_their_window(tshark, start):
    path = tshark.readable(ROOT / "captures" / "routers" / "incidents" / "cut-off.pcapng")
    gui = start("-r", path)
    dialog = gui.choose("OSPF Routes")
    gui.press(dialog, "Return")
    window = eventually(lambda: set(gui.find("OSPF Routes")) - {dialog}).pop()
    shown = gui.shows(window, printed(tshark, path, "routes,192.0.2.1"))
    gui.picture("routes")
    assert max(len(line) for line in shown.splitlines() if "intra-area" in line) <= 70


def test_each_window_on_a_network_with_a_fault(tshark, start):
    path = tshark.readable(ROOT / "captures" / "routers" / "incidents" / "cut-off.pcapng")
    gui = start("-r", path)
    for entry, option in (("OSPF Summary", "summary"), ("OSPF Neighbors", "neighbors"), ("OSPF Database", "lsdb"),
                          ("OSPF Events", "events")):
        window = gui.choose(entry)
        gui.shows(window, printed(tshark, path, option))
        gui.picture(f"fault-{option}")
        gui.press(window, "Escape")
    for name, address in (("path", "2001:db8:0:13::1"), ("black-hole", "2001:db8:0:14::1")):
        dialog = gui.fill_in("OSPF Path", address)
        window = eventually(lambda: set(gui.find("OSPF Path")) - {dialog}).pop()
        gui.shows(window, printed(tshark, path, f"path,192.0.2.1,{address}"))
        gui.picture(f"fault-{name}")
        gui.press(window, "Escape")


def test_a_window_folds_its_lines_and_its_button_filters_the_faults(tshark, start):
    path = tshark.readable(ROOT / "captures" / "routers" / "incidents" / "cut-off.pcapng")
    [problem] = report(tshark, path)["problems"]
    gui = start("-r", path)
    window = gui.choose("OSPF Summary")
    shown = gui.shows(window, problem["message"])
    assert max(map(len, shown.splitlines())) <= 70 and "-z" not in shown
    gui.run("xdotool", "mousemove", "--window", window, "410", "425", "click", "1", "sleep", "1")
    gui.picture("button")
    gui.press(window, "Escape")
    gui.press(gui.main, "ctrl+slash", "ctrl+a", "ctrl+c")
    assert gui.run("xclip", "-o", "-selection", "clipboard") == f"ospfext.finding || {problem['filter']}"


def test_the_statistics_tree_opens(tshark, start):
    gui = start("-r", tshark.readable(FAULTY))
    gui.press(gui.main, "alt+s", "Up", "Return")
    window = gui.window("OSPF LSAs")
    gui.press(window, "Home")
    gui.picture("fault-tree")
    gui.press(window, "Escape")
    eventually(lambda: not gui.find("OSPF LSAs"))


def test_windows_outlive_what_happens_to_the_capture(tshark, start):
    first, second = tshark.readable(FAULTY), tshark.readable(path_of("freertr"))
    gui = start("-r", first, "-z", "ospfext,summary")
    summary, database = gui.window("OSPF Summary"), gui.choose("OSPF Database")
    gui.shows(summary, printed(tshark, first, "summary"))
    gui.picture("faulty")

    gui.press(gui.main, "ctrl+r")
    gui.shows(summary, printed(tshark, first, "summary"))
    gui.press(gui.main, "ctrl+o")
    gui.answer(gui.window("Open Capture File"), second)
    gui.shows(database, printed(tshark, second, "lsdb"))
    gui.press(database, "Escape")

    # Another profile has other preferences.
    other = tshark.home / ".config" / "wireshark" / "preferences"
    other.write_text("ospfext.dialect: freertr\nospfext.analyze: FALSE\ngui.window_title: main\n")
    try:
        gui.press(gui.main, "ctrl+shift+a")
        gui.press(gui.window("Configuration Profiles"), "Home", "Return")
        gui.shows(summary, printed(tshark, second, "summary"))
    finally:
        other.unlink()
    gui.press(gui.main, "ctrl+w")
    gui.shows(summary, "OSPF summary")


def test_a_bad_option_does_not_end_wireshark(tshark, start):
    gui = start("-r", tshark.readable(FAULTY), "-z", "ospfext,lsdb,no.such.field", "-z", "ospfext,routes")
    gui.window("OSPF Routes")
    gui.run("xdotool", "sleep", "2")
    gui.picture("refused")
    for window in set(gui.run("xdotool", "search", "--onlyvisible", "--class", "wireshark").split()) - {gui.main}:
        gui.press(window, "Escape")
    assert not gui.find("OSPF Database")
