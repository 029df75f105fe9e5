package dev.romstack.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Models small enough to solve by hand, as folders of Matrix Market files. */
final class SmallModels {
    /** G(s) = 1/(s+1) + 1/(s+2). Both Gramians are [1/2 1/3; 1/3 1/4], whose eigenvalues these are. */
    static final double[] TWO_LAGS_VALUES = {(9 + Math.sqrt(73)) / 24, (9 - Math.sqrt(73)) / 24};

    private SmallModels() {}

    static Path twoLags(Path folder) throws IOException {
        write(folder, "A", 2, 2, "-1 0 0 -2");
        write(folder, "B", 2, 1, "1 1");
        write(folder, "C", 1, 2, "1 1");
        return folder;
    }

    /** Writes one matrix, whose entries are listed column by column. */
    static void write(Path folder, String name, long rows, long columns, String entries) throws IOException {
        Files.writeString(
                Files.createDirectories(folder).resolve(name + ".mtx"),
                "%%MatrixMarket matrix array real general\n" + rows + " " + columns + "\n" + entries.replace(' ', '\n')
                        + "\n");
    }
}
