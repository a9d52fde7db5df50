"""Claims about more than one state."""

import pytest

import nearg
from nearg import Real, each_step, infinitely_often, move_by, stay

TWO = [(0, 0), (8, 0)]
SEARCHES = [dict(seed=1, cases=10, max_looks=400), dict(exhaustive=True)]


def gap_in(swarm):
    return abs(swarm.positions[0].x - swarm.positions[1].x)


NEVER_PART = each_step("never-part", lambda before, after: gap_in(after) <= gap_in(before))


@pytest.mark.parametrize("search", SEARCHES)
def test_a_step_claim_holds_in_rounds_and_fails_on_a_stale_move(search):
    def halfway(given, others):
        return move_by(others[0] / 2)

    setting = dict(claims=[NEVER_PART], V="inf", **search)
    assert nearg.check(halfway, TWO, scheduler="ssync", **setting)
    found = nearg.check(halfway, TWO, **setting)
    assert nearg.replay(halfway, found.trace, claims=[NEVER_PART]).verdict == "fail"


@pytest.mark.parametrize("search", SEARCHES)
def test_a_pause_is_solved_for_a_step_that_only_ends_badly(search):
    def just_past(given, others):
        return move_by(others[0].x + Real(2)**-30, 0) if others[0].x > 1 else stay()

    setting = dict(claims=[NEVER_PART], V="inf", rigid=True, scheduler="ssync", **search)
    assert nearg.check(just_past, TWO, **setting).verdict == "fail"
    assert nearg.check(just_past, TWO, atomic_rounds=True, **setting)


@pytest.mark.parametrize("search", SEARCHES)
def test_a_crash_between_atomic_rounds_is_no_step(search):
    def blink(given, others):
        return stay(light=1 - given.light)

    changes = each_step("changes", lambda before, after: before.lights != after.lights)
    assert nearg.check(blink, TWO, claims=[changes], colours=2, crashes=1, scheduler="fsync",
                       atomic_rounds=True, V="inf", **search)


def test_a_round_that_changes_nothing_is_a_step():
    report = nearg.check(lambda given, others: stay(), TWO, claims=[NEVER_PART], V="inf",
                         scheduler="ssync", atomic_rounds=True, exhaustive=True)
    assert report.evidence == "closed"


def counter(limit):
    """Colour 0 comes back for ever, unless the count stops at `limit`."""
    def count(given, others):
        return stay() if given.light == limit else stay(light=(given.light + 1) % 4)
    return count


def shows(colour):
    return infinitely_often(f"shows-{colour}", lambda swarm: swarm.lights[0] == colour)


LIT = dict(colours=4, start_colours="first", V="inf")


@pytest.mark.parametrize("search", SEARCHES)
def test_a_recurrent_goal_may_lapse_where_a_lasting_one_may_not(search):
    assert nearg.check(counter(None), TWO, claims=[shows(0), shows(2)], **LIT, **search)
    lasting = nearg.eventually("lasting", shows(0).test)
    report = nearg.check(counter(None), TWO, claims=[shows(0), lasting], **LIT, **search)
    assert [found.property for found in report.violations] == ["lasting"]


@pytest.mark.parametrize("search", SEARCHES)
def test_each_certificate_refutes_a_recurrent_goal(search):
    def skip_zero(given, others):
        return stay(light=given.light % 3 + 1)

    def quit_lit(given, others):
        return nearg.terminate(light=1)

    for protocol, kind in (counter(3), "stall"), (skip_zero, "loop"), (quit_lit, "end"):
        found = nearg.check(protocol, TWO, claims=[shows(0)], **LIT, **search)
        assert found.violations[0].certificate["kind"] == kind
        assert nearg.replay(protocol, found.trace, claims=[shows(0)]).verdict == "fail"
    assert nearg.check(counter(3), TWO, claims=[shows(3)], **LIT, **search)


@pytest.mark.parametrize("search", SEARCHES)
def test_coins_may_bring_a_recurrent_goal_back(search):
    def toss_among(colours):
        return lambda given, others: stay(light=colours[given.coin()])

    assert nearg.check(toss_among((0, 1)), TWO, claims=[shows(0)], **LIT, **search)
    assert nearg.check(toss_among((2, 1)), TWO, claims=[shows(0)], **LIT, **search).violations


def test_a_long_count_that_stops_does_not_pass():
    def count(given, others):
        return stay(light=min(given.light + 1, 301))

    even = infinitely_often("even", lambda swarm: swarm.lights[0] % 2 == 0)
    assert nearg.check(count, TWO, claims=[even], **{**LIT, "colours": 302}, seed=1).violations


@pytest.mark.parametrize("claim", [NEVER_PART, shows(0)])
def test_prove_refuses_them_by_name(claim):
    with pytest.raises(nearg.InputError, match=f"prove does not cover {claim.kind}"):
        nearg.prove(counter(3), claims=[claim], **LIT)
