package dev.slackline.simplex.internal;

import java.util.BitSet;

/**
 * What a basis that is near maximum volume for an interior point says of the variables. Row i counts as the variable n + i.
 * The basis may be of a presolved program, and then says nothing of the variables that are gone.
 */
public record InheritedBasis(BitSet basics, BitSet nonbasics) {
    public static InheritedBasis none() {
        return new InheritedBasis(new BitSet(), new BitSet());
    }

    /**
     * Returns a variable's weight in the choice of the first basis, given its distance from its bounds. A logical that is
     * off its bounds is always welcome, since it keeps the pushes sparse.
     */
    double weight(int variable, boolean isLogical, double distance) {
        if (basics.isEmpty()) {
            return distance;
        }
        boolean isWelcome = distance > 0 && (isLogical || !nonbasics.get(variable));
        return isWelcome || basics.get(variable) ? 1 : 0;
    }
}
