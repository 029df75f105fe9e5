package dev.romstack.responsefiles.internal;

import dev.romstack.api.ImpulseResponses;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A response of the outputs, checked and starting at the impulse. */
@SuppressWarnings("ArrayRecordComponent") // The interface shares its arrays.
record MeasuredResponse(double[] times, DenseMatrix values, Matrix feedthrough) implements ImpulseResponses.Measured {
    @Override
    public int inputs() {
        return feedthrough.numColumns();
    }

    @Override
    public int outputs() {
        return feedthrough.numRows();
    }
}
