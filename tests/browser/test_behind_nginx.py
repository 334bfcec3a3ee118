"""Two instances behind real nginx, under a URL prefix, with the configuration that we ship."""

import re
import shutil
import subprocess
import time
from collections import Counter
from contextlib import contextmanager
from urllib.request import urlopen

import pytest

from tests.browser.driver import ROOT, Server, free_port

_FRAME = """
daemon off; master_process off; pid {folder}/pid; error_log {folder}/error.log; events {{}}
http {{
    log_format routes "$upstream_addr $uri";
    access_log {folder}/access.log routes;
    client_body_temp_path {folder}; proxy_temp_path {folder};
    fastcgi_temp_path {folder}; uwsgi_temp_path {folder}; scgi_temp_path {folder};
    {site}
}}
"""


@contextmanager
def nginx(folder, replicas, listen):
    """The shipped configuration, with its addresses replaced."""
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    assert program, "nginx is needed; `make test` installs it"
    servers = "".join(f"server 127.0.0.1:{each.port} max_fails=0;" for each in replicas)
    site = (ROOT / "deploy" / "nginx.conf").read_text()
    site = site.replace("server app:8050 max_fails=0;", servers).replace("listen 8080;", listen)
    (folder / "nginx.conf").write_text(_FRAME.format(folder=folder, site=site))
    proxy = subprocess.Popen([program, "-e", "stderr", "-c", folder / "nginx.conf"])
    while proxy.poll() is None and not (folder / "pid").exists():
        time.sleep(0.05)
    try:
        yield
    finally:
        proxy.terminate()
        proxy.wait()


@pytest.fixture(scope="module")
def replicas():
    with Server(workers=1, PREFIX="/epi/") as one, Server(workers=1, PREFIX="/epi/") as two:
        yield one, two


@pytest.fixture
def site(replicas, tmp_path):
    port = free_port()
    with nginx(tmp_path, replicas, f"listen 127.0.0.1:{port};"):
        yield f"http://127.0.0.1:{port}/epi/", tmp_path / "access.log", replicas[1]


def test_the_manuals_lines_for_a_password_and_tls(new_dashboard, replicas, tmp_path):
    manual, port = (ROOT / "docs" / "deployment.md").read_text("utf-8"), free_port()
    lines = re.search(r"listen 8443.*?htpasswd;", manual, re.DOTALL)[0]
    lines = re.sub("/etc/nginx(/tls)?", str(tmp_path), lines).replace(
        "8443", f"127.0.0.1:{port}", 1
    )
    keys = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout privkey.pem -out fullchain.pem"
    subprocess.run(["openssl", *keys.split()], cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "htpasswd").write_text("class:{PLAIN}secret\n")
    url, login = f"https://127.0.0.1:{port}/epi/", {"username": "class", "password": "secret"}
    with nginx(tmp_path, replicas, lines):
        stranger = new_dashboard(url, ignore_https_errors=True)
        assert stranger.context.request.get(url).status == 401
        dashboard = new_dashboard(url, ignore_https_errors=True, http_credentials=login)
        dashboard.open("sir-vertical").drag("beta", 1.1)
        assert dashboard.parameters()["beta"] == 1.5
        dashboard.page.goto("about:blank")


def test_pages_previews_analyses_links_and_downloads(new_dashboard, site):
    url, log, _ = site
    dashboard = new_dashboard(url)
    page = dashboard.page
    page.goto(url)
    page.click(".model-card >> text=Stage-structured")
    dashboard.wait_settled()
    dashboard.wait_typeset()
    dashboard.drag("k", 1.1, steps=30)
    previews = Counter(
        line.split()[0] for line in log.read_text().splitlines() if line.endswith("/frame")
    )
    assert len(previews) == 2
    dashboard.tab("bifurcation")
    assert "fold" in dashboard.text("#side-card")
    assert page.url.startswith(f"{url}stage-structured?")
    assert all(
        each.startswith("/epi/")
        for each in page.locator("a[href]").evaluate_all("all => all.map(a => a.pathname)")
    )
    page.click("summary >> text=Share")
    with page.expect_download() as download:
        page.click("[data-share='file/trajectories']")
    assert download.value.path().read_text("utf-8-sig").count("\n") > 100


def test_a_long_link_gets_through(site):
    assert urlopen(f"{site[0]}sis-contact?padding={'x' * 100_000}").status == 200


def test_a_page_does_not_notice_a_replica_stopping(new_dashboard, site):
    url, _, replica = site
    dashboard = new_dashboard(url).open("sir-vertical")
    replica.stop()
    dashboard.drag("beta", 1.1)
    assert dashboard.parameters()["beta"] == 1.5
