"""A fit in words and numbers: one line under the figure, and a card with all of it."""

from models.basics.numbers import pretty
from models.basics.words import Words

from ...state.moment import Moment
from ...state.parts import Region
from ...ui.drawing.svg import picture
from ...ui.markup import Markup, el
from ...ui.typeset import meaning, plain_name, prose, set_name, with_glyphs
from ...ui.widgets import button, caption, plain_button, table
from . import profiles
from .stored import FIT, PINNED, Fitted, Row, Score
from .study import current_fit, is_at_estimate

_MOST_IN_LINE = 4  # estimates beneath the figure
_MOST_WARNED = 2  # there too: a longer list would leave the figure no room
_LEVEL = 2.0  # a smaller difference in AIC is no reason to prefer either fit
_DIGITS = range(4, 9)
_EXPORTS = ("file/estimates", "file/fitted", "figure/side/svg", "figure/side/pdf", "file/refit")


def _interval(row: Row, words: Words) -> str:
    """With as many digits as tell its ends apart."""
    if row.low is None or row.high is None:
        if row.low is not None:
            return words("data.interval.above", low=pretty(row.low))
        if row.high is not None:
            return words("data.interval.below", high=pretty(row.high))
        return words("data.interval.open")
    low, high = row.low, row.high
    digits = next((each for each in _DIGITS if pretty(low, each) != pretty(high, each)), 4)
    return words("data.interval", low=pretty(low, digits), high=pretty(high, digits))


def _estimate(fit: Fitted, name: str, words: Words) -> str:
    """One point of a ridge is no better than another, so it is not offered as an estimate."""
    value = fit.rows[name].estimate
    if name in fit.unidentifiable:
        return words("data.undetermined")
    return "—" if value is None else pretty(value)


def _warnings(moment: Moment, fit: Fitted, most: int | None = None) -> Markup | None:
    own = {*moment.model.parameter_names, *(each.name for each in moment.model.thresholds)}
    typed = fit.warnings.get(moment.words.language, [])
    said = [with_glyphs(each.replace("->", "→"), own) for each in typed]
    if most and (rest := said[most:]):
        said[most - 1 :] = [
            prose([said[most - 1], moment.words("data.more-warnings", count=len(rest))])
        ]
    return el("ul", *(el("li", each) for each in said), cls="fit-warnings") if said else None


def _standing(moment: Moment, fit: Fitted) -> Markup | None:
    words = moment.words
    if current_fit(moment.scenario) is None:
        return el("p", words("data.outdated"), cls="fit-note")
    if is_at_estimate(moment.scenario, fit):
        return None
    back = button(words("data.back"), {"data.back": "1"}, "button small")
    return el("p", words("data.moved"), back, cls="fit-note")


def _against_pinned(score: Score, pinned: Score, words: Words) -> str:
    if pinned.data != score.data:
        return words("data.pinned.other-data")
    if (pinned.likelihood == "normal") != (score.likelihood == "normal"):
        return words("data.pinned.other-kind")
    change = score.aic - pinned.aic
    verdict = "level" if abs(change) < _LEVEL else "better" if change < 0 else "worse"
    return words(f"data.pinned.{verdict}", change=f"{abs(change):.1f}")


def _score(score: Score, words: Words) -> str:
    return words(
        "data.score",
        free=[plain_name(each) for each in score.free],
        likelihood=words(f"data.likelihood.{score.likelihood}"),
        log_likelihood=f"{score.log_likelihood:.2f}".replace("-", "−"),
        aic=f"{score.aic:.2f}".replace("-", "−"),
    )


def headline(moment: Moment) -> list[Markup | None]:
    fit, words = moment.scenario[FIT], moment.words
    if fit is None:
        return []
    if current_fit(moment.scenario) is None:
        return [_standing(moment, fit)]
    names = [each.name for each in moment.model.thresholds if each.name in fit.rows][:1]
    names += [each for each in fit.score.free if each in fit.rows and each not in names]
    estimates = [
        el("span", set_name(name), f": {words('data.undetermined')}")
        if name in fit.unidentifiable
        else el(
            "span", set_name(name), " = ", el("strong", _estimate(fit, name, words)),
            f" ({_interval(fit.rows[name], words)})",
        )
        for name in names[:_MOST_IN_LINE]
    ]  # fmt: skip
    more = plain_button(words("data.details"), "link", data_data="details")
    line = el("p", *estimates, more, cls="fit-line", id="fit-line")
    return [line, _standing(moment, fit), _warnings(moment, fit, _MOST_WARNED)]


def _row(moment: Moment, fit: Fitted, name: str) -> Markup:
    words, row, drawn = moment.words, fit.rows[name], None
    if profiles.has_profile(row):
        label = words("data.view.profile", name=plain_name(name))
        drawn = button(
            picture(profiles.thumbnail(row, words), "profile"),
            {"data.view": name, "view.tab": "data"},
            "toggle", aria_label=label, title=label, data_data="figure",
        )  # fmt: skip
    about = meaning(moment.model, name, words) or (words("data.k") if name == "k" else "")
    is_fixed = not profiles.has_profile(row) and row.low == row.high and row.low is not None
    return el(
        "tr",
        el("th", set_name(name), el("small", about), scope="row"),
        el("td", _estimate(fit, name, words), cls="figure"),
        el("td", words("data.interval.fixed") if is_fixed else _interval(row, words), cls="figure"),
        el("td", drawn),
    )


def _card(moment: Moment) -> Markup | None:
    fit, pinned, words = moment.scenario[FIT], moment.scenario[PINNED], moment.words
    if fit is None:
        return None
    headings = [
        el("th", words(f"data.column.{each}"), cls="figure" if 0 < place < 3 else None)
        for place, each in enumerate(("name", "estimate", "interval", "profile"))
    ]
    rows = (_row(moment, fit, name) for name in fit.rows)
    shown = table(headings, rows)
    pins = [
        button(words("data.pin"), {"data.pin": "1"}, id="pin-fit", disabled=pinned == fit.score)
    ]
    against = []
    if pinned:
        pins.append(button(words("data.unpin"), {PINNED.key: ""}))
        against = [el("p", words("data.pinned", score=_score(pinned, words)))]
        if pinned != fit.score:
            against.append(el("p", el("strong", _against_pinned(fit.score, pinned, words))))
    stale = current_fit(moment.scenario) is None
    exports = [
        plain_button(words(f"data.export.{e.rpartition('/')[2]}"), data_share=e, disabled=stale)
        for e in _EXPORTS
    ]
    beside = el(
        "div",
        _standing(moment, fit),
        _warnings(moment, fit),
        el("p", _score(fit.score, words)),
        *against,
        el("div", *pins, cls="data-row"),
        caption(words("data.intervals-mean")),
        el("div", *exports, cls="data-row"),
    )
    body = el("div", el("div", shown, cls="scrolls", tabIndex=0), beside, cls="fit-body")
    return el("section", el("h2", words("data.results")), body, cls="card", id="fit-results")


def _depends(moment: Moment) -> object:
    scenario, fit = moment.scenario, moment.scenario[FIT]
    standing = fit and (bool(current_fit(scenario)), is_at_estimate(scenario, fit))
    return scenario.options.get(FIT.key, ("",))[0], scenario[PINNED], standing


REGION = Region("fit", "details", _card, _depends)
