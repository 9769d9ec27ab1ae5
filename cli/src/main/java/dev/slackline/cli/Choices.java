package dev.slackline.cli;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.plugins.Plugin;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.testsets.Family;
import java.util.Arrays;
import java.util.Iterator;

/** The values that shell completion offers. Each list is made only when it is asked for. */
final class Choices {
    private Choices() {}

    private static Iterator<String> ids(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Ids::of).iterator();
    }

    static final class OfMethod implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Methods.all().stream().map(Method::id).iterator();
        }
    }

    static final class OfRule implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return InnerRules.all().stream().map(Plugin::id).iterator();
        }
    }

    static final class OfPreconditioner implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ids(Preconditioners.values());
        }
    }

    static final class OfKrylov implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ids(KrylovMethod.values());
        }
    }

    static final class OfLinearSolver implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ids(LinearSolver.values());
        }
    }

    static final class OfFamily implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ids(Family.values());
        }
    }
}
