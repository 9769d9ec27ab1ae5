package dev.slackline.study.internal.papers;

import dev.slackline.ipm.methods.CorrectorPredictor;
import dev.slackline.ipm.methods.InteriorHpe;
import dev.slackline.ipm.methods.Miao;
import dev.slackline.ipm.methods.PaperMethod;
import dev.slackline.problems.Program;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.InputException;
import dev.slackline.testsets.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The papers' tables on Netlib LPs, for those of the files that a folder holds. */
final class NetlibFigures {
    /** Gurtuna and others' Tables 2 and 3, with a count for each of {@link #GURTUNA_COLUMNS}. */
    private static final String GURTUNA = """
            agg3      56 56 41 25 21 19
            agg       56 56 41 25 20 18
            blend     25 25 19 13 11  9
            etamacro  91 92 66 45 37 34
            e226      51 52 38 24 20 18
            fffff800  90 91 65 40 34 30
            finnis    80 81 58 38 32 29
            fit1d     56 56 41 25 21 19
            fit1p     60 61 44 27 22 19
            ganges    78 79 57 32 25 21
            gfrd-pnc  52 53 38 23 18 16
            grow15    59 59 43 25 20 17
            grow22    65 65 47 27 21 18
            grow7     50 50 37 22 18 16
            israel    57 58 42 28 23 21
            kb2       38 38 28 19 16 14
            lotfi     55 56 40 25 21 18
            maros     88 89 64 39 32 28
            recipe    34 34 25 16 13 11
            scagr25   48 48 35 21 17 15
            scagr7    35 35 26 17 14 13
            scfxm1    60 61 45 28 24 22
            scfxm2    74 75 54 34 29 26
            scfxm3    81 82 59 36 30 27
            scrs8     67 68 49 31 26 24
            sctap1    48 49 36 24 21 19
            sctap2    41 41 30 17 13 12
            share1b   71 72 52 35 29 26
            share2b   28 29 21 14 11 10
            stair     50 50 37 22 18 16
            standata  43 44 32 21 16 15
            standmps  55 56 41 26 21 19
            stocfor1  37 37 28 17 14 13
            stocfor2  97 98 71 41 33 30
            tuff      66 67 48 28 23 20
            vtp-base  56 57 41 28 23 22
            wood1p    45 45 33 21 18 15
            """;

    private static final List<Column> GURTUNA_COLUMNS = List.of(
            new Column("Mizuno-Todd-Ye", Miao.defaults()),
            Column.correctorPredictor(1, 0.5),
            Column.correctorPredictor(1, 0.99),
            Column.correctorPredictor(2, 0.99),
            Column.correctorPredictor(3, 0.99),
            Column.correctorPredictor(4, 0.99));

    /** The interior extragradient paper's counts, in the order of the variants. It gave up where there is a dash. */
    private static final String INTERIOR_HPE = """
            afiro    2116  785 1008  370  246
            sc50b    2215  781 1260  428  290
            sc50a    2289  794 1253  431  281
            adlittle    -    - 4004 2826 1793
            share2b  1306  329 1306  329  213
            sc105    4130 1537 1933  710  426
            stocfor1    -    - 3202 1952 1553
            share1b     -    - 4534 2663 1916
            sc205       -    - 3170 1316  957
            """;

    private record Column(String name, PaperMethod method) {
        static Column correctorPredictor(int order, double beta) {
            return new Column("m = " + order + ", beta = " + beta, new CorrectorPredictor(order, false, beta));
        }
    }

    private record Row(String name, StandardLp lp, List<String> counts) {}

    private NetlibFigures() {}

    static List<Figure> gurtuna(Path folder) throws IOException {
        List<Figure> figures = new ArrayList<>();
        for (Row row : read(GURTUNA, folder)) {
            Example model = SelfDualModel.of(row.lp);
            for (int k = 0; k < GURTUNA_COLUMNS.size(); k++) {
                Column column = GURTUNA_COLUMNS.get(k);
                String name = row.name + ", " + column.name;
                int printed = Integer.parseInt(row.counts.get(k));
                figures.add(Reproduction.figure(name, printed, column.method, model, run -> run.at.mu() <= 1e-12));
            }
        }
        return figures;
    }

    static List<Figure> interiorHpe(Path folder) throws IOException {
        List<Figure> figures = new ArrayList<>();
        InteriorHpe.Variant[] variants = InteriorHpe.Variant.values();
        for (Row row : read(INTERIOR_HPE, folder)) {
            InequalityLp lp = InequalityLp.of(row.lp);
            for (int k = 0; k < variants.length; k++) {
                if (!row.counts.get(k).equals("-")) {
                    figures.add(lp.figure(row.name, variants[k], Integer.parseInt(row.counts.get(k))));
                }
            }
        }
        return figures;
    }

    private static List<Row> read(String table, Path folder) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (String line : table.lines().toList()) {
            List<String> cells = List.of(line.split(" +", -1));
            String name = cells.get(0);
            Optional<Path> file = Stream.of(".mps", ".mps.gz")
                    .map(suffix -> folder.resolve(name + suffix))
                    .filter(Files::exists)
                    .findFirst();
            if (file.isPresent()) {
                rows.add(new Row(name, standardLp(file.get()), cells.subList(1, cells.size())));
            }
        }
        return rows;
    }

    private static StandardLp standardLp(Path file) throws IOException {
        if (ModelFiles.read(file) instanceof Program program
                && program.quadratic().nonzeros() == 0) {
            return new StandardLp(program);
        }
        throw new InputException(file.toString(), 0, "this is no linear program");
    }
}
