"""A model whose link no server would take survives a reload, and the page says what to do."""

import base64
import random
from urllib.parse import urlsplit

from components.state.source_links import pack
from web.settings import MAX_LINK_BYTES


def long_text(seed):
    """Within the limits on a model, and of comments that do not compress."""
    noise = random.Random(seed)
    comments = "".join(f"# {base64.b85encode(noise.randbytes(64)).decode()}\n" for _ in range(1800))
    return f"x' = -rate*x\nrate = {seed} [0, 9]\nx(0) = 1\n{comments}"


def shows(dashboard, text, rate):
    dashboard.wait_until(f"window.frames_seen?.at(-1)?.parameters.rate == {rate}")
    dashboard.wait_settled()
    return dashboard.page.input_value("#source") == text


def test_it_survives_a_reload_a_change_of_language_and_a_scenario_file(new_dashboard):
    dashboard, text = new_dashboard().open("custom"), long_text(2)
    page = dashboard.page
    assert len(pack(text)) > MAX_LINK_BYTES
    page.set_input_files("#model-file", {"name": "a", "mimeType": "", "buffer": text.encode()})
    assert shows(dashboard, text, 2)
    dashboard.type("rate", "3")
    assert "too long to share as a link" in dashboard.text("#verdict")
    assert urlsplit(page.url).query == ""

    assert page.reload().status == 200
    assert shows(dashboard, text, 3)
    assert "too long to share as a link" in dashboard.text("#verdict")

    with page.expect_navigation(url=lambda url: "lang=zh" in url):
        page.click("#language")
    assert shows(dashboard, text, 3)
    assert "无法通过链接分享" in dashboard.text("#verdict")

    page.click(".share-menu summary")
    with page.expect_download() as download:
        page.click("[data-share='file/scenario']")
    dashboard.type("rate", "4")
    with page.expect_event("load"):
        page.set_input_files("#share-file", download.value.path())
    assert shows(dashboard, text, 3)
