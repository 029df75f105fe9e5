package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The POD of real OpenFOAM output, against numpy's SVD of the same files. */
class OpenFoamIT {
    /** Both meshes are extruded along z, so a volume is a polygon's area times the depth. */
    private static final String READ = """
            import gzip, json, pathlib, re
            import numpy as np

            def content(path):
                return path.read_bytes() if path.exists() else gzip.open(f'{path}.gz').read()

            def numbers(path, width):
                data = content(path)
                start = re.search(rb'\\n(\\d+)\\n\\(', data)
                count, rest = int(start[1]) * width, data[start.end():]
                if b'binary;' in data[:start.start()]:
                    return np.frombuffer(rest, '<f8', count)
                return np.array(rest.translate(None, b'()').split()[:count], float)

            def volumes(mesh):
                if b'binary;' in content(mesh / 'faces'):
                    return np.full(400, 0.005 * 0.005 * 0.01)
                points = numbers(mesh / 'points', 3).reshape(-1, 3).tolist()
                owner = numbers(mesh / 'owner', 1).astype(int)
                result = np.zeros(owner.max() + 1)
                for cell, face in zip(owner, re.findall(rb'\\d\\s*\\(([\\d\\s]+)\\)', content(mesh / 'faces'))):
                    p = [points[int(i)] for i in face.split()]
                    if all(q[2] > 0.125 for q in p):
                        x, y = (np.array(p) - p[0]).T[:2]
                        result[cell] = 0.05 * (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
                return result
            """;

    private static final String JUDGE = """
            folders = sorted(case.glob('0*'), key=lambda folder: float(folder.name))
            steps = np.diff([float(folder.name) for folder in folders])
            weights = (np.r_[0, steps] + np.r_[steps, 0]) / 2
            root = np.sqrt(np.repeat(volumes(case / 'constant/polyMesh'), width))[:, None]
            X = np.array([numbers(folder / field, width) for folder in folders]).T
            if centred:
                X = X - (X @ weights / weights.sum())[:, None]
            X = root * X * np.sqrt(weights)
            U, s, _ = np.linalg.svd(X, full_matrices=False)

            basis = np.load('out/basis.npz')
            V, values = root * basis['modes'], basis['singular_values'].ravel()
            r = V.shape[1]
            bound = json.load(open('out/result.json'))['error_bound']
            rounding = 1e-12 * s[0]
            assert np.linalg.norm(values - s[:len(values)]) <= bound + rounding, (values, s, bound)
            assert np.linalg.norm(X - V @ (V.T @ X)) <= bound + rounding
            assert bound <= 1.2 * np.linalg.norm(s[r:]) + rounding, (bound, s)
            assert abs(V.T @ V - np.eye(r)).max() <= 1e-11
            for k in range(r):
                # Wedin: a mode turns by at most the perturbation over its gap.
                gap = abs(np.delete(np.r_[s, 0], k) - values[k]).min()
                assert np.linalg.norm(V[:, k] - U[:, k] * (U[:, k] @ V[:, k])) <= (bound + rounding) / gap, k
            print(r, np.searchsorted(-np.sqrt(np.cumsum(s[::-1] ** 2)[::-1]), -1e-8 * np.linalg.norm(s)))
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"openfoam-cavity, U, 3, --tol 1e-8", "airfoil, U, 3, --order 3 --subtract-mean"})
    void valuesAndModesAgreeWithTheBatchSvd(String name, String field, int width, String options) throws IOException {
        Path foam = Checkout.sharedData(name);
        Romstack.in(folder).json("pod {} --field {} " + options + " --out out", foam, field);

        String subject = "case, field, width, centred = pathlib.Path(r'%s'), '%s', %d, %d\n"
                .formatted(foam, field, width, options.contains("mean") ? 1 : 0);
        String[] orders =
                Tools.python(folder, "numpy", READ + subject + JUDGE).strip().split(" ", -1);

        assertEquals(options.startsWith("--tol") ? orders[1] : options.split(" ", -1)[1], orders[0]);
        String report = Files.readString(folder.resolve("out/report.html"));
        assertContains(report, "mode 1: " + field, "data:image/png");
        assertEquals(name.equals("airfoil"), report.contains(" moves. "));
        assertTrue(Files.size(folder.resolve("out/modes.vtu")) > 0);
    }

    @Test
    @Tag("slow")
    void soDoThoseOfThePressure() throws IOException {
        valuesAndModesAgreeWithTheBatchSvd("openfoam-cavity", "p", 1, "--order 2");
        valuesAndModesAgreeWithTheBatchSvd("airfoil", "p", 1, "--tol 1e-8");
    }

    @Test
    void aFieldOnFacesIsRefusedWithTheChoices() {
        Romstack.assertRefused(
                Romstack.in(folder).run("pod {} --field phi --out out", Checkout.sharedData("openfoam-cavity")),
                "surfaceScalarField",
                "U, p.");
    }
}
