package dev.slackline.examples;

import dev.slackline.ContactStepper;
import java.util.Arrays;

/** Finds the spheres of diameter 1 that nearly touch each other, the floor or a wall, by sorting them into cells. */
public final class NearPairs {
    /** A pair counts if its gap is less than this, which must be more than it can close in a step. */
    private static final double REACH = 0.1;

    private static final double CELL = 1 + REACH;

    /** The walls at x = 0 and y = 0, the floor, and the two far walls. They are numbered from -1 down. */
    private static final int WALLS = 5;

    private static final int NONE = -1;

    private final double[] position;
    private final double width;
    private final int cellsPerSide;
    private final int[] firstInCell;
    private final int[] nextInCell;
    private final double[] scratch = new double[3];
    private int[] found = new int[64];
    private int count;

    NearPairs(double[] position, double width) {
        this.position = position;
        this.width = width;
        nextInCell = new int[position.length / 3];
        cellsPerSide = (int) Math.cbrt(nextInCell.length) + 3;
        firstInCell = new int[cellsPerSide * cellsPerSide * cellsPerSide];
    }

    public int count() {
        return count;
    }

    public int sphere(int pair) {
        return found[2 * pair];
    }

    public int otherBody(int pair) {
        return Math.max(ContactStepper.WORLD, found[2 * pair + 1]);
    }

    /** Returns a number that the same two things have in every step. */
    public long key(int pair) {
        return (long) sphere(pair) * (nextInCell.length + WALLS) + found[2 * pair + 1] + WALLS;
    }

    /** Returns a pair's gap, and writes the unit normal that points to its sphere. */
    public double gap(int pair, double[] normal) {
        return gap(sphere(pair), found[2 * pair + 1], normal);
    }

    void find() {
        count = 0;
        Arrays.fill(firstInCell, NONE);
        for (int sphere = 0; sphere < nextInCell.length; sphere++) {
            for (int wall = -1; wall >= -WALLS; wall--) {
                addIfNear(sphere, wall);
            }
            for (int neighbour = 0; neighbour < 27; neighbour++) {
                int cell = cell(sphere, neighbour % 3 - 1, neighbour / 3 % 3 - 1, neighbour / 9 - 1);
                for (int other = firstInCell[cell]; other != NONE; other = nextInCell[other]) {
                    addIfNear(sphere, other);
                }
            }
            nextInCell[sphere] = firstInCell[cell(sphere, 0, 0, 0)];
            firstInCell[cell(sphere, 0, 0, 0)] = sphere;
        }
    }

    private int cell(int sphere, int dx, int dy, int dz) {
        return (index(3 * sphere, dx) * cellsPerSide + index(3 * sphere + 1, dy)) * cellsPerSide
                + index(3 * sphere + 2, dz);
    }

    /** The cells wrap around, so that a fixed number of them covers any box. */
    private int index(int coordinate, int shift) {
        return Math.floorMod((int) Math.floor(position[coordinate] / CELL) + shift, cellsPerSide);
    }

    private void addIfNear(int sphere, int other) {
        if (gap(sphere, other, scratch) < REACH) {
            if (2 * count == found.length) {
                found = Arrays.copyOf(found, 2 * found.length);
            }
            found[2 * count] = sphere;
            found[2 * count++ + 1] = other;
        }
    }

    private double gap(int sphere, int other, double[] normal) {
        if (other < 0) {
            int axis = (-1 - other) % 3;
            boolean isFar = other < -3;
            Arrays.fill(normal, 0);
            normal[axis] = isFar ? -1 : 1;
            return (isFar ? width - position[3 * sphere + axis] : position[3 * sphere + axis]) - 0.5;
        }
        double squares = 0;
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] = position[3 * sphere + axis] - position[3 * other + axis];
            squares += normal[axis] * normal[axis];
        }
        double distance = Math.sqrt(squares);
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] /= distance;
        }
        return distance - 1;
    }
}
