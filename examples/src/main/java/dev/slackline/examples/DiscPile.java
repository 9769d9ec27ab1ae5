package dev.slackline.examples;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Solution;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Frictionless discs of unit diameter and mass settle in a box. Each time step is an LCP for the contact impulses,
 * whose M = J W J' is given by its factors. Contacts come and go, so the last impulses are carried over by name.
 */
public final class DiscPile {
    private static final double GRAVITY = 9.81;
    private static final double TIME_STEP = 0.01;

    /** The share of its velocity that a disc keeps over a step. */
    private static final double DAMPING = 0.98;

    /** Bodies with a wider gap cannot meet within a step. */
    private static final double REACH = 0.2;

    private static final int FLOOR = -1;
    private static final int LEFT_WALL = -2;
    private static final int RIGHT_WALL = -3;

    /** A disc and another disc, the floor or a wall. */
    private record Pair(int disc, int other) {}

    /** The normal points from the other body to the disc. */
    private record Contact(Pair pair, double normalX, double normalY, double gap) {}

    private final int width;
    private final double[] position;
    private final double[] velocity;
    private final Map<Pair, Double> impulses = new LinkedHashMap<>();

    /** Places the discs in loose rows, in a box that is {@code width} diameters wide. */
    public DiscPile(int discs, int width, long seed) {
        this.width = width;
        position = new double[2 * discs];
        velocity = new double[2 * discs];
        SplittableRandom random = new SplittableRandom(seed);
        int perRow = (int) (width / 1.3);
        for (int disc = 0; disc < discs; disc++) {
            int row = disc / perRow;
            position[2 * disc] = 0.5 + 1.3 * (disc % perRow) + random.nextDouble(0.3);
            position[2 * disc + 1] = 0.6 + 1.1 * row;
        }
    }

    public static void main(String[] arguments) throws IOException {
        DiscPile pile = new DiscPile(100, 12, 1);
        pile.simulate(1000);
        System.out.printf("deepest overlap %.1e, top speed %.1e%n", pile.deepestOverlap(), pile.topSpeed());
        System.out.printf("the floor carries %.4f of the weight%n", pile.shareOfWeightOnFloor());
    }

    public void simulate(int steps) throws IOException {
        try (Solver solver = Slackline.reusable(Settings.defaults())) {
            for (int step = 0; step < steps; step++) {
                Arrays.setAll(velocity, k -> DAMPING * velocity[k] - (k % 2) * GRAVITY * TIME_STEP);
                resolveContacts(solver);
                Arrays.setAll(position, k -> position[k] + TIME_STEP * velocity[k]);
            }
        }
    }

    public double deepestOverlap() {
        return contacts().stream().mapToDouble(contact -> -contact.gap()).reduce(0, Math::max);
    }

    public double topSpeed() {
        return Arrays.stream(velocity).map(Math::abs).reduce(0, Math::max);
    }

    public double shareOfWeightOnFloor() {
        double impulse = impulses.entrySet().stream()
                .filter(entry -> entry.getKey().other() == FLOOR)
                .mapToDouble(Map.Entry::getValue)
                .sum();
        return impulse / (GRAVITY * TIME_STEP * position.length / 2);
    }

    /** Finds impulses p &ge; 0 after which no gap closes past 0: J (v + W J'p) + gap / dt &ge; 0. */
    private void resolveContacts(Solver solver) throws IOException {
        List<Contact> contacts = contacts();
        CsrMatrix j = jacobian(contacts);
        double[] inverseMasses = new double[position.length];
        double[] q = new double[contacts.size()];
        double[] guess = new double[q.length];
        Arrays.fill(inverseMasses, 1);
        Arrays.setAll(
                q, c -> j.rowDot(c, velocity) + Math.max(0, contacts.get(c).gap()) / TIME_STEP);
        Arrays.setAll(guess, c -> impulses.getOrDefault(contacts.get(c).pair(), 0.0));

        Lcp lcp = Lcp.of(GramMatrix.of(j, inverseMasses), q);
        Result result = solver.solve(lcp, Solution.of(guess, new double[0], new double[q.length]));
        if (!result.isOptimal()) {
            ModelFiles.write(lcp, Path.of("failed-step"));
            throw new IllegalStateException("a step ended " + result.status() + "; it is saved as failed-step");
        }
        impulses.clear();
        for (int c = 0; c < q.length; c++) {
            impulses.put(contacts.get(c).pair(), result.solution().x(c));
            j.addRow(c, result.solution().x(c), velocity);
        }
    }

    private List<Contact> contacts() {
        List<Contact> contacts = new ArrayList<>();
        for (int disc = 0; disc < position.length / 2; disc++) {
            double x = position[2 * disc];
            double y = position[2 * disc + 1];
            contacts.add(new Contact(new Pair(disc, FLOOR), 0, 1, y - 0.5));
            contacts.add(new Contact(new Pair(disc, LEFT_WALL), 1, 0, x - 0.5));
            contacts.add(new Contact(new Pair(disc, RIGHT_WALL), -1, 0, width - x - 0.5));
            for (int other = 0; other < disc; other++) {
                double dx = x - position[2 * other];
                double dy = y - position[2 * other + 1];
                double distance = Math.sqrt(dx * dx + dy * dy);
                contacts.add(new Contact(new Pair(disc, other), dx / distance, dy / distance, distance - 1));
            }
        }
        return contacts.stream().filter(contact -> contact.gap() < REACH).toList();
    }

    private CsrMatrix jacobian(List<Contact> contacts) {
        TripletBuilder j = CsrMatrix.builder(contacts.size(), position.length);
        for (int c = 0; c < contacts.size(); c++) {
            Contact contact = contacts.get(c);
            int disc = contact.pair().disc();
            int other = contact.pair().other();
            j.add(c, 2 * disc, contact.normalX()).add(c, 2 * disc + 1, contact.normalY());
            if (other >= 0) {
                j.add(c, 2 * other, -contact.normalX()).add(c, 2 * other + 1, -contact.normalY());
            }
        }
        return j.build();
    }
}
