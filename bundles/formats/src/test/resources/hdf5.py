"""Writes the files of Hdf5FormatTest into the working folder, and beside each what h5py reads from it."""
import contextlib
import os
import zlib

import h5py
import numpy as np
from h5py import h5d, h5p, h5s, h5t, h5z

random = np.random.default_rng(int(os.environ.get("HDF5_SEED", 1)))
TYPES = [order + kind for order in "<>" for kind in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split()] + ["?", "g"]


def pick(options):
    return options[random.integers(len(options))]


@contextlib.contextmanager
def written(name, **options):
    with h5py.File(name + ".h5", "w", **options) as file:
        yield file
    expected = {}
    with h5py.File(name + ".h5") as file:
        for key, dataset in file.items():
            if isinstance(dataset, h5py.Dataset) and not key.startswith("refused"):
                expected[key] = np.empty(dataset.shape)
                if dataset.id.get_type().get_class() == h5t.ENUM:
                    expected[key][...] = dataset[...]
                else:
                    dataset.id.read(h5s.ALL, h5s.ALL, expected[key])
    np.savez(name + ".npz", **expected)


def values(shape, dtype):
    """Over the type's whole range, or so few that filters have something to compress."""
    dtype = np.dtype(dtype)
    if dtype.kind == "b" or random.random() < 0.4:
        return (random.integers(0, pick([1, 2, 5]), shape) + (dtype.kind != "b")).astype(dtype)
    if dtype.kind == "f":
        return (100 * random.standard_normal(shape)).astype(dtype) / dtype.type(3)
    return random.integers(np.iinfo(dtype).min, np.iinfo(dtype).max, shape, dtype.newbyteorder("=")).astype(dtype)


def any_dataset(file, name):
    shape = tuple(random.integers(1, 9, random.integers(1, 5)))
    dtype = np.dtype(pick(TYPES))
    options = {}
    if random.random() < 0.9:
        limits = tuple(pick([side, side, side + 7, None]) for side in shape)
        chunks = tuple(pick([side, random.integers(1, (limit or 11) + 1), 1]) for side, limit in zip(shape, limits))
        options = dict(maxshape=limits, chunks=chunks, compression=pick([None, None, "gzip", "lzf"]),
                       shuffle=pick([False, False, True]))
        if random.random() < 0.2 and dtype.kind != "b" and dtype.char not in "eg":
            options["scaleoffset"] = 3 if dtype.kind == "f" else 0
        else:
            options["fletcher32"] = pick([False, False, True])
    if random.random() < 0.2:
        options["dcpl"] = h5p.create(h5p.DATASET_CREATE)
        options["dcpl"].set_alloc_time(h5d.ALLOC_TIME_EARLY)
    if random.random() < 0.3 and dtype.kind != "b":
        options["fillvalue"] = 7
    stored = dtype
    if random.random() < 0.15:
        file["type of " + name] = dtype
        stored = file["type of " + name]
    dataset = file.create_dataset(name, shape, stored, track_order=pick([False, True]), **options)
    for k in range(pick([0, 0, 12])):
        dataset.attrs[f"note {k}"] = np.ones(pick([1, 700]))
    part = tuple(slice(random.integers(side), None) for side in shape) if random.random() < 0.2 else ...
    dataset[part] = values(shape, dtype)[part]


for k, libver in enumerate(["earliest", "v108", "v110", "latest", "latest", "latest"]):
    with written(f"random{k}", libver=(libver, "v110" if libver == "v110" else "latest"), track_order=k % 3 == 1,
                 userblock_size=[0, 512, 4096, 0, 1024, 65536][k]) as file:
        for n in range(120):
            any_dataset(file, f"d{n}")

# Indices with several levels, and with pages of which some were never written
for libver in "earliest", "latest":
    with written("long-" + libver, libver=libver) as file:
        for name, limits in dict(fixed=(70, 90), rows=(None, 70), columns=(70, None), both=(None, None),
                                 far=(None, 5000), wide=(70, 3000)).items():
            for compression in None, "lzf":
                dataset = file.create_dataset(f"{name} {compression}", (70, 70), "f4", chunks=(1, 1), maxshape=limits,
                                              compression=compression)
                rows = slice(None) if name == "both" else slice(3, None, 17)
                dataset[rows] = values((70, 70), "f4")[rows]
        early = h5p.create(h5p.DATASET_CREATE)
        early.set_alloc_time(h5d.ALLOC_TIME_EARLY)
        file.create_dataset("implicit", data=values((5, 7), "f8"), chunks=(2, 3), maxshape=(9, 14), dcpl=early)
        # Long names make the heap of links nest its tables.
        many = file.create_group("many")
        many["0"] = 1.0
        for n in range(1, 2000):
            many[f"{n:0400}"] = many["0"]


def typed(file, name, stored, data, prepare=lambda plist: None):
    plist = h5p.create(h5p.DATASET_CREATE)
    prepare(plist)
    h5d.create(file.id, name.encode(), stored, h5s.create_simple(data.shape), plist).write(h5s.ALL, h5s.ALL, data)


