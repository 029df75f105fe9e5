package dev.romstack.api;

/**
 * The reduced models of every order that one decomposition yields. The engine tries some orders, measures each, and
 * keeps the smallest that meets the study's target. Only that one's warnings reach the user.
 */
public interface ReductionFamily extends AutoCloseable {
    /** The family of a method whose options already fix the size. */
    static ReductionFamily of(Reduction only) {
        return new ReductionFamily() {
            @Override
            public int smallestOrder() {
                return only.model().order();
            }

            @Override
            public int largestOrder() {
                return only.model().order();
            }

            @Override
            public Reduction at(int order, Context context) {
                return only;
            }
        };
    }

    default int smallestOrder() {
        return 1;
    }

    /** The order beyond which the decomposition has nothing to add. */
    int largestOrder();

    /** Where the search starts. It doubles the order from there until the target is met, and then bisects. */
    default int firstGuess() {
        return smallestOrder();
    }

    /**
     * An error need not fall with every state added. So the search goes on below the order that it found, until this
     * many in a row have missed. Lower it where each model is costly.
     */
    default int missesToAccept() {
        return 8;
    }

    /**
     * The model for this value of the option {@code order}, or the nearest that exists.
     *
     * @throws NumericalException if there is none; the search takes that as a miss
     */
    Reduction at(int order, Context context);

    /** Gives up what the decomposition holds. */
    @Override
    default void close() {}
}
