"""The wheel, unpacked outside the checkout: as a command, as a library, and read-only."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest

from tests.browser.driver import ROOT, Server

# Prints how many kernels were compiled rather than loaded, then a result.
_SCRIPT = """
import importlib, sys
from numba.core import event
with event.install_recorder("numba:compile") as compiles:
    models = importlib.import_module(sys.argv[1])
    value = models.simulate("sis-contact", t_end=50).trajectories[0]["I"][-1]
print(len(compiles.buffer), round(value, 6), "dash" in sys.modules or "plotly" in sys.modules)
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    source, target = tmp_path_factory.mktemp("source") / "epiphase", tmp_path_factory.mktemp("site")
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info")
    )
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps"]
    subprocess.run([*pip, "--target", target, source], check=True)
    return target


@pytest.fixture(scope="module")
def outside(site):
    """An environment with the installed copy on the path, and the checkout's kernels to hand."""
    import app  # noqa: F401 (it compiles them)

    kernels = Path("models", "tape", "__pycache__", "kernels")
    shutil.copytree(ROOT / kernels, site / "epiphase" / kernels)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(site))
        patch.chdir(site)
        yield site


def ask(server, path, body=None):
    with urlopen(server.url + path, body and json.dumps(body).encode()) as response:
        return response.read()


def run_script(name, cwd):
    command = [sys.executable, "-c", _SCRIPT, name]
    return subprocess.run(
        command, cwd=cwd, check=True, capture_output=True, text=True
    ).stdout.split()


def test_the_wheel_holds_every_file_of_the_product(site):
    def files(root):
        folders = ("assets", "components", "content", "models", "pages", "web")
        found = (path for folder in folders for path in (root / folder).rglob("*.*"))
        return {path.relative_to(root) for path in found if "__pycache__" not in path.parts}

    assert files(site / "epiphase") == files(ROOT)
    assert not (site / "epiphase" / "tests").exists()


def test_the_library_works_under_both_names_from_a_warm_cache(outside):
    assert run_script("epiphase.models", outside)[1:] == ["0.725666", "False"]
    assert run_script("epiphase.models", outside) == ["0", "0.725666", "False"]
    assert run_script("models", outside / "epiphase") == ["0", "0.725666", "False"]


def test_a_warm_cache_is_used_where_nothing_can_be_written(outside):
    refuse = "import tempfile\ndef no(**_): raise PermissionError\ntempfile.TemporaryFile = no\n"
    command = [sys.executable, "-c", refuse + _SCRIPT, "models"]
    output = subprocess.run(command, cwd=outside / "epiphase", check=True, capture_output=True)
    assert output.stdout.split()[0] == b"0"


def test_the_command_serves_and_outlives_its_long_work(outside):
    with Server([sys.executable, outside / "bin" / "epiphase"], cwd=outside, workers=1) as server:
        assert b"canvas.js" in ask(server, "sis-contact")
        request = {"model": "stage-structured", "parameter": "k", "range": [0.1, 0.3]}
        first = ask(server, "api/v1/bifurcation", request)
        assert {each["type"] for each in json.loads(first)["points"]} == {"fold", "branch"}
        runner = server.process.pid
        for _ in ("worker", "sidecar", "runner"):
            (runner,) = map(int, Path(f"/proc/{runner}/task/{runner}/children").read_text().split())
        assert os.getpriority(os.PRIO_PROCESS, runner) > os.getpriority(os.PRIO_PROCESS, 0)
        os.kill(runner, signal.SIGALRM)  # as its time limit would
        try:
            ask(server, "api/v1/bifurcation", request)
        except HTTPError as error:  # only if the request was already on its way to the runner
            assert error.code == 400  # noqa: PT017
        assert ask(server, "api/v1/bifurcation", request) == first
        with pytest.raises(HTTPError, match="414"):
            ask(server, "?" + "x" * 140_000)
    assert server.process.returncode == 0


def test_waitress_serves_the_same_app(outside):
    script = (
        "from epiphase import launcher; import sys; sys.path.insert(0, 'epiphase');"
        "from web import serving;"
        "serving.serve = lambda s, h, p, _, ready: serving.serve_with_waitress(s, h, p, ready);"
        "launcher.main()"
    )
    with Server([sys.executable, "-c", script], cwd=outside) as server:
        assert urlopen(server.url).headers["Server"] == "waitress"
        assert b"plane" in ask(server, "_page/frame", {"slug": "sis-contact"})


def test_a_port_in_use_is_explained(outside):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [
            sys.executable,
            outside / "bin" / "epiphase",
            "--port",
            str(taken.getsockname()[1]),
        ]
        result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1
    assert "Try another --port" in result.stderr
