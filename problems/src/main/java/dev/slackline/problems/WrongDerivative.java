package dev.slackline.problems;

import java.util.Locale;

/**
 * An entry of a Jacobian that differences of F contradict.
 *
 * @param row the element of F, counted from 0
 * @param column the variable
 * @param given 0 if the pattern lacks the entry
 */
public record WrongDerivative(int row, int column, double given, double estimated) {
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "dF[%d]/dx[%d] is given as %.6g, but differences give %.6g",
                row,
                column,
                given,
                estimated);
    }
}
