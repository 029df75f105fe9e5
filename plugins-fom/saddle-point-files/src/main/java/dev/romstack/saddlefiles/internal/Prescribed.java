package dev.romstack.saddlefiles.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads which entries of the velocity are prescribed. */
final class Prescribed {
    private Prescribed() {}

    /** The entries from 0, in the file's order, from a mask of n zeros and ones or from a list. The consumer hears why the base is not needed. */
    static int[] read(Variables variables, int n, Optional<Integer> indexBase, Consumer<String> withoutBase) {
        Optional<Named> found = variables.optional("prescribed");
        if (found.isEmpty()) {
            withoutBase.accept("the file has no variable prescribed");
            return new int[0];
        }
        Named named = found.get();
        String rule = " It must be a mask of " + n + " zeros and ones, or a list of entries of the velocity.";
        if (!named.isVector()) {
            throw variables.refuse(named.described() + "." + rule);
        }
        double[] numbers = variables.entries(named);
        if (numbers.length == n && Variables.areBelow(numbers, 2)) {
            withoutBase.accept("prescribed is a mask, not a list of entries");
            return IntStream.range(0, n).filter(i -> numbers[i] == 1).toArray();
        }
        if (!Variables.areBelow(numbers, n + 1.0)
                || Arrays.stream(numbers).distinct().count() < numbers.length) {
            throw variables.refuse(named.name() + " holds a number twice, or one that is no index." + rule);
        }
        boolean hasZero = Arrays.stream(numbers).anyMatch(index -> index == 0);
        boolean hasLast = Arrays.stream(numbers).anyMatch(index -> index == n);
        if (indexBase.isEmpty() && !hasZero && !hasLast) {
            throw variables.refuse("the list " + named.name() + " could count from 0 or from 1. Say which with --set"
                    + " model.index_base=0 or 1, or save a mask of " + n + " zeros and ones.");
        }
        int base = indexBase.orElse(hasZero ? 0 : 1);
        if (base == 0 ? hasLast : hasZero) {
            throw variables.refuse(named.name() + " holds " + (base == 0 ? n : 0) + ", which is none of " + n
                    + " entries that count from " + base + ". Correct it, or model.index_base.");
        }
        return Arrays.stream(numbers).mapToInt(index -> (int) index - base).toArray();
    }
}
