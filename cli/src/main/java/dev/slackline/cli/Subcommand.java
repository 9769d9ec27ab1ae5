package dev.slackline.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** A command of {@link Main}, which returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable Main main;

    final Terminal terminal() {
        return requireNonNull(main).terminal;
    }

    /** Does what the parser would have done. */
    final void belongTo(Main parent) {
        main = parent;
    }
}
