"""Flow diagrams: where compartments go, that nothing collides, and how rates are written."""

from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

import models
from components.state.source_links import linked_model, pack
from components.ui.markup import as_xml
from components.ui.svg_formula import pieces_of
from components.ui.typeset import tex
from components.views.summary.flow_diagram import drawing_of
from components.views.summary.flows.arrows import layout_of
from components.views.summary.flows.grid import cells_of
from components.views.summary.flows.layers import layered
from components.views.summary.flows.sheet import COLLISION, Sheet
from tests.support import large_model

LARGE = ("eight", "vector-host", "two-strains", "age-groups")


def laid_out(model):
    ends = [tuple(end and end.name for end in (f.source, f.target)) for f in model.flows]
    names = list(dict.fromkeys(name for pair in ends for name in pair if name))
    links = [each for each in dict.fromkeys(ends) if all(each)]
    cells = cells_of(names, links, {each.name for each in model.infected})
    return cells, layout_of(cells, 24 + 24j, dict.fromkeys(ends, 22 + 9j))


def typed(name):
    return linked_model(pack(large_model(name)))


def inside(points, box):
    gaps = np.asarray(points) - box.centre
    return (abs(gaps.real) < box.half.real - 0.5) & (abs(gaps.imag) < box.half.imag - 0.5)


def along(path):
    return np.concatenate([np.linspace(a, b, 200) for a, b in pairwise(path)])


@pytest.mark.parametrize("name", [*LARGE, *models.slugs()])
def test_arrows_join_their_boxes_and_cross_no_box_or_rate(name):
    _, layout = laid_out(typed(name) if name in LARGE else models.load(name))
    solid = [*layout.boxes.values(), *layout.rates.values()]
    assert not any(a.overlaps(b) for a, b in combinations(solid, 2))
    solid = [box.grown(-3) for box in layout.boxes.values()] + solid[len(layout.boxes) :]  # rounded
    for ends, path in layout.arrows.items():
        assert not any(inside(along(path), box).any() for box in solid), ends
        for end, point in zip(ends, (path[0], path[-1]), strict=True):
            assert end is None or inside([point], layout.boxes[end].grown(1)).all()


def test_a_wire_keeps_clear_of_the_ends_of_other_arrows():
    sheet = Sheet([])
    sheet.draw([30j, 60j])
    assert sheet.cost_of_line([-50 + 28j, 50 + 28j], []) >= COLLISION
    assert sheet.cost_of_line([-50 + 45j, 50 + 45j], []) < COLLISION


def test_the_course_of_disease_is_one_straight_row_with_branches_beside_it():
    cells, _ = laid_out(typed("eight"))
    assert [cells[name] for name in "SEIH"] == [(column, cells["S"][1]) for column in range(4)]
    assert cells["V"][0] == cells["S"][0]
    assert len({row for _, row in cells.values()}) == 2


def test_age_groups_make_a_table():
    cells, _ = laid_out(typed("age-groups"))
    assert cells == {f"{x}{g + 1}": (i, g) for i, x in enumerate("SEIR") for g in range(3)}


def test_parallel_courses_are_ordered_so_that_they_do_not_cross():
    links = [("a", "x"), ("b", "y"), ("c", "x"), ("c", "z")]
    cells = layered("abcxyz", dict.fromkeys(links, 1), sideways=())
    assert [cells[name][0] for name in "abcxyz"] == [0, 0, 0, 1, 1, 1]
    for (a, b), (c, d) in combinations(links, 2):
        assert (cells[a][1] - cells[c][1]) * (cells[b][1] - cells[d][1]) >= 0


@pytest.mark.parametrize("seed", range(12))
def test_any_network_gets_a_cell_for_each_compartment_and_an_arrow_for_each_flow(seed):
    rng = np.random.default_rng(seed)
    names = list("abcdefgh"[: rng.integers(1, 9)])
    links = [pair for pair in permutations(names, 2) if rng.random() < 0.25]
    cells = cells_of(names, links, {name for name in names if rng.random() < 0.4})
    assert len(set(cells.values())) == len(names)
    flows = [*links, *((name, None) for name in names)]
    assert set(layout_of(cells, 24 + 24j, dict.fromkeys(flows, 20 + 9j)).arrows) == set(flows)


@pytest.mark.parametrize(
    ("rate", "written"),
    [
        ("eff*nu*S", "eff·νS"),
        ("nu*S/(1 + eff*S)", "νS/(1 + eff·S)"),
        ("(nu + eff)/(2*S)", "(eff + ν)/(2S)"),
        ("nu*S/12.5", "νS/12.5"),
        ("sqrt(nu + S)", "√(ν + S)"),
        ("nu*(1 - eff)*S", "ν(1 − eff)S"),
    ],
)
def test_a_rate_on_one_line_keeps_its_meaning(rate, written):
    model = linked_model(pack(f"S -> V : {rate}\nnu = 1\neff = 0.5\nS(0) = 1"))
    assert "".join(each.text for each in pieces_of(tex(model, model.flows[0].rate))) == written


def test_a_long_rate_is_numbered_and_written_out_below():
    svg = as_xml(drawing_of(typed("chinese"), str).svg())
    texts = ["".join(each.itertext()) for each in svg.iter("text")]
    assert "[1]" in texts
    assert "[1] = 接触率·易感者·感染者/(1 + k·感染者)" in texts
