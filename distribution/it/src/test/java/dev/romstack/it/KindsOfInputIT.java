package dev.romstack.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands tell one kind of input from another, and speak of it in the user's terms. */
class KindsOfInputIT {
    @TempDir
    Path folder;

    @Test
    void timesMayBeAFileAndARangeAndPartsExtendEachOther() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "9,3,3,4,4\n9,0,0,0,0\n");
        Files.writeString(folder.resolve("0:1"), "0\n1\n2\n4\n7\n");
        Romstack romstack = Romstack.in(folder);

        romstack.json("pod u.csv --times 0:1 --times 1:2 --out first");
        JsonObject both = romstack.json("pod u.csv --times 4: --times 0:1 --extend first/basis.npz --out both");

        // The value is 3 for one unit of time, and 4 for three.
        assertEquals(4, both.get("snapshots").getAsInt());
        assertEquals(Math.sqrt(9 + 3 * 16), Romstack.singularValues(both)[0], 1e-13);
    }

    @Test
    void aCaseGivenAsAModelIsNamedWithItsCommand() throws IOException {
        Files.createDirectories(folder.resolve("cavity/constant/polyMesh"));

        Romstack.assertRefused(
                Romstack.in(folder).run("reduce cavity --method pod --out out"),
                "OpenFOAM case",
                "romstack pod cavity");
    }

    @Test
    void aDegreeOfFreedomWithoutMassIsARowOfM() {
        Tools.python(folder, "numpy", """
                import numpy as np
                K = 2 * np.eye(3) - np.eye(3, k=1) - np.eye(3, k=-1)
                np.savez('beam.npz', M=np.diag([1., 0, 1]), K=K, D=K / 10, B=K[:, :1], Cp=K[:1])
                """);

        Romstack.assertRefused(Romstack.in(folder).run("reduce beam.npz" + Romstack.BALANCE + "--out a"), "row 2 of M");
        Romstack.assertRefused(Romstack.in(folder).run("simulate beam.npz --input 1 --end 1 --out b"), "row 2 of M");
    }
}
