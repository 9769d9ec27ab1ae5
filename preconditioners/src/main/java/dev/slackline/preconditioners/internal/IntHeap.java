package dev.slackline.preconditioners.internal;

import dev.slackline.sparse.internal.IntList;

/** A binary heap of ints, least first. */
final class IntHeap {
    private final IntList heap = new IntList();

    boolean isEmpty() {
        return heap.isEmpty();
    }

    void add(int item) {
        int hole = heap.size();
        heap.add(item);
        for (; hole > 0 && heap.get((hole - 1) / 2) > item; hole = (hole - 1) / 2) {
            heap.set(hole, heap.get((hole - 1) / 2));
        }
        heap.set(hole, item);
    }

    int removeLeast() {
        int least = heap.get(0);
        int last = heap.removeLast();
        int hole = 0;
        for (int child = 1; child < heap.size(); child = 2 * hole + 1) {
            child += child + 1 < heap.size() && heap.get(child + 1) < heap.get(child) ? 1 : 0;
            if (heap.get(child) >= last) {
                break;
            }
            heap.set(hole, heap.get(child));
            hole = child;
        }
        heap.set(hole, last);
        return least;
    }
}
