package dev.romstack.responsefiles.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.ImpulseResponses.Measured;
import dev.romstack.api.InputException;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables here, a slash ends a line. */
class ResponseTableTest {
    private static final String PLAIN = "t,y1,y2\n0,1,-2\n0.5,0.25,3\n2,0.125,4\n";

    @TempDir
    Path folder;

    private final TestContext context = ResponseContractTest.withFormats();

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "0,1,-2/0.5,0.25,3/2,0.125,4",
                "\uFEFFHammer test/Zeit;Weg;Kraft/0;1;-2/0,5;0,25;3//2;0,125;4/",
                "# t y1 y2/0 1 -2/5e-1 0.25 3/2 0.125 4",
                ",t,a,a/0,0,1,-2/1,0.5,0.25,3/2,2,0.125,4",
                "Sampling frequency,2,Hz/# Frequency range 0 to 1 Hz/x,a,b/0,1,-2/0.5,0.25,3/2,0.125,4",
                "Impulse response from the FRF/0,1,-2/0.5,0.25,3/2,0.125,4",
                "Spectrum analyser/Zeit [s],Re,Im/0,1,-2/0.5,0.25,3/2,0.125,4",
                "t,real,imag/0,1,-2/0.5,0.25,3/2,0.125,4",
                "a b Time [s]/1 -2 0/0.25 3 0.5/0.125 4 2",
                "a,b,Time [s]/1,-2,0/0.25,3,0.5/0.125,4,2",
                "t,y2_u1,y1_u1/0,-2,1/0.5,3,0.25/2,4,0.125",
                "t,y1,y2/-1,nan,0/-0.5,0.01,0/-1e-17,1,-2/0.5,0.25,3/2,0.125,4"
            })
    void everyLayoutGivesTheSameResponse(String table) throws IOException {
        assertIsPlain(read(table, 0, 0));
    }

    @Test
    void readsUtf16AndGzip() throws IOException {
        Path file = folder.resolve("h.csv.gz");
        try (OutputStream bytes = new GZIPOutputStream(Files.newOutputStream(file))) {
            bytes.write(PLAIN.getBytes(StandardCharsets.UTF_16));
        }
        assertIsPlain(read(file, 0, 0));
    }

    @Test
    void theImpulseTimeShiftsTheClock() throws IOException {
        assertIsPlain(read("t,y1,y2/9,0,0/10,1,-2/10.5,0.25,3/12,0.125,4", 0, 10));
    }

    private void assertIsPlain(Measured response) {
        assertEquals(List.of(1, 2, 0), List.of(response.inputs(), response.outputs(), response.order()));
        assertArrayEquals(new double[] {0, 0.5, 2}, response.times());
        assertArrayEquals(
                new double[] {1, -2, 0.25, 3, 0.125, 4}, response.values().getData());
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,a,b,c,d,e,f                                     | 11,21,31,12,22,32 | 2
            t,y1_u1,y1_u2,y2_u1,y2_u2,y3_u1,y3_u2             | 11,12,21,22,31,32 | 0
            t,Y2U1 [m],Y2U0 [m],y1_u1,y1_u0,out0_in1,out0_in0 | 32,31,22,21,12,11 | 2
            """)
    void outputsVaryFastest(String header, String row, int inputs) throws IOException {
        Measured response = read(header + "/0," + row + "/1,0,0,0,0,0,0/2,0,0,0,0,0,0", inputs, 0);

        assertEquals(List.of(2, 3), List.of(response.inputs(), response.outputs()));
        assertArrayEquals(
                new double[] {11, 21, 31, 12, 22, 32},
                IntStream.range(0, 6)
                        .mapToDouble(i -> response.values().get(i, 0))
                        .toArray());
    }

    /** The samples lie on 8 - 2 t, after a jump from rest. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,y/1,6/2,4/3,2                   | 1
            t,y/-0.75,0/0.25,7.5/1.25,5.5/3,2 | 0.25
            """)
    void aStartWithinAStepIsExtrapolated(String table, double first) throws IOException {
        Measured response = read(table, 0, 0);

        assertArrayEquals(new double[] {0, first, first + 1, 3}, response.times());
        assertEquals(8, response.values().get(0, 0), 1e-14);
        assertContains(context.warnings().toString(), "extrapolated", "model.impulse_time=" + first);
    }

    @Test
    void aLogarithmicGridMayStartManyStepsLate() throws IOException {
        String table = IntStream.rangeClosed(-600, 100)
                .mapToObj(k -> Math.pow(10, k / 100.0))
                .map(t -> t + "," + Math.exp(-t))
                .collect(Collectors.joining("/"));

        assertEquals(1, read(table, 0, 0).values().get(0, 0), 1e-11);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,y/-2,0/-1,4/0,2/1,1/2,0.5      | line 3: the signal is 4.0 before the impulse
            t,y/0,4/1,2/2,1/20,0.5/21,0.25   | line 5: there are no samples between t = 2.0 and 20.0
            t,u,y/0,1,2/1,0,1/2,0,0.5        | the column u is read as a response
            """)
    void doubtsAreWarnings(String table, String warning) throws IOException {
        read(table, 0, 0);

        assertContains(context.warnings().toString(), warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,y/0,1/1,NaN/2,0                 | 0 | 0 | line 3: the response is NaN
            t,y/0,1/NaN,1/2,0                 | 0 | 0 | line 3: the time is NaN
            t,a,b/0,1,1/1,,1/2,0,0            | 0 | 0 | line 3:
            t,a,b/0,1,1/1,1,/2,0,0            | 0 | 0 | line 3: the row has 2 cells
            t,y/0,1/1,1/1,0/2,0               | 0 | 0 | line 4: the time 1.0 follows 1.0
            t,y/0,1/1,0.5                     | 0 | 0 | at least 3 samples, but this has 2
            t,y/0,1/1,0.5/2,0.1               | 0 | 5 | from the impulse at t = 5.0 on
            t,y/5,1/6,0.5/7,0.1               | 0 | 0 | --set model.impulse_time=5.0
            t,y/100,0/101,0/102,1             | 0 | 0 | --set model.impulse_time=100.0
            y/1/0.5/0.25                      | 0 | 0 | only one column
            t,y/0,0/1,0/2,0                   | 0 | 0 | zero at every time
            t,a,b,c/0,1,1,1/1,1,1,1/2,0,0,0   | 2 | 0 | does not divide the number of response columns, 3
            t,y1_u1,y1_u2/0,1,1/1,1,1/2,0,0   | 1 | 0 | model.inputs is 1, but the file shows 2
            t,y1_u1,y2_u2/0,1,1/1,1,1/2,0,0   | 0 | 0 | not one for each pair
            t,y1_u1,note/0,1,1/1,1,1/2,0,0    | 0 | 0 | not one for each pair
            t,a,t,b/0,1,0,1/1,1,1,1/2,0,2,0   | 0 | 0 | columns 1 and 3 both hold times
            """)
    void faultsAreRefusedWithTheirPlace(String table, int inputs, double impulse, String message) {
        assertFails(InputException.class, () -> read(table, inputs, impulse), "h.csv", message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "frequency_Hz,real,imag",
                "Freq,a,b",
                "f,a,b",
                "omega,y1,y2",
                "ω (rad/s),a,b",
                "x [kHz],a,b",
                "x,a,b\nHz,m,m",
                "Frequenz,a,b\n-,m,m",
                "x,Re(H),Im(H)",
                "x,magnitude,phase_deg",
                "x,H1 [dB],H2 [dB]",
                "# freq re im",
                "# w,a,b\n# measured today",
                "Frequency response of the beam\nx,a,b",
                "# MHz S RI R 50"
            })
    void aFrequencyResponseIsRefused(String heading) throws IOException {
        Path file = Files.writeString(folder.resolve("h.csv"), heading + "\n0,1,0\n0.5,2,-1\n1,0.5,-3\n");

        assertFails(InputException.class, () -> read(file, 0, 0), "h.csv", "over frequency");
    }

    private Measured read(String table, int inputs, double impulse) throws IOException {
        return read(Files.writeString(folder.resolve("h.csv"), table.replace('/', '\n')), inputs, impulse);
    }

    /** Takes 0 inputs for an option that is left out. */
    private Measured read(Path file, int inputs, double impulse) {
        ResponseOptions options = new ResponseOptions(file, Optional.of(inputs).filter(count -> count > 0), impulse);
        return (Measured) new ResponseFiles().create(options, context);
    }
}
