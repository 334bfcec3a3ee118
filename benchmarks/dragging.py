"""Redraws a second while a slider is dragged in Chromium, beside two plain Dash baselines."""

import sys

import models
from benchmarks.support import drag_rate, sweep, table
from tests.browser.driver import Dashboard, Server, chromium

_COUNT_REDRAWS = """() => {
    window.redraws = 0;
    document.querySelector("#plane .js-plotly-plot").on("plotly_afterplot", () => redraws++);
}"""


def our_rate(browser, url, slug):
    dashboard = Dashboard(browser, url).open(slug)
    dashboard.wait_typeset()
    dashboard.page.wait_for_timeout(500)
    rate = drag_rate(dashboard, models.load(slug).parameters[0].name)
    dashboard.close()
    return rate


def baseline_rate(browser, wiring, slug):
    """A server of its own each time, since it goes on computing long after the drag."""
    with Server((sys.executable, "-m", "benchmarks.plain_dash")) as server:
        dashboard = Dashboard(browser, server.url)
        page = dashboard.page
        page.goto(f"{server.url}{wiring}/{slug}")
        page.wait_for_selector("#plane .scatterlayer .trace", state="attached")
        page.wait_for_timeout(500)
        page.evaluate(_COUNT_REDRAWS)
        thumb = page.locator("[role=slider]").bounding_box()
        x, y = thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2
        rate = sweep(page, (x, y), x - 80, x + 80, "redraws")
        dashboard.close()
    return rate


def main():
    rows = []
    with Server() as server, chromium() as browser:
        for slug in models.slugs():
            ours = our_rate(browser, server.url, slug)
            plain, fast = (baseline_rate(browser, wiring, slug) for wiring in ("scipy", "fast"))
            best = max(plain, fast)
            rows.append((slug, ours, plain, fast, ours / best if best else "∞"))
    table(("model", "epiphase", "plain Dash", "plain Dash, our scenes", "× the better"), rows)


if __name__ == "__main__":
    main()
