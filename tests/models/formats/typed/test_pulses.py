"""A short pulse that recurs is never stepped over."""

import numpy as np
import pytest

import models
from models.core.system import System
from models.export.script import to_script
from models.simulation.events import MAX_SWITCHES
from models.simulation.runs import Ending, sample, trace
from tests.models.formats.oracles import final

YEARLY = "x'=if(mod(t,365)>100 and mod(t,365)<107,1,0)"


@pytest.mark.parametrize(
    "source",
    [
        YEARLY,
        "x'=heav(mod(t,P)-a)*heav(a+7-mod(t,P)); P=365; a=100",
        "x'=100<day<107; day=mod(t,365)",
        "x'=mod(t-100,365)<7",
        "x'=mod(50-t,365)<7",
        "x'=365*mod(t/365+1/2,1)<7",
        "x'=abs(mod(t,365)-100)<3.5",
        "x'=100<t-365*floor(t/365)<107",
        "x'=100<t-365*year<107; year=floor(t/365)",
    ],
)
def test_a_week_in_each_of_ten_years(source):
    assert final(source, 3650)["x"] == pytest.approx(70)
    system = System.of(models.parse(source))
    assert trace(system, np.zeros((1, 1)), 3650)[0].states[0, -1] == pytest.approx(70)


@pytest.mark.parametrize("kind", ["typed", "ode", "sbml"])
def test_pulses_survive_saving(kind):
    assert final(models.write(models.parse(YEARLY), kind), 3650)["x"] == pytest.approx(70)


def test_the_script_follows_pulses():
    names = {"__name__": "script"}
    exec(to_script(System.of(models.parse(YEARLY)), 3650), names)
    assert names["result"][0, -1] == pytest.approx(70)


def test_a_run_with_too_many_switches_stops_and_says_so():
    system = System.of(models.parse("x'=mod(t,1)<0.25"))
    [run] = sample(system, np.zeros((1, 1)), np.array([0, 4000, 1e6]))
    assert (run.ending, run.reached) == (Ending.BUDGET, pytest.approx(MAX_SWITCHES / 2))
    assert run.states[0].tolist() == pytest.approx([0, 1000])
