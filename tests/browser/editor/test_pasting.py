"""Pasting another language into the editor, and curing an error with one click."""

from components.state.source_links import pack, unpack
from tests.browser.editor.test_custom_page import applying, r0, text_of, wait_refused
from tests.models.analysis import zoo

LATEX = r"""\begin{cases}
\dot S = -\beta SI + \gamma I \\
\dot I = \beta SI - \gamma I
\end{cases}
where $\gamma = 0.25$."""


def cure(dashboard, label):
    with applying(dashboard) as page:
        page.locator("#cures button", has_text=label).click()


def test_latex_becomes_typed_text_with_placeholders_and_undo_brings_it_back(dashboard):
    dashboard.open("custom", {"src": pack(zoo.SIS)})
    with applying(dashboard) as page:
        page.fill("#source", LATEX)
    typed = text_of(dashboard)
    assert "S' = -beta*S*I + gamma*I" in typed
    assert "beta = 0.5  # placeholder" in typed
    assert unpack(dashboard.query()["src"]) == typed
    page.locator("#guesses", has_text="placeholders, not your values: beta").wait_for()

    page.press("#source", "Control+z")
    page.locator("#verdict", has_text="Read as LaTeX").wait_for()
    assert text_of(dashboard) == LATEX
    page.locator("#cures button", has_text="Show as typed text").click()
    cure(dashboard, "infected: I")
    assert text_of(dashboard) == f"{typed}infected: I\n"
    assert float(r0(dashboard)) == 2


def test_one_click_after_another_mends_a_text(dashboard):
    dashboard.open("custom", {"src": pack(zoo.SIS)})
    dashboard.page.fill("#source", "x' = -rate x + k\nrate = 2\nx(0) = rte")
    wait_refused(dashboard)
    for label in ("Add the missing *", "Write rate"):
        dashboard.page.locator("#cures button", has_text=label).click()
    cure(dashboard, "Add a value for k")
    assert text_of(dashboard) == "x' = -rate*x + k\nrate = 2\nx(0) = rate\nk = 0.1  # placeholder\n"
