package dev.slackline.preconditioners;

import java.util.function.Function;

/**
 * Makes preconditioners of one kind. To offer one under its id, name the class in {@code
 * META-INF/services/dev.slackline.preconditioners.PreconditionerProvider}.
 */
public interface PreconditionerProvider {
    /** Returns the name by which logs, results and the command line know it. */
    String id();

    /**
     * Makes a preconditioner for a matrix, which it may keep.
     *
     * @throws IllegalArgumentException with the reason, if this kind does not suit the matrix
     */
    SystemPreconditioner create(SystemMatrix matrix);

    /** Pairs an id with a constructor. */
    static PreconditionerProvider of(String id, Function<SystemMatrix, SystemPreconditioner> constructor) {
        return new PreconditionerProvider() {
            @Override
            public String id() {
                return id;
            }

            @Override
            public SystemPreconditioner create(SystemMatrix matrix) {
                return constructor.apply(matrix);
            }
        };
    }
}
