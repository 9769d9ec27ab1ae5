package dev.slackline.problems;

import dev.slackline.problems.io.ModelFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Model files for tests, with '~' for the ends of lines. */
final class Texts {
    static final String MPS = """
            NAME diet
            ROWS
             N cost
             G fibre
             E weight
            COLUMNS
             caf\u00e9 cost 1.5 fibre 2
             caf\u00e9 weight 1
             rye cost 3 weight 1
            RHS
             rhs fibre 4 weight 10
            RANGES
             rng fibre 2.5
            BOUNDS
             UP bnd rye 9
            QUADOBJ
             rye rye 2
            ENDATA
            """;

    static final String LP = """
            \\Problem name: diet
            Minimize
             cost: 1.5 caf\u00e9 + 3 rye + [ 2 rye ^ 2 ] / 2
            Subject To
             fibre: 4 <= 2 caf\u00e9 <= 6.5
             weight: caf\u00e9 + rye = 10
            Bounds
             rye <= 9
            End
            """;

    private Texts() {}

    static Program read(String suffix, String text) throws IOException {
        return read(suffix, text, ReadOptions.defaults());
    }

    static Program read(String suffix, String text, ReadOptions options) throws IOException {
        return read(suffix, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), options);
    }

    static Program read(String suffix, byte[] bytes, ReadOptions options) throws IOException {
        Path file = Files.createTempFile("model", suffix);
        try {
            return (Program) ModelFiles.read(Files.write(file, bytes), options);
        } finally {
            Files.delete(file);
        }
    }

    /** Returns all of a program's numbers, with no sign on a zero. */
    static List<Object> numbers(Program p) {
        List<Object> numbers = new ArrayList<>(List.of(p.sense(), p.constant() + 0.0, p.matrix(), p.quadratic()));
        for (int j = 0; j < p.columns(); j++) {
            numbers.add(List.of(p.cost(j) + 0.0, p.lower(j) + 0.0, p.upper(j) + 0.0));
        }
        for (int i = 0; i < p.rows(); i++) {
            numbers.add(List.of(p.rowLower(i) + 0.0, p.rowUpper(i) + 0.0));
        }
        return numbers;
    }

    static List<Object> everything(Program p) {
        return List.of(numbers(p), p.name(), p.rowNames(), p.columnNames());
    }
}
