"""Writes the seeds that come from other programs. Needs h5py, SciPy and Gmsh; run it in this folder."""
import os
import subprocess

import h5py
import numpy as np
import scipy.io
import scipy.sparse

cube = np.arange(30.0).reshape(2, 3, 5)
for version in ("earliest", "latest"):
    with h5py.File(version + ".h5", "w", libver=version) as file:
        file["group/plain"] = cube[0].astype(">i2")
        file.create_dataset("shuffled", data=cube, chunks=(1, 2, 3), shuffle=True)
        file.create_dataset("packed", data=cube[0], chunks=(2, 2), maxshape=(None, 5), compression=1, fletcher32=True)
        if version == "latest":
            file.create_dataset("growing", data=cube[0], chunks=(2, 2), maxshape=(None, None))
            file.create_dataset("single", data=cube[0], chunks=(3, 5))

np.save("cube.npy", cube.astype(">f4"))

parts = {}
for layout in ("csc", "csr", "coo", "dia"):
    scipy.sparse.save_npz("sparse.npz", scipy.sparse.coo_matrix(np.triu(cube[0])).asformat(layout))
    parts.update({layout + "." + name: part for name, part in np.load("sparse.npz").items()})
np.savez("sparse.npz", **parts)

with open("body.geo", "w") as geometry:
    geometry.write("""
        Point(1) = {-2, -2, 0}; Point(2) = {3, -2, 0}; Point(3) = {3, 2, 0}; Point(4) = {-2, 2, 0};
        Point(5) = {0, 0, 0}; Point(6) = {1, -0.4, 0}; Point(7) = {1, 0.4, 0};
        Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
        Line(5) = {5, 6}; Line(6) = {6, 7}; Line(7) = {7, 5};
        Curve Loop(1) = {1:4}; Curve Loop(2) = {5:7}; Plane Surface(1) = {1, 2};
        Transfinite Curve{1:4} = 3; Transfinite Curve{5:7} = 2;
        Physical Curve("inlet") = {4}; Physical Curve("outlet") = {2}; Physical Curve("topAndBottom") = {1, 3};
        Physical Curve("wing") = {5:7}; Physical Surface("fluid") = {1};
        Mesh.MeshSizeMin = 3;
    """)
for name, flags in {
    "text-2": "-format msh22",
    "binary-2": "-format msh22 -bin",
    "text-4": "-format msh41 -order 2",
    "binary-4": "-format msh41 -bin",
    "parted-4": "-format msh41 -part 2",
}.items():
    subprocess.run(["gmsh", "-2", "-v", "1", "body.geo", "-o", name + ".msh", *flags.split()], check=True)
os.remove("body.geo")


def foam(binary):
    """Two cubes in a row, with the files of the case joined as the target expects."""

    def numbers(values, kind):
        values = np.array(values, kind)
        if binary:
            return b"%d(%s)" % (len(values), values.tobytes())
        items = (f"({' '.join(map(str, item))})" if values.ndim > 1 else str(item) for item in values)
        return f"{len(values)}({' '.join(items)})".encode()

    faces = [[1, 4, 10, 7], [0, 6, 9, 3], [2, 5, 11, 8], [0, 1, 7, 6], [1, 2, 8, 7], [3, 9, 10, 4], [4, 10, 11, 5],
             [0, 3, 4, 1], [1, 4, 5, 2], [6, 7, 10, 9], [7, 8, 11, 10]]
    compact = numbers(range(0, 45, 4), "<i4") + numbers(sum(faces, []), "<i4")
    listed = b"11(" + b" ".join(numbers(face, "<i4") for face in faces) + b")"
    mesh = "constant/polyMesh/"
    files = [
        (mesh + "points", "vectorField", numbers([[x, y, z] for z in (0, 1) for y in (0, 1) for x in (0, 1, 2)], "<f8")),
        (mesh + "faces", "faceCompactList", compact) if binary else (mesh + "faces", "faceList", listed),
        (mesh + "owner", "labelList", numbers([0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1], "<i4")),
        (mesh + "neighbour", "labelList", numbers([1], "<i4")),
        (mesh + "boundary", "polyBoundaryMesh",
         b"2(walls { type wall; inGroups 1(wall); nFaces 6; startFace 1; } sides { type empty; nFaces 4; startFace 7; })"),
        ("0/U", "volVectorField", b'#include "start"\n// a comment\ninternalField uniform $flow;\n'),
        ("1/U", "volVectorField", b"dimensions [0 1 -1 0 0 0 0];\ninternalField nonuniform List<vector> "
         + numbers([[1, 2, 0], [3, 4, 0]], "<f8") + b';\nboundaryField { ".*" { type zeroGradient; } }\n'),
        ("2/U", "volVectorField", b"/* alike */ internalField nonuniform List<vector> 2{(1 0 0)};\n"),
    ]
    encoding = 'binary; arch "LSB;label=32;scalar=64"' if binary else "ascii"
    return b"\n=== 0/start\nflow (1 0 0);\n" + b"".join(
        f"\n=== {name}\nFoamFile {{ format {encoding}; class {kind}; }}\n".encode() + body for name, kind, body in files)


for name in ("text", "binary"):
    with open(name + ".case", "wb") as case:
        case.write(foam(name == "binary"))

x = (1 + np.cos(np.linspace(0, np.pi, 12))) / 2
y = 0.16 * np.sqrt(x) * (1 - x)
upper, lower = np.c_[x, y], np.c_[x, -y]
np.savetxt("selig.dat", np.r_[upper, lower[-2::-1]], "%.4f", header="a profile", comments="")
np.savetxt("lednicer.dat", np.r_[[[12, 12]], upper[::-1], lower[::-1]], "%.4f", header="a profile", comments="")

with scipy.io.netcdf_file("classic.nc", "w") as file:
    file.createDimension("time", None)
    file.createDimension("x", 3)
    file.createVariable("time", "d", ("time",))[:] = [0, 1]
    packed = file.createVariable("u", "h", ("time", "x"))
    packed[:] = [[1, 2, -1], [3, 4, -1]]
    packed.scale_factor, packed._FillValue = 0.5, -1
