package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.Listener;
import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import java.util.ArrayList;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A listener that asks the first Newton solver of a run for a {@link Tape}. Restarts and auxiliary problems get none. */
public final class RecordedSystems implements Listener {
    private final Listener host;
    private @Nullable Tape<?, ?> tape;

    /** Makes a listener that stops a run when the host's would. */
    public RecordedSystems(Listener host) {
        this.host = host;
    }

    @Override
    public boolean shouldStop() {
        return host.shouldStop();
    }

    public Optional<Tape<?, ?>> tape() {
        return Optional.ofNullable(tape);
    }

    /** Returns a tape to fill, if the session asks for one and none has been given out. */
    static <S, R> @Nullable Tape<S, R> claim(
            Session session,
            Function<Session, NewtonSolver<S, R>> solver,
            Function<Session, RecordableSystem<S, R>> system) {
        if (!(session.settings().listener() instanceof RecordedSystems asked) || asked.tape != null) {
            return null;
        }
        Tape<S, R> blank = new Tape<>(solver, system, new ArrayList<>());
        asked.tape = blank;
        return blank;
    }
}
