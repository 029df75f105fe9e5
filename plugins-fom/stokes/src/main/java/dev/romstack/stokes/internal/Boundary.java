package dev.romstack.stokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.mesh.TriangleMesh;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The boundary conditions. At a node where several meet, no-slip wins, so that walls do not leak; then the velocity that
 * is listed first. Outflow always yields.
 */
final class Boundary {
    private static final String NO_SLIP = "no_slip";
    private static final String VELOCITY = "velocity";
    private static final String OUTFLOW = "outflow";

    private record Claim(String key, String group) {}

    private record Velocity(Datum x, Datum y) {}

    /** A node that moves, with the index of its x component among the prescribed values. */
    private record Motion(int node, int index, Velocity velocity) {}

    private final TriangleMesh mesh;
    private final Map<String, String> keyOfGroup = new HashMap<>();

    /** By the middle node of each edge that has been given a condition. */
    private final Map<Integer, Claim> claims = new HashMap<>();

    private final BitSet fixed = new BitSet();
    private final Map<Integer, Velocity> moving = new TreeMap<>();
    private final int[] prescribed;

    /** In the order of their nodes. */
    private final List<Motion> motions;

    Boundary(TriangleMesh mesh, StokesOptions options, Context context) {
        this.mesh = mesh;
        BitSet resting = new BitSet();
        options.noSlip().forEach(group -> Arrays.stream(claim(NO_SLIP, group)).forEach(resting::set));
        options.velocity().forEach(entry -> prescribeVelocity(entry, context));
        int[] whole = mesh.boundaryEdges();
        BitSet onBoundary = new BitSet();
        Arrays.stream(whole).forEach(onBoundary::set);
        for (String group : options.outflow()) {
            if (!Arrays.stream(claim(OUTFLOW, group)).allMatch(onBoundary::get)) {
                throw new InputException(
                        "outflow: '" + group + "' has lines inside the domain. Name a part of the boundary.");
            }
        }
        for (int edge = 0; edge < whole.length; edge += 3) {
            if (!claims.containsKey(whole[edge + 2])) {
                Arrays.stream(whole, edge, edge + 3).forEach(resting::set);
            }
        }
        moving.keySet().removeIf(resting::get);
        fixed.or(resting);
        moving.keySet().forEach(fixed::set);
        prescribed = fixed.stream()
                .flatMap(node -> IntStream.of(2 * node, 2 * node + 1))
                .toArray();
        motions = moving.entrySet().stream()
                .map(entry -> new Motion(
                        entry.getKey(), Arrays.binarySearch(prescribed, 2 * entry.getKey()), entry.getValue()))
                .toList();
    }

    /** The edges of a group that the option {@code key} names. */
    int[] edges(String key, String group) {
        try {
            return mesh.edges(group);
        } catch (InputException e) {
            throw new InputException(key + ": " + e.getMessage(), e);
        }
    }

    int[] prescribed() {
        return prescribed;
    }

    boolean isPrescribed(int node) {
        return fixed.get(node);
    }

    boolean isSteady() {
        return moving.values().stream()
                .allMatch(velocity -> velocity.x().isSteady() && velocity.y().isSteady());
    }

    void values(double t, double[] values) {
        double[] place = {0, 0, t};
        Arrays.fill(values, 0);
        for (Motion motion : motions) {
            place[0] = mesh.x(motion.node());
            place[1] = mesh.y(motion.node());
            values[motion.index()] = motion.velocity().x().applyAsDouble(place);
            values[motion.index() + 1] = motion.velocity().y().applyAsDouble(place);
        }
    }

    private void prescribeVelocity(String entry, Context context) {
        // A group's name may hold a colon, but no formula does.
        int colon = entry.lastIndexOf(':');
        Pair formulas = Pair.parse(entry.substring(colon + 1))
                .filter(pair -> colon > 0)
                .orElseThrow(() -> new InputException("velocity: '" + entry + "' is not a group and two formulas in"
                        + " balanced parentheses. Write it like 'inlet: (y * (1 - y), 0)'."));
        String group = entry.substring(0, colon).strip();
        int[] nodes = claim(VELOCITY, group);
        String key = VELOCITY + " on " + group;
        Velocity velocity = new Velocity(new Datum(key, formulas.x(), context), new Datum(key, formulas.y(), context));
        Arrays.stream(nodes).forEach(node -> moving.putIfAbsent(node, velocity));
    }

    /** Gives a group its condition, and returns its edges. */
    private int[] claim(String key, String group) {
        int[] edges = edges(key, group);
        String earlier = keyOfGroup.put(group, key);
        if (earlier != null) {
            throw new InputException(key + ": '" + group + "' already has a condition under " + earlier
                    + ". Give each group one. The groups are: " + String.join(", ", mesh.groups()) + ".");
        }
        Claim claim = new Claim(key, group);
        for (int middle = 2; middle < edges.length; middle += 3) {
            Claim rival = claims.put(edges[middle], claim);
            if (rival != null && !rival.equals(claim) && (key.equals(VELOCITY) || !key.equals(rival.key()))) {
                throw new InputException(key + ": '" + group + "' shares the line at "
                        + Pair.of(mesh.x(edges[middle]), mesh.y(edges[middle])) + " with '" + rival.group()
                        + "', which has a condition under " + rival.key() + ". Give each line one.");
            }
        }
        return edges;
    }
}
