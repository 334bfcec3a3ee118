"""AUTO-07p on two of the models, run as its own compiled program with no Python front end."""

import os
import shutil
import subprocess
from pathlib import Path

HOME = Path(os.environ.get("AUTO_DIR", "/usr/lib/auto-07p"))
_TYPES = {1: "branch", 2: "fold", 3: "hopf", 5: "cycle-fold"}

_SOURCE = """
subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
  implicit double precision (a-h, o-z)
  dimension u(ndim), par(*), f(ndim), dfdu(ndim, ndim), dfdp(ndim, *), icp(*)
{equations}
end subroutine
subroutine stpnt(ndim, u, par, t)
  implicit double precision (a-h, o-z)
  dimension u(ndim), par(*)
end subroutine
subroutine bcnd
end subroutine
subroutine icnd
end subroutine
subroutine fopt
end subroutine
subroutine pvls
end subroutine
"""

# The parameter is scaled to about 1, as the states are: AUTO's steps would otherwise be far from
# its best. Both get their exact Jacobians.
SEIR = """
  a = 500*par(1)
  f = [0.05d0*(1 - u(1)) - a*u(3)**2*u(1), a*u(3)**2*u(1) - 2.05d0*u(2), 2*u(2) - u(3)]
  if (ijac == 0) return
  dfdu(1, :) = [-0.05d0 - a*u(3)**2, 0d0, -2*a*u(3)*u(1)]
  dfdu(2, :) = [a*u(3)**2, -2.05d0, 2*a*u(3)*u(1)]
  dfdu(3, :) = [0d0, 2d0, -1d0]
  if (ijac == 1) return
  dfdp(:, 1) = [-500*u(3)**2*u(1), 500*u(3)**2*u(1), 0d0]
"""
STAGES = """
  c = par(1)/500; x = u(1); y = u(2); z = u(3)
  f(1) = 1.2d0*(y + 0.9d0*z) - 0.6d0*x
  f(2) = 0.5d0*x - 0.1d0*y*y - 0.1d0*y - c*y*z + 2*z
  f(3) = c*y*z - 0.01d0*z*z - 2.15d0*z
  if (ijac == 0) return
  dfdu(1, :) = [-0.6d0, 1.2d0, 1.08d0]
  dfdu(2, :) = [0.5d0, -0.2d0*y - 0.1d0 - c*z, 2 - c*y]
  dfdu(3, :) = [0d0, c*z, c*y - 0.02d0*z - 2.15d0]
  if (ijac == 1) return
  dfdp(:, 1) = [0d0, -y*z/500, y*z/500]
"""
SCALE = {SEIR: 1 / 500, STAGES: 500}  # AUTO's parameter over the model's

_CONSTANTS = {
    "NDIM": 3, "IPS": 1, "IRS": 0, "ILP": 1, "ICP": [1], "NTST": 40, "NCOL": 4, "IAD": 3, "ISP": 2,
    "ISW": 1, "IPLT": 0, "NBC": 0, "NINT": 0, "NMX": 2000, "NPR": 2000, "MXBF": 10, "IID": 0,
    "ITMX": 20, "ITNW": 7, "NWTN": 3, "JAC": 1, "EPSL": 1e-9, "EPSU": 1e-9, "EPSS": 1e-7,
    "DSMIN": 1e-9, "IADS": 1, "NPAR": 11,
}  # fmt: skip


def build(folder, equations):
    objects = sorted(map(str, (HOME / "lib").glob("*.o")))
    if not objects or not shutil.which("gfortran"):
        raise SystemExit("This benchmark needs Debian's auto-07p and gfortran, or AUTO_DIR.")
    (folder / "model.f90").write_text(_SOURCE.format(equations=equations))
    command = ["gfortran", "-O2", "-fopenmp", "-std=legacy", "model.f90", *objects, "-o", "model"]
    subprocess.run(command, cwd=folder, check=True)


def run(folder, **constants):
    """The rows of AUTO's diagram, each as its type, its label and its numbers."""
    lines = (f"{name} = {value}\n" for name, value in (_CONSTANTS | constants).items())
    (folder / "fort.2").write_text("".join(lines))
    one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
    subprocess.run("./model", cwd=folder, check=True, env=one_thread, capture_output=True)
    rows = (line.split() for line in (folder / "fort.7").read_text().splitlines())
    return [
        (
            _TYPES.get(int(row[2]) % 10) if int(row[2]) > 0 else None,
            int(row[3]),
            [*map(float, row[4:])],
        )
        for row in rows
        if row and row[0] != "0"
    ]
