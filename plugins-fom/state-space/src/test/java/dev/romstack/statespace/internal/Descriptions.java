package dev.romstack.statespace.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.testkit.TestContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;

/** Files are described as in MATLAB, {@code A=1 2;3 4}, with {@code &} between variables. */
final class Descriptions {
    private Descriptions() {}

    static double[][] parse(String matrix) {
        return Arrays.stream(matrix.split(";", -1))
                .map(row -> Arrays.stream(row.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    static List<Variable> variables(String description) {
        List<Variable> variables = new ArrayList<>();
        for (String variable : description.split(" & ", -1)) {
            String[] parts = variable.split("=", -1);
            Matrix matrix = parts[1].equals("[]") ? new DenseMatrix(0, 0) : new DenseMatrix(parse(parts[1]));
            variables.add(new Variable.OfMatrix(parts[0], matrix));
        }
        return variables;
    }

    /** Reads a file with options written as {@code key=value}. */
    static Model load(Path file, TestContext context, String... options) {
        Section section = Section.empty("test").with("file", Setting.given(file, "test"));
        for (String option : options) {
            String[] parts = option.split("=", -1);
            section = section.with(parts[0], Setting.given(parts[1], "test"));
        }
        return new StateSpace().create(Options.bind(StateSpaceOptions.class, section, "test"), context);
    }

    /** One part of a system as a matrix; 0 stands for an absent E or Ts. */
    static double[][] part(LinearSystem system, String name) {
        return switch (name) {
            case "A" -> Matrices.getArray(system.a());
            case "B" -> Matrices.getArray(system.b());
            case "C" -> Matrices.getArray(system.c());
            case "D" -> Matrices.getArray(system.d());
            case "E" -> system.e().map(Matrices::getArray).orElse(new double[1][1]);
            case "x0" -> new double[][] {system.x0()};
            default -> new double[][] {{system.sampleTime().orElse(0)}};
        };
    }
}
