"""SBML, against libRoadRunner."""

import numpy as np
import pytest

from models import parse
from models.core.declaration import symbol
from models.core.system import System
from models.formats import to_ode, to_sbml, to_typed
from tests.models.formats.oracles import assert_close, final, our_run, ours, refusal, roadrunner
from tests.models.formats.sbml_documents import (
    document,
    event,
    parameters,
    reaction,
    rule,
    species,
    start,
)

TIMES = np.linspace(0, 9.7, 12)  # none but the first is the very moment of an event
AMOUNT = 'hasOnlySubstanceUnits="true"'
SIR = {
    "species": species("S", 9) + species("I", 2, kind="Amount") + species("R", 0.5, AMOUNT),
    "parameters": parameters(beta=0.2, gamma=0.3, on=1, T=3),
    "reactions": reaction("infect", "S I", "I I", "c*beta*S*I")
    + reaction("heal", "I", "R", "gamma*I"),
}


def sir(level=(3, 2), model="", **more):
    return document(level, model, **{**more, **{k: v + more.get(k, "") for k, v in SIR.items()}})


def local(level, **values):
    if level == 2:
        return f"<listOfParameters>{parameters(**values)}</listOfParameters>".replace(
            "/>", ' constant="true"/>'
        )
    listed = parameters(**values).replace("<parameter", "<localParameter")
    return f"<listOfLocalParameters>{listed}</listOfLocalParameters>"


def resized(**more):
    return sir(compartments='<compartment id="c" size="2" constant="false"/>', **more)


