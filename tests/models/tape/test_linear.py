"""The kernels' own linear algebra, against NumPy's."""

import numpy as np
import pytest

from models.tape.eigenvalues import eigenvalues
from models.tape.linear import triangulate


@pytest.mark.parametrize("n", [1, 2, 3, 7, 30, 100])
def test_eigenvalues_of_a_stack_in_any_layout(n):
    stack = np.random.default_rng(n).normal(size=(5, n, 2 * n))[:, :, ::2]
    for found, matrix in zip(eigenvalues(stack), stack, strict=True):
        assert np.sort(found) == pytest.approx(np.sort(np.linalg.eigvals(matrix)), abs=1e-11)


@pytest.mark.parametrize("entry", [np.nan, np.inf])
def test_a_matrix_that_is_not_finite_spoils_only_its_own_eigenvalues(entry):
    spoilt, turning = eigenvalues(np.array([[[1, entry], [0, 1]], [[0, 2], [-2, 0]]]))
    assert np.isnan(spoilt).all()
    assert np.sort(turning) == pytest.approx([-2j, 2j])


def test_no_matrices_and_empty_ones():
    assert eigenvalues(np.empty((0, 3, 3))).shape == (0, 3)
    assert eigenvalues(np.empty((2, 0, 0))).shape == (2, 0)


@pytest.mark.parametrize("n", [1, 2, 5, 31])
def test_rotations_keep_lengths_and_the_determinant(n):
    random = np.random.default_rng(n)
    matrix = random.normal(size=(n, n + 2)) * (random.random((n, n + 2)) < 0.7) + np.eye(n, n + 2)
    turned = matrix.copy()
    triangulate(turned, n, n)
    assert not np.tril(turned, -1).any()
    assert turned.T @ turned == pytest.approx(matrix.T @ matrix, abs=1e-12)
    assert np.diagonal(turned).prod() == pytest.approx(np.linalg.det(matrix[:, :n]))
