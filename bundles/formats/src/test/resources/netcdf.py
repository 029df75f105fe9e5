"""Writes the files of NetCdfTest into the working folder, and beside each what the netCDF library reads from it."""
import netCDF4
import numpy as np

random = np.random.default_rng(1)
for version in "NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA":
    with netCDF4.Dataset(version + ".nc", "w", format=version) as file:
        file.history = "long " * 2000
        for name, length in dict(time=None, day=4, y=3, x=5, step=2).items():
            file.createDimension(name, length)
        file.createVariable("time", "f8", "time")[:] = [0, 1, 2, 4, 8, 9, 11]
        file.createVariable("day", "i4", "day").units = "days since 2000-01-01"
        file["day"][:] = range(4)

        def put(name, dtype, marks=(), dimensions=("time", "y", "x"), fill=None, chunks=None, **attributes):
            variable = file.createVariable(name, dtype, dimensions, fill_value=fill, zlib=bool(chunks), chunksizes=chunks)
            variable.setncatts({f"note{k}": "text" for k in range(random.integers(12))})
            variable.setncatts(attributes)
            variable.set_auto_maskandscale(False)
            raw = random.integers(-100, 100, variable.shape).astype(dtype)
            raw.flat[:len(marks)] = marks
            variable[:] = raw

        put("packed", "i2", [-999], fill=-999, scale_factor=0.25, add_offset=273.0)
        put("unsigned", "i1", [-1, -128], fill=-1, _Unsigned="true", scale_factor=0.5)
        put("filled", "f4", [-9999], fill=-9999)
        put("nan", "f8", [np.nan], fill=np.nan)
        put("missing", "f4", [1e20, -5], missing_value=np.array([1e20, -5], "f4"))
        put("bounded", "f8", valid_min=-50.0, valid_max=70.0)
        put("ranged", "i2", valid_range=np.array([-50, 70], "i2"), scale_factor=2.0)
        for dtype in "i2", "i4", "f4", "f8":
            put("default_" + dtype, dtype, [netCDF4.default_fillvals[dtype]])
        put("inner", "f4", dimensions=("y", "day", "x"))
        put("inner_chunked", "f4", dimensions=("step", "y", "day", "x"), chunks=(1, 2, 3, 2))
        put("last", "f4", dimensions=("y", "x", "day"))
        put("timeless", "f4", dimensions=("x", "step"))
    with netCDF4.Dataset(version + ".nc") as file:
        read = {name: np.ma.filled(variable[:].astype(float), np.nan) for name, variable in file.variables.items()}
    moved = {name + " by time": np.moveaxis(read[name], axis, 0).copy()
             for name, axis in dict(packed=0, inner=1, inner_chunked=2, last=2).items()}
    np.savez(version + ".npz", **read, **moved)

with netCDF4.Dataset("single.nc", "w", format="NETCDF3_CLASSIC") as file:
    file.createDimension("time", None)
    file.createDimension("x", 3)
    file.createVariable("u", "i2", ("time", "x"))[:] = [[1, 2, 3], [4, 5, 6]]
with netCDF4.Dataset("groups.nc", "w") as file:
    file.createDimension("Time", 2)
    file.createDimension("x", 2)
    variable = file.createGroup("run").createVariable("u", "i2", ("x", "Time"))
    variable[:] = [[-3, -2], [2, 3]]
    variable.setncatts(dict(scale_factor=0.5, add_offset=10.0, valid_range=[9.0, 11.0]))
