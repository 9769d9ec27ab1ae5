package dev.slackline.problems.internal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The bounds of a program's rows, or of its columns. */
public record Intervals(int count, IntToDoubleFunction lowerBounds, IntToDoubleFunction upperBounds) {
    public double lower(int index) {
        return lowerBounds.applyAsDouble(index);
    }

    public double upper(int index) {
        return upperBounds.applyAsDouble(index);
    }

    /** Tells whether a multiplier has a bound to lean on. */
    public boolean backs(int index, double multiplier) {
        return Double.isFinite(Bounds.priced(multiplier, lower(index), upper(index)));
    }

    /** Tells whether a value that changes at a rate would meet a bound. */
    public boolean blocks(int index, double rate) {
        return Double.isFinite(rate > 0 ? upper(index) : lower(index));
    }

    public boolean anyCross() {
        return IntStream.range(0, count).anyMatch(k -> lower(k) > upper(k));
    }
}
