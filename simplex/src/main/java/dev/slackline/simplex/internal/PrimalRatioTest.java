package dev.slackline.simplex.internal;

import dev.slackline.direct.internal.lu.IndexedVector;

/**
 * Finds the basic that stops a nonbasic's move. Of those that block within their tolerance it takes the one with the
 * largest pivot: Harris, "Pivot selection methods of the Devex LP code".
 */
final class PrimalRatioTest {
    /** The share of its tolerance by which a step may take a variable past its bound. */
    static final double LENIENCE = 0.1;

    /** The position that blocks, or {@link Tableau#NONE}. */
    int position;

    /** The length of the move. */
    double step;

    private final BasicSolution point;

    PrimalRatioTest(BasicSolution point) {
        this.point = point;
    }

    /** Tests a move along the tableau's last column, in the direction 1 or -1, of at most the given length. */
    void run(double direction, double limit, double smallestPivot) {
        IndexedVector column = point.tableau.column;
        int[] basics = point.tableau.basics;
        double longest = limit;
        for (int k = 0; k < column.size(); k++) {
            int basic = basics[column.index(k)];
            double fall = direction * column.get(column.index(k));
            if (Math.abs(fall) > smallestPivot) {
                double room = room(basic, fall) + LENIENCE * point.primalTolerance[basic];
                longest = room < longest * Math.abs(fall) ? room / Math.abs(fall) : longest;
            }
        }
        position = Tableau.NONE;
        step = limit;
        double largest = smallestPivot;
        for (int k = 0; k < column.size() && longest < limit; k++) {
            double fall = direction * column.get(column.index(k));
            if (Math.abs(fall) > largest) {
                double length = room(basics[column.index(k)], fall) / Math.abs(fall);
                if (length <= longest) {
                    largest = Math.abs(fall);
                    position = column.index(k);
                    step = length;
                }
            }
        }
    }

    /** Makes the move that was tested. The basic that blocks it lands on its bound. */
    void move(int variable, double direction) {
        point.move(variable, direction * step);
        if (position != Tableau.NONE) {
            int leaving = point.tableau.basics[position];
            boolean falls = direction * point.tableau.column.get(position) > 0;
            point.x[leaving] = falls ? point.lower[leaving] : point.upper[leaving];
        }
        point.shiftBoundsOnColumn();
    }

    private double room(int basic, double fall) {
        return fall > 0 ? point.x[basic] - point.lower[basic] : point.upper[basic] - point.x[basic];
    }
}
