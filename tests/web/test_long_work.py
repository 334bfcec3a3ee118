"""Long work: its progress, its result, and how it is cancelled, queued and limited."""

import gzip
import json
import os
import subprocess
import sys
import threading
import time
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from urllib.request import urlopen

import flask
import pytest
from werkzeug.serving import make_server

from models import InputError
from models.basics import progress
from models.basics.progress import Progress
from models.basics.words import Words
from web import turns
from web.work import long_work, runners
from web.work.processors import long_work_at_once, quota
from web.work.runners import Ended
from web.work.streaming import streamed

DIAGRAM = {"slug": "seir-nonlinear", "state": {"view.tab": "bifurcation"}}
DIAGRAM["job"] = "side.bifurcation"


def in_stages():
    for start, stage in ((0, "first"), (0.5, "second")):
        with progress.part(start, start + 0.5, stage):
            pass
    return "done"


def endless(reporting):
    while True:
        time.sleep(0.01)
        if reporting:
            progress.report(0.5)


def refuse():
    raise InputError("request.too-large", fields=("source",), limit=3)


@pytest.fixture
def use(monkeypatch):
    """Sets how runners start, for one test."""
    for name, value in (("_start", None), ("_queue", None), ("_idle", [])):
        monkeypatch.setattr(long_work, name, value)
    yield long_work.use
    for runner in long_work._idle:
        runner.line.close()


@pytest.fixture
def forking(use):
    use(runners.forked(runners.Permits(2)), 1)


def under_way(call):
    steps = long_work.follow(call)
    next(each for each in steps if each)
    return steps


def test_progress_comes_before_the_result(forking):
    assert list(dict.fromkeys(filter(None, long_work.follow(in_stages)))) == [
        Progress(0, ""),
        Progress(0, "first"),
        Progress(0.5, "second"),
        Ended("done"),
    ]


def test_a_runner_is_another_process_of_low_priority(forking):
    assert long_work.run(os.getpid) != os.getpid()
    assert long_work.run(os.nice, 0) > os.nice(0)


def test_it_needs_no_fork():
    script = (
        "import os; del os.fork; from web.work import long_work, runners;"
        "long_work.use(runners.spawned, 1); print(long_work.run(os.getppid) == os.getpid())"
    )
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root).strip() == b"True"


def test_a_refusal_arrives_whole_and_a_fault_costs_one_call(forking):
    with pytest.raises(InputError, match="3") as refused:
        long_work.run(refuse)
    assert refused.value.fields == ("source",)
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        long_work.run(divmod, 1, 0)
    with pytest.raises(RuntimeError, match="died"):
        long_work.run(os._exit, 1)
    assert long_work.run(divmod, 7, 2) == (3, 1)


@pytest.mark.parametrize("reporting", [True, False])
def test_cancelled_work_gives_up_or_is_killed_and_never_answers_the_next_user(use, reporting):
    start = runners.forked(runners.Permits(1))
    use(lambda: replace(start(), grace=30 if reporting else 0.01), 1)
    before = long_work.run(os.getpid)
    under_way(partial(endless, reporting)).close()
    assert (long_work.run(os.getpid) == before) == reporting
    under_way(partial(str, "someone else's")).close()
    assert long_work.run(str, "yours") == "yours"


@pytest.mark.parametrize("reporting", [True, False])
def test_work_is_stopped_at_the_time_limit(use, monkeypatch, reporting):
    monkeypatch.setattr(runners, "TIME_LIMIT", 0.001)
    use(runners.forked(runners.Permits(1)), 1)
    with pytest.raises(InputError, match="was stopped after"):
        long_work.run(endless, reporting)


def test_permits_limit_the_work_of_all_runners_together(use):
    use(runners.forked(runners.Permits(1)), 2)
    first = under_way(partial(endless, True))
    with closing(long_work.follow(partial(str, "next"))) as second:
        assert [next(second), next(second)] == [None, None]
        first.close()
        assert list(second)[-1] == Ended("next")


