package dev.slackline.ipm.internal.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.PaperMethod;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Instances and assertions that the tests of the papers' methods share. The check values are from independent prototypes. */
final class Runs {
    static final Predicate<Experiment> SOLVED = run -> Math.max(run.at.mu(), run.at.residualNorm()) <= 1e-8;

    /** Room for rounding in an inequality that can be sharp. */
    static final double ROUNDING = 1 + 1e-6;

    /** A copy of a point, with its target and the norm of its residual. */
    record State(PairValues pairs, double tau, double residual) {
        double mu() {
            return pairs.mu();
        }

        int n() {
            return pairs.x.length;
        }
    }

    /** One iteration: where it began, and where each of its moves ended. */
    record Moves(int number, State from, List<State> points, double step) {
        State first() {
            return points.get(0);
        }

        State to() {
            return points.get(points.size() - 1);
        }

        double shrinkage() {
            return to().mu() / from.mu();
        }
    }

    private Runs() {}

    static Example named(String name) {
        return switch (name) {
            case "F10" -> Example.centred(TestMatrices.fathi(10));
            case "F100" -> Example.centred(TestMatrices.fathi(100));
            case "D10" -> Example.centred(TestMatrices.degenerate(10));
            case "T100" -> Example.centred(TestMatrices.tridiagonal(100, -1, 4, -1));
            case "K1" -> Example.centred(TestMatrices.withHandicap(5, 1));
            case "K100" -> Example.centred(TestMatrices.withHandicap(5, 100));
            case "C8" -> Example.centred(TestMatrices.csizmadia(8));
            case "C15" -> Example.centred(TestMatrices.csizmadia(15));
            case "I10" -> Example.uniform(PaperExamples.withUnitLoad(TestMatrices.fathi(10)), 2, 2);
            case "I100" -> Example.uniform(PaperExamples.withUnitLoad(TestMatrices.fathi(100)), 2, 2);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Reads "id name=value name=value". */
    static PaperMethod method(String text) {
        List<String> words = List.of(text.split(" ", -1));
        Map<String, String> parameters =
                words.stream().skip(1).map(word -> word.split("=", 2)).collect(Collectors.toMap(p -> p[0], p -> p[1]));
        return (PaperMethod) Methods.withParameters(Methods.parse(words.get(0)), parameters);
    }

    static Experiment start(String method, Example example) {
        return new Experiment(method(method), example.problem(), example.start());
    }

    static List<Moves> record(String method, Example example, Predicate<Experiment> done) {
        return record(start(method, example), done);
    }

    static List<Moves> record(Experiment run, Predicate<Experiment> done) {
        List<Moves> iterations = new ArrayList<>();
        while (!done.test(run)) {
            State from = state(run);
            List<State> points = new ArrayList<>();
            run.at.onMove(() -> points.add(state(run)));
            assertThat(run.step())
                    .as("iteration %d is taken", iterations.size())
                    .isTrue();
            iterations.add(new Moves(iterations.size(), from, points, run.progress.lastStep()));
        }
        assertThat(iterations).isNotEmpty();
        return iterations;
    }

    /** Returns the iterations that end before rounding blurs the products. */
    static List<Moves> sharp(List<Moves> iterations) {
        List<Moves> early =
                iterations.stream().filter(moves -> moves.to().mu() > 1e-7).toList();
        assertThat(early).isNotEmpty();
        return early;
    }

    static void assertCountNear(int count, int expected) {
        assertThat((double) count).isCloseTo(expected, within(Math.max(2, 0.1 * expected)));
    }

    /** Near a strictly complementary solution, the last iterations gain far more than the earlier ones could. */
    static void assertEndsFast(List<Moves> iterations) {
        assertThat(iterations.get(iterations.size() - 1).shrinkage())
                .isLessThan(1e-2)
                .isLessThan(iterations.get(0).shrinkage() / 10);
    }

    private static State state(Experiment run) {
        return new State(
                new PairValues(run.at.pairs.x.clone(), run.at.pairs.s.clone()), run.at.tau, run.at.residualNorm());
    }
}
