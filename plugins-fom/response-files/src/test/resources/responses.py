"""Writes the responses of M x' = K x + B u, y = C x, whose closed forms are in ArrayFilesTest."""

import os

import h5py
import numpy as np
import scipy.io
import scipy.linalg
import scipy.signal
import scipy.sparse

weights = np.array([1.0, 2.0, 4.0, 8.0])
M = np.diag(weights)
K = -M @ np.diag([1.0, 2.0, 3.0, 4.0])
B = np.array([[i + 10.0 * j for j in (1, 2)] for i in (1, 2, 3, 4)])
C = np.array([[float(i * k * k) for i in (1, 2, 3, 4)] for k in (1, 2, 3)])
D = np.array([[1.0, 4.0], [2.0, 5.0], [3.0, 6.0]])
A = np.linalg.solve(M, K)
t, t_adjoint = 0.25 * np.arange(6), 0.25 * np.arange(7)


def states(start, times):
    return np.stack([scipy.linalg.expm(A * s) @ np.linalg.solve(M, start) for s in times], axis=1)


def save_h5(name, **variables):
    with h5py.File(name, "w") as file:
        for key, value in variables.items():
            file[key] = value


def numbered(name, array, first=1):
    return {f"{name}_{j + first}": array[:, :, j] for j in range(array.shape[2])}


h = np.stack(
    [scipy.signal.impulse((A, np.linalg.solve(M, B)[:, [j]], C, np.zeros((3, 1))), T=t)[1] for j in (0, 1)], axis=2
)
np.savez("h.npz", t=t, h=h, D=D)
np.savez_compressed("fortran.npz", T=t, H=np.asfortranarray(h), D=D)
np.savez("flat.npz", dt=0.25, y=h.reshape(6, 6, order="F"), D=D)
scipy.io.savemat("h.mat", dict(t=t, y=h, h=0.25, D=D))
save_h5("h.h5", t=t, h=h, D=D)
np.savez("siso.npz", t=t, h=h[:, 0, 0])
scipy.io.savemat("siso.mat", dict(t=t, h=h[:, 0, 0], D=0))

w, z = states(B, t), states(C.T, t_adjoint)
runs = dict(primal=w, adjoint=z, t=t, t_adjoint=t_adjoint, M=M, K=K, D=D)
apart = {**numbered("primal", w), **numbered("adjoint", z)}
sparse = scipy.sparse.csc_matrix
np.savez("runs.npz", **runs)
scipy.io.savemat("runs.mat", dict(Primal=w, ADJOINT=z, dt=0.25, T=1.25, e=sparse(M), a=sparse(K), D=D))
save_h5("runs.h5", **numbered("primal", w, 0), **numbered("adjoint", z, 0), dt=0.25, M=weights, A=K, D=D)
os.mkdir("runs")
for key, value in dict(apart, t=t[:, None], t_adjoint=t_adjoint[:, None], M=sparse(M), K=sparse(K), D=D).items():
    scipy.io.mmwrite(f"runs/{key}.mtx", value, precision=17)
np.savez("bare.npz", primal=w[:, :, 0], adjoint=z[:, :6, 0], t=t)


def faulty(name, base=runs, **changes):
    np.savez(name, **{key: value for key, value in {**base, **changes}.items() if value is not None})


faulty("no-adjoint", adjoint=None)
faulty("no-times", t=None)
faulty("one-clock", t_adjoint=None)
faulty("transposed", primal=w[:, :, 0].T)
faulty("transposed-dt", primal=w[:, :, 0].T, adjoint=z[:, :6, 0].T, t=None, t_adjoint=None, dt=0.25)
faulty("other-states", adjoint=z[:3])
faulty("late", t=t + 0.25)
faulty("unsorted", t_adjoint=t_adjoint[[0, 2, 1, 3, 4, 5, 6]])
faulty("short", primal=w[:, :2], t=t[:2])
faulty("negative-step", t=None, dt=-0.25)
faulty("small-mass", M=np.eye(3))
faulty("zero-weight", M=np.array([1.0, 0, 1, 1]))
faulty("two-masses", E=M)
faulty("nan-operator", K=np.where(K == -4, np.nan, K))
faulty("turned-d", D=D.T)
faulty("skipped", primal=None, primal_1=w[:, :, 0], primal_3=w[:, :, 1])
faulty("unequal", primal=None, primal_1=w[:, :, 0], primal_2=w[:, :5, 1])
faulty("both-forms", primal_1=w[:, :, 0])
faulty("stiffness", K=-K)
faulty("stray", M=None, m=2)
faulty("h-transposed", dict(t=t, h=h[:, :, 0].T))
faulty("h-nan", dict(t=t, h=np.where(t == 0.5, np.nan, h[:, 0, 0])))
faulty("h-and-y", dict(t=t, h=h, y=h))
faulty("h-empty", dict(t=t, h=np.zeros((6, 0))))

np.savez("bode.npz", w=[1, 2, 3], mag=[3, 2, 1], phase=[0, -1, -2])
np.savez("frf.npz", freq_hz=[0, 1, 2], H=[3, 2, 1], dt=0.1)
