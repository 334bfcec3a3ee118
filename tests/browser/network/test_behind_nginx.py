"""Two instances behind real nginx, under a URL prefix, with the configuration that we ship."""

import re
import shutil
import socket
import socketserver
import struct
import subprocess
import threading
import time
from collections import Counter
from contextlib import contextmanager
from urllib.request import urlopen

import pytest

from tests.browser.driver import ROOT, Server, free_port

_HOSTS = ("127.0.0.1", "127.0.0.2")  # as in containers, replicas share a port and not an address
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


class _Names(socketserver.BaseRequestHandler):
    """Stands for Docker's name server: any name has the addresses in `server.addresses`."""

    def handle(self):
        (query, line), addresses = self.request, list(self.server.addresses)
        head = query[:2] + struct.pack("!5H", 0x8180, 1, len(addresses), 0, 0)
        record = struct.pack("!3HIH", 0xC00C, 1, 1, 600, 4)  # the name asked for, A, IN, TTL, size
        records = b"".join(record + socket.inet_aton(each) for each in addresses)
        line.sendto(head + query[12:] + records, self.client_address)


@pytest.fixture
def names():
    with socketserver.UDPServer(("127.0.0.1", 0), _Names) as server:
        server.addresses = list(_HOSTS)
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()


@contextmanager
def nginx(folder, replicas, names, listen):
    """The shipped configuration, with its addresses replaced."""
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    assert program, "nginx is needed; `make test` installs it"
    site = (ROOT / "deploy" / "nginx.conf").read_text().replace("listen 8080;", listen)
    site = site.replace("127.0.0.11", f"127.0.0.1:{names.server_address[1]}")
    site = site.replace("app:8050", f"app:{replicas[0].port}")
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
    port = free_port()
    one, two = (Server(workers=1, port=port, HOST=each, PREFIX="/epi/") for each in _HOSTS)
    with one, two:
        yield one, two


@pytest.fixture
def site(replicas, names, tmp_path):
    port = free_port()
    with nginx(tmp_path, replicas, names, f"listen 127.0.0.1:{port};"):
        yield f"http://127.0.0.1:{port}/epi/", tmp_path / "access.log", replicas[1]


def test_the_manuals_lines_for_a_password_and_tls(new_dashboard, replicas, names, tmp_path):
    manual, port = (ROOT / "docs" / "deployment.md").read_text("utf-8"), free_port()
    lines = re.search(r"listen 8443.*?htpasswd;", manual, re.DOTALL)[0]
    lines = re.sub("/etc/nginx(/tls)?", str(tmp_path), lines).replace(
        "8443", f"127.0.0.1:{port}", 1
    )
    keys = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout privkey.pem -out fullchain.pem"
    subprocess.run(["openssl", *keys.split()], cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "htpasswd").write_text("class:{PLAIN}secret\n")
    url, login = f"https://127.0.0.1:{port}/epi/", {"username": "class", "password": "secret"}
    with nginx(tmp_path, replicas, names, lines):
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


def test_a_replica_is_found_at_a_new_address(site, names):
    url, log, _ = site
    for host in _HOSTS:
        names.addresses, deadline = [host], time.monotonic() + 60
        while host not in log.read_text():
            assert time.monotonic() < deadline
            assert urlopen(f"{url}healthz").read() == b"OK"
            time.sleep(0.1)


def test_a_page_does_not_notice_a_replica_stopping(new_dashboard, site):
    url, _, replica = site
    dashboard = new_dashboard(url).open("sir-vertical")
    replica.stop()
    dashboard.drag("beta", 1.1)
    assert dashboard.parameters()["beta"] == 1.5
