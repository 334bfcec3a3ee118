"""Takes the manual's pictures in Chromium: `python -m docs.pictures [NAME ...]`.

A name is one of `VIEWS`, or `worked-example`. With none, it takes them all.
"""

import sys
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser

from components.state.source_links import pack
from models.formats import examples
from tests.browser import worked_example
from tests.browser.driver import Dashboard, Server, chromium

FOLDER = Path(__file__).parent
WHOLE, SIDE = None, "#side-card"
ONE_CASE = {"chance.seed": "1", "start.S": "999", "start.I": "1", "time.hide": "S*R"}
_WIDEST = 1366  # pixels
_COLOURS = 128  # enough for smooth lines, at a third of the size


def example(name: str) -> dict[str, str]:
    return {"src": pack(examples()[name].source("en"))}


# By file: the page, its link's keys, and the part of it that is shown.
VIEWS: dict[str, tuple[str, dict[str, str], str | None]] = {
    "dashboard": ("vertical-logistic", {}, WHOLE),
    "dashboard-zh": ("vertical-logistic", {"lang": "zh"}, WHOLE),
    "bifurcation": ("seir-nonlinear", {"view.tab": "bifurcation"}, WHOLE),
    "regimes": ("stage-structured", {"view.tab": "regimes", "plane.basins": "1"}, WHOLE),
    "lesson": ("sir-vertical", {"lesson.name": "sir-vertical", "lesson.step": "2"}, WHOLE),
    "paper": ("stage-structured", {"view.tab": "paper"}, WHOLE),
    "lyapunov": ("sir-vertical", {"view.tab": "lyapunov"}, WHOLE),
    "editor": ("custom", example("seirs"), WHOLE),
    "periodic": ("custom", example("measles") | {"view.tab": "bifurcation"}, WHOLE),
    "policy": ("custom", example("policy"), WHOLE),
    "chance": ("custom", example("sir") | ONE_CASE, WHOLE),
    "sensitivity": (
        "siqs-quarantine",
        {"view.tab": "sensitivity", "sensitivity.show": "prcc"},
        SIDE,
    ),
}


def save(name: str, png: bytes) -> None:
    picture = Image.open(BytesIO(png)).convert("RGB")
    picture.thumbnail((_WIDEST, _WIDEST), Image.Resampling.LANCZOS)
    few = picture.quantize(_COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    few.save(FOLDER / f"{name}.png", optimize=True)


def take(dashboard: Dashboard, name: str, part: str | None = WHOLE) -> None:
    dashboard.page.mouse.move(0, 0)
    dashboard.wait_until("!document.querySelector('.old-axes')")
    save(name, (dashboard.page.locator(part) if part else dashboard.page).screenshot())


def take_view(browser: Browser, url: str, name: str) -> None:
    slug, query, part = VIEWS[name]
    dashboard = Dashboard(browser, url).open(slug, query)
    if slug == "custom" and name != "editor":
        dashboard.page.click("#editor-toggle")
    dashboard.wait_typeset()
    dashboard.page.wait_for_timeout(1000)  # the figures take up the editor's room
    dashboard.wait_jobs()
    take(dashboard, name, part)
    dashboard.close()


def take_worked_example(browser: Browser, url: str) -> None:
    dashboard = Dashboard(browser, url)
    worked_example.paste_equations(dashboard)
    dashboard.wait_typeset()
    take(dashboard, "example-pasted")
    worked_example.open_cases(dashboard)
    take(dashboard, "example-file", "#data-preview")
    worked_example.fit(dashboard)
    take(dashboard, "example-fit")
    save("example-figure", worked_example.saved_figure(dashboard, "png"))
    dashboard.close()


if __name__ == "__main__":
    with Server(workers=1) as server, chromium() as launched:
        for each in sys.argv[1:] or [*VIEWS, "worked-example"]:
            if each == "worked-example":
                take_worked_example(launched, server.url)
            else:
                take_view(launched, server.url, each)
