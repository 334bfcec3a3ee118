"""The package outside the checkout: from a wheel, from a git URL, and as an editable install."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
import time
from contextlib import ExitStack
from http.client import HTTPConnection
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest

from launcher import VERSION
from tests.browser.driver import ROOT, Server, free_port

_PLAIN_NAMES = ("app", "components", "launcher", "models", "pages", "web")

# Prints how many kernels were compiled rather than loaded, then a result.
_SCRIPT = """
import sys
from numba.core import event
with event.install_recorder("numba:compile") as compiles:
    from epiphase import models
    value = models.simulate("sis-contact", t_end=50).trajectories[0]["I"][-1]
print(len(compiles.buffer), round(value, 6), "dash" in sys.modules or "plotly" in sys.modules)
"""


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def pip(action, *arguments):
    run(sys.executable, "-m", "pip", action, "--quiet", "--no-deps", *arguments)


def files(root, folders=("assets", "components", "content", "models", "pages", "web")):
    found = (path for folder in folders for path in (root / folder).rglob("*.*"))
    return {path.relative_to(root) for path in found if "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source") / "clone"
    ignored = shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info")
    return shutil.copytree(ROOT, folder, ignore=ignored)


@pytest.fixture(scope="module")
def site(source, tmp_path_factory):
    wheels, target = tmp_path_factory.mktemp("wheels"), tmp_path_factory.mktemp("site")
    pip("wheel", "--wheel-dir", wheels, shutil.copytree(source, wheels / "source"))
    pip("install", "--target", target, *wheels.glob("*.whl"))
    return target


@pytest.fixture(scope="module")
def outside(site, tmp_path_factory):
    """A user's own project, whose modules have the same names as ours and must be left alone."""
    project = tmp_path_factory.mktemp("project")
    for name in _PLAIN_NAMES:
        (project / f"{name}.py").write_text("raise SystemExit('the module of the user was run')")
    # Kept between runs. The caches of `models` and `epiphase.models` have different names.
    kernels = os.environ.get("EPIPHASE_CACHE_DIR") or ROOT / "models/tape/__pycache__/kernels"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", os.pathsep.join(map(str, [project, site])))
        patch.setenv("EPIPHASE_CACHE_DIR", str(kernels))
        patch.chdir(project)
        run(sys.executable, "-c", "import epiphase.app")
        yield project


def ask(server, path, body=None):
    with urlopen(server.url + path, body and json.dumps(body).encode()) as response:
        return response.read()


def test_the_wheel_holds_every_file_of_the_product_under_one_name(site):
    assert files(site / "epiphase") == files(ROOT)
    assert (site / "epiphase" / "py.typed").exists()
    assert not (site / "epiphase" / "tests").exists()
    names = {each.name for each in site.iterdir()}
    assert names == {"bin", "epiphase", f"epiphase-{VERSION}.dist-info"}


def test_a_git_url_gives_the_same_package(source, site, outside, tmp_path):
    clone, target = shutil.copytree(source, tmp_path / "clone"), tmp_path / "site"
    git = ("git", "-C", clone, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "All"]):
        run(*git, *command)
    pip("install", "--no-compile", "--target", target, f"git+{clone.as_uri()}")
    ours, theirs = (
        {name: (root / name).read_bytes() for name in files(root, ["epiphase"])}
        for root in (site, target)
    )
    assert ours == theirs
    output = run(sys.executable, "-c", _SCRIPT, env=os.environ | {"PYTHONPATH": str(target)})
    assert output.split() == ["0", "0.725666", "False"]


def test_an_editable_install_is_the_checkout_itself(source, outside, tmp_path):
    pip("install", "--prefix", tmp_path, "--ignore-installed", "--editable", source)
    script = """
import site, sys
site.addsitedir(sys.argv[1])
from epiphase.models.core.system import System
from epiphase.launcher import main
import epiphase.models, models.core.system
print(epiphase.models is models, System is models.core.system.System, models.__file__)
main(["--version"])
"""
    folder = sysconfig.get_path("purelib", "posix_prefix", {"base": tmp_path})
    output = run(sys.executable, "-I", "-c", script, folder).split()
    assert output == ["True", "True", str(source / "models" / "__init__.py"), "epiphase", VERSION]


def test_the_library_has_the_kernels_that_the_app_compiled(outside):
    assert run(sys.executable, "-c", _SCRIPT).split() == ["0", "0.725666", "False"]


