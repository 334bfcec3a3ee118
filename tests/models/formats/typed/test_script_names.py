"""What people bring from scripts and from chemistry is read, or gets the right hint."""

import pytest

from models import parse
from models.core.system import System
from tests.models.formats.oracles import refusal

SIR = "S'=-b*S*I; I'=b*S*I-I; R'=I\n"


@pytest.mark.parametrize(
    ("rest", "start"),
    [
        ("b=2; S0=.99; I0=.01", [0.99, 0.01, 0]),
        ("b=2; S_0=.9; I₀=.01; R0=.09", [0.9, 0.01, 0.09]),
        ("b=2; N=100; S0=N-I0; I0=1", [99, 1, 0]),
        ("b=R0; S0=.99; I0=.01; R0=2", [0.99, 0.01, 0]),
        ("b=2; S0=.99; I0=.01; R0=b/1", [0.99, 0.01, 0]),
        ("b=2; S(0)=1; S0=5; R0=2", [1, 0, 0]),
        ("b=2/S0; S0=5; I0=1", [5, 1, 0]),
        ("b=2/N; N=S0+I0; S0=999; I0=1", [999, 1, 0]),
        ("b=2/N; N=S0+I0+R0; S0=990; I0=1; R0=9", [990, 1, 9]),
        ("b=2/N; N=100; S0=N-I0-R0; I0=1; R0=9", [90, 1, 9]),
        ("b=2/N; N=2*M; M=50; S0=N-I0; I0=1", [99, 1, 0]),
        ("b=2; S(0)=9; I0=1; cases=I+R-I0", [9, 1, 0]),
        ("b=R0/S0; S0=9; I0=1; R0=3", [9, 1, 0]),
        ("b=2; S0=I+1; I0=1", [0, 1, 0]),
    ],
)
def test_x0_is_an_initial_value(rest, start):
    assert System.of(parse(SIR + rest)).start().tolist() == start


@pytest.mark.parametrize(
    ("source", "start"),
    [
        ("dSdt = -0.3*S*I/N; dIdt = 0.3*S*I/N - 0.1*I; N = S0 + I0; S0 = 999; I0 = 1", [999, 1]),
        ("S' = 1 - S*I/(S0 + I0); I' = 1 - I; S0 = 9; I0 = 1", [9, 1]),
        ("S' = S0 - S - S*X; X' = S*X - X; S0 = 5; X0 = 0.1", [0, 0.1]),
        ("x' = k - x; k = 1/(1 + (x/x0)^2); x0 = 3", [0]),
    ],
)
def test_a_feed_or_a_set_point_is_no_initial_value(source, start):
    assert System.of(parse(source)).start().tolist() == start


@pytest.mark.parametrize(
    "source",
    [
        "dSdt = -S*I; dIdt = S*I - I; S(0) = 3; I(0) = 2",
        "dS_dt = -S*I; dI_dt = -dS_dt - I; S0 = 3; I0 = 2",
        "dSdt = -S*I; I' = S*I - I; S(0) = 3; I(0) = 2",
        "S' = dSdt; dSdt = -S*I; I' = S*I - I; S(0) = 3; I(0) = 2; N = 5; dNdt = -I",
    ],
)
def test_dsdt_is_an_equation(source):
    system = System.of(parse(source))
    assert system.rates(system.start()).tolist() == [-6, 4]


@pytest.mark.parametrize(
    ("source", "hint"),
    [
        ("x' = gamma(2)", "exp(lgamma(x))"),
        ("x' = log1p(x)", "log(1 + x)"),
        ("S + I -> 2I : S*I", ": S -> I : …"),
        ("S + I -> I + I : S*I", ": S -> I : …"),
        ("I -> I + W : I", ": -> W : …"),
        ("2 A -> B : A^2", ": A -> B : …; A -> : …"),
    ],
)
def test_hints(source, hint):
    assert hint in refusal(source)[2]
