"""The Data tab: dragging with data shown, and large files."""

import random
import time
import tracemalloc
from datetime import date, timedelta

import models
from benchmarks.support import drag_rate, table
from components.state.source_links import pack
from models.formats import examples
from tests.browser.driver import Dashboard, Server, chromium
from web.serving import defaults

_SIR = {"src": pack(examples()["sir"].source("en"))}


def dragging(url):
    rows = []
    with chromium() as browser:
        for slug, own in (("sir-vertical", {}), ("seir-nonlinear", {}), ("custom", _SIR)):
            name = "beta" if own else models.load(slug).parameters[0].name
            rates = []
            for view in ({}, {"view.tab": "data", "data.series": "weekly"}):
                dashboard = Dashboard(browser, url).open(slug, own | view)
                dashboard.wait_typeset()
                dashboard.page.wait_for_timeout(500)
                rates.append(drag_rate(dashboard, name))
                if view:
                    dashboard.click("#fit-model")
                    rates.append(drag_rate(dashboard, name))
                dashboard.close()
            rows.append((slug, *rates, f"{min(rates[1:]) / rates[0]:.0%}"))
    table(("model", "redraws a second", "with data", "with data and bands", "share kept"), rows)


def large_files():
    rows, rng = [], random.Random(0)
    models.read_data(b"day,cases\n1,2\n", "cases")
    for count in (10_000, 100_000, 1_000_000):
        days = [date(2020, 1, 1) + timedelta(each) for each in range(1000)]
        lines = (
            f"{day},district {place},{rng.randrange(3000)}\n"
            for place in range(count // 1000)
            for day in days
        )
        file = ("date,place,cases\n" + "".join(lines)).encode()
        began = time.process_time()
        models.read_data(file, "cases")
        took = time.process_time() - began
        tracemalloc.start()
        models.read_data(file, "cases")
        rows.append((count, len(file) / 1e6, took, tracemalloc.get_traced_memory()[1] / 1e6))
        tracemalloc.stop()
    table(("rows", "file MB", "seconds", "peak MB"), rows)


def main():
    with Server(workers=defaults()["workers"]) as server:
        dragging(server.url)
    large_files()


if __name__ == "__main__":
    main()
