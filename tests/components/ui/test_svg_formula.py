from components.ui.svg_formula import pieces_of
from components.ui.typeset import tex
from models import parse


def test_a_condition_reads_as_words():
    model = parse("S -> I : (if I > 0.1 then b/2 else b)*S\nb = 1\nS(0) = 1\nI(0) = 0")
    pieces = pieces_of(tex(model, model.flows[0].rate))
    assert "".join(each.text for each in pieces) == "S(b/2 if I > 0.1; b otherwise)"