DOCUMENTS = {
    **{f"level {level}": sir(level) for level in [(2, 1), (2, 4), (3, 1), (3, 2)]},
    "two compartments": sir(
        compartments='<compartment id="c" size="2"/><compartment id="ward" size="0.25"/>',
        species=species("H", 1, home="ward"),
        reactions=reaction("admit", "I", "H", "0.1*I*c"),
    ),
    "boundary and constant species": sir(
        species=species("B", 3, 'boundaryCondition="true"', kind="Amount")
        + species("K", 2, 'boundaryCondition="true" constant="true"')
        + species("idle", 4),
        reactions=reaction("birth", "B", "S K", "B*K/10"),
    ),
    **{
        f"local parameters at level {level[0]}": sir(
            level,
            reactions=reaction("a", "S", "", "beta*S*k", local(level[0], beta=0.05, k=2))
            + reaction("b", "R", "S", "k*R*w", local(level[0], k=0.1, w=3)),
        )
        for level in [(2, 4), (3, 1)]
    },
    "stoichiometry": sir(
        reactions=reaction(
            "a", '<speciesReference species="R" stoichiometry="2.5"/>', "S I I", "R/9"
        )
    ),
    "stoichiometry by formula": sir(
        (2, 4),
        reactions=reaction(
            "a",
            "R",
            '<speciesReference species="S"><stoichiometryMath>{2*gamma}</stoichiometryMath>'
            "</speciesReference>",
            "R/9",
        ),
    ),
    "stoichiometry by assignment": sir(
        initial=start("n", "2*gamma"),
        reactions=reaction(
            "a", "R", '<speciesReference id="n" species="S" constant="true"/>', "R/9"
        ),
    ),
    "conversion factors": sir(
        model='conversionFactor="f"',
        parameters='<parameter id="f" value="0.5" constant="true"/>'
        '<parameter id="g" value="3" constant="true"/>',
        species=species("D", 0, 'conversionFactor="g"'),
        reactions=reaction("die", "I", "D", "I/10"),
    ),
    "functions": sir(
        functions='<functionDefinition id="f">{lambda(S, k, S/(1 + k*S))}</functionDefinition>'
        '<functionDefinition id="exp2">{lambda(x, f(x, 2)^2)}</functionDefinition>',
        reactions=reaction("a", "R", "S", "exp2(R) + f(I, gamma)/9"),
    ),
    "rules": sir(
        species=species("N", 0) + species("W", 1, 'boundaryCondition="true"'),
        parameters=parameters(total=0, share=0, t=0.5),
        rules=rule("rate", "total", "infect*share")
        + rule("assignment", "share", "piecewise(I/N, time < 2, t, time < T + 1, sin(time))")
        + rule("assignment", "N", "S + I + R")
        + rule("rate", "W", "rateOf(S) - W"),
    ),
    "initial assignments": sir(
        parameters=parameters(N=0, late=0),
        initial=start("S", "20 - I - late")
        + start("N", "S + I")
        + start("beta", "2/N")
        + start("c", "T"),
        rules=rule("assignment", "late", "time + gamma*I"),
    ),
    "growing compartment": resized(rules=rule("rate", "c", "c/10")),
    "compartment by formula": resized(rules=rule("assignment", "c", "2 + time/3")),
    "compartment that jumps": resized(events=event("time > 2", c="5") + event("time > 4", S="3")),
    "events": sir(
        events=event("time >= T", beta="beta/4", S="S + I", I="S") + event("5 < time", R="time")
    ),
    "level 2 event": sir(
        (2, 4), events=event("time > 2", inside="<delay>{0}</delay>", beta="beta/2")
    ),
    "switched events": sir(
        events=event("on == 1 && time > T", beta="0") + event("on == 0 && time > 1", gamma="9")
    ),
    "windows": sir(
        events=event("(time > 1 && time < 2) || 2*time - 1 >= 9", S="S + 3")
        + event("!(time < T)", R="0")
        + event("time < 4", I="50")
    ),
    "true from the start": sir(
        events=event("time >= 0", 'initialValue="false"', beta="0.1")
        + event("time >= 0", gamma="5")
        + event("on > 0", 'initialValue="false"', R="R + 4")
    ),
    "delayed event": sir(
        events=event("time > 1", inside="<delay>{T}</delay>", beta="0.01")
        + event("time > 2", "", "<delay>{1}</delay>", 'useValuesFromTriggerTime="false"', S="S + I")
    ),
    "simultaneous events": sir(events=event("time > 2", S="I") + event("time > 2", I="S")),
    "priorities": sir(
        events="".join(
            event(
                "time > 2",
                "",
                f"<priority>{{{n}}}</priority>",
                'useValuesFromTriggerTime="false"',
                S=value,
            )
            for n, value in [(-1, "S + 1"), (3, "S*2"), (2, "S + 5")]
        )
    ),
    "initial value kept through an event": sir(
        parameters=parameters(normal=0),
        initial=start("normal", "beta") + start("gamma", "2*beta"),
        events=event("time > 1", beta="beta/9", gamma="0") + event("time > 5", beta="normal"),
    ),
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_agrees_with_libroadrunner(name):
    model = parse(DOCUMENTS[name])
    run = our_run(model, TIMES)
    shown = [each for each in (*model.states, *model.outputs) if not each.name.endswith("_amount")]
    found = run.evaluate(tuple(shown))
    names = [each.name for each in shown]
    assert {"S", "I", "R"} <= set(names)
    later = slice(1, None)  # its first row comes before events at time 0, and ours after
    assert_close(found[:, later], roadrunner(DOCUMENTS[name], names, TIMES)[:, later])
    for write in (to_typed, to_ode, to_sbml):
        assert_close(ours(parse(write(System.of(model))), TIMES), run.states)


@pytest.mark.parametrize(
    "name", ["switched events", "windows", "initial assignments", "delayed event"]
)
@pytest.mark.parametrize("changed", [{"on": 0}, {"T": 6.5}, {"gamma": 0.05}])
def test_changed_parameters_reach_triggers_and_initial_values(name, changed):
    expected = roadrunner(DOCUMENTS[name], "SIR", TIMES, **changed)
    assert_close(ours(parse(DOCUMENTS[name]), TIMES, changed)[:3], expected)


_LATE = 'useValuesFromTriggerTime="false"'
TRIGGERS = {
    "threshold": event("time > 1 && I > 3", beta="beta/2"),
    "rate": event("rateOf(I) < 0", S="S + 5"),
    "repeats": event("sin(2*time) > 0.5", S="S + 1"),
    "held values": event("time > 1", inside="<delay>{1.5}</delay>", S="I"),
    "varying delay": event("I > 10", "", "<delay>{R/9}</delay>", _LATE, S="S + I"),
    "cancelled": event("time > 1 && time < 2", 'persistent="false"', "<delay>{1.5}</delay>", S="0"),
    "priorities": event("time > 1.5", "", "<priority>{I}</priority>", _LATE, S="S/2")
    + event("time > 1.5", "", "<priority>{R}</priority>", _LATE, S="S + 9"),
    "cascade": event("time > 2.5", R="500") + event("R > 400", R="0", S="S + 9"),
}


@pytest.mark.parametrize("name", TRIGGERS)
def test_triggers_agree_with_libroadrunner(name):
    text = sir(events=TRIGGERS[name])
    model, expected = parse(text), roadrunner(text, "SIR", TIMES)
    assert_close(ours(model, TIMES)[:3], expected)
    assert_close(roadrunner(to_sbml(System.of(model)), "SIR", TIMES), expected)
    for write in (to_typed, to_sbml):
        assert_close(ours(parse(write(System.of(model))), TIMES)[:3], expected)


_FLEETING = 'persistent="false"'


def ranked(priority, trigger, flags="", **changes):
    return event(trigger, flags, f"<priority>{{{priority}}}</priority>", _LATE, **changes)


# x = t until an event, and the run ends at 1.75. libRoadRunner misses the equalities.
@pytest.mark.parametrize(
    ("events", "expected"),
    [
        (ranked(2, "x > 1", x="0") + ranked(1, "x > 1", _FLEETING, n="1"), (0.75, 0)),
        (ranked(2, "x >= 1", x="0") + ranked(1, "x >= 1", _FLEETING, n="1"), (0.75, 0)),
        (ranked(2, "x == 1", x="0") + ranked(1, "x == 1", _FLEETING, n="1"), (0.75, 0)),
        (ranked(2, "x > 1", x="0") + ranked(1, "x > 1", n="1"), (0.75, 1)),
        (ranked(2, "x > 1", n="1") + ranked(1, "x > 1", _FLEETING, n="n + 2"), (1.75, 3)),
        (ranked(2, "x > 1 && n < 1", n="1") + ranked(1, "x > 1 && n < 1", _FLEETING, n="5"),
         (1.75, 1)),
        # Failing and holding again within one instant sets an event off a second time.
        (ranked(3, "x > 1 && n < 9", n="n + 10") + ranked(2, "n == 10", n="1"), (1.75, 11)),
        (event("x == 0.7", n="time"), (1.75, 0.7)),
        (event("x != 0.7", n="time"), (1.75, 0.7)),
        (event("x == 0.7 || n > 5", n="n + 1", x="0"), (0.35, 2)),
        (event("x == 0.7", inside="<delay>{0.5}</delay>", n="x"), (1.75, 0.7)),
        (event("x == 0.7", _FLEETING, "<delay>{0.5}</delay>", n="1"), (1.75, 0)),
        (event("x == 2", n="1") + event("time > 1", x="3"), (3.75, 0)),
    ],
)  # fmt: skip
def test_triggers_on_their_threshold_follow_the_specification(events, expected):
    text = document(parameters=parameters(x=0, n=0), rules=rule("rate", "x", "1"), events=events)
    found = our_run(parse(text), [0, 1.75]).evaluate((symbol("x"), symbol("n")))
    assert found[:, -1] == pytest.approx(expected)


def test_a_tie_of_priorities_is_settled_by_chance():
    def racing(name):
        inside = "<priority>{1}</priority>"
        changes = {"last": "time", name: f"{name} + 1"}
        return event("time - last >= 1", 'persistent="false"', inside, **changes)

    text = document(parameters=parameters(a=0, b=0, last=0), events=racing("a") + racing("b"))
    a, b, _ = ours(parse(text), [0, 400.5])[:, -1]
    assert a + b == 400
    assert abs(a - 200) < 40  # four standard deviations


def test_a_waiting_event_sets_a_concentration_in_the_size_at_which_it_comes():
    text = document(
        compartments='<compartment id="c" size="2" constant="false"/>',
        species=species("A", 1),
        events=event("time > 1", inside="<delay>{2}</delay>", A="5*A") + event("time > 2", c="4"),
    )
    [values] = our_run(parse(text), [0, 2.5, 4]).evaluate((symbol("A"),))
    assert values.tolist() == pytest.approx([1, 0.5, 5])


@pytest.mark.parametrize(
    ("delayed", "more", "expected"),
    [
        ("x", {}, [3, 3, 4]),
        ("x", {"initial": start("x", "3 + 2*time")}, [1, 2, 4]),
        ("x", {"events": event("true", 'initialValue="false"', x="9")}, [3, 3, 10]),
        ("rateOf(x)", {}, [0, 0, 1]),
        ("time*delay(x, 0.5)", {}, [-3, -1.5, 3.5]),
        ("k", {"events": event("time > 0.7", k="8")}, [2, 2, 8]),
        ("k", {"initial": start("k", "time")}, [-1, -0.5, 0]),
    ],
)
def test_a_delay_sees_the_values_before_the_start(delayed, more, expected):
    rules = rule("rate", "x", "1") + rule("assignment", "y", f"delay({delayed}, 1)")
    model = parse(document(parameters=parameters(x=3, y=0, k=2), rules=rules, **more))
    for each in (model, parse(to_sbml(System.of(model))), parse(to_typed(System.of(model)))):
        [values] = our_run(each, [0, 0.5, 2]).evaluate((symbol("y"),))
        assert values.tolist() == pytest.approx(expected)


_JUMP = event("time >= 1", c="4")
_BY_RULE = rule("assignment", "c", "2*k") + rule("assignment", "k", "T")


@pytest.mark.parametrize(
    ("more", "end"),
    [
        ({"events": _JUMP}, (1 + 1) / 2 + 1),
        ({"events": _JUMP + event("time >= 1.5", c="1")}, ((1 + 1) / 2 + 0.5) * 4 + 0.5),
        ({"events": event("time >= 1", c="4", S="6")}, 6 / 2 + 1),
        ({"events": event("time >= 1", T="5"), "rules": _BY_RULE}, (1 + 1) / 5 + 1),
        ({"events": _JUMP, "rules": rule("rate", "c", "1")}, (1 + 1) * 3 / 4 + 1),
        ({"events": _JUMP, "species": species("S", 1, AMOUNT, kind="Amount")}, 3),
    ],
)
def test_a_jump_in_size_keeps_the_amount_of_a_species_under_a_rate_rule(more, end):
    parts = {"species": species("S", 1), "parameters": parameters(T=1, k=1), **more}
    parts["compartments"] = '<compartment id="c" size="2" constant="false"/>'
    parts["rules"] = rule("rate", "S", "1") + more.get("rules", "")
    source = document(**parts)
    assert final(source, 2)["S"] == pytest.approx(end)
    assert final(to_typed(System.of(parse(source))), 2)["S"] == pytest.approx(end)


@pytest.mark.parametrize("level", [(2, 1), (2, 4), (3, 1)])
@pytest.mark.parametrize(
    ("package", "prefix", "needed"),
    [("layout", "layout", '"false"'), ("render", "render", "'false'"), ("layout", "l", '"true"'),
     ("groups", "groups", '"false"'), ("fbc", "fbc", '"false"')],
)  # fmt: skip
def test_a_package_that_is_only_declared_changes_nothing(level, package, prefix, needed):
    address = f"http://www.sbml.org/sbml/level3/version1/{package}/version1"
    declared = f'<sbml xmlns:{prefix}="{address}"\n {prefix}:required = {needed} '
    assert final(sir(level).replace("<sbml ", declared)) == final(sir(level))


def test_every_function_of_mathml():
    formulas = [
        "root(3, a)",
        " sqrt(a)",
        " log(3, a)",
        " log10(a)",
        " ln(a)",
        " exp(a)",
        " abs(-a)",
        " floor(a)",
        " ceil(a)",
        " a^-a",
        "factorial(4)",
        " sec(a)",
        " csc(a)",
        " cot(a)",
        " sech(a)",
        " csch(a)",
        " coth(a)",
        " arcsin(1/a)",
        " arccos(1/a)",
        "arctan(a)",
        " arcsec(a)",
        " arccsc(a)",
        " arccot(a)",
        " arcsinh(a)",
        " arccosh(a)",
        " arctanh(1/a)",
        "arcsech(1/a)",
        " arccsch(a)",
        " arccoth(a)",
        " pi*exponentiale",
        " avogadro/1e23",
        " max(a, 1, 7)",
        "min(a, 9)",
        " rem(7, a)",
        " quotient(7, a)",
        " a - 1 - 2 - (3 - a)",
        " -a - 1",
        " 2.5e-3",
        "piecewise(1, xor(a > 1, a > 2), 2)",
        " piecewise(1, implies(a > 9, false), 2)",
        "piecewise(1, 1 < a < 3, NaN)",
        " piecewise(1, a != 2.5, piecewise(2, a <= 2, 3))",
    ]
    names = [f"y{index}" for index in range(len(formulas))]
    text = document(
        parameters=parameters(a=2.5, **dict.fromkeys(names, 0)),
        rules="".join(rule("rate", *pair) for pair in zip(names, formulas, strict=True)),
    )
    expected = dict(zip(formulas, roadrunner(text, names, [0, 1])[:, -1], strict=True))
    assert dict(zip(formulas, final(text, 1).values(), strict=True)) == pytest.approx(expected)


def test_reactions_become_flows_and_names_labels():
    text = document(
        species=species("S", 9, 'name="Susceptible &amp; well"') + species("I", 1),
        reactions=reaction("infect", "S I", "I I", "c*S*I"),
    )
    model = parse(text)
    assert [(e.source.name, e.target.name, str(e.rate)) for e in model.flows] == [("S", "I", "I*S")]
    assert model.labels == {"S": "Susceptible & well"}


def test_a_long_sum_in_nested_pairs():
    total = "<apply><plus/>" * 400 + "<ci>a</ci>" + "<cn>1</cn></apply>" * 400
    text = document(parameters=parameters(a=2, x=0), rules=rule("rate", "x", "a"))
    assert final(text.replace("<ci> a </ci>", total), 1)["x"] == pytest.approx(402)


def test_notes_and_layouts_are_passed_over():
    package = 'xmlns:layout="http://www.sbml.org/sbml/level3/version1/layout/version1"'
    text = sir((3, 1)).replace('level="3"', f'{package} layout:required="false" level="3"')
    text = text.replace(
        "</model>", "<layout:listOfLayouts><layout:layout/></layout:listOfLayouts></model>"
    )
    text = text.replace(
        "<listOfCompartments>", "<notes><p>é</p></notes><annotation/><listOfCompartments>"
    )
    assert final(text) == final(sir((3, 1)))


NOISE = (
    '<functionDefinition id="draw"><annotation><distribution'
    ' xmlns="http://sbml.org/annotations/distribution"'
    ' definition="http://en.wikipedia.org/wiki/Normal_distribution"/></annotation>'
    "{lambda(m, s, m)}</functionDefinition>"
)
COMP = 'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1"'
REFUSED = {
    "Delays that vary": sir(rules=rule("assignment", "on", "delay(I, S)")),
    "Noise": sir(functions=NOISE, rules=rule("assignment", "on", "draw(0, 1)")),
    "random numbers are not supported (“normal”)": sir(
        rules=rule("assignment", "on", "delay(0, 1)")
    ).replace("symbols/delay", "symbols/distrib/normal"),
    "Algebraic rules": sir(rules="<algebraicRule>{on - S}</algebraicRule>"),
    "Fast reactions": sir((2, 4)).replace('id="heal"', 'id="heal" fast="true"'),
    "comp:listOfSubmodels": sir().replace("</model>", f"<comp:listOfSubmodels {COMP}/></model>"),
    "level 1": '<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="2"/>',
    "has no value": sir(parameters='<parameter id="k"/>', rules=rule("assignment", "on", "k")),
    "Did you mean gamma?": sir(rules=rule("assignment", "on", "gama")),
    "itself": sir(rules=rule("assignment", "on", "T") + rule("assignment", "T", "on")),
    "already given": sir(parameters=parameters(S=1)),
    "kineticLaw (bare) has no formula": sir(reactions='<reaction id="bare"/>'),
    "not valid SBML": sir().replace('value="0.2"', 'value="0,2"'),
    "not valid SBML:": sir().replace("listOfReactions", "listOfReaction"),
    "not well-formed": sir()[:-20],
    "not <sbml>": "<COPASI/>",
}


@pytest.mark.parametrize("words", REFUSED)
def test_what_cannot_be_read_is_refused_by_name(words):
    assert words in refusal(REFUSED[words])[2]


def test_a_refusal_gives_the_line_of_the_element():
    text = REFUSED["Algebraic rules"].replace(
        "<listOfSpecies>", "<listOfSpecies><notes>\n\n</notes>"
    )
    assert refusal(text)[0] == text[: text.index("<algebraicRule")].count("\n") + 1
