"""The paper, checked: each statement's hypotheses and predictions at the current parameters."""

from collections import Counter

from models import Model
from models.basics.words import Words
from models.claims import paper_of
from models.claims.predictions import Comparison
from models.claims.verdicts import CheckedCase, CheckedClaim, Verdict, check

from ...state import options
from ...state.moment import Moment
from ...state.parts import Content, Panel
from ...ui.markup import Markup, el
from ...ui.widgets import button, caption, table
from .claim_widgets import conditions, loading, prose, say

_SIGNS: dict[Verdict, str] = {"agrees": "✓", "differs": "≠", "undecided": "?", "silent": "–"}
_ROW_VERDICTS: dict[bool | None, Verdict] = {True: "agrees", False: "differs", None: "undecided"}


def _keys(model: Model) -> list[str]:
    paper = paper_of(model)
    return [each.key for each in paper.claims] if paper else []


OPEN = options.choice("paper.claim", _keys)


def _content(moment: Moment) -> Content:
    words, checked = moment.words, check(moment.system)
    theorems = [each for each in checked if not each.claim.is_finding]
    findings = [each for each in checked if each.claim.is_finding]
    counts = Counter(each.verdict for each in theorems)
    tally = [
        el("span", _sign(verdict), words(f"paper.count.{verdict}", count=counts[verdict]))
        for verdict in _SIGNS
        if counts[verdict]
    ]
    return Content(
        body=el(
            "div",
            el("div", el("h3", words("paper.theorems")), *tally, cls="claims-heading"),
            *(_claim(moment, each) for each in theorems),
            el("div", el("h3", words("paper.findings")), cls="claims-heading")
            if findings
            else None,
            *(_claim(moment, each) for each in findings),
            caption(words("paper.footnote")),
            cls="claims",
        )
    )


def _sign(verdict: Verdict) -> Markup:
    return el("span", _SIGNS[verdict], cls="verdict-sign", data_verdict=verdict, aria_hidden="true")


def _verdict(words: Words, verdict: Verdict, remark: str = "", of: str = "verdict") -> Markup:
    text, below = words(f"claim.{of}.{verdict}"), el("small", words(remark)) if remark else None
    return el("span", text, below, cls="verdict-text", data_verdict=verdict)


def _claim(moment: Moment, checked: CheckedClaim) -> Markup:
    words, claim = moment.words, checked.claim
    is_open = moment.scenario[OPEN] == claim.key
    name = words(f"claim.{'finding' if claim.is_finding else claim.kind}", number=claim.number)
    title = words(f"{moment.model.slug}.{claim.key}.title")
    # A finding is a difference, which either shows at these parameters or does not.
    of = "shows" if claim.kind == "finding" else "verdict"
    verdict = "silent" if of == "shows" and checked.verdict != "differs" else checked.verdict
    remark = "paper.numerical" if checked.numerical and verdict != "silent" else ""
    heading = el(
        "span",
        _sign(verdict),
        el("span", el("b", name), " ", title),
        _verdict(words, verdict, "paper.anyway" if checked.holds_anyway else remark, of),
    )
    return el(
        "section",
        button(
            heading, {OPEN.key: "" if is_open else claim.key}, "claim-row", aria_expanded=is_open
        ),
        _details(moment, checked) if is_open else None,
        cls="claim",
        id=f"claim-{claim.key}",
        data_verdict=checked.verdict,
        data_reveal=claim.key if is_open else None,
    )


def _details(moment: Moment, checked: CheckedClaim) -> Markup:
    words, claim = moment.words, checked.claim
    links = [
        button(words("claim.finding", number=each), {OPEN.key: f"finding-{each}"}, "link")
        for each in claim.findings
    ]
    return el(
        "div",
        el("p", *prose(words(f"{moment.model.slug}.{claim.key}"))),
        el("p", words("paper.see"), *links, cls="see-also") if links else None,
        *(_case(words, each, claim.kind == "benchmark") for each in checked.cases),
        cls="claim-body",
    )


def _case(words: Words, checked: CheckedCase, benchmark: bool) -> Markup:
    example = checked.case.example
    show = button(words("paper.show"), loading(example)) if example else words("paper.never")
    applies = checked.verdict != "silent"
    source = "paper.reference" if benchmark else "paper.says"
    columns = (source if applies else "paper.would-say", "paper.equations")
    head = [el("td"), *(el("th", words(each), scope="col") for each in columns)]
    rows = [_row(words, each, applies) for each in checked.comparisons]
    return el(
        "div",
        el("div", _verdict(words, checked.verdict), show, cls="case-bar"),
        conditions(words, checked.hypotheses),
        table(head, rows),
        cls="case",
        data_verdict=checked.verdict,
    )


def _row(words: Words, row: Comparison, applies: bool) -> Markup:
    """Where the hypotheses fail the paper predicts nothing, so the row passes no verdict."""
    sign = _sign(_ROW_VERDICTS[row.agrees]) if applies and row.predicted else None
    evidence = el("small", words("paper.numerical")) if row.numerical else None
    return el(
        "tr",
        el("th", *say(words, row.what), scope="row"),
        el("td", *say(words, row.predicted or "—")),
        el("td", sign, *say(words, row.found), evidence),
    )


PANEL = Panel("paper", applies=lambda model: bool(_keys(model)), content=_content)
