package dev.slackline.problems.internal.ampl;

import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.Sense;
import dev.slackline.problems.internal.Bounds;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.RowSubsets;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reads the segments of a .nl file, and the names in the .row and .col files beside it. */
final class NlReader {
    /** The bit of a suffix's kind that says that its values are not whole. */
    private static final int REAL_SUFFIX = 4;

    private static final String INTEGER_ADVICE =
            " makes this an integer model; --relax solves its continuous relaxation";

    private final Path path;
    private final ReadOptions options;
    private final NlInput in;
    private final NlHeader header;
    private final NlModel model;
    private final NlExpressions expressions;
    private final Bodies constraints;
    private final Bodies objectives;
    private boolean hasRanges;
    private boolean hasBounds;

    /** The constraints or the objectives, as their two kinds of segments come in. */
    private final class Bodies {
        final String kind;
        final int[] nodes;
        final TripletBuilder terms;
        final BitSet hasTerms = new BitSet();
        long entries;

        Bodies(String kind, int count) {
            this.kind = kind;
            nodes = Vectors.filledInts(count, -1);
            terms = CsrMatrix.builder(count, header.variables());
        }

        int readIndex() throws InputFault {
            int row = in.index(nodes.length, kind);
            if (nodes[row] >= 0) {
                throw in.error("the " + kind + " '" + row + "' is given twice");
            }
            return row;
        }

        void readTerms() throws InputFault {
            int row = in.index(nodes.length, kind);
            if (hasTerms.get(row)) {
                throw in.error("the terms of the " + kind + " '" + row + "' are given twice");
            }
            hasTerms.set(row);
            for (int left = in.count("terms"); left > 0; left--, entries++) {
                terms.add(row, in.nextLine().index(header.variables(), "variable"), in.finiteNumber());
            }
        }

        Rows finish(int promisedEntries) throws InputFault {
            for (int row = 0; row < nodes.length; row++) {
                if (nodes[row] < 0) {
                    throw in.error("the file ends without the " + kind + " '" + row + "'");
                }
            }
            if (entries < promisedEntries) {
                throw in.error("the file ends after " + entries + " of the " + promisedEntries + " terms of its " + kind
                        + "s");
            }
            return new Rows(model.graph, nodes, RowSubsets.withoutZeros(terms.build()));
        }
    }

    NlReader(Path path, ReadOptions options) throws InputFault {
        this.path = path;
        this.options = options;
        in = new NlInput(path);
        header = NlHeader.read(in);
        model = new NlModel(header);
        expressions = new NlExpressions(in, model.graph, header.commonExpressions());
        constraints = new Bodies("constraint", header.constraints());
        objectives = new Bodies("objective", header.objectives());
    }

    NlModel read() throws InputFault {
        readNames();
        if (header.firstInteger() >= 0 && !options.relax()) {
            throw in.errorAt(
                    NlHeader.LINE_OF_INTEGERS,
                    "the variable " + model.variable(header.firstInteger()) + INTEGER_ADVICE);
        }
        while (in.hasMore()) {
            readSegment(in.letter());
        }
        if ((!hasBounds && header.variables() > 0) || (!hasRanges && header.constraints() > 0)) {
            throw in.error("the file ends without the bounds of its " + (hasBounds ? "constraints" : "variables"));
        }
        model.constraints = constraints.finish(header.constraintEntries());
        RowBuilder first = new RowBuilder(header.objectives(), 1);
        if (header.objectives() > 0) {
            first.add(0, 1);
        }
        first.endRow();
        model.objective = objectives.finish(header.objectiveEntries()).combined(first.build(), new BitSet());
        model.inExpressions = expressions.used;
        if (header.objectives() > 1) {
            options.warnings().accept(path + ":2: of the " + header.objectives() + " objectives, the first counts");
        }
        return model;
    }

    private void readSegment(char letter) throws InputFault {
        switch (letter) {
            case 'C' -> constraints.nodes[constraints.readIndex()] = expressions.read();
            case 'O' -> readObjective();
            case 'V' -> expressions.readCommon();
            case 'J' -> constraints.readTerms();
            case 'G' -> objectives.readTerms();
            case 'r' -> readRanges();
            case 'b' -> readBounds();
            case 'x' -> readValues(model.start, "variable");
            case 'd' -> readValues(new double[header.constraints()], "constraint");
            case 'k' -> skipColumnCounts();
            case 'S' -> skipSuffix();
            case 'F' -> refuseFunction();
            default -> throw in.error(TextInput.quote(String.valueOf(letter)) + " begins no segment of a .nl file");
        }
    }

