"""The notes on how a text was read, beside the editor."""

from components.state.source_links import pack
from tests.browser.editor.test_custom_page import applying, write
from tests.models.formats.sbml_documents import document, reaction

DOUBTFUL = "S' = pi - b*S*I - 0.1*S\nI' = b*S*I - 0.2*I\nb = 2.5 × 10−2\nI(0) = 1\ninfected: I"


def test_each_guess_is_shown_until_the_text_settles_it(dashboard):
    dashboard.open("custom", {"src": pack(DOUBTFUL)})
    page = dashboard.page
    page.wait_for_selector("#guesses")
    assert page.locator("#guesses li").count() == 3
    page.click("#guesses button:has-text('10^-2')")
    assert page.evaluate("source.value.slice(source.selectionStart)").startswith("2.5 ×")
    write(dashboard, DOUBTFUL.replace(" × 10−", "e-") + "\npi = 1\nS(0) = 9")
    page.wait_for_selector("#guesses", state="detached")
    sbml = document(
        species='<species id="A" compartment="c"/>', reactions=reaction("r", "", "A", "1")
    )
    with applying(dashboard):
        file = {"name": "m.xml", "mimeType": "text/xml", "buffer": sbml.encode()}
        page.set_input_files("#model-file", file)
    page.wait_for_selector("#guesses:has-text('No initial value was found for A')")
