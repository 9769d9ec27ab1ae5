package dev.slackline.ipm.internal.stepping;

import dev.slackline.sparse.internal.Growth;
import java.util.Arrays;

/** Carries each constraint's impulse from one step to the next, by its key. */
final class CarriedImpulses {
    private Table last = new Table();
    private Table present = new Table();

    /** The keys of one step, in a hash table with linear probing, and three impulses for each. */
    private static final class Table {
        /** The golden ratio's share of 2^64, which spreads keys that count up. */
        private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

        private static final int FREE = -1;

        long[] keys = {};
        double[] impulses = {};
        int count;
        private int[] slots = {FREE, FREE};
        private int bits = 1;

        void clear(int keyCount) {
            bits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * keyCount + 1);
            slots = Growth.atLeast(slots, 1L << bits);
            keys = Growth.atLeast(keys, keyCount);
            impulses = Growth.atLeast(impulses, 3L * keyCount);
            Arrays.fill(slots, 0, 1 << bits, FREE);
            count = 0;
        }

        /** Returns false if the key is there already. */
        boolean add(long key) {
            int slot = slotOf(key);
            if (slots[slot] != FREE) {
                return false;
            }
            slots[slot] = count;
            keys[count++] = key;
            return true;
        }

        /** Returns the number of a key, or a negative one. Hosts tend to keep their order, so a guess is tried first. */
        int find(long key, int guess) {
            return guess < count && keys[guess] == key ? guess : slots[slotOf(key)];
        }

        private int slotOf(long key) {
            int slot = (int) (((key ^ (key >>> Integer.SIZE)) * MULTIPLIER) >>> (Long.SIZE - bits));
            while (slots[slot] != FREE && keys[slots[slot]] != key) {
                slot = (slot + 1) & ((1 << bits) - 1);
            }
            return slot;
        }
    }

    /** Writes the impulses that a step's constraints had in the last one, and zeros for those that are new. */
    void recall(StepData step) {
        present.clear(step.constraints);
        int guess = 0;
        for (int constraint = 0; constraint < step.constraints; constraint++) {
            long key = step.keys[constraint];
            if (!present.add(key)) {
                throw StepData.refusal(key, "was added twice");
            }
            int known = last.find(key, guess);
            guess = known < 0 ? guess : known + 1;
            int first = step.firstRows[constraint];
            for (int row = first; row < step.firstRows[constraint + 1]; row++) {
                step.impulses[row] = known < 0 ? 0 : last.impulses[3 * known + row - first];
            }
        }
    }

    /** Keeps the impulses of the step that was last recalled for. */
    void remember(StepData step) {
        for (int constraint = 0; constraint < step.constraints; constraint++) {
            for (int k = 0; k < 3; k++) {
                int row = step.firstRows[constraint] + k;
                present.impulses[3 * constraint + k] = row < step.firstRows[constraint + 1] ? step.impulses[row] : 0;
            }
        }
        Table older = last;
        last = present;
        present = older;
    }

    void forget() {
        last.clear(0);
    }
}
