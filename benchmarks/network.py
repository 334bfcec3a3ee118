"""Over a network: bytes and time to the first figure, and how a drag keeps up from far away."""

import statistics

import models
from benchmarks.dragging import our_rate
from benchmarks.support import table
from tests.browser.driver import Dashboard, Server, chromium
from tests.browser.network.relay import relay

ROUND_TRIPS = (80, 200)  # milliseconds

LINKS = {
    "loopback": None,
    "20 Mbit/s, 20 ms": {"latency": 20, "downloadThroughput": 2.5e6, "uploadThroughput": 1e6},
}


def visits(browser, url, slug, link):
    """The kilobytes and seconds of a first visit, then of a second."""
    dashboard, sizes, figures = Dashboard(browser, url), [], []
    network = dashboard.context.new_cdp_session(dashboard.page)
    network.send("Network.enable")
    if link:
        network.send("Network.emulateNetworkConditions", {"offline": False, **link})
    network.on("Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"]))
    for _ in range(2):
        sizes.clear()
        dashboard.open(slug).wait_typeset()
        dashboard.page.wait_for_timeout(500)
        figures += [sum(sizes) / 1e3, dashboard.frames()[0]["at"] / 1e3]
    dashboard.close()
    return figures


def drags(browser, server, slugs):
    """Redraws a second on loopback, and the share of them left behind a delaying relay."""
    for slug in slugs:
        near, shares = our_rate(browser, server.url, slug), []
        for round_trip in ROUND_TRIPS:
            with relay(server.port, round_trip) as url:
                shares.append(our_rate(browser, url, slug) / near)
        yield slug, near, *shares


def main():
    rows = []
    with Server() as server, chromium() as browser:
        far = (f"share at {each} ms" for each in ROUND_TRIPS)
        table(("model", "redraws a second", *far), drags(browser, server, models.slugs()))
        for name, link in LINKS.items():
            runs = [visits(browser, server.url, "seir-nonlinear", link) for _ in range(3)]
            first_kb, first_s, again_kb, again_s = map(statistics.median, zip(*runs, strict=True))
            rows.append((name, round(first_kb), first_s, round(again_kb), again_s))
    table(("link", "first visit kB", "s to figure", "repeat kB", "s to figure"), rows)


if __name__ == "__main__":
    main()
