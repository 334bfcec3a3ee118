"""The axes under a hand: they hold, grow in plain sight, and obey the Axes menu."""

import numpy as np

_RECORD_OUTLINES = """() => {
  window.outlines = 0;
  new MutationObserver((changes) => {
    outlines += changes.filter((each) => each.addedNodes[0]?.className === "old-axes").length;
  }).observe(document.getElementById("plane"), { childList: true });
}"""


def both(dashboard):
    return dashboard.ranges("plane"), dashboard.ranges("side")


def fit_is_lit(dashboard):
    return "primary" in dashboard.page.get_attribute("#fit", "class")


def test_axes_hold_below_the_threshold_grow_visibly_and_wait_for_fit(dashboard):
    dashboard.open("vertical-logistic").page.evaluate(_RECORD_OUTLINES)
    first = both(dashboard)
    dashboard.drag("beta", 0.05)
    assert "dies out" in dashboard.text("#outcome")
    assert dashboard.ranges() == first[0]
    assert dashboard.page.evaluate("outlines") == 0
    assert not fit_is_lit(dashboard)

    dashboard.type("k", "400")
    grown = both(dashboard)
    assert grown[0][0][1] > 320
    assert dashboard.page.evaluate("outlines") == 1
    dashboard.type("k", "100")
    assert both(dashboard) == grown
    dashboard.wait_until("document.querySelector('#fit.primary') !== null")
    dashboard.click("#fit")
    np.testing.assert_allclose(dashboard.ranges(), first[0], atol=1)


def test_play_fits_first_and_is_undone_in_one_step(dashboard):
    dashboard.open("vertical-logistic")
    first, link = both(dashboard), dashboard.query()
    dashboard.page.click('[data-play="k"]')
    dashboard.wait_until("frames_seen.filter((each) => !each.settled).length > 3")
    swept = both(dashboard)
    assert swept[0][0][1] > 0.8 * 200
    dashboard.click('[data-play="k"]')
    assert both(dashboard) == swept
    dashboard.click("#undo")
    assert (both(dashboard), dashboard.query()) == (first, link)


def test_limits_lock_and_logarithms_are_kept_in_the_link(dashboard):
    dashboard.open("vertical-logistic").page.click(".axes summary")
    dashboard.type("plane.x-min", "200")
    assert "must be below" in dashboard.text('[data-problem="plane.x-min"]')
    dashboard.type("plane.x-min", "10")
    dashboard.click('[data-key="plane.log-y"]')
    dashboard.type("plane.y-min", "0,01")
    dashboard.type("plane.y-max", "1e3")
    dashboard.click('[data-key="side.lock"]')
    fixed = both(dashboard)
    assert fixed[0] == [[10, 89.6], [-2, 3]]
    dashboard.drag("k", 1)
    assert both(dashboard) == fixed
    assert both(dashboard.open("vertical-logistic", dashboard.query())) == fixed
    assert dashboard.plot("plane", "plot._fullLayout.yaxis.type") == "log"
    assert fit_is_lit(dashboard)
    dashboard.click_figure("plane", 50, 0.1)
    clicked = [float(each) for each in dashboard.query()["starts"].split("*")[-1].split("_")]
    np.testing.assert_allclose(clicked, [50, 0.1], rtol=0.05)


def test_a_zoom_that_stays_in_the_browser_gets_ticks_of_its_own(dashboard):
    dashboard.open("stage-structured", {"view.tab": "bifurcation"}).wait_jobs()
    mouse = dashboard.page.mouse
    mouse.move(*dashboard.on_figure("side", 0.13, 50))
    mouse.down()
    mouse.move(*dashboard.on_figure("side", 0.17, 20), steps=4)
    mouse.up()
    dashboard.wait_until("document.getElementById('side').textContent.includes('0.16')", 20)
