package dev.romstack.fuzz;

import java.util.LinkedHashMap;
import java.util.Map;

/** Every target, by the name that selects it. */
final class Targets {
    private Targets() {}

    static Map<String, Target> all() {
        Map<String, Target> all = new LinkedHashMap<>();
        all.put("mat", ArrayFiles.mat());
        all.put("mat-deflated", ArrayFiles.deflatedMat());
        all.put("mat-7.3", ArrayFiles.mat73());
        all.put("hdf5", ArrayFiles.hdf5());
        all.put("netcdf", ArrayFiles.netCdf());
        all.put("npy", ArrayFiles.npy());
        all.put("npz", ArrayFiles.npz());
        all.put("npz-entries", ArrayFiles.npzEntries());
        all.put("matrix-market", ArrayFiles.matrixMarket());
        all.put("table", TextFiles.table());
        all.put("expression", TextFiles.expression());
        all.put("study", TextFiles.study());
        all.put("gmsh", TextFiles.gmsh());
        all.put("openfoam", TextFiles.openFoam());
        all.put("airfoil", TextFiles.airfoil());
        all.put("stored-model", StoredFiles.models());
        all.put("stored-hybrid", StoredFiles.hybrid());
        all.put("basis", StoredFiles.basis());
        all.put("energy", StoredFiles.energy());
        all.put("checkpoint", new Checkpoints());
        all.put("sweep-journal", new SweepJournals());
        return all;
    }
}
