package dev.slackline.spark.internal.input;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Names in UTF-8, end to end. Strings would take several times the memory. */
public final class ColumnNames implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] text;
    private final int[] starts;

    ColumnNames(byte[] text, int[] starts) {
        this.text = text;
        this.starts = starts;
    }

    public String get(int column) {
        return new String(text, starts[column], starts[column + 1] - starts[column], StandardCharsets.UTF_8);
    }

    public ColumnNames range(int from, int to) {
        int[] shifted = IntStream.rangeClosed(from, to)
                .map(j -> starts[j] - starts[from])
                .toArray();
        return new ColumnNames(Arrays.copyOfRange(text, starts[from], starts[to]), shifted);
    }

    byte[] bytesOf(int column) {
        return Arrays.copyOfRange(text, starts[column], starts[column + 1]);
    }

    int hashOf(int column) {
        int hash = 0;
        for (int k = starts[column]; k < starts[column + 1]; k++) {
            hash = Integer.rotateLeft((hash + text[k]) * 0x9E3779B1, 15);
        }
        return hash;
    }

    /** Returns a name that is there twice. Only names with the same hash are compared. */
    Optional<String> findRepeated() {
        long[] byHash = new long[starts.length - 1];
        Arrays.setAll(byHash, j -> (long) hashOf(j) << Integer.SIZE | j);
        Arrays.sort(byHash);
        for (int k = 0; k < byHash.length; k++) {
            for (int other = k + 1;
                    other < byHash.length && (byHash[other] ^ byHash[k]) >>> Integer.SIZE == 0;
                    other++) {
                if (areEqual((int) byHash[k], (int) byHash[other])) {
                    return Optional.of(get((int) byHash[k]));
                }
            }
        }
        return Optional.empty();
    }

    private boolean areEqual(int one, int other) {
        return Arrays.equals(text, starts[one], starts[one + 1], text, starts[other], starts[other + 1]);
    }
}
