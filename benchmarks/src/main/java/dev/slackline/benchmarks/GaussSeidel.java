package dev.slackline.benchmarks;

import dev.slackline.examples.SphereBox;
import dev.slackline.problems.internal.check.ContactErrors;
import dev.slackline.problems.internal.check.ContactScales;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Projected Gauss-Seidel as a simulator would write it: on the bodies' velocities, with W J' stored, started from the
 * last step's impulses, and with no allocation. It stops by the stepper's error, which it measures only when the changes
 * within a sweep suggest that it is small enough.
 */
final class GaussSeidel {
    private static final int WIDTH = RecordedStep.WIDTH;
    private static final int HALF = SphereBox.FREEDOMS;

    private final List<RecordedStep> steps;

    /** For each step, the number that each contact had in the one before, or -1. Finding these is not timed. */
    private final int[][] predecessors;

    private final double[] jacobian;
    private final double[] response;
    private final double[] diagonal;
    private final double[] stepSizes;
    private final double[] u;
    private final int[] places;

    /** Those of the bodies, and then zeros for the world. */
    private final double[] velocities;

    private final ContactErrors errors = new ContactErrors();
    private double[] r;
    private double[] last;
    private RecordedStep step;

    GaussSeidel(List<RecordedStep> steps) {
        this.steps = steps;
        step = steps.get(0);
        int rows = steps.stream().mapToInt(each -> each.bias.length).max().orElseThrow();
        jacobian = new double[WIDTH * rows];
        response = new double[WIDTH * rows];
        diagonal = new double[rows];
        stepSizes = new double[rows];
        u = new double[rows];
        r = new double[rows];
        last = new double[rows];
        places = new int[2 * rows];
        velocities = new double[step.velocities.length + HALF];
        predecessors = new int[steps.size()][];
        for (int k = 0; k < steps.size(); k++) {
            long[] before = steps.get(Math.floorMod(k - 1, steps.size())).keys;
            Map<Long, Integer> numbers = new HashMap<>();
            IntStream.range(0, before.length).forEach(contact -> numbers.put(before[contact], contact));
            predecessors[k] = Arrays.stream(steps.get(k).keys)
                    .mapToInt(key -> numbers.getOrDefault(key, -1))
                    .toArray();
        }
    }

    /** Solves the next step of the cycle, given by its number. Returns false if the sweeps run out. */
    boolean solve(int number, double tolerance, int mostSweeps) {
        double allowed = tolerance * load(number);
        warmStart(predecessors[number]);
        if (error() <= allowed) {
            return true;
        }
        double errorPerChange = 0.3;
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            double change = step.friction > 0 ? sweepWithFriction() : sweepWithout();
            if (change * errorPerChange <= allowed) {
                double error = error();
                if (error <= allowed) {
                    return true;
                }
                errorPerChange = 1.1 * error / change;
            }
        }
        return false;
    }

    /** Returns the fastest approach in any island, which asks no more than the stepper does. */
    private double load(int number) {
        step = steps.get(number);
        System.arraycopy(step.velocities, 0, velocities, 0, step.velocities.length);
        System.arraycopy(step.jacobian, 0, jacobian, 0, step.jacobian.length);
        double largest = 0;
        for (int contact = 0, row = 0; contact < step.keys.length; contact++) {
            int body = HALF * step.bodies[2 * contact];
            int other = HALF * step.bodies[2 * contact + 1];
            places[2 * contact] = body;
            places[2 * contact + 1] = other < 0 ? step.velocities.length : other;
            for (int end = row + step.rowsPerContact; row < end; row++) {
                double sum = 0;
                for (int k = 0, at = WIDTH * row; k < HALF; k++, at++) {
                    response[at] = jacobian[at] * step.inverseMasses[body + k];
                    response[at + HALF] = other < 0 ? 0 : jacobian[at + HALF] * step.inverseMasses[other + k];
                    sum += response[at] * jacobian[at] + response[at + HALF] * jacobian[at + HALF];
                }
                diagonal[row] = sum;
                stepSizes[row] = 1 / sum;
            }
            largest = Math.max(largest, -velocity(contact, row - step.rowsPerContact));
        }
        return ContactScales.orOne(largest);
    }

    private void warmStart(int[] before) {
        double[] older = last;
        last = r;
        r = older;
        int height = step.rowsPerContact;
        for (int contact = 0; contact < before.length; contact++) {
            for (int k = 0; k < height; k++) {
                r[height * contact + k] = 0;
                change(contact, height * contact + k, before[contact] < 0 ? 0 : last[height * before[contact] + k]);
            }
        }
    }

    private double sweepWithout() {
        double largest = 0;
        for (int row = 0; row < step.keys.length; row++) {
            double change = relaxNormal(row, row);
            largest = change > largest ? change : largest;
        }
        return largest;
    }

    /** A sphere's two tangents have the same diagonal element, so the tangential step is exact. */
    private double sweepWithFriction() {
        double largest = 0;
        for (int contact = 0; contact < step.keys.length; contact++) {
            int row = 3 * contact;
            double change = relaxNormal(contact, row);
            double limit = step.friction * r[row];
            double first = limit > 0 ? r[row + 1] - stepSizes[row + 1] * velocity(contact, row + 1) : 0;
            double second = limit > 0 ? r[row + 2] - stepSizes[row + 1] * velocity(contact, row + 2) : 0;
            double squared = first * first + second * second;
            double share = squared > limit * limit ? limit / Math.sqrt(squared) : 1;
            change += change(contact, row + 1, share * first) + change(contact, row + 2, share * second);
            largest = change > largest ? change : largest;
        }
        return largest;
    }

    private double relaxNormal(int contact, int row) {
        double free = r[row] - stepSizes[row] * velocity(contact, row);
        return change(contact, row, free > 0 ? free : 0);
    }

    /** Sets an impulse, and returns what that does to its row's velocity. */
    private double change(int contact, int row, double impulse) {
        double difference = impulse - r[row];
        if (difference != 0) {
            r[row] = impulse;
            push(WIDTH * row, difference, places[2 * contact]);
            push(WIDTH * row + HALF, difference, places[2 * contact + 1]);
        }
        return Math.abs(difference) * diagonal[row];
    }

    private double velocity(int contact, int row) {
        return step.bias[row]
                + dot(WIDTH * row, places[2 * contact])
                + dot(WIDTH * row + HALF, places[2 * contact + 1]);
    }

    private double dot(int at, int body) {
        double[] v = velocities;
        double along = jacobian[at] * v[body] + jacobian[at + 1] * v[body + 1] + jacobian[at + 2] * v[body + 2];
        double about = jacobian[at + 3] * v[body + 3] + jacobian[at + 4] * v[body + 4] + jacobian[at + 5] * v[body + 5];
        return along + about;
    }

    private void push(int at, double impulse, int body) {
        for (int k = 0; k < HALF; k++) {
            velocities[body + k] += impulse * response[at + k];
        }
    }

    private double error() {
        double error = 0;
        for (int contact = 0; contact < step.keys.length; contact++) {
            int row = step.rowsPerContact * contact;
            for (int k = row; k < row + step.rowsPerContact; k++) {
                u[k] = velocity(contact, k);
            }
            if (step.friction > 0) {
                errors.take(true, step.friction, 3, r, u, row);
                error = Math.max(error, errors.error(diagonal[row]));
            } else {
                error = Math.max(
                        error, ContactErrors.ofBox(r[row], u[row], 0, Double.POSITIVE_INFINITY, diagonal[row]));
            }
        }
        return error;
    }
}
