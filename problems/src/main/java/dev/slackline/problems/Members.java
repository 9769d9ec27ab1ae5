package dev.slackline.problems;

import dev.slackline.sparse.internal.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables or the constraints of a {@link Model}. Each has a serial number for good, and a place that may change. */
final class Members<T> {
    static final int REMOVED = -1;

    private final List<@Nullable T> bySerial = new ArrayList<>();
    private final IntList places = new IntList();
    private int size;
    private boolean placesAreOld;

    int nextSerial() {
        return bySerial.size();
    }

    int size() {
        return size;
    }

    void add(T member) {
        bySerial.add(member);
        places.add(size++);
    }

    void remove(int serial) {
        bySerial.set(serial, null);
        size--;
        placesAreOld = true;
    }

    boolean has(int serial) {
        return bySerial.get(serial) != null;
    }

    /** Returns the place among those that remain, or {@link #REMOVED}. Many removals cost one renumbering. */
    int place(int serial) {
        if (placesAreOld) {
            for (int each = 0, place = 0; each < bySerial.size(); each++) {
                places.set(each, has(each) ? place++ : REMOVED);
            }
            placesAreOld = false;
        }
        return places.get(serial);
    }

    /** Returns the present place of each serial number. */
    int[] places() {
        return IntStream.range(0, bySerial.size()).map(this::place).toArray();
    }

    List<T> list() {
        List<T> remaining = new ArrayList<>(size);
        for (T member : bySerial) {
            if (member != null) {
                remaining.add(member);
            }
        }
        return List.copyOf(remaining);
    }
}
