package dev.romstack.mesh.internal;

import java.util.List;

/** What a field holds in each cell. Components are in OpenFOAM's order. */
public enum FieldKind {
    SCALAR(""),
    VECTOR("x y z"),
    SYMMETRIC_TENSOR("xx xy xz yy yz zz"),
    TENSOR("xx xy xz yx yy yz zx zy zz");

    private final String labels;
    private final int components;

    FieldKind(String labels) {
        this.labels = labels;
        components = labels().size();
    }

    public int components() {
        return components;
    }

    /** How many entries of the full tensor a component stands for. Counting them keeps norms independent of the axes. */
    public int multiplicity(int component) {
        return this == SYMMETRIC_TENSOR && (component == 1 || component == 2 || component == 4) ? 2 : 1;
    }

    /** The axes of each component, such as "xy"; none for a scalar. */
    List<String> labels() {
        return List.of(labels.split(" ", -1));
    }
}
