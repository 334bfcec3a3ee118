"""The unbroken stretches in which something holds."""

import numpy as np

from ...tape.machine import Mask


def stretches(holds: Mask) -> list[range]:
    changes = np.flatnonzero(np.diff(np.concatenate(([False], holds, [False]))))
    return [range(*ends) for ends in changes.reshape(-1, 2).tolist()]
