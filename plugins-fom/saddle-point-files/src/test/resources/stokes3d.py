"""Writes Stokes flow on a staggered grid in a box, in every format, and its solution by BDF2 with SciPy."""
import os

import h5py
import numpy as np
import scipy.io
import scipy.sparse as sp
import scipy.sparse.linalg

CELLS, H, NU, END, STEPS = (5, 4, 3), 0.2, 0.05, 1.5, 12


def along(axis, matrix, sizes):
    factors = [matrix if d == axis else sp.eye(size) for d, size in enumerate(sizes)]
    return sp.kron(sp.kron(factors[0], factors[1]), factors[2])


def difference(cells):
    return sp.diags([-1.0, 1.0], [0, 1], (cells, cells + 1))


def laplacian(component):
    """The faces on the boundary are unknowns too; walls along the component hold it at zero."""
    sizes = [c + (d == component) for d, c in enumerate(CELLS)]
    walls = lambda c: sp.diags([-np.ones(c - 1), np.r_[3, 2 * np.ones(c - 2), 3], -np.ones(c - 1)], [-1, 0, 1])
    return sum(along(d, difference(c).T @ difference(c) if d == component else walls(c), sizes) for d, c in enumerate(CELLS))


A = sp.csc_matrix(NU * H * sp.block_diag([laplacian(d) for d in range(3)]))
B = sp.csc_matrix(-H**2 * sp.hstack([along(d, difference(c), CELLS) for d, c in enumerate(CELLS)]))
m, n = B.shape
M = sp.csc_matrix(H**3 * sp.eye(n) + H**2 * A)  # Not diagonal, so that prescribed values enter through it too.
Mp = sp.csc_matrix(sp.diags(H**3 * (1 + np.arange(m) % 2)))
outward = -np.asarray(B.sum(axis=0)).ravel()
wall = np.abs(outward) > H**2 / 2
normal_to_x = np.arange(n) < (CELLS[0] + 1) * CELLS[1] * CELLS[2]

random = np.random.default_rng(1)
u0 = random.normal(size=n)
f = H**3 * random.normal(size=(n, 2))
g = np.zeros((m, 2))
g[[3, 40], 1] = 0.01, -0.01
Cu, Cp, Cr = np.zeros((3, n)), np.zeros((3, m)), np.zeros((3, n))
Cu[0, 30], Cp[1, 7], Cr[2, wall & normal_to_x] = 1, 1, 1
amplitudes = lambda t: np.array([np.cos(t), min(t, 1)])


def solve(K, fixed, enclosed, force, flux, values):
    """Replaces the rows of prescribed entries. A multiplier holds the mean pressure of an enclosed flow."""
    free, volumes = sp.diags(1.0 * ~fixed), sp.csc_matrix(Mp @ np.ones((m, 1)) * enclosed)
    whole = sp.bmat([[free @ K + sp.diags(1.0 * fixed), free @ B.T, None], [B, None, volumes], [None, volumes.T, sp.eye(1) * (not enclosed)]])
    return scipy.sparse.linalg.spsolve(whole.tocsc(), np.r_[np.where(fixed, values, force), flux, 0])[:-1]


def march(name, fixed, enclosed, values):
    """Stores a row per step from 1: the state, the outputs, and what each load works on."""
    dt, a = END / STEPS, amplitudes(0)
    past, rows = [solve(M, fixed, enclosed, M @ u0, g @ a, values @ a)[:n]], []
    for k in range(1, STEPS + 1):
        a = amplitudes(k * dt)
        s, history = (1 / dt, past[0] / dt) if k == 1 else (1.5 / dt, (2 * past[-1] - past[-2] / 2) / dt)
        u, p = np.split(solve(A + s * M, fixed, enclosed, f @ a + M @ history, g @ a, values @ a), [n])
        r = M @ (s * u - history) + A @ u + B.T @ p - f @ a
        past.append(u)
        rows.append(np.r_[u, p, Cu @ u + Cp @ p + Cr @ r, f.T @ u - g.T @ p + values.T @ r])
    np.savez(name, rows=np.array(rows))


through = np.outer(wall & normal_to_x, [1.0, 0.5])
march("closed-solution.npz", wall, True, through)
closed = dict(M=M, A=A, B=B, Mp=Mp, u0=u0, f=f, g=g, prescribed=wall, values=through[wall], Cu=Cu, Cp=Cp, Cr=Cr, t_end=END, steps=STEPS)
scipy.io.savemat("closed.mat", closed)
scipy.io.savemat("struct.mat", {"flow": {**closed, "prescribed": np.flatnonzero(wall)[::-1] + 1, "values": through[wall][::-1]}})
np.savez("lower.npz", **{k.lower(): v.toarray() if sp.issparse(v) else v for k, v in {**closed, "B": B.T, "values": through}.items()})
os.mkdir("closed")
with h5py.File("closed.h5", "w") as h5:
    for name, value in {**closed, "prescribed": np.flatnonzero(wall)}.items():
        scipy.io.mmwrite(f"closed/{name}.mtx", value if sp.issparse(value) else np.atleast_2d(value), precision=17)
        if sp.issparse(value):
            for part in "row", "col", "data", "shape":
                h5[f"{name}/{part}"] = getattr(value.tocoo(), part)
        else:
            h5[name] = value

walls_and_inlet = wall & ~(normal_to_x & (outward > 0))
inflow = through * walls_and_inlet[:, None]
march("open-solution.npz", walls_and_inlet, False, inflow)
scipy.io.savemat("open.mat", dict(M=M, A=A, B=B.T, W=Mp, u0=u0, f=f, g=g, prescribed=walls_and_inlet, values=inflow, t_end=END, dt=END / STEPS))
