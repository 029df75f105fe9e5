package dev.romstack.engine.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    private static final List<String> KNOWN =
            List.of("file", "ts", "l", "k0", "tol", "order", "rayleigh_beta", "balanced-truncation", "--out");

    @ParameterizedTest
    @CsvSource({
        "h,",
        "e,",
        "dt,",
        "k9,",
        "length,",
        "mode,",
        "eig,",
        "--at,",
        "fiel, file",
        "Order, order",
        "odrer, order",
        "tolerance, tol",
        "beta, rayleigh_beta",
        "rayleighbeta, rayleigh_beta",
        "bt, balanced-truncation",
        "balanced, balanced-truncation",
        "--output, --out"
    })
    void onlyANameThatIsNearIsSuggested(String typed, String meant) {
        String hint = meant == null ? "" : "Did you mean '" + meant + "'? ";

        assertEquals(hint + "Choose from: " + String.join(", ", KNOWN) + ".", Names.alternatives(typed, KNOWN));
    }
}
