"""The two answers to a gesture: a preview while a slider moves, and the full page on release.

Both come from the same scenes and readouts, which is why the hand-over does not show.
"""

import hashlib
import time
from dataclasses import replace

from models.basics.numbers import exact

from ..state.axes import FRAME
from ..state.moment import Moment
from ..state.parts import Children, Content, Job
from ..state.scenario import Scenario, parameter_key
from ..ui.drawing import canvas
from ..ui.drawing.plotly_figure import Json, figure
from ..ui.drawing.scene import Scene
from ..views.controls import fields
from ..views.plane import phase_plane
from ..views.summary.readouts import readouts
from . import plane_card, withholding
from .axes import menu as axes_menu
from .axes.ranges import framed
from .gestures import Result
from .registry import PLANE_LAYERS, REGIONS
from .request import PageRequest, moment_of
from .tabs import open_panel, tab_strip

_SIMILAR_WIDTHS = 60  # pixels; screens this alike can share a job's figure
_SLOW_SKETCH = 0.1  # seconds of work, beyond which a sketch would spoil the drag


def preview(request: PageRequest) -> Json:
    moment, result = moment_of(request)
    moment, before = replace(moment, dragging=True), request.state
    boxes = {
        key: text
        for name, value in moment.system.values.items()
        if (text := exact(value)) != before.get(key := parameter_key(name))
    }
    answer = _common(request, moment, result) | {"boxes": boxes}
    answer["plane"] = canvas.orders(plane_scene(moment), moment.look)
    if live := open_panel(moment.scenario).live:
        answer["side"] = canvas.orders(live.scene(moment), moment.look)
    return withholding.from_answer(moment, answer)


def settled(request: PageRequest) -> Json:
    moment, result = moment_of(request)
    afresh = moment.scenario[FRAME["plane"]] is None  # after Fit, a preset or another model
    moment = framed(moment)
    panel, plane = open_panel(moment.scenario), plane_scene(moment)
    content = panel.content(moment) if panel.content else Content()
    side = figure(panel.live.scene(moment), moment.look) if panel.live else content.figure
    regions: dict[str, Children] = {
        "plane-tools": plane_card.tools(moment),
        "plane-key": plane_card.key(moment, plane),
        "tabs": tab_strip(moment),
        "side-tools": panel.tools(moment) if panel.tools else None,
        "side-body": content.body,
    }
    versions = {}
    for region in REGIONS:
        if region.depends:
            versions[region.key] = _version(moment, withholding.basis(moment, region))
        if not region.depends or versions[region.key] != request.shown.get(region.key):
            regions[region.key] = region.draw(moment)
    answer = _common(request, moment, result) | {
        "serial": request.serial,
        "state": moment.scenario.query(),
        "fields": fields(moment.scenario) | axes_menu.fields(moment.scenario),
        "plane": figure(plane, moment.look),
        "side": side,
        "panel": {
            "key": panel.key,
            "live": bool(panel.live),
            "lags": bool(panel.content and not panel.live),
            "clicks": bool(panel.click),
        },
        "regions": regions,
        "versions": versions,
        "afresh": afresh,
    }
    return withholding.from_answer(moment, answer)


def _common(request: PageRequest, moment: Moment, result: Result) -> Json:
    panel, jobs = open_panel(moment.scenario), jobs_of(moment.scenario)
    versions = {name: job_version(moment, name, job) for name, job in jobs.items()}
    shown = request.figure
    behind = shown and shown.sketch and shown.version != versions.get(f"side.{panel.key}")
    return {
        "parameters": moment.system.values,
        "readouts": readouts(moment) | (panel.readouts(moment) if panel.readouts else {}),
        "cursor": panel.cursor(moment) if panel.cursor else None,
        "jobs": versions,
        "sketch": _sketch(moment, panel.job) if behind else None,
        "problems": {key: moment.words(each) for key, each in result.problems.items()},
        "drafts": result.drafts,
    }


def _sketch(moment: Moment, job: Job | None) -> Json | None:
    began = time.thread_time()
    if not (job and job.sketch and (scene := job.sketch(moment))):
        return None
    window, slow = scene.axes.window, time.thread_time() - began > _SLOW_SKETCH
    ranges = window.left, window.right, window.bottom, window.top
    return canvas.orders(scene, moment.look) | {"ranges": ranges, "slow": slow}


def plane_scene(moment: Moment) -> Scene:
    layers = [each.draw for each in PLANE_LAYERS if each.draw and each.is_on(moment.scenario)]
    return phase_plane.scene(moment, [shape for draw in layers for shape in draw(moment)])


def jobs_of(scenario: Scenario) -> dict[str, Job]:
    """The long work that the page is waiting for: the open panel's, and the plane's layers'."""
    panel = open_panel(scenario)
    layers = enumerate(PLANE_LAYERS)
    jobs = {f"plane.{i}": each.job for i, each in layers if each.job and each.is_on(scenario)}
    return ({f"side.{panel.key}": withholding.from_job(panel.job)} if panel.job else {}) | jobs


def job_version(moment: Moment, name: str, job: Job) -> str:
    width = moment.screen.side[0] // _SIMILAR_WIDTHS  # labels are placed in pixels
    return _version(moment, (name, moment.look, width, job.depends(moment)))


def _version(moment: Moment, basis: object) -> str:
    whole = (moment.model.slug, dict(moment.scenario.origin), moment.words.language, basis)
    return hashlib.blake2s(repr(whole).encode(), digest_size=16).hexdigest()
