"""Bounds and ranges are read alike."""

import numpy as np
import pandas as pd
import pytest

import models
from models.core.system import System
from models.fitting.search.unknowns import read_free
from models.uncertainty.ranges import read_ranges

DECAY = System.of(models.parse("x' = -k*x\nk = 0.3\nx(0) = 1"))
pytestmark = pytest.mark.parametrize("read", [read_free, read_ranges])


@pytest.mark.parametrize("holder", [list, tuple, np.array, pd.Series])
def test_a_pair_in_any_holder(read, holder):
    (found,) = read(DECAY, {"k": holder([0.1, 2])})
    assert (found.name, found.low, found.high) == ("k", 0.1, 2)


@pytest.mark.parametrize("ends", [2, np.array(2.0), np.eye(2), "12", [1, 2, 3]])
def test_what_is_no_pair_is_refused(read, ends):
    with pytest.raises(models.InputError, match="of k must be two numbers"):
        read(DECAY, {"k": ends})
