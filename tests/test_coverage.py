"""A table claims no more than the capture shows, and a healthy, whole capture has no caveat."""
import pytest
from corpus.topologies import ENCODINGS, External, prefix_text

from stories import Link, aged, line, lsas_of, metrics_in, table_of
from timed import burst, causes, timed_file

encodings = pytest.mark.parametrize("encoding", ENCODINGS)


def with_external(encoding):
    """The LSAs of a line, and that of an external route to prefix 9."""
    *base, external = lsas_of(line().external(External(3, 9, 20)), encoding)
    return base, external


@encodings
def test_a_healthy_capture_has_no_caveat(tshark, encoding):
    table = table_of(tshark, Link(encoding).meet(lsas_of(line(), encoding)))
    assert metrics_in(table) == {prefix_text(number, encoding): 10 * number - 9 for number in (1, 2, 3)}
    assert (table["caveats"], table["saw_exchange"]) == ([], True)


@encodings
@pytest.mark.parametrize("old_step", [0, 8])
def test_routers_that_restart_with_other_metrics(tshark, encoding, old_step):
    link = Link(encoding)
    for before, after in ((10, 50), (50, 10)):
        frames = link.meet(lsas_of(line(before), encoding, old_step))
        frames += link.meet(lsas_of(line(after), encoding), 120, 180)
        table = table_of(tshark, frames)
        assert (metrics_in(table)[prefix_text(2, encoding)], table["caveats"]) == (after + 1, [])
        assert set(causes(tshark, frames)) == {"neighbor.lost"}


@encodings
def test_a_stray_older_instance_replaces_nothing(tshark, encoding):
    link = Link(encoding)
    frames = link.meet(lsas_of(line(10), encoding, 8)) + link.flood(30, lsas_of(line(50), encoding))
    assert metrics_in(table_of(tshark, frames))[prefix_text(2, encoding)] == 11


@encodings
def test_what_a_later_exchange_does_not_list_is_gone(tshark, encoding):
    link, (base, external) = Link(encoding), with_external(encoding)
    first, again = link.meet([*base, external]), link.meet([], 120, 180, held=base)
    assert prefix_text(9, encoding) not in metrics_in(table_of(tshark, first, again))
    assert "1 shown to be gone" in tshark.run("-q", "-r", timed_file(tshark, first, again), "-z", "ospfext,lsdb")
    without_the_masters = [each for each in again if each.at != 121.03]
    in_a_stub_area = Link(encoding, options=0).meet([], 120, 180, held=base)
    for later in (link.meet([], 120, 180, held=[*base, external]), without_the_masters, in_a_stub_area):
        assert prefix_text(9, encoding) in metrics_in(table_of(tshark, first, later))


@encodings
def test_an_acknowledgment_at_max_age_proves_a_flush(tshark, encoding):
    link, (base, external) = Link(encoding), with_external(encoding)
    frames = link.meet([*base, external]) + burst(25, link.a.acknowledges(aged(external, 3600)))
    assert prefix_text(9, encoding) not in metrics_in(table_of(tshark, frames))
    assert prefix_text(9, encoding) in metrics_in(table_of(tshark, frames, link.flood(35, [external])))
