"""Writes the files of SnapshotFilesTest into the working folder: 3 snapshots of 6 values in many layouts."""
import os

import h5py
import numpy as np
import scipy.io
import scipy.sparse

u = np.array([5.0, 2, 7, 1, 6, 3])[:, None] + [0, 10, 20]
t = np.array([0.0, 1, 4])
sparse = scipy.sparse.diags([2.0, 4.0, 2.0], [-1, 0, 1], (6, 6))
mass = sparse.toarray()
volumes = np.arange(1.0, 7)


def changed(value, *places):
    matrix = mass.copy()
    for place in places:
        matrix[place] = value
    return matrix


laplacian = 2 * np.eye(6) - np.eye(6, k=1) - np.eye(6, k=-1)
laplacian[0, 0] = laplacian[5, 5] = 1
for folder in ["steps", "uneven", "mixed", "runs/0.5", "runs/0.75", "runs/1"]:
    os.makedirs(folder)
for name, array in {
    "u": u, "rows": u.T, "grid": u.reshape(2, 3, 3), "one": u[:, 0], "empty": u[:, :0],
    "samples": t, "interval": [2, 5], "instant": 7, "repeated": [0, 1, 1],
    "steps/volumes": volumes, "areas": volumes.reshape(2, 3), "three": [1, 2, 3], "pair": [1, 2],
    "negative": [1, -1, 1, 1, 1, 1], "mass": mass, "rounded": changed(2 + 1e-8, (0, 1)), "small": np.eye(4),
    "triangle": np.triu(mass), "hollow": changed(0, (2, 2)), "minor": changed(5, (0, 1), (1, 0)),
    "indefinite": 1e-30 * (mass - np.eye(6)), "singular": laplacian,
    "uneven/u1": u[:, 0], "uneven/u2": u[:5, 1],
    "mixed/u1": t, "mixed/u2": t, "mixed/p1": t, "mixed/p2": t,
}.items():
    np.save(name, array)

np.savetxt("u.csv", u, delimiter=",")
np.savetxt("timed.csv", np.c_[t, u.T], delimiter=",", header="t,a,b,c,d,e,f")
np.savetxt("capital.csv", np.c_[t, u.T], delimiter=",", header="T,a,b,c,d,e,f", comments="")
np.savetxt("seconds.txt", np.c_[t, u.T], header="Time [s] a (m / s) b c d e f", comments="")
np.savetxt("both.csv", np.c_[t, t + 300, t], delimiter=",", header="time,T,p", comments="")
np.savetxt("heat.csv", u, delimiter=",", header="T,p,q", comments="")
np.savetxt("bode.csv", np.c_[volumes / 10, u[:, :2]], header="Frequency (Hz) Gain (dB) Phase (deg)")
np.savetxt("indexed.csv", np.c_[np.arange(6), u])
np.savetxt("rising.csv", np.c_[volumes / 10, u])
np.savetxt("ends.csv", [[0, 1, 4, 6]], delimiter=";")
np.savetxt("mass.csv", mass)
np.savetxt("steps/times.txt", t)
np.savez("steps/basis.npz", modes=u)
np.savez("all.npz", t=t, M=mass, u=u, nu=0.1, note="text")
np.savez("two.npz", u=u, v=u + 1)
np.savez("complex.npz", u=1j * u, x=volumes)
scipy.io.savemat("all.mat", {"W": sparse.tocsc(), "U": u, "when": t, "x": volumes})
scipy.io.savemat("grid.mat", {"U": u.reshape(2, 3, 3)})
scipy.io.mmwrite("mass.mtx", sparse)
scipy.sparse.save_npz("mass.npz", sparse)
with h5py.File("groups.h5", "w") as f:
    f["flow/u"] = u
    f["mesh/mass"] = mass
    for column, even, uneven in zip(u.T, 0.05 * np.arange(1, 4), [-0.5, 0.0625, 0.25]):
        f[f"Function/even/{even:.17g}".replace(".", "_")] = column
        f[f"Function/u/{uneven:.17g}".replace(".", "_")] = column
    for column, (step, time) in zip(u.T, [(1, "0.5"), (2, "0.75"), (10, "1")]):
        f[f"steps/u{step}"] = column
        np.save(f"steps/u_{step}.npy", column)
        np.savetxt(f"runs/{time}/u.csv", np.c_[volumes, column], delimiter=",", header="x,u", comments="")
