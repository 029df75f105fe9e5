package dev.romstack.balancedpod.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The ways to form the reduced A, named as by Singler. All share the reduced B and C. */
public enum Variant {
    /** Projects the model's operator on the balancing modes. */
    MA,
    /** Applies the operator to the modes through finite differences of the singular functions. */
    MAF,
    /** The same with indirect derivatives. */
    MAI,
    /** Uses the singular functions at time 0 alone. */
    H0,
    /** Integrates finite differences of the singular functions. */
    HDF,
    /** The same with indirect derivatives. */
    HDI;

    boolean usesModes() {
        return this == MA || this == MAF || this == MAI;
    }

    boolean usesDifferences() {
        return this == MAF || this == HDF;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    static String ids(List<Variant> variants) {
        return variants.stream().map(Variant::id).collect(Collectors.joining(", "));
    }
}
