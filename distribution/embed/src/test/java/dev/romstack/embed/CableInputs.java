package dev.romstack.embed;

import dev.romstack.api.Input;

/** The inputs of the cable-mass paper. Input 2 takes its frequencies from real parts of poles, 2i from imaginary ones. */
final class CableInputs {
    private CableInputs() {}

    static Input of(String number, String preset) {
        boolean f4 = preset.equals("F4");
        return switch (number) {
            case "1" -> (t, u) -> u[0] = 0.1 * Math.sin(0.2 * Math.PI * t);
            case "2" -> f4 ? cosines(0.009448391621, 0.009448391621) : cosines(0.0001428639595, 0.0001428639595);
            case "2i" -> f4 ? cosines(3.598694871, 1.230774291) : cosines(0.02390386079, 1.201370766);
            case "3" -> (t, u) -> u[0] = 0.05 * Math.sin(0.5 * t) + 0.05 * Math.cos(2 * t);
            case "4" -> new SquareWave();
            default -> throw new IllegalArgumentException(number);
        };
    }

    private static Input cosines(double a, double b) {
        return (t, u) -> u[0] = 0.02 * Math.cos(a * t) + 0.03 * Math.cos(b * t);
    }

    private record SquareWave() implements Input {
        @Override
        public void evaluate(double t, double[] u) {
            u[0] = t % 10 < 5 ? 0.1 : -0.1;
        }

        @Override
        public double nextBreak(double t) {
            return t - t % 5 + 5;
        }
    }
}
