"""Two instances behind real nginx, under a URL prefix, with the configuration that we ship."""

import shutil
import subprocess
import time
from collections import Counter
from urllib.request import urlopen

import pytest

from tests.browser.driver import ROOT, Server, free_port

_FRAME = """
daemon off; pid {folder}/pid; error_log {folder}/error.log; events {{}}
http {{
    log_format routes "$upstream_addr $uri";
    access_log {folder}/access.log routes;
    client_body_temp_path {folder}; proxy_temp_path {folder};
    fastcgi_temp_path {folder}; uwsgi_temp_path {folder}; scgi_temp_path {folder};
    {site}
}}
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    assert nginx, "nginx is needed; `make test` installs it"
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    with Server(workers=1, PREFIX="/epi/") as one, Server(workers=1, PREFIX="/epi/") as two:
        replicas = "".join(f"server 127.0.0.1:{each.port} max_fails=0;" for each in (one, two))
        shipped = (ROOT / "deploy" / "nginx.conf").read_text()
        shipped = shipped.replace("server app:8050 max_fails=0;", replicas)
        shipped = shipped.replace("listen 8080", f"listen 127.0.0.1:{port}")
        (folder / "nginx.conf").write_text(
            "master_process off;" + _FRAME.format(folder=folder, site=shipped)
        )
        proxy = subprocess.Popen([nginx, "-e", "stderr", "-c", folder / "nginx.conf"])
        while proxy.poll() is None and not (folder / "pid").exists():
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}/epi/", folder / "access.log", two
        proxy.terminate()
        proxy.wait()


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
