package dev.slackline.direct.internal.blocks;

/**
 * The place of one block in a flat array. A dense block has all its columns there, and a diagonal one its diagonal.
 *
 * @param start the index of its first number
 * @param firstRow the sum of the orders of the blocks before it
 */
public record Block(int start, int firstRow, int order, boolean diagonal) {
    public int length() {
        return diagonal ? order : order * order;
    }

    public int end() {
        return start + length();
    }

    /** Returns the index of an entry, which in a diagonal block must be on the diagonal. */
    public int position(int row, int column) {
        return start + (diagonal ? row : column * order + row);
    }

    public int row(int position) {
        return (position - start) % order;
    }

    public int column(int position) {
        return diagonal ? position - start : (position - start) / order;
    }
}
