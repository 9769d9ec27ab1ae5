package dev.slackline.problems.internal.formats;

import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.Sdp;
import dev.slackline.problems.internal.SdpEntries;
import dev.slackline.sparse.internal.DoubleList;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;

/** Reads an SDPA sparse file: the numbers of variables and of blocks, the blocks' sizes, c, and an entry on each line. */
public final class SdpaReader {
    private static final String PUNCTUATION = ",(){}=";
    private static final int ENTRY_WORDS = 5;

    /** Blocks are stored dense. So many numbers make one of order 16,384, and take 2 GiB in each of a solve's matrices. */
    private static final long MOST_NUMBERS = 1L << 28;

    /** More are allowed if the heap holds this many such matrices. */
    private static final int MATRICES_OF_A_SOLVE = 8;

    private final TextInput in;
    private final ReadContext context;

    /** The next word of the current line. The heading's lists may run over several lines. */
    private int word;

    private SdpaReader(TextInput in, ReadOptions options) {
        this.in = in;
        context = new ReadContext(in, options);
    }

    public static Sdp read(Path file, ReadOptions options) throws IOException {
        try (TextInput in = TextInput.open(file)) {
            try {
                return new SdpaReader(in, options).read();
            } catch (IllegalArgumentException unfit) {
                throw in.error(String.valueOf(unfit.getMessage()));
            }
        }
    }

    private Sdp read() throws InputFault {
        long variables = readCount("the number of variables");
        long blocks = readCount("the number of blocks");
        int[] sizes = readSizes(blocks);
        BlockLayout layout = new BlockLayout(sizes);
        double[] cost = readList(variables, "the elements of c");
        return readEntries(Sdp.minimize(cost, sizes), new SdpEntries(layout, cost.length + 1));
    }

    private long readCount(String what) throws InputFault {
        readList(1, what);
        long count = in.count(word - 1);
        if (count == 0 || count >= Integer.MAX_VALUE - 8) {
            throw in.error(what + " must be from 1 to 2^31, not " + in.quoted(word - 1));
        }
        return count;
    }

    private int[] readSizes(long blocks) throws InputFault {
        double[] sizes = readList(blocks, "the blocks' sizes");
        for (double size : sizes) {
            if (size != Math.rint(size)) {
                throw in.error("the block size '" + size + "' is not a whole number");
            }
        }
        double numbers =
                Arrays.stream(sizes).map(size -> size < 0 ? -size : size * size).sum();
        long limit = Math.max(MOST_NUMBERS, Runtime.getRuntime().maxMemory() / Double.BYTES / MATRICES_OF_A_SOLVE);
        if (numbers > (double) limit) {
            throw in.error(String.format(
                    Locale.ROOT,
                    "the blocks are stored dense, and their %.0f numbers are beyond the limit of %d",
                    numbers,
                    limit));
        }
        return Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
    }

    /** A list begins on a new line. A remark may follow it, but a further number may not. */
    private double[] readList(long count, String what) throws InputFault {
        DoubleList values = new DoubleList();
        word = in.words();
        while (values.size() < count) {
            if (word == in.words() && !nextLine()) {
                throw in.errorAt(Math.max(1, in.lineNumber()), "the file ends before " + what);
            }
            values.add(in.number(word++));
        }
        if (word < in.words() && !beginsRemark(word)) {
            throw in.error(in.quoted(word) + " is a number too many for " + what + "; is there a decimal comma?");
        }
        return values.toArray();
    }

    /** The builder counts from 0 and knows no lines, so the entries are first checked in the file's own terms. */
    private Sdp readEntries(Sdp.Builder builder, SdpEntries checked) throws InputFault {
        DoubleList lines = new DoubleList();
        while (nextLine()) {
            if (in.words() != ENTRY_WORDS && !(in.words() > ENTRY_WORDS && beginsRemark(ENTRY_WORDS))) {
                throw in.error(
                        "expected a matrix, a block, a row, a column and a value, not " + TextInput.quote(in.rest(0)));
            }
            long matrix = in.count(0);
            long block = in.count(1);
            long row = in.count(2);
            long column = in.count(3);
            double value = in.number(4);
            checked.add(matrix, block, row, column, value, 1);
            builder.entry((int) matrix, (int) block - 1, (int) row - 1, (int) column - 1, value);
            lines.add((double) in.lineNumber());
        }
        OptionalInt repeat = checked.firstRepeat();
        if (repeat.isPresent()) {
            int entry = repeat.getAsInt();
            throw in.errorAt((long) lines.get(entry), checked.describe(entry, 1) + " is given twice");
        }
        if (lines.size() == 0) {
            throw in.error("the file has no matrix entries; is it cut short?");
        }
        return builder.build();
    }

    private boolean nextLine() throws InputFault {
        word = 0;
        while (in.nextLine()) {
            in.splitAlsoAt(PUNCTUATION);
            if (in.words() > 0 && !isComment(0)) {
                return true;
            }
            if (in.words() == 1 && in.is(0, "*INTEGER")) {
                context.requireRelaxed(in.lineNumber(), "the block '*INTEGER'");
            }
            if (in.words() == 1 && in.is(0, "*RANK1")) {
                throw in.error("the block '*RANK1' is not supported: rank constraints");
            }
        }
        return false;
    }

    private boolean isComment(int firstWord) {
        return "\"*#%".indexOf(in.initial(firstWord)) >= 0;
    }

    /** A remark begins with a word that is no number, or behind a bracket or an equals sign, as in "2 (2 blocks)". */
    private boolean beginsRemark(int firstWord) {
        String gap = TextInput.decode(in.bytes(), in.end(firstWord - 1), in.start(firstWord));
        return gap.contains("(") || gap.contains("=") || Double.isNaN(Decimals.parse(in.word(firstWord)));
    }
}
