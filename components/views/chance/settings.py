"""What the link says about chance, and the gestures that change it."""

from models import InputError
from models.basics.numbers import exact
from models.chance.display import FIRST_SEED, natural_size, population_of
from models.chance.population import Population
from models.core.declaration import POSITIVE, Interval
from models.core.system import System, read_seed, read_within

from ...state.options import Option, choice
from ...state.parts import Action
from ...state.scenario import Query, Scenario

SWITCH, POPULATION = "chance.switch", "chance.population"
VIEWS = ("runs", "sizes", "ends")

# Chance is on while the link holds a seed.
SEED: Option[int | None] = Option("chance.seed", None, lambda text, _: read_seed(text))
SIZE: Option[float | None] = Option(
    "chance.size", None, lambda text, _: read_within(text, "size", POSITIVE)
)
VIEW = choice("chance.view", lambda _: VIEWS)
AFRESH = {SEED.key: str(FIRST_SEED), SIZE.key: "", VIEW.key: ""}


def is_on(scenario: Scenario) -> bool:
    return scenario[SEED] is not None


def size_of(scenario: Scenario) -> float:
    """Until the user chooses, that of the preset, so that no slider changes it."""
    preset = scenario.preset
    return scenario[SIZE] or natural_size(
        System.of(scenario.model, preset.parameters, preset.initial)
    )


def population(scenario: Scenario) -> Population:
    """Raises InputError if the model has no reading as individuals."""
    return population_of(scenario.system, size_of(scenario))


def refusal(scenario: Scenario) -> InputError | None:
    try:
        population(scenario)
    except InputError as error:
        return error
    return None


def has_runs(scenario: Scenario) -> bool:
    return is_on(scenario) and not refusal(scenario)


def draw_of(scenario: Scenario) -> tuple[System, float, float, int]:
    """All that the runs rest on."""
    return scenario.system, size_of(scenario), scenario.t_end, scenario[SEED] or 0


def _switch(_: Scenario, text: str) -> Query:
    return AFRESH if text == "1" else dict.fromkeys(AFRESH, "")


def _populate(scenario: Scenario, text: str) -> Query:
    if not text.strip():
        return {SIZE.key: ""}
    wanted = read_within(text, "population", Interval(1))
    people = population(scenario)
    if not people.total:
        raise InputError("chance.nobody")
    size = float(f"{people.size * wanted / people.total:.12g}")
    population_of(scenario.system, size)  # refuses one that is too large
    return {SIZE.key: exact(size)}


ACTIONS: dict[str, Action] = {SWITCH: _switch, POPULATION: _populate}
