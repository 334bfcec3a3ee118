"""A class at once: real browser traffic, replayed by Locust on loopback."""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

import psutil

import models
from benchmarks.support import table
from components.state.source_links import pack
from models.formats import examples
from tests.browser.driver import Dashboard, Server, chromium
from web.serving import defaults

SCENARIOS = {
    "load": ("40 cold page loads", 40, 20, ["Arriving"]),
    "drag": ("40 dragging", 40, 30, ["Dragging"]),
    "mixed": ("40 dragging, 6 analysing", 46, 40, ["Dragging", "Analysing"]),
    "together": ("40 dragging, 40 analysing at once", 80, 60, ["Dragging", "AnalysingOnce"]),
    "crowd": ("400 dragging", 400, 40, ["Dragging"]),
    "soak": ("soak: 40 and 6", 46, 600, ["Dragging", "Analysing"]),
}


def record(url):
    recording = {"pages": []}
    with chromium() as browser:
        for slug in models.slugs():
            dashboard, sent = _listening(browser, url)
            dashboard.open(slug).wait_typeset()
            load = sent.copy()
            sent.clear()
            for share in (0.9, 0.1):
                dashboard.drag(models.load(slug).parameters[0].name, share, steps=30)
            frames = [each for each in sent if each[1].endswith("/frame")]
            release = next(each for each in sent if "_dash-update" in each[1])
            recording["pages"].append({"load": load, "frames": frames, "release": release})
            dashboard.close()
        dashboard, sent = _listening(browser, url)
        dashboard.open(
            "seir-nonlinear", {"view.tab": "bifurcation", "plane.basins": "1"}
        ).wait_jobs()
        recording["work"] = [("analysis", each) for each in sent if each[1].endswith("/job")]
        sir = {"src": pack(examples()["sir"].source("en"))}
        dashboard.open("custom", sir | {"chance.seed": "1"}).wait_jobs()
        recording["work"].append(("ensemble", [each for each in sent if "/job" in each[1]][-1]))
        dashboard.open("custom", sir | {"view.tab": "data", "data.series": "weekly"})
        dashboard.click("#fit-model")
        recording["work"].append(("fit", next(each for each in sent if "/fit" in each[1])))
    return recording


def _listening(browser, url):
    dashboard, sent = Dashboard(browser, url), []

    def note(request):
        parts = urlsplit(request.url)
        if parts.scheme == "http":
            sent.append(
                (
                    request.method,
                    parts.path + f"?{parts.query}" * bool(parts.query),
                    request.post_data,
                )
            )

    dashboard.page.on("request", note)
    return dashboard, sent


def replay(server, folder, title, users, seconds, kinds):
    """Rows of Locust's statistics, with the largest resident size of any server process."""
    command = [
        sys.executable,
        "-m",
        "locust",
        "-f",
        Path(__file__).with_name("locustfile.py"),
        *kinds,
    ]
    command += ["--headless", "--host", server.url.rstrip("/"), "--csv", folder / "run"]
    command += ["--users", users, "--spawn-rate", users, "--run-time", seconds, "--only-summary"]
    environment = os.environ | {"RECORDING": str(folder / "recording.json")}
    locust = subprocess.Popen(
        list(map(str, command)),
        env=environment,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    peak = 0
    while locust.poll() is None:
        processes = psutil.Process(server.process.pid).children(recursive=True)
        peak = max(peak, *(each.memory_info().rss for each in processes))
        time.sleep(1)
    with (folder / "run_stats.csv").open() as file:
        for row in list(csv.DictReader(file))[:-1]:
            counts = (row[key] for key in ("Name", "Request Count", "Failure Count", "50%", "95%"))
            yield title, *counts, round(peak / 1e6)


def main(arguments=()):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*", help=f"of {', '.join(SCENARIOS)}; all but the soak")
    chosen = parser.parse_args(arguments).scenarios or list(SCENARIOS)[:-1]
    with tempfile.TemporaryDirectory() as name, Server(workers=defaults()["workers"]) as server:
        folder = Path(name)
        (folder / "recording.json").write_text(json.dumps(record(server.url)), "utf-8")
        rows = (row for key in chosen for row in replay(server, folder, *SCENARIOS[key]))
        table(
            ("scenario", "request", "count", "failed", "median ms", "p95 ms", "largest process MB"),
            rows,
        )


if __name__ == "__main__":
    main(sys.argv[1:])
