package dev.slackline.problems.internal.formats;

import dev.slackline.direct.internal.blocks.Block;
import dev.slackline.direct.internal.blocks.BlockLayout;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes an SDPA sparse file, with the upper triangles. */
public final class SdpaWriter {
    private SdpaWriter() {}

    public static void write(Sdp sdp, Writer out) throws IOException {
        int[] sizes = sdp.blockSizes();
        out.write(sdp.columns() + "\n" + sizes.length + "\n");
        out.write(Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(" ")) + "\n");
        for (int j = 0; j < sdp.columns(); j++) {
            out.write(Decimals.format(sdp.cost(j)) + (j + 1 < sdp.columns() ? " " : "\n"));
        }
        BlockLayout layout = new BlockLayout(sizes);
        CsrMatrix matrices = sdp.matrices();
        if (matrices.nonzeros() == 0) {
            out.write("0 1 1 1 0\n"); // A file with no entries is taken to be cut short.
        }
        for (int matrix = 0; matrix < matrices.rows(); matrix++) {
            for (int k = matrices.rowStart(matrix); k < matrices.rowEnd(matrix); k++) {
                int position = matrices.column(k);
                Block block = layout.blockAt(position);
                int row = block.column(position) + 1;
                int column = block.row(position) + 1;
                if (row <= column) {
                    out.write(matrix + " " + (layout.blockNumberAt(position) + 1) + " " + row + " " + column + " "
                            + Decimals.format(matrices.value(k)) + "\n");
                }
            }
        }
    }
}