def floating(size, exponent, mantissa, order, offset=0):
    stored = h5t.IEEE_F64LE.copy()
    stored.set_size(16)
    stored.set_precision(128)
    stored.set_fields(offset + exponent + mantissa, offset + mantissa, exponent, offset, mantissa)
    stored.set_precision(8 * size)
    stored.set_size(size)
    stored.set_ebias(2 ** (exponent - 1) - 1)
    stored.set_order(order)
    return stored


def n_bit(plist):
    plist.set_chunk((4, 3))
    plist.set_filter(h5z.FILTER_NBIT)


reals = np.append(random.standard_normal(30) * 10.0 ** random.integers(-6, 3, 30), [0, np.inf, -np.inf, np.nan, 1])
with written("types") as file:
    for order in h5t.ORDER_LE, h5t.ORDER_BE:
        for size, exponent, mantissa, offset in [(2, 8, 7, 0), (1, 5, 2, 0), (3, 7, 16, 0), (4, 6, 13, 7),
                                                 (4, 11, 20, 0), (8, 8, 55, 0), (16, 15, 112, 0)]:
            stored = floating(size, exponent, mantissa, order, offset)
            typed(file, f"float {order} {size} {exponent}", stored, reals.reshape(7, 5))
        for base in h5t.STD_I64LE, h5t.STD_U64LE:
            for size, precision, offset in (2, 12, 0), (2, 9, 5), (3, 24, 0), (4, 17, 4), (8, 41, 20), (4, 32, 0):
                stored = base.copy()
                stored.set_precision(precision)
                stored.set_offset(offset)
                stored.set_size(size)
                stored.set_order(order)
                data = random.integers(-2 ** (precision - 1), 2 ** precision, (7, 5))
                name = f"integer {order} {base.get_sign()} {precision}"
                typed(file, name, stored, data)
                typed(file, name + " n-bit", stored, data, n_bit)
    file.create_dataset("enumeration", data=[[1, -4]], dtype=h5py.enum_dtype(dict(a=1, b=-4), ">i2"))
    typed(file, "compact", h5t.IEEE_F32BE, reals.reshape(7, 5), lambda plist: plist.set_layout(h5d.COMPACT))

matrix = np.arange(24.0).reshape(4, 6)
with written("odd", libver="latest") as file:
    file["plain"] = matrix
    for name, chunks in ("single", (4, 6)), ("masked", (2, 6)):
        dataset = file.create_dataset(name, matrix.shape, float, chunks=chunks, compression="gzip", shuffle=True)
        dataset.id.write_direct_chunk((0, 0), matrix[:chunks[0]].tobytes(), filter_mask=3)
    dataset.id.write_direct_chunk((2, 0), zlib.compress(matrix[2:].tobytes()), filter_mask=1)
    file.create_dataset("unfinished", (4, 6), float, chunks=(4, 1), fillvalue=2.5)[:, :4] = 1
    file.create_dataset("untouched", (4, 6), float)
    file.create_dataset("shrunk", data=matrix, chunks=(3, 2), maxshape=(4, None)).resize((2, 3))
    layout = h5py.VirtualLayout(matrix.shape, float)
    layout[:] = h5py.VirtualSource(file["plain"])
    file.create_virtual_dataset("refused virtual", layout)
    file.create_dataset("refused external", data=matrix, external=[("raw.bin", 0, matrix.nbytes)])
    file.create_dataset("refused absurd", (10**5, 10**5), float, chunks=(2, 2), maxshape=(None, None))[0, 0] = 1
    for name in "szip", "zstd":
        options = dict(compression="szip") if name in h5py.filters.encode else dict(compression=32015)
        dataset = file.create_dataset("refused " + name, (8, 8), float, chunks=(8, 8), allow_unknown_filter=True,
                                      **options)
        dataset.id.write_direct_chunk((0, 0), bytes(40))
    file["refused complex"] = matrix + 1j
    file["refused link"] = h5py.SoftLink("/plain")

# A user block that was put in front later, and a small file to damage
with open("odd.h5", "rb") as old, open("prefixed.h5", "wb") as new:
    new.write(b"1, 2, 3\n" * 256 + old.read())
with written("small", libver="latest") as file:
    for n, limits in enumerate([(4, 6), (None, 6), (None, None)] * 3):
        file.create_dataset(f"d{n}", data=matrix, chunks=(2, 3), maxshape=limits, compression="gzip")
with written("small-old") as file:
    file["type"] = np.dtype("f4")
    file.create_dataset("lzf", data=matrix // 9, dtype=file["type"], compression="lzf").attrs["add_offset"] = 0
    file.create_dataset("scaled", data=matrix, scaleoffset=2)
    file["time"] = np.arange(4.0)
    file["time"].make_scale("time")
    file["scaled"].dims[0].attach_scale(file["time"])
