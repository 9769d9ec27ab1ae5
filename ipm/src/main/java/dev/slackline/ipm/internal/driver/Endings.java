package dev.slackline.ipm.internal.driver;

import dev.slackline.ipm.Status;
import dev.slackline.ipm.internal.Session;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The statuses of runs that prove nothing. */
public final class Endings {
    private Endings() {}

    /** Runs some work, and turns its cancellation or lack of memory into a status. */
    public static Status guarded(Supplier<Status> work, Session session) {
        try {
            return work.get();
        } catch (CancellationException stopped) {
            return session.stopReason();
        } catch (OutOfMemoryError exhausted) {
            return Status.OUT_OF_MEMORY;
        }
    }

    /** A stall that got half of the digits asked for is called inaccurate. */
    public static Status graded(Status ending, double error, double tolerance) {
        return ending == Status.STALLED && error <= Math.sqrt(tolerance) ? Status.INACCURATE : ending;
    }
}
