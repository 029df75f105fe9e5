"""Writes the files of StreamingTest into the working folder."""
import h5py
import numpy as np
import scipy.io
import scipy.sparse

# Every entry is its own place in row-major order.
for k, shape in enumerate([(70, 131), (5, 7, 11), (3, 4, 5, 6), (1, 9), (9, 1)]):
    a = np.arange(np.prod(shape), dtype=float).reshape(shape)
    fortran = np.asfortranarray(a)
    chunks = tuple(min(side, 3 - d % 2) for d, side in enumerate(shape))
    np.save(f"{k}c.npy", a)
    np.save(f"{k}fortran.npy", fortran)
    np.save(f"{k}swapped.npy", a.astype(">f4"))
    np.save(f"{k}int.npy", fortran.astype(">i2"))
    np.savez(f"{k}stored.npz", c=a, fortran=fortran)
    np.savez_compressed(f"{k}deflated.npz", c=a, fortran=fortran)
    scipy.io.savemat(f"{k}v6.mat", {"a": a})
    scipy.io.savemat(f"{k}v7.mat", {"a": a, "s": {"note": "x", "a": a, "z": 1}}, do_compression=True)
    with h5py.File(f"{k}plain.h5", "w") as f:
        f["run/plain"] = a.astype(">f8")
        f.create_dataset("run/chunked", data=a, chunks=chunks, compression="gzip", shuffle=True, fletcher32=True)
    with h5py.File(f"{k}latest.h5", "w", libver="latest") as f:
        f.create_dataset("growing", data=a.astype("f4"), chunks=chunks, maxshape=(None,) + shape[1:])
    with h5py.File(f"{k}v73.mat", "w", userblock_size=512) as f:
        f["plain"] = a.T
        f.create_dataset("chunked", data=a.T, chunks=chunks[::-1], compression="gzip")
        for dataset in f.values():
            dataset.attrs["MATLAB_class"] = np.bytes_("double")
    with open(f"{k}v73.mat", "r+b") as f:
        f.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

# 34 MB as bytes, but 272 MB as doubles.
period = ((7 * np.arange(251)[:, None] + 3 * np.arange(2000)) % 251).astype("u1")
large = period[np.arange(17000) % 251]
np.save("large.npy", large)
np.savez_compressed("large.npz", a=large)
scipy.io.savemat("large.mat", {"a": large}, do_compression=True)
with h5py.File("large.h5", "w") as f:
    f.create_dataset("by_rows", data=large, chunks=(96, 1500), compression=1)
    f.create_dataset("tiled", data=large, chunks=(1500, 96), compression=1)

# 9.6 GB each, nearly all of it a hole in the file.
for name, order in [("huge-c.npy", False), ("huge-fortran.npy", True)]:
    huge = np.lib.format.open_memmap(name, "w+", "f4", (20, 120_000_000), order)
    huge[:, -1] = np.arange(1, 21)
    huge.flush()

sparse = scipy.sparse.coo_matrix([[0, 7.5, 0, 0], [-1, 0, 0, 0], [2, 0, 0, 3]])
for layout in ["csr", "csc", "coo", "dia", "bsr"]:
    scipy.sparse.save_npz(f"{layout}.npz", sparse.asformat(layout))
scipy.sparse.save_npz("bsr-wide.npz", sparse.tobsr((1, 2)))
scipy.sparse.save_npz("bsr-tall.npz", sparse.tobsr((3, 2)), compressed=False)
# As newer versions of SciPy save their sparse arrays
np.savez("bsr-array.npz", **np.load("bsr-tall.npz"), _is_array=True)
np.savez("coords.npz", format=b"coo", shape=(3, 4), data=sparse.data, coords=(sparse.row, sparse.col), _is_array=True)
np.savez("vector-coo.npz", format=b"coo", shape=(4,), data=[2, 3], coords=([0, 3],), _is_array=True)
np.savez("vector-csr.npz", format=b"csr", shape=(4,), data=[2, 3], indices=[0, 3], indptr=[0, 2], _is_array=True)

trailing = sparse.toarray()[:, :, None]
np.save("trailing.npy", trailing)
np.savez("trailing.npz", c=trailing, fortran=np.asfortranarray(trailing), longer=trailing[..., None])
scipy.io.savemat("trailing.mat", {"c": trailing})
with h5py.File("trailing.h5", "w") as f:
    f["c"] = trailing
    f.create_dataset("chunked", data=trailing, chunks=(2, 3, 1))
with h5py.File("trailing73.mat", "w") as f:
    f.create_dataset("c", data=trailing.T).attrs["MATLAB_class"] = np.bytes_("double")


def alter(source, target, change):
    with open(source, "rb") as old, open(target, "wb") as new:
        new.write(change(old.read()))


alter("0c.npy", "cut.npy", lambda data: data[:-8])
alter("0c.npy", "appended.npy", lambda data: data + data)
alter("0plain.h5", "cut.h5", lambda data: data[:5000])
alter("0stored.npz", "flipped.npz", lambda data: data[:1000] + b"?" + data[1001:])
with open("absurd.npy", "wb") as f:
    np.lib.format.write_array_header_1_0(f, {"descr": "<f8", "fortran_order": False, "shape": (2**40, 2**40)})
np.save("complex.npy", np.ones((2, 2), complex))
with h5py.File("faults.h5", "w") as f:
    f["complex"] = np.ones((2, 2), complex)
