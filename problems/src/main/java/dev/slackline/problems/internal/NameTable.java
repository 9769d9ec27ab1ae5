package dev.slackline.problems.internal;

import dev.slackline.sparse.internal.IntList;
import dev.slackline.support.internal.text.TextInput;
import java.util.Arrays;
import java.util.List;

/** Numbers names in order of arrival. They are kept and looked up as bytes, so a reader makes no strings. */
public final class NameTable {
    public static final int ABSENT = -1;

    private byte[] text = new byte[256];
    private final IntList starts = new IntList();

    /** Open addressing. A slot has a name's hash in its high half and its number plus one in its low half. */
    private long[] slots = new long[64];

    public NameTable() {
        starts.add(0);
    }

    public int size() {
        return starts.size() - 1;
    }

    public String name(int number) {
        return TextInput.decode(text, starts.get(number), starts.get(number + 1));
    }

    /** Tells whether a name has the given number. */
    public boolean matches(int number, byte[] bytes, int from, int to) {
        int start = starts.get(number);
        if (starts.get(number + 1) - start != to - from) {
            return false;
        }
        for (int i = to - from - 1; i >= 0; i--) {
            if (text[start + i] != bytes[from + i]) {
                return false;
            }
        }
        return true;
    }

    /** Returns a name's number, or {@link #ABSENT}. */
    public int find(byte[] bytes, int from, int to) {
        return (int) slots[slotOf(hash(bytes, from, to), bytes, from, to)] - 1;
    }

    /** Returns a name's number, giving it the next one if it is new. */
    public int intern(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int slot = slotOf(hash, bytes, from, to);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int start = starts.get(size());
        int end = IntList.arrayLength((long) start + to - from);
        if (end > text.length) {
            text = Arrays.copyOf(text, IntList.grown(end));
        }
        System.arraycopy(bytes, from, text, start, to - from);
        starts.add(end);
        slots[slot] = ((long) hash << Integer.SIZE) | size();
        if (2L * size() > slots.length) {
            rehash();
        }
        return size() - 1;
    }

    /** Returns the names with the given numbers. */
    public List<String> select(int[] numbers) {
        int[] bounds = starts.toArray();
        byte[] bytes = Arrays.copyOf(text, bounds[size()]);
        return Names.computed(numbers.length, k -> TextInput.decode(bytes, bounds[numbers[k]], bounds[numbers[k] + 1]));
    }

    private static int hash(byte[] bytes, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = 257 * hash + bytes[i];
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }

    private int slotOf(int hash, byte[] bytes, int from, int to) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && ((int) (slots[slot] >>> Integer.SIZE) != hash || !matches((int) slots[slot] - 1, bytes, from, to))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void rehash() {
        long[] old = slots;
        slots = new long[IntList.arrayLength(2L * old.length)];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