    private void readObjective() throws InputFault {
        int index = objectives.readIndex();
        Sense sense = in.integer() == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
        model.sense = index == 0 ? sense : model.sense;
        objectives.nodes[index] = expressions.read();
    }

    private void readValues(double[] values, String kind) throws InputFault {
        for (int left = in.count("values"); left > 0; left--) {
            values[in.nextLine().index(values.length, kind)] = in.finiteNumber();
        }
    }

    private void skipColumnCounts() throws InputFault {
        for (int left = in.count("columns"); left > 0; left--) {
            in.nextLine().integer();
        }
    }

    private void skipSuffix() throws InputFault {
        boolean isReal = (in.integer() & REAL_SUFFIX) != 0;
        int count = in.count("values");
        String name = in.name();
        if ((name.equals("sosno") || name.equals("sos")) && count > 0 && !options.relax()) {
            throw in.error("the special ordered set in the suffix " + TextInput.quote(name) + INTEGER_ADVICE);
        }
        for (int k = 0; k < count; k++) {
            in.nextLine().integer();
            if (isReal) {
                in.number();
            } else {
                in.integer();
            }
        }
    }

    private void refuseFunction() throws InputFault {
        for (int k = 0; k < 3; k++) {
            in.integer();
        }
        throw in.error("the imported function " + TextInput.quote(in.name()) + " is not supported");
    }

    private void readBounds() throws InputFault {
        hasBounds = true;
        for (int j = 0; j < header.variables(); j++) {
            readInterval(in.letter(), model.lower, model.upper, j);
        }
    }

    private void readRanges() throws InputFault {
        hasRanges = true;
        for (int i = 0; i < header.constraints(); i++) {
            char kind = in.letter();
            readInterval(kind == '5' ? '3' : kind, model.rowLower, model.rowUpper, i);
            if (kind == '5') {
                readPair(i);
            }
        }
    }

    /** The first number has a bit for each bound of the variable, and the second counts variables from 1. */
    private void readPair(int row) throws InputFault {
        int sides = in.index(4, "kind of pair");
        int variable = in.integer() - 1;
        if (variable < 0 || variable >= header.variables()) {
            throw in.error("a pair names the variable '" + (variable + 1) + "', but they count from 1 to "
                    + header.variables());
        }
        model.partners[row] = variable;
        model.pairsLower.set(variable, (sides & 1) != 0);
        model.pairsUpper.set(variable, (sides & 2) != 0);
    }

    private void readInterval(char kind, double[] lower, double[] upper, int index) throws InputFault {
        if (kind < '0' || kind > '4') {
            throw in.error(TextInput.quote(String.valueOf(kind)) + " is no kind of bound");
        }
        lower[index] = kind == '1' || kind == '3' ? Double.NEGATIVE_INFINITY : Bounds.widen(in.number());
        upper[index] = kind == '4' ? lower[index] : kind >= '2' ? Double.POSITIVE_INFINITY : Bounds.widen(in.number());
        if (lower[index] == Double.POSITIVE_INFINITY || upper[index] == Double.NEGATIVE_INFINITY) {
            throw in.error("no finite value lies between the bounds '" + lower[index] + "' and '" + upper[index] + "'");
        }
    }

    private void readNames() throws InputFault {
        int m = header.constraints();
        namesIn(".col", header.variables()).ifPresent(names -> model.variableNames = names);
        namesIn(".row", m + header.objectives()).ifPresent(names -> {
            model.rowNames = names.subList(0, m);
            model.objectiveName = names.size() > m ? names.get(m) : model.objectiveName;
        });
    }

    private Optional<List<String>> namesIn(String suffix, int count) throws InputFault {
        Path file = AmplModel.beside(path, suffix);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        List<String> names =
                TextInput.readAll(file).lines().filter(line -> !line.isBlank()).toList();
        long distinct = names.stream().distinct().count();
        if (names.size() != count || distinct != count) {
            options.warnings()
                    .accept(file + ": it has " + distinct + " different names where the model needs " + count
                            + ", so they are not used");
            return Optional.empty();
        }
        return Optional.of(names);
    }
}
