package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;

/** The models on the first vectors of one Krylov basis, which grows only as far as it is asked to. */
final class NestedFlows implements ReductionFamily {
    private static final int MISSES = 4;

    private final Homogeneous flow;
    private final Arnoldi arnoldi;
    private final int largest;

    /** Spent on the data and the basis. */
    private long nanoseconds;

    /** Takes over the flow, and closes it. */
    NestedFlows(Homogeneous flow, KrylovOptions options, long began, Context context) {
        this.flow = flow;
        arnoldi = new Arnoldi(flow, options.variant() == KrylovOptions.Variant.ALTERNATING, Integer.MAX_VALUE, context);
        try {
            // Two poles take both factorisations, whose solver comes from this context.
            arnoldi.extendTo(Integer.MAX_VALUE, 2, context);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        int block = flow.loads.numColumns() + flow.start.numColumns();
        largest = Math.max(
                1,
                arnoldi.isExhausted()
                        ? arnoldi.order()
                        : Math.min(flow.loads.numRows(), block * KrylovOptions.MAX_LENGTH));
        nanoseconds = System.nanoTime() - began;
    }

    @Override
    public int largestOrder() {
        return largest;
    }

    @Override
    public int missesToAccept() {
        return MISSES;
    }

    @Override
    public Reduction at(int wanted, Context context) {
        long began = System.nanoTime();
        arnoldi.extendTo(wanted, KrylovOptions.MAX_LENGTH, context);
        long extended = System.nanoTime();
        nanoseconds += extended - began;
        int order = Math.min(wanted, arnoldi.order());
        Reduction reduction = Reduction.of(arnoldi.model(order)).withDetail("length", arnoldi.lengthAt(order));
        return KrylovStokes.described(reduction, flow, nanoseconds + System.nanoTime() - extended);
    }

    @Override
    public void close() {
        arnoldi.close();
        flow.close();
    }
}
