"""verify, audit and check, on a simulator in Python."""

import numpy
import pandas
import pytest
from simulator import simulate

import simplicial

QUICK = {"only": ["exact/recovery-rate", "waiting/links"], "level": "quick", "seed": 1}


def hasty(request):
    return simulate({**request, "mu": 1.2 * request["mu"]})


def test_a_right_simulator_passes_with_an_array_of_counts():
    report = simplicial.verify(lambda request: numpy.array(simulate(request)["counts"]), **QUICK)
    report.assert_passed()
    assert len(report["checks"]) >= 2


def test_a_wrong_one_fails_with_its_cause_and_a_call_that_replays_it():
    report = simplicial.verify(hasty, **QUICK)
    assert not report
    with pytest.raises(AssertionError, match="Nodes recover at the wrong rate") as failure:
        report.assert_passed()
    replay = str(failure.value).split("replay: ")[1].split(", with the same")[0]
    [row] = eval(replay)["checks"]
    assert row in report["checks"]


def test_the_clock_and_the_support_are_passed_on():
    assert not simplicial.verify(simulate, clock="discrete", **QUICK)

    def skipped(**options):
        return sum(bool(check["skipped"]) for check in simplicial.list_checks(simulate, **options)["checks"])

    assert skipped(supports={"max_order": 5}) < skipped()


def test_a_fault_in_the_simulator_is_raised_as_it_is():
    with pytest.raises(ZeroDivisionError):
        simplicial.verify(lambda request: 1 / 0, **QUICK)
    assert simplicial.verify(lambda request: {"counts": []}, **QUICK)["checks"][0]["fault"] == "malformed reply"


def test_a_simulator_may_call_the_package():
    def calling(request):
        simplicial.theory(lambda_=2)
        return simulate(request)

    assert simplicial.verify(calling, **QUICK)


def test_audit_takes_lists_and_frames():
    drawn = simplicial.generate(rsc=[100, 8, 2], seed=1)
    request = {"nodes": 100, "simplices": drawn.groups, "beta": [0.3, 0.5], "mu": 1, "infected": list(range(50))}
    [events] = simulate({**request, "times": [40], "runs": 1, "seed": 1, "events": True})["events"]
    frame = pandas.DataFrame(events, columns=["time", "node", "state"])
    options = {"complex": drawn, "beta": [0.3, 0.5], "infected": range(50), "t_max": 40}
    reports = [simplicial.audit(log, mu=1, **options) for log in (events, [events], frame, frame.to_dict("records"))]
    for report in reports:
        report.assert_passed()
        assert report["log"]["events"] == len(events) > 1000
    assert not simplicial.audit(frame, mu=1.5, **options)


def test_check_takes_lists_and_frames():
    options = {"well_mixed": 2000, "t_max": 400, "seed": 1, "explain": False}
    rows = [{"lambda_": 2, "rho": 0.5}, {"lambda_": 4, "rho": 0.75}]
    assert simplicial.check(rows, **options)
    assert simplicial.check(pandas.DataFrame(rows), **options)
    assert not simplicial.check(pandas.DataFrame(rows).assign(rho=0.3), **options)
