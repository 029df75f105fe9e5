package dev.romstack.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Messages;
import dev.romstack.testsupport.Running;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The add-on without a cluster. */
class LocalSparkIT {
    @TempDir
    Path folder;

    private User user;

    @BeforeEach
    void saveSnapshots() {
        user = User.in(folder);
        user.saveSnapshots(300, 201);
    }

    /** Five partitions leave one without a partner on two levels. Hadoop's mount table stands for a remote store. */
    @Test
    void podThroughHadoopMeetsItsBound() {
        Execution run = user.setting("spark.romstack.partitions=5")
                .setting("spark.hadoop.fs.viewfs.mounttable.store.link./data=" + folder.toUri())
                .run("pod viewfs://store/data/u.npy" + User.POD + "--spark local[2] --out viewfs://store/data/out");

        Messages.assertContains(run.successfulOutput(), "201 snapshots", "Wrote viewfs://store/data/out/report.html");
        assertEquals("", run.err());
        user.assertWithinBound("out");
    }

    @Test
    void aMissingAddOnIsNamed() {
        user.with("ROMSTACK_SPARK_DIR", "")
                .assertRefused("pod u.npy --spark local --out out", "needs the Spark add-on", "Unpack");
    }

    @Test
    void anUnreachableMasterIsNamed() throws IOException {
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            String master = "spark://127.0.0.1:" + reserved.getLocalPort();
            user.assertRefused("pod u.npy --out out --spark " + master, master + " cannot be reached");
        }
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    @Tag("slow")
    void aSilentMasterIsNamed() throws IOException {
        try (ServerSocket unserved = new ServerSocket(0, 10, InetAddress.getByName("127.0.0.1"))) {
            String master = "spark://127.0.0.1:" + unserved.getLocalPort();
            user.setting("spark.romstack.patience=8")
                    .assertRefused("pod u.npy --out out --spark " + master, master + " has not answered");
        }
    }

    @Test
    @Tag("slow")
    void mistakesShowBeforeSparkStarts() throws IOException {
        Files.copy(folder.resolve("u.npy"), folder.resolve("basis.npz"));

        user.assertRefused("pod u.npy --spark local --out out --tol 2", "tol must lie between 0 and 1");
        user.assertRefused("pod u.npy --spark local --out . --extend basis.npz", "would replace the input");
        user.assertRefused("pod u.npy --spark local --out nowhere://store/out", "Hadoop cannot open");
        user.setting("spark.romstack.partitions=0").assertRefused("pod u.npy --spark local --out out", "from 1 to");
        user.setting("spark.ui.enabled=true").assertRefused("pod u.npy --spark local --out out", "SPARK_LOCAL_IP");
        user.assertRefused(
                "run " + Checkout.root().resolve("examples/convection-diffusion-2d.toml") + " --spark local",
                "has neither");
    }

    /** In one shell, which also shows that a process can run one application after another. */
    @Test
    @Tag("slow")
    void everyFormatIsReadThroughHadoop() throws IOException {
        Tools.python(folder, "numpy,scipy,h5py", """
                import h5py, os, numpy as np, scipy.io
                u, t = np.load("u.npy"), np.load("times.npy")
                np.save("c.npy", np.ascontiguousarray(u))
                np.savez("u.npz", snapshots=u, t=t)
                scipy.io.savemat("u.mat", {"snapshots": u})
                np.savetxt("u.csv", u, delimiter=",")
                with h5py.File("u.h5", "w") as file:
                    file.create_dataset("snapshots", data=u, chunks=(100, 10), compression="gzip")
                os.mkdir("steps")
                for j in range(u.shape[1]):
                    np.save(f"steps/u_{j}.npy", u[:, j])
                """);
        List<String> inputs = List.of("c.npy", "u.npz", "u.mat", "u.csv", "u.h5", "steps", "steps/u_*.npy");
        try (Running shell = user.start("shell")) {
            for (int i = 0; i < inputs.size(); i++) {
                shell.type("pod file://" + folder + "/" + inputs.get(i) + User.POD + "--times file://" + folder
                        + "/u.npz:t --spark local[2] --out out" + i + "\n");
                shell.expect("Wrote out" + i + "/result.json");
                user.assertWithinBound("out" + i);
            }
        }
    }

    @Test
    @Tag("slow")
    void aSavedBasisIsExtended() {
        Tools.python(folder, "numpy", """
                import numpy as np
                np.save("early.npy", np.load("u.npy")[:, :50])
                np.save("late.npy", np.load("u.npy")[:, 50:])
                """);
        user.run("pod early.npy --order 12 --out early").successfulOutput();
        user.run("pod late.npy --order 12 --extend early/basis.npz --spark local[2] --out out")
                .successfulOutput();

        Tools.python(folder, "numpy", """
                import json, numpy as np
                u, basis, result = np.load("u.npy"), np.load("out/basis.npz"), json.load(open("out/result.json"))
                best = np.linalg.norm(np.linalg.svd(u, compute_uv=False)[12:])
                assert np.linalg.norm(u - basis["modes"] @ basis["coefficients"]) <= result["error_bound"] <= 1.01 * best
                """);
    }
}
