package dev.slackline.problems;

import java.util.function.Consumer;

/**
 * How to read a model.
 *
 * @param relax whether to drop integrality instead of refusing the model
 * @param warnings receives remarks of the form {@code FILE:LINE: what was assumed}
 */
public record ReadOptions(boolean relax, Consumer<String> warnings) {
    /** Refuses integer models and discards warnings. */
    public static ReadOptions defaults() {
        return new ReadOptions(false, warning -> {});
    }
}
