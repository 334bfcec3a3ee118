"""The indices against closed forms, SALib, SciPy and the textbook's definition."""

import numpy as np
import pytest
from SALib.analyze import sobol as salib
from scipy import stats

import models
from models.core.system import System
from models.uncertainty import indices
from models.uncertainty.study import read_question, study

ISHIGAMI = "sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)"
CIRCLE = dict.fromkeys("abc", (-np.pi, np.pi))
UNIT = dict.fromkeys("abc", (0, 1))


def formula(text):
    """A model in which `final x` at time 1 is this formula."""
    values = "\n".join(f"{name} = 0.5 [-4, 4]" for name in "abc")
    return models.parse(f"x' = {text}\ny' = a + b + c\n{values}\nx(0) = 0\ny(0) = 0\ntime: 1")


def analysed(text, ranges, samples=1024, seed=0):
    system = System.of(formula(text))
    return study(system, read_question(system, ranges, "final x", 1, samples, seed))


def test_ishigami_at_8192_samples():
    found = models.sensitivity(formula(ISHIGAMI), CIRCLE, "final x", samples=8192, seed=3)
    alone = np.array([(1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0])
    together = 0.01 * np.pi**8 * (1 / 18 - 1 / 50)
    variance = alone.sum() + together
    exact = {"sobol_first": alone, "sobol_total": alone + together * np.array([1, 0, 1])}
    for index, parts in exact.items():
        for name, value in zip("abc", parts / variance, strict=True):
            low, high = found.intervals[index][name]
            assert getattr(found, index)[name] == pytest.approx(value, abs=0.006)
            assert low < value < high < low + 0.08
    assert (found.failed, found.runs, found.not_monotone) == (0, 8192 * 5, ["a", "b", "c"])
    assert abs(found.prcc["b"]) < 0.02
    assert any("not monotone in a, b, c" in each for each in found.warnings)


def test_salib_and_scipy_agree_on_the_same_values():
    found = analysed(ISHIGAMI, CIRCLE)
    a, b, *mixed = found.results
    problem = {"num_vars": 3, "names": list("abc"), "bounds": list(CIRCLE.values())}
    values = np.array([a, *mixed, b]).T.ravel()
    theirs = salib.analyze(problem, values, calc_second_order=False, num_resamples=1000, seed=1)
    given = {"f_A": a[None], "f_B": b[None], "f_AB": np.array(mixed)[:, None]}
    scipys = stats.sobol_indices(func={k: v.copy() for k, v in given.items()}, n=1024)
    pairs = ("sobol_first", "S1", scipys.first_order), ("sobol_total", "ST", scipys.total_order)
    for index, key, same in pairs:
        estimate, low, high = found.indices[index]
        assert estimate == pytest.approx(same, abs=1e-12)
        assert estimate == pytest.approx(theirs[key], abs=1e-3)  # it centres on all the sets
        assert (high - low) / 2 == pytest.approx(theirs[f"{key}_conf"], rel=0.1)


def test_a_sum_shares_its_variance_and_an_absent_parameter_has_none():
    found = analysed("1000 + a - 2*b", UNIT, samples=1000)
    for index in ("sobol_first", "sobol_total"):
        assert found.indices[index][0] == pytest.approx([0.2, 0.8, 0], abs=0.01)
    assert np.sign(found.indices["prcc"][0].round(1)).tolist() == [1, -1, 0]
    assert found.warnings() == []


def test_prcc_is_the_correlation_of_the_ranks_residuals():
    found = analysed("exp(3*a)/(b + 0.2) + c", UNIT, samples=64)
    ranks, target = stats.rankdata(found.points, axis=1), stats.rankdata(found.values)
    for i, (estimate, low, high) in enumerate(found.indices["prcc"].T):
        others = np.vstack([np.delete(ranks, i, axis=0), np.ones(128)]).T
        left = [e - others @ np.linalg.lstsq(others, e)[0] for e in (ranks[i], target)]
        assert estimate == pytest.approx(stats.pearsonr(*left).statistic, abs=1e-10)
        assert low < estimate < high


def test_one_parameter_that_decides_everything():
    assert analysed("exp(-a)", UNIT, 64).indices["prcc"][0] == pytest.approx([-1, 0, 0], abs=1e-6)
    assert analysed("a^3", {"a": (0, 1)}, 64).indices["prcc"][0] == pytest.approx([1])


def test_intervals_cover_the_truth_for_random_samples():
    random, covered = np.random.default_rng(5), []
    for _ in range(300):
        (a1, a2), (b1, b2) = random.random((2, 2, 256))
        values = np.array([a1 + 2 * a2, b1 + 2 * b2, b1 + 2 * a2, a1 + 2 * b2])
        rows = np.hstack(
            [*indices.sobol(values), indices.prcc(np.array([a1, b1]), values[0])[:, 1:]]
        )
        truth = [0.2, 0.8, 0.2, 0.8, 0]
        covered.append((rows[1] < truth) & (truth < rows[2]))
    assert np.mean(covered, axis=0) == pytest.approx([0.95] * 5, abs=0.035)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("(a - 0.5)^2 + 0.1*b", ["a"]),
        ("(a - 0.3)^2*b + 0.1*c", ["a"]),
        ("(a - 0.5)*b", ["b"]),
        ("exp(12*a)*b/(c + 0.01)", []),
        ("max(a - 0.7, 0)*b", []),
    ],
)
def test_which_responses_are_not_monotone(text, names):
    assert analysed(text, UNIT, 256).not_monotone == names


def test_a_few_runs_without_a_value_do_not_zero_an_index():
    found = models.sensitivity(formula("a + 2*b + 1e-9*sqrt(c - 0.05)"), UNIT, "final x")
    assert found.failed == pytest.approx(0.05 * found.runs, rel=0.05)
    assert list(found.sobol_total.values()) == pytest.approx([0.2, 0.8, 0], abs=0.02)
    assert np.array_equal(np.isnan(found.values), found.points["c"] < 0.05)
    said = " ".join(found.warnings)
    for words in (f"{found.failed} of 5120 runs", "gather at low c.", "biased", "band leaves out"):
        assert words in said


@pytest.mark.parametrize(("text", "said"), [("sqrt(a - 2)", "80 of 80"), ("3", "the same")])
def test_no_index_is_given_where_there_is_none(text, said):
    found = models.sensitivity(formula(text), UNIT, "final x", samples=16)
    assert {*found.prcc.values(), *found.sobol_first.values(), *found.sobol_total.values()} == {
        None
    }
    assert said in " ".join(found.warnings)


@pytest.mark.parametrize("count", [0, 13, 40])
def test_a_share_has_wilsons_interval(count):
    exact = stats.binomtest(count, 40).proportion_ci(method="wilson")
    assert indices.share(np.arange(40) < count) == pytest.approx((count / 40, *exact))


@pytest.mark.parametrize("seed", range(3))
def test_indices_that_rest_on_a_few_extreme_runs_come_with_a_warning(seed):
    def warned(text):
        notes = analysed(text, UNIT, 128, seed).warnings()
        return "spread.few-extremes" in [each.key for each in notes]

    assert warned("exp(40*(a + b + c - 3))")
    assert not warned("exp(a + b + c)")
