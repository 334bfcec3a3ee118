"""Undo and redo, by keys, buttons and the browser's own Back and Forward."""

from tests.browser.driver import ROOT

DECAY = "x' = -a*x\ny' = x - y\na = 2\nx(0) = 1\n"


def seen(dashboard):
    slider = dashboard.page.locator("[data-slider]").first
    return dashboard.query(), dashboard.parameters(), dashboard.ranges(), slider.input_value()


def press(dashboard, keys):
    with dashboard.settling() as page:
        page.keyboard.press(keys)


def can(dashboard):
    return [dashboard.page.is_enabled(each) for each in ("#undo", "#redo")]


def wait_for_text(dashboard, start):
    dashboard.wait_until(f"document.getElementById('source').value.startsWith({start!r})")
    dashboard.wait_jobs()


def test_keys_buttons_and_history_step_through_the_same_gestures(dashboard):
    dashboard.open("vertical-logistic").page.evaluate("window.same_document = true")
    states = [seen(dashboard)]
    assert can(dashboard) == [False, False]
    for gesture in (
        lambda: dashboard.drag("beta", 0.1, steps=20),
        lambda: dashboard.choose("preset", "extinction"),
        lambda: dashboard.drag("k", 1),
        lambda: dashboard.click("#reset"),
    ):
        gesture()
        states.append(seen(dashboard))
    dashboard.click("#reset")  # it changes nothing, so it is no step

    dashboard.slider("k").focus()
    press(dashboard, "Control+z")
    assert seen(dashboard) == states[3]
    press(dashboard, "Meta+z")
    assert seen(dashboard) == states[2]
    dashboard.click("#undo")
    assert seen(dashboard) == states[1]
    with dashboard.settling() as page:
        page.go_back()
    assert (seen(dashboard), can(dashboard)) == (states[0], [False, True])

    dashboard.page.keyboard.press("Control+z")  # this must not leave the page
    press(dashboard, "Control+Shift+Z")
    assert seen(dashboard) == states[1]
    with dashboard.settling() as page:
        page.go_forward()
    assert seen(dashboard) == states[2]
    dashboard.click("#redo")
    assert seen(dashboard) == states[3]
    assert dashboard.page.evaluate("same_document")

    dashboard.drag("beta", 0.5)
    assert can(dashboard) == [True, False]
    dashboard.page.reload()
    dashboard.wait_settled()
    dashboard.click("#undo")
    assert seen(dashboard) == states[3]


def test_changes_made_faster_than_the_server_answers_are_steps_of_their_own(dashboard):
    dashboard.open("vertical-logistic")
    with dashboard.settling() as page:
        page.evaluate("['110', '120', '130', '140'].forEach((k) => epiphase.update({ k }))")
    for _ in range(3):
        dashboard.page.keyboard.press("Control+z")
    dashboard.wait_until("frames_seen.at(-1).parameters.k === 110 && !epiphase.busy()")
    assert dashboard.query()["k"] == "110"
    dashboard.click("#undo")
    assert dashboard.parameters()["k"] == 100


def test_a_text_box_keeps_its_own_undo(dashboard):
    dashboard.open("vertical-logistic").drag("beta", 0.1)
    link = dashboard.query()
    dashboard.box("k").click()
    dashboard.page.keyboard.type("7")
    assert dashboard.box("k").input_value() != "100"
    dashboard.page.keyboard.press("Control+z")
    assert dashboard.box("k").input_value() == "100"
    dashboard.type("k", "many")
    dashboard.click("#undo")
    assert dashboard.box("k").input_value() == "100"
    assert dashboard.query() == link


def test_a_file_opened_over_typed_text_can_be_undone(dashboard):
    dashboard.open("custom")
    example = seen(dashboard)
    with dashboard.settling() as page:
        page.fill("#source", DECAY)
    dashboard.drag("a", 0.9)
    typed = seen(dashboard)
    dashboard.page.fill("#source", "half a thought\n" + DECAY)
    with dashboard.settling() as page:
        page.set_input_files("#model-file", ROOT / "tests/data/model-v1.txt")
    dashboard.wait_jobs()
    opened, text = seen(dashboard), dashboard.page.input_value("#source")

    dashboard.click("#undo")
    wait_for_text(dashboard, "half a thought")
    assert seen(dashboard) == typed
    assert dashboard.page.get_attribute("#source", "aria-invalid") == "true"
    dashboard.click("#redo")
    dashboard.wait_jobs()
    assert (seen(dashboard), dashboard.page.input_value("#source")) == (opened, text)
    for _ in range(4):
        dashboard.page.click("#undo")
    dashboard.wait_until("'beta' in frames_seen.at(-1).parameters && history.state.step === 0")
    dashboard.wait_jobs()
    assert seen(dashboard) == example


def test_opening_a_scenario_file_can_be_undone(dashboard):
    dashboard.open("vertical-logistic").drag("beta", 0.1)
    before = seen(dashboard)
    with dashboard.page.expect_event("load"):
        dashboard.page.set_input_files("#share-file", ROOT / "tests/data/scenario-v1.json")
    dashboard.wait_settled()
    assert dashboard.query() != before[0]
    with dashboard.page.expect_event("load"):
        dashboard.page.keyboard.press("Control+z")
    dashboard.wait_settled()
    assert seen(dashboard) == before
