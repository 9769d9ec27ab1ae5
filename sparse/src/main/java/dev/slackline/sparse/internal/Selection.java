package dev.slackline.sparse.internal;

/** Order statistics in linear expected time, by Hoare's method. */
public final class Selection {
    private Selection() {}

    /** Returns the {@code rank}-th largest, counted from 1, of the first {@code length} values. It rearranges them. */
    public static double largest(double[] values, int length, int rank) {
        int wanted = length - rank;
        int low = 0;
        int high = length - 1;
        while (low < high) {
            double pivot = values[(low + high) >>> 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double held = values[i];
                    values[i++] = values[j];
                    values[j--] = held;
                }
            }
            low = j < wanted ? i : low;
            high = wanted < i ? j : high;
        }
        return values[wanted];
    }
}
