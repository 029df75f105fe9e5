package com.example;

import dev.romstack.api.Model;
import dev.romstack.embed.Result;
import dev.romstack.embed.Romstack;
import java.util.Map;

public class Example {
    public static void main(String[] arguments) {
        double[][] a = {{-1, 0}, {0, -2}};
        Model model = Romstack.linear(a, new double[][] {{1}, {1}}, new double[][] {{1, 1}});
        try (Romstack romstack = Romstack.start()) {
            Result result = romstack.reduce(model, "balanced-truncation", Map.of("reduce.order", 1));
            double[] times = {0, 0.5, 1};
            double[][] full = romstack.simulate(model, (t, u) -> u[0] = 1, times);
            double[][] reduced = romstack.simulate(result.model(), (t, u) -> u[0] = 1, times);
            System.out.println("H-infinity error " + result.errors().get("hinf"));
            System.out.println("Step response at t = 1: full " + full[2][0] + " reduced " + reduced[2][0]);
        }
    }
}
