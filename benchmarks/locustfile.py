"""Students who replay what a real browser sent. `benchmarks.classroom` records it and runs this."""

import itertools
import json
import os
import random
import time
from pathlib import Path

import gevent
from gevent.pool import Pool
from locust import FastHttpUser, constant, task
from locust.exception import StopUser

RECORDING = json.loads(Path(os.environ["RECORDING"]).read_text("utf-8"))
HEADERS = {"Accept-Encoding": "gzip", "Content-Type": "application/json"}
FRAMES_A_SECOND = 5
RETRY_SECONDS = 1.5  # as the page waits when the server is busy
_turns, _work = itertools.cycle(RECORDING["pages"]), itertools.cycle(RECORDING["work"])


class Browser(FastHttpUser):
    abstract = True
    concurrency = 6  # connections, as Chromium opens
    network_timeout = 30

    def send(self, request, name):
        method, path, body = request
        return self.client.request(method, path, name=name, data=body, headers=HEADERS)

    def report(self, name, began):
        took = 1e3 * (time.perf_counter() - began)
        self.environment.events.request.fire(
            request_type="ALL", name=name, response_time=took, response_length=0
        )


class Arriving(Browser):
    """Loads one page with an empty cache."""

    @task
    def load(self):
        began, (document, *rest) = time.perf_counter(), next(_turns)["load"]
        self.send(document, "file")
        Pool(self.concurrency).map(lambda request: self.send(request, "file"), rest)
        self.report("page", began)
        raise StopUser


class Dragging(Browser):
    """Sends a drag's frames, then its release, and starts over."""

    def on_start(self):
        page = next(_turns)
        drag = [(frame, "frame") for frame in page["frames"]] + [(page["release"], "release")]
        self.requests = itertools.islice(itertools.cycle(drag), random.randrange(len(drag)), None)
        gevent.sleep(random.random() / FRAMES_A_SECOND)

    @task
    def move(self):
        began = time.perf_counter()
        self.send(*next(self.requests))
        gevent.sleep(max(0, 1 / FRAMES_A_SECOND - (time.perf_counter() - began)))


class Analysing(Browser):
    """Asks in turn for cycles, basins, an ensemble and a fit, at new parameters each time."""

    fixed_count = 6
    wait_time = constant(0.5)
    network_timeout = 120

    @task
    def analyse(self):
        name, (method, path, body) = next(_work)
        call, began = json.loads(body), time.perf_counter()
        gamma = float(call["state"].get("gamma", 0.95 if name == "analysis" else 0.1))
        call["state"]["gamma"] = str(gamma * random.uniform(0.95, 1.05))
        while self._is_busy(method, path, call):
            gevent.sleep(RETRY_SECONDS)
        self.report(f"{name}, whole wait", began)

    def _is_busy(self, method, path, call):
        with self.client.request(method, path, name="work", json=call, catch_response=True) as got:
            busy = b'"busy":true' in (got.content or b"")
            if busy:
                got.request_meta["name"] = "busy"
            elif b'{"result":' not in (got.content or b""):
                got.failure("the stream ended without a result")
        return busy


class AnalysingOnce(Analysing):
    """A whole class presses the button at the same moment."""

    fixed_count = 40

    def wait_time(self):
        raise StopUser
