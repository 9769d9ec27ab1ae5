package dev.slackline.direct.internal.ordering;

/** A binary heap of vertices, largest gain first, whose gains can be raised. */
final class GainHeap {
    private final int[] heap;
    private final int[] position;
    private final int[] gains;
    private int size;

    GainHeap(int vertices) {
        heap = new int[vertices];
        position = new int[vertices];
        gains = new int[vertices];
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    void insert(int vertex, int gain) {
        gains[vertex] = gain;
        siftUp(vertex, size++);
    }

    /** Raises the gain of a vertex that is in the heap. */
    void raise(int vertex, int increase) {
        gains[vertex] += increase;
        siftUp(vertex, position[vertex]);
    }

    int removeBest() {
        int best = heap[0];
        int last = heap[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            child += child + 1 < size && gains[heap[child + 1]] > gains[heap[child]] ? 1 : 0;
            if (gains[heap[child]] <= gains[last]) {
                break;
            }
            place(heap[child], hole);
            hole = child;
        }
        place(last, hole);
        return best;
    }

    private void siftUp(int vertex, int from) {
        int hole = from;
        while (hole > 0 && gains[heap[(hole - 1) / 2]] < gains[vertex]) {
            place(heap[(hole - 1) / 2], hole);
            hole = (hole - 1) / 2;
        }
        place(vertex, hole);
    }

    private void place(int vertex, int slot) {
        heap[slot] = vertex;
        position[vertex] = slot;
    }
}