def test_the_app_and_the_library_are_the_same_modules(outside):
    script = """
import json, sys
from epiphase.app import server
from epiphase.components.page.custom import loading
from epiphase.web import api
import epiphase.models
assert api.models is epiphase.models and loading.Model is epiphase.models.Model
assert server.test_client().get("/custom").status_code == 200
print(json.dumps([name.partition(".")[0] for name in sys.modules]))
"""
    assert set(json.loads(run(sys.executable, "-c", script))).isdisjoint(_PLAIN_NAMES)


def test_every_way_to_start_knows_the_version(site, outside):
    installed = [[site / "bin" / "epiphase"], ["-m", "epiphase"]]
    checkout = [["-m", "epiphase"], ["app.py"], ["launcher.py"]]
    for folder, commands in ((outside, installed), (ROOT, checkout)):
        for command in commands:
            assert run(sys.executable, *command, "--version", cwd=folder) == f"epiphase {VERSION}\n"


@pytest.mark.parametrize("installed", [True, False])
def test_gunicorn_serves_it_with_the_commands_settings(outside, installed):
    arguments = (
        "-c python:epiphase.gunicorn_conf epiphase.app:server" if installed else "app:server"
    )
    port = free_port()
    command = ["sh", "-c", f'exec "$0" -m gunicorn {arguments}', sys.executable]
    with Server(command, outside if installed else ROOT, port=port, PORT=port, WORKERS=1) as server:
        assert b"canvas.js" in ask(server, f"sis-contact?padding={'x' * 100_000}")


def test_a_warm_cache_is_used_where_nothing_can_be_written(outside):
    refuse = "import tempfile\ndef no(**_): raise PermissionError\ntempfile.TemporaryFile = no\n"
    assert run(sys.executable, "-c", refuse + _SCRIPT).split()[0] == "0"


def test_the_command_serves_and_outlives_its_long_work(site, outside):
    with Server([sys.executable, site / "bin" / "epiphase"], cwd=outside, workers=1) as server:
        assert b"canvas.js" in ask(server, "sis-contact")
        request = {"model": "stage-structured", "parameter": "k", "range": [0.1, 0.3]}
        first = ask(server, "api/v1/bifurcation", request)
        assert {each["type"] for each in json.loads(first)["points"]} == {"fold", "branch"}
        runner = server.process.pid
        for _ in ("worker", "runners' parent", "runner"):
            (runner,) = map(int, Path(f"/proc/{runner}/task/{runner}/children").read_text().split())
        assert os.getpriority(os.PRIO_PROCESS, runner) > os.getpriority(os.PRIO_PROCESS, 0)
        os.kill(runner, signal.SIGKILL)
        while Path(f"/proc/{runner}").exists():
            time.sleep(0.01)
        assert ask(server, "api/v1/bifurcation", request) == first
        with pytest.raises(HTTPError, match="414"):
            ask(server, "?" + "x" * 140_000)
    assert server.process.returncode == 0


def test_waitress_serves_the_same_app_to_forty_browsers(outside):
    script = (
        "from epiphase import launcher; from epiphase.web import serving;"
        "serving.serve = lambda s, h, p, _, ready: serving.serve_with_waitress(s, h, p, ready);"
        "launcher.main()"
    )
    with Server([sys.executable, "-c", script], cwd=outside) as server, ExitStack() as kept_open:
        for _ in range(40 * 6):
            connection = HTTPConnection("127.0.0.1", server.port, timeout=20)
            kept_open.callback(connection.close)
            connection.request("GET", "/healthz")
            assert connection.getresponse().read() == b"OK"
        assert urlopen(server.url).headers["Server"] == "waitress"
        assert b"plane" in ask(server, "_page/frame", {"slug": "sis-contact"})
        job = {"slug": "sis-contact", "state": {"view.tab": "bifurcation"}}
        assert b'"figure":{' in ask(server, "_page/job", job | {"job": "side.bifurcation"})


def test_the_browser_is_opened_by_a_process_of_its_own(outside, tmp_path, monkeypatch):
    browser, record = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$PPID $1" > {record}.part; mv {record}.part {record}')
    browser.chmod(0o755)
    monkeypatch.setenv("BROWSER", str(browser))
    monkeypatch.setenv("DISPLAY", ":none")
    script = "import sys; from epiphase.launcher import main; main(sys.argv[1:-1])"
    with Server([sys.executable, "-c", script], cwd=outside, workers=1) as server:
        deadline = time.monotonic() + 60
        while not record.exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        opener, address = record.read_text().split()
    assert address == server.url
    assert int(opener) != server.process.pid


def test_a_port_in_use_is_explained(outside):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "epiphase", "--port", str(taken.getsockname()[1])]
        result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1
    assert "Try another --port" in result.stderr
