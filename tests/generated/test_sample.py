"""A few generated models, through every check. `benchmarks/generated.py` runs thousands."""

import pytest

from tests.generated.checks import examine

SEED = 1


@pytest.mark.parametrize("number", range(30))
def test_every_statement_is_made_and_is_right(number):
    findings = examine(SEED, number).findings
    assert not findings, f"{findings[0].check}: {findings[0].detail}\n{findings[0].text}"


@pytest.mark.slow
@pytest.mark.parametrize("number", [18, 201, 363, 401, 463, 486, 622])
def test_models_that_once_failed(number):
    assert not examine(11, number).findings


def test_groups_with_unlisted_cases_and_no_state_for_their_susceptibles():
    assert not examine(77, 138, spellings=2, checks=["R0"]).findings


def test_a_cycle_whose_basin_the_ray_leaves():
    assert not examine(77, 201, spellings=1, checks=["sentence"]).findings


@pytest.mark.slow
def test_waves_too_deep_to_follow_are_not_called_lasting():
    assert not examine(11, 621, spellings=1, checks=["sentence"]).having("wrong")


@pytest.mark.parametrize(
    ("number", "check"),
    [
        pytest.param(842, "spellings", id="a strain that leaves few susceptibles"),
        pytest.param(1754, "spellings", id="a stable state far beyond its saddle"),
        pytest.param(2319, "spellings", id="a saddle among few hosts and many vectors"),
        pytest.param(2432, "spellings", id="equilibria at which a remainder is empty"),
        pytest.param(2957, "spellings", id="a continuum far above a start of few cases"),
        pytest.param(1171, "spellings", id="counters that share a total that depends on the rates"),
        pytest.param(916, "runs", id="a remainder that rounds below zero"),
        pytest.param(2957, "runs", id="a state that only such a remainder feeds"),
        pytest.param(3736, "R0", id="a start with so many cases that contact has stopped"),
        pytest.param(476, "R0", id="three groups and vectors, with one infected state listed"),
        pytest.param(3338, "sentence", id="relapses that fade slowly in a growing population"),
        pytest.param(580, "sentence", id="a leak that takes 1e12 infectious periods"),
        pytest.param(2566, "sentence", id="deep waves that end when all are vaccinated"),
        pytest.param(2826, "sentence", id="reinfection that a vaccinated population escapes"),
        pytest.param(2076, "sentence", id="hosts that die out beside a stable state"),
    ],
)
def test_rare_kinds(number, check):
    assert not examine(77, number, spellings=2, checks=[check]).findings


@pytest.mark.slow
@pytest.mark.parametrize("number", [478, 2594])
def test_slow_waves_mislead_neither_the_product_nor_the_oracle(number):
    assert not examine(77, number, spellings=2, checks=["sentence"]).having("wrong")


def test_a_population_that_sinks_out_of_range_is_not_raised_into_waves():
    assert not examine(78, 423, spellings=2, checks=["sentence"]).findings


def test_each_of_three_groups_ends_in_its_own_counter():
    assert not examine(78, 1505, spellings=2, checks=["spellings"]).findings


@pytest.mark.parametrize(("number", "check"), [(2614, "R0"), (620, "spellings")])
def test_faces_without_a_group_do_not_crowd_out_the_disease_free_state(number, check):
    assert not examine(2026, number, spellings=2, checks=[check]).findings


@pytest.mark.parametrize("number", [2277, 3460])
def test_infection_of_the_vaccinated_is_no_transfer_between_cases(number):
    assert not examine(2026, number, spellings=2, checks=["R0"]).findings


def test_cases_of_a_strain_weaker_than_crowding_came_from_the_susceptibles():
    assert not examine(2026, 1757, spellings=2, checks=["R0"]).findings


@pytest.mark.parametrize(
    "number",
    [
        pytest.param(4021, id="an empty remainder beside a group whose absence is 0/0"),
        pytest.param(4168, id="a stable state that waves circle"),
        pytest.param(381, id="a saddle that only a second count shows to be missing"),
        pytest.param(1796, id="a saddle just inside one strain's root"),
        pytest.param(3100, id="a saddle with one of two groups above its cap"),
        pytest.param(3323, id="a saddle of two groups with saturating treatment"),
    ],
)
def test_every_spelling_finds_a_root_that_few_starts_reach(number):
    assert not examine(2026, number, spellings=2, checks=["spellings"]).findings


def test_a_curved_continuum_is_no_row_of_isolated_points():
    assert not examine(2026, 3759, spellings=2, checks=["spellings"]).findings


def test_a_group_with_an_empty_immune_class_is_not_taken_for_cases():
    assert not examine(2027, 1075, spellings=2, checks=["R0"]).findings


def test_a_group_that_outlives_another_is_not_yet_at_rest():
    assert not examine(2027, 3842, spellings=2, checks=["sentence"]).having("wrong")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("number", "check"),
    [
        pytest.param(2795, "sentence", id="waves that narrow to a small cycle"),
        pytest.param(2888, "sentence", id="waves in a population that they wear down"),
        pytest.param(3627, "sentence", id="a leap out of a bounded population"),
        pytest.param(4619, "runs", id="a run that needs the tighter tolerance"),
    ],
)
def test_the_oracle_does_not_blame_the_product_for_its_own_errors(number, check):
    assert not examine(2027, number, spellings=2, checks=[check]).having("wrong")


@pytest.mark.parametrize(
    "number",
    [
        pytest.param(1833, id="where one group's cases meet the other's hosts"),
        pytest.param(2977, id="among few hosts, beside another strain's saddle"),
    ],
)
def test_every_spelling_finds_a_saddle_that_no_count_misses(number):
    assert not examine(5203, number, spellings=2, checks=["spellings"]).findings


@pytest.mark.slow
@pytest.mark.parametrize(
    "number",
    [
        pytest.param(290, id="two strains in deep troughs, of two groups"),
        pytest.param(1464, id="two strains in deep troughs, where the slower wins"),
        pytest.param(2045, id="a run that ends healthy beside an endemic continuum"),
        pytest.param(1447, id="a leap of SciPy's that loses the hosts under mass action"),
    ],
)
def test_what_a_run_cannot_show_is_left_unsaid(number):
    assert not examine(5203, number, spellings=2, checks=["sentence"]).having("wrong")


@pytest.mark.parametrize(
    "number",
    [
        pytest.param(3576, id="far beyond the saddle that was found"),
        pytest.param(4233, id="beside the disease-free state of three groups"),
    ],
)
def test_every_spelling_finds_a_second_stable_state(number):
    assert not examine(6311, number, spellings=2, checks=["spellings"]).findings


@pytest.mark.parametrize(
    ("seed", "number"),
    [pytest.param(7411, 4468, id="of fixed size"), pytest.param(8527, 1537, id="that breeds")],
)
def test_a_whole_group_is_not_taken_for_hidden_cases(seed, number):
    assert not examine(seed, number, spellings=2, checks=["R0"]).findings


@pytest.mark.slow
def test_deep_waves_that_wear_the_population_down_are_not_called_lasting():
    assert not examine(7411, 1348, spellings=2, checks=["sentence"]).having("wrong")


def test_a_remnant_that_outlives_the_disease_is_not_called_empty():
    assert not examine(6311, 816, spellings=2, checks=["sentence"]).findings
