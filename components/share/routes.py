"""What the Share menu asks of the server. These routes are private to the page's own script."""

from collections.abc import Callable
from typing import Literal, cast
from urllib.parse import urlencode

import flask
import numpy as np

from models import InputError
from models.analysis.plane.projection import lift
from models.export import tables, uncertainty
from models.export.script import to_script
from models.formats import to_ode, to_sbml, to_typed
from web.exchange import answer, read_body
from web.work import long_work

from ..page.request import PageRequest, moment_of
from ..page.routes.callbacks import page_routes
from ..page.tabs import open_panel
from ..state.axes import Place
from ..state.moment import Moment
from ..state.options import one_of, read_numbers
from ..ui.typeset import meanings
from ..views import shell
from ..views.bifurcation import diagram
from ..views.data import fitting
from ..views.share_menu import RESOLUTIONS
from ..views.uncertainty.answers import bands_of, study_of
from .figures import Style, exported, flows
from .latex import PARTS, latex_of
from .printing.files import MIMETYPES, Format, file_of
from .printing.sizes import SIZES, Size, Width
from .qr import code_for
from .scenario_file import MAX_BYTES, read_scenario, write_scenario

_AS_FILE = {"Content-Disposition": "attachment"}  # so that no browser opens it as one of our pages


def _labels(moment: Moment) -> dict[str, str]:
    model = moment.model
    names = (*model.state_names, *model.parameter_names, *(each.name for each in model.derived))
    return meanings(model, names, moment.words)


def _trajectories(moment: Moment) -> bytes:
    system = moment.system
    starts = np.column_stack([system.start(), lift(system, moment.scenario.start_points)])
    return tables.trajectories(system, starts, moment.scenario.t_end, moment.words)


def _equilibria(moment: Moment) -> bytes:
    return tables.equilibria(moment.model, moment.equilibria, moment.words)


def _branches(moment: Moment) -> bytes:
    if not moment.model.parameters:
        raise InputError("share.no-parameter")
    return tables.branches(moment.model, diagram.diagram(moment), moment.words)


def _indices(moment: Moment) -> bytes:
    return uncertainty.indices(study_of(moment), moment.words)


def _samples(moment: Moment) -> bytes:
    return uncertainty.samples(study_of(moment), moment.words)


def _bands(moment: Moment) -> bytes:
    return uncertainty.bands(bands_of(moment))


def _long(make: Callable[[Moment], bytes]) -> Callable[[Moment], bytes]:
    return lambda moment: long_work.run(make, moment)


def _written(write: Callable[..., str]) -> Callable[[Moment], bytes]:
    def model_file(moment: Moment) -> bytes:
        text = write(moment.system, labels=_labels(moment), t_end=moment.scenario.t_end)
        return text.encode(errors="replace")

    return model_file


# The end of each file's name, its type, and what makes it.
_FILES: dict[str, tuple[str, str, Callable[[Moment], bytes]]] = {
    "trajectories": ("-trajectories.csv", "text/csv", _long(_trajectories)),
    "equilibria": ("-equilibria.csv", "text/csv", _equilibria),
    "branches": ("-branches.csv", "text/csv", _long(_branches)),
    "estimates": ("-estimates.csv", "text/csv", fitting.estimates_file),
    "fitted": ("-fitted.csv", "text/csv", fitting.fitted_file),
    "refit": ("_fit.py", "text/x-python", fitting.script_file),
    "indices": ("-sensitivity-indices.csv", "text/csv", _long(_indices)),
    "samples": ("-sensitivity-samples.csv", "text/csv", _long(_samples)),
    "bands": ("-sensitivity-bands.csv", "text/csv", _long(_bands)),
    "script": (".py", "text/x-python", _written(to_script)),
    "ode": (".ode", "text/plain", _written(to_ode)),
    "sbml": (".xml", "application/sbml+xml", _written(to_sbml)),
    "typed": (".txt", "text/plain", _written(to_typed)),
    "scenario": (".json", "application/json", lambda moment: write_scenario(moment.scenario)),
}


def _moment() -> Moment:
    """Any refusal from here on is in the page's language."""
    request = read_body(PageRequest)
    flask.g.language = shell.chosen_language(request.state) or request.language
    return moment_of(request)[0]


def _note_language() -> None:
    """The same for a request whose body is a file: `say` is the page's language."""
    flask.g.language = shell.chosen_language({"lang": flask.request.args.get("say", "")}) or "en"


@page_routes.post(f"/share/file/<any({', '.join(_FILES)}):kind>")
def _file(kind: str) -> flask.Response:
    ending, mimetype, make = _FILES[kind]
    moment = _moment()
    # A script named sis-contact.py could not be imported.
    name = moment.model.slug.replace("-", "_" if ending.endswith(".py") else "-") + ending
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return flask.Response(make(moment), mimetype=mimetype, headers=headers)


def _size() -> Size:
    return SIZES[cast(Width, one_of("width", flask.request.args.get("width", "page"), SIZES))]


def _style() -> Style:
    asked = flask.request.args
    eye = np.array(read_numbers("eye", asked["eye"], 3)) if "eye" in asked else np.zeros(3)
    monochrome = one_of("style", asked.get("style", "colour"), ("colour", "black")) == "black"
    return Style(_size(), monochrome, eye / np.abs(eye).max() if eye.any() else None)


@page_routes.post("/share/figure/<any(plane, side, flows):place>")
def _figure(place: Place | Literal["flows"]) -> flask.Response:
    moment = _moment()
    slug = moment.model.slug
    if place == "flows":
        return answer(flows(moment, _style()) | {"name": f"{slug}-flows"})
    what = "phase-plane" if place == "plane" else open_panel(moment.scenario).key
    return answer({"figure": exported(moment, place, _style()), "name": f"{slug}-{what}"})


@page_routes.post(f"/share/drawing/<any({', '.join(MIMETYPES)}):form>")
def _drawing(form: Format) -> flask.Response:
    """The body is a figure in SVG."""
    _note_language()
    dpi = int(one_of("dpi", flask.request.args.get("dpi", "300"), RESOLUTIONS))
    made = long_work.run(file_of, flask.request.get_data(), form, _size(), dpi)
    return flask.Response(made, mimetype=MIMETYPES[form], headers=_AS_FILE)


@page_routes.post(f"/share/latex/<any({', '.join(PARTS)}):part>")
def _latex(part: str) -> flask.Response:
    return answer({"text": latex_of(_moment(), part)})


@page_routes.post("/share/qr")
def _qr() -> flask.Response:
    moment = _moment()
    code = code_for(moment.scenario, moment.screen.address)
    notes = " ".join(map(moment.words, code.notes))
    return answer({"link": code.link, "image": code.image, "notes": notes})


@page_routes.post("/share/open")
def _open() -> flask.Response:
    """The body is the file as it was saved. `lang`, if the user chose one, is carried to the new
    page."""
    _note_language()
    try:
        scenario = read_scenario(flask.request.stream.read(MAX_BYTES + 1))
    except InputError as error:
        raise InputError("scenario.refused", cause=error.message) from None
    language = shell.chosen_language(flask.request.args)
    query = scenario.query() | ({"lang": language} if language else {})
    return answer({"path": f"{scenario.model.slug}?{urlencode(query, errors='replace')}"})
