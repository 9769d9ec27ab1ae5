package dev.slackline.preconditioners.spi;

import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Plugin;
import java.util.function.Function;

/**
 * Makes preconditioners of one kind. To offer one under its id, give the class a public constructor with no arguments
 * and name it in {@code META-INF/services/dev.slackline.preconditioners.spi.PreconditionerProvider}.
 */
public interface PreconditionerProvider extends Plugin {
    /**
     * Makes a preconditioner for a matrix, which it may keep.
     *
     * @throws IllegalArgumentException with the reason, if this kind does not suit the matrix
     */
    SystemPreconditioner create(SystemMatrix matrix, Arguments arguments);

    /** Does the same with every parameter at its default. */
    default SystemPreconditioner create(SystemMatrix matrix) {
        return create(matrix, Arguments.defaults());
    }

    /** Returns this kind with its parameters fixed. They become part of its id. */
    default PreconditionerProvider with(Arguments arguments) {
        return of(id() + arguments, matrix -> create(matrix, arguments));
    }

    /** Pairs an id with a constructor. */
    static PreconditionerProvider of(String id, Function<SystemMatrix, SystemPreconditioner> constructor) {
        return new PreconditionerProvider() {
            @Override
            public String id() {
                return id;
            }

            @Override
            public SystemPreconditioner create(SystemMatrix matrix, Arguments arguments) {
                return constructor.apply(matrix);
            }
        };
    }
}
