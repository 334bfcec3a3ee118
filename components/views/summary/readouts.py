"""Text and needles that follow the hand. The script copies them into `widgets.readout` elements."""

from models.analysis.structure.negatives import gone_negative
from models.analysis.thresholds.readings import unlisted_note
from models.basics.numbers import pretty
from models.basics.words import Message
from models.simulation.runs import Ending
from models.simulation.troughs import fade_out, lost

from ...state.moment import Moment
from ...ui.drawing.plotly_figure import Json
from ...ui.typeset import prose
from . import gauges


def readouts(moment: Moment) -> dict[str, Json]:
    model, words, outcome = moment.model, moment.words, moment.outcome
    found = gauges.readouts(moment)
    found["outcome"] = {"text": words(outcome.sentence), "state": outcome.regime}
    found["notes"] = {"text": prose(dict.fromkeys(map(words, _notes(moment))))}
    faded = fade_out(moment.runs.main)
    found["aside"] = {"text": words(faded) if faded else ""}
    values = moment.system.evaluate(model.readouts).tolist()
    for each, value in zip(model.readouts, values, strict=True):
        found[f"derived.{each.name}"] = {"text": pretty(value)}
    return found


def _notes(moment: Moment) -> list[Message]:
    system, runs = moment.system, moment.runs
    troubled = [
        run for run in (runs.main, *runs.clicked, *runs.fan) if run.ending is not Ending.DONE
    ]
    found = [*(run.trouble for run in troubled[:1]), lost(runs.main)]
    notes = [each for each in found if each]
    return (
        notes
        + system.warnings()
        + unlisted_note(moment.model)
        + (system.start_warnings(runs.main.states[:, 0]) or gone_negative(system, runs.main.states))
    )
