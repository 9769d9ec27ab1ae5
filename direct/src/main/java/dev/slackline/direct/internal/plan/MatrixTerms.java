package dev.slackline.direct.internal.plan;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** A live view of the terms of H + A W A' + D, where W and D are diagonal. Their values change, and their patterns stay. */
public record MatrixTerms(
        Supplier<CsrMatrix> h,
        Supplier<CsrMatrix> a,
        Supplier<CsrMatrix> aTransposed,
        IntToDoubleFunction weights,
        IntToDoubleFunction shifts,
        Workers workers) {
    public int rows() {
        return a.get().rows();
    }
}
