"""A link to a step of a lesson on a paper's model."""

import pytest

from components.page.workspace import model_page

STEP = {"lesson.name": "sir-vertical", "lesson.step": "3"}


def opened(keys):
    from app import server

    with server.test_request_context():
        return model_page("sir-vertical")(**keys)["page"].data["state"]


def test_a_link_that_names_only_a_step_sets_its_scene():
    state = opened(STEP | {"lang": "zh"})
    wanted = STEP | {"variant": "balanced", "view.tab": "bifurcation", "lang": "zh"}
    assert state.items() >= wanted.items()


@pytest.mark.parametrize("more", [{"beta": "0.5"}, {"lesson.name": "lost"}, {"lesson.step": "x"}])
def test_any_other_link_opens_as_it_is(more):
    assert opened(STEP | more).keys().isdisjoint({"preset", "variant", "view.tab"})
