"""Writes the binary files in this folder, whose contents are made up. Needs NumPy, SciPy and h5py."""
import h5py
import numpy as np
import scipy.io
import scipy.sparse

RASTER = np.array([[0, 1, 0, 0, 2], [0, 0, 0, 0, 0], [1, 0, 0, 1, 0]], float)
TRAINS = [[0.1, 0.5, 0.9], [], [0.3]]
UNITS = [[10.1, 10.2, 20.5, 25.0], [20.25, 30.75]]
SIDES = ["left", "right", "left"]
T = np.arange(6.0)
VOLTS = np.array([1, 4, np.nan, 16, 25, 36.0])


def nwb():
    """Twenty trials, 10 s apart, with five spikes of each unit in each. Unit 8 is lost after ten."""
    starts = 10.0 * np.arange(1, 21)
    spikes = [(own[:, None] + [1.1, 1.3, 1.5, 1.7, 1.9]).ravel() for own in (starts, starts[:10], starts[:5])]
    with h5py.File("session.nwb", "w") as f:
        f.create_dataset("acquisition/raw/data", (10**9, 384), "i2", chunks=(1000, 384))
        f["units/id"] = [7, 8, 9]
        f.create_dataset("units/spike_times", data=np.concatenate(spikes), chunks=(64,), compression="gzip", shuffle=True)
        f["units/spike_times_index"] = np.cumsum([len(own) for own in spikes]).astype("u1")
        f["units/obs_intervals"] = [[0, 101.5], [101.5, 300], [0, 300], [0, 55]]
        f["units/obs_intervals_index"] = np.array([2, 3, 4], "u8")
        f["units/area"] = ["V1", "V1", "V2"]
        trials = f.create_group("intervals/trials")
        trials["id"], trials["start_time"], trials["stop_time"] = np.arange(20), starts, starts + 5
        trials["cue_time"] = np.append(starts[:-1] + 1, np.nan)
        trials["side"] = ["left", "right"] * 10
        trials["correct"] = np.arange(20) % 4 > 0
        trials["contrast"] = np.array([0.1, 0.3] * 10, "f4")
        trials["tags"], trials["tags_index"] = ["a", "b"] * 20, 2 * np.arange(1, 21)
        invalid = f.create_group("intervals/invalid_times")
        invalid["id"], invalid["start_time"], invalid["stop_time"] = [0], [21.5], [23.0]
    with h5py.File("oversized.nwb", "w") as f:
        f["units/id"], f["units/spike_times_index"] = [0], [2 * 10**9]
        f.create_dataset("units/spike_times", (2 * 10**9,), "f8", chunks=(10**6,))


def cell(items):
    array = np.empty((1, len(items)), object)
    for i, item in enumerate(items):
        array[0, i] = item if isinstance(item, str) else np.array(item, float)
    return array


def version5():
    neurons = np.empty((1, 2), [("times", object), ("depth", object)])
    neurons[0] = [(np.array(UNITS[0]), 100.0), (np.array(UNITS[1]), 250.0)]
    variables = dict(raster=RASTER, thin=scipy.sparse.csc_matrix(RASTER), trains=cell(TRAINS), neurons=neurons)
    variables.update(stim=dict(onset=[10.0, 20, 30], side=cell(SIDES)), sweep=dict(t=T, volts=VOLTS))
    variables.update(pairs=np.column_stack([T, 2 * T]), roots=np.array([1j, 2j]))
    scipy.io.savemat("v7.mat", variables, do_compression=True)


def version73():
    def typed(node, kind, **more):
        node.attrs.update(MATLAB_class=np.bytes_(kind), **more)
        return node

    def put(group, name, value):
        if isinstance(value, str):
            return typed(group.create_dataset(name, data=np.array([[ord(c)] for c in value], "u2")), "char")
        if np.size(value) == 0:
            return typed(group.create_dataset(name, data=np.zeros(2, "u8")), "double", MATLAB_empty=np.uint8(1))
        return typed(group.create_dataset(name, data=np.atleast_2d(value).T.astype(float)), "double")

    def addresses(group, name, items):
        refs = group.file.require_group("#refs#")
        return group.create_dataset(name, data=[[put(refs, str(len(refs)), item).ref] for item in items], dtype=h5py.ref_dtype)

    with h5py.File("v73.mat", "w", userblock_size=512) as f:
        put(f, "raster", RASTER)
        put(f, "pairs", np.column_stack([T, 2 * T]))
        thin, packed = typed(f.create_group("thin"), "double", MATLAB_sparse=np.uint64(3)), scipy.sparse.csc_matrix(RASTER)
        thin["data"], thin["ir"], thin["jc"] = packed.data, packed.indices.astype("u8"), packed.indptr.astype("u8")
        typed(addresses(f, "trains", TRAINS), "cell")
        neurons, stim, sweep = (typed(f.create_group(name), "struct") for name in ("neurons", "stim", "sweep"))
        addresses(neurons, "times", UNITS)
        addresses(neurons, "depth", [100.0, 250.0])
        put(stim, "onset", [10, 20, 30])
        typed(addresses(stim, "side", SIDES), "cell")
        put(sweep, "t", T)
        put(sweep, "volts", VOLTS)
        typed(f.create_dataset("roots", data=np.zeros((2, 1), [("real", "f8"), ("imag", "f8")])), "double")
    with open("v73.mat", "r+b") as f:
        f.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


nwb()
version5()
version73()
np.save("spike_times.npy", np.array([[1100], [1200], [1300], [2100], [2200], [3900]], "u8"))
np.save("spike_clusters.npy", np.array([4, 2, 9, 4, 9, 5], ">i4"))
