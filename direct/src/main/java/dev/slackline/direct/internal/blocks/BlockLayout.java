package dev.slackline.direct.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The blocks of a family of block-diagonal matrices. The inner product of two flat arrays is that of their matrices. */
public final class BlockLayout {
    private final List<Block> blocks;
    private final int[] starts;
    private final int length;
    private final int order;

    /** Takes the orders of the blocks, negated for diagonal ones. */
    public BlockLayout(int... sizes) {
        List<Block> placed = new ArrayList<>();
        long end = 0;
        int rows = 0;
        for (int size : sizes) {
            if (size == 0) {
                throw new IllegalArgumentException("a block cannot have the size 0");
            }
            long numbers = size < 0 ? -(long) size : (long) size * size;
            if (end + numbers >= Integer.MAX_VALUE - 8) {
                throw new IllegalArgumentException("the blocks hold more than the limit of 2^31 numbers");
            }
            placed.add(new Block((int) end, rows, Math.abs(size), size < 0));
            end += numbers;
            rows += Math.abs(size);
        }
        blocks = List.copyOf(placed);
        starts = blocks.stream().mapToInt(Block::start).toArray();
        length = (int) end;
        order = rows;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** Returns the length of a flat array. */
    public int length() {
        return length;
    }

    /** Returns the order of the whole matrix. */
    public int order() {
        return order;
    }

    /** Returns the number of the block that holds an index. */
    public int blockNumberAt(int position) {
        int found = Arrays.binarySearch(starts, position);
        return found >= 0 ? found : -found - 2;
    }

    public Block blockAt(int position) {
        return blocks.get(blockNumberAt(position));
    }

    /** Returns the sum of the cubes of the dense blocks' orders, to which the flops of most operations are proportional. */
    public double cubes() {
        return blocks.stream()
                .mapToDouble(block -> block.diagonal() ? 0 : Math.pow(block.order(), 3))
                .sum();
    }

    /** Returns the order of the largest dense block, or 1 if there is none. */
    public int largestOrder() {
        return blocks().stream()
                .mapToInt(block -> block.diagonal() ? 1 : block.order())
                .max()
                .orElse(1);
    }
}