def test_forty_at_once_all_get_their_own_result(forking):
    with ThreadPoolExecutor(40) as pool:
        results = list(pool.map(partial(long_work.run, pow, 2), range(40)))
    assert results == [2**each for each in range(40)]


def test_a_queue_serves_in_order_and_refuses_only_when_full():
    queue, stacks = turns.Queue(at_once=1, most_waiting=3), [ExitStack() for _ in range(4)]
    called = [each.enter_context(queue.place()) for each in stacks]
    with pytest.raises(turns.BusyError), queue.place():
        pass
    stacks[1].close()  # gives up while waiting
    assert [each.is_set() for each in called] == [True, False, False, False]
    stacks[0].close()
    assert [each.is_set() for each in called[2:]] == [True, False]


def test_while_long_work_waits_frames_go_on_and_the_api_is_told_busy(client, use, monkeypatch):
    use(runners.threaded, 1)
    monkeypatch.setattr(long_work, "_PATIENCE", 0.01)
    request = {"model": "sis-contact", "parameter": "k", "range": [0.1, 1]}
    with closing(under_way(partial(endless, True))):
        refused = client.post("/api/v1/bifurcation", json=request)
        with closing(client.post("/_page/job", json=DIAGRAM)) as page:
            assert json.loads(next(page.response)) == {"waiting": True}
            assert len(turns.requests) == 0
            assert client.post("/_page/frame", json={"slug": "sis-contact"}).status_code == 200
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "2")
    assert "busy" in refused.json["error"]
    assert client.post("/api/v1/bifurcation", json=request).status_code == 200


def test_a_page_is_streamed_its_progress_and_then_its_figure(client):
    response = client.post("/_page/job", json=DIAGRAM, headers={"Accept-Encoding": "gzip"})
    assert response.headers["X-Accel-Buffering"] == "no"
    pieces = list(response.response)
    assert zlib.decompressobj(31).decompress(pieces[0]).endswith(b"}\n")  # readable as it comes
    *steps, last = map(json.loads, gzip.decompress(b"".join(pieces)).splitlines())
    shares = [each["share"] for each in steps if "share" in each]
    assert shares == sorted(shares) != []
    assert last["result"]["figure"]["data"]


def test_hanging_up_cancels(use):
    use(runners.threaded, 1)
    app = flask.Flask(__name__)
    app.get("/")(lambda: streamed(partial(endless, True), Words()))
    server = make_server("127.0.0.1", 0, app)
    threading.Thread(target=server.handle_request, daemon=True).start()
    with urlopen(f"http://127.0.0.1:{server.port}/") as response:
        assert next(line for line in response if json.loads(line).get("share") == 0.5)
    assert long_work.run(str, "the next turn") == "the next turn"
    server.server_close()


def test_a_refusal_is_streamed_in_the_pages_language(client):
    state = {"view.tab": "bifurcation", "bifurcation.vary-from": "9999"}
    response = client.post("/_page/job", json=DIAGRAM | {"state": state, "language": "zh"})
    assert "范围" in json.loads(response.data.splitlines()[-1])["refused"]


V1 = "cpu,cpuacct/cpu.cfs_{}_us"


@pytest.mark.parametrize(
    ("groups", "files", "limit", "at_once"),
    [
        ("0::/", {"cpu.max": "max 100000"}, float("inf"), 16),
        ("0::/", {"cpu.max": "50000 100000"}, 0.5, 1),
        ("0::/", {"cpu.max": "800000 100000"}, 8, 16),
        ("0::/a/b", {"a/cpu.max": "400000 100000", "a/b/cpu.max": "600000 100000"}, 4, 2),
        ("3:cpu,cpuacct:/docker/x", {V1.format("quota"): "200000"}, 2, 1),
        ("3:cpu,cpuacct:/\n2:cpuset:/", {V1.format("quota"): "-1"}, float("inf"), 16),
    ],
)
def test_long_work_is_sized_by_the_quota(tmp_path, monkeypatch, groups, files, limit, at_once):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    files = {V1.format("period"): "100000", **files}
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {"proc/self/cgroup": groups, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert (quota(tmp_path), long_work_at_once(tmp_path)) == (limit, at_once)
