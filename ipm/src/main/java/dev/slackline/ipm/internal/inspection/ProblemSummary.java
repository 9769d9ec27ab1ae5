package dev.slackline.ipm.internal.inspection;

import dev.slackline.direct.internal.plan.FactorPlan;
import dev.slackline.ipm.internal.form.HorizontalForm;
import dev.slackline.ipm.internal.program.Convexity;
import dev.slackline.preconditioners.internal.multigrid.Multigrid;
import dev.slackline.preconditioners.internal.network.NetworkStructure;
import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Mcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import dev.slackline.support.internal.names.Ids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What can be told of a problem without solving it.
 *
 * @param kind LP, QP, conic, SDP, LCP, horizontal LCP, MCP or contact
 * @param magnitudes the range of each part of the data that has nonzeros
 * @param structure phrases for what the solver will find and use
 * @param warnings phrases for what may cause trouble
 */
public record ProblemSummary(
        String kind,
        int rows,
        int columns,
        int nonzeros,
        List<Magnitudes> magnitudes,
        List<String> structure,
        List<String> warnings) {

    /** Data that span more than this ratio leave few digits for the answer. */
    private static final double WIDE_RANGE = 1e9;

    private static final String EMPTY_ROWS = "rows with no entries";

    /** The smallest and largest magnitudes among the finite nonzeros of a part of the data. */
    public record Magnitudes(String part, double smallest, double largest) {
        static Magnitudes of(String part, DoubleStream values) {
            DoubleSummaryStatistics range = values.map(Math::abs)
                    .filter(v -> v > 0 && Double.isFinite(v))
                    .summaryStatistics();
            return new Magnitudes(part, range.getMin(), range.getMax());
        }
    }

    public static ProblemSummary of(Problem problem) {
        if (problem instanceof Sdp sdp) {
            return ofSdp(sdp);
        }
        if (problem instanceof ConicProgram conic) {
            return ofConic(conic);
        }
        if (problem instanceof HorizontalLcp horizontal) {
            return ofHorizontal(horizontal);
        }
        if (problem instanceof Mcp mcp) {
            return ofMcp(mcp);
        }
        if (problem instanceof ContactProblem contacts) {
            return ofContacts(contacts);
        }
        return problem instanceof Lcp lcp ? ofLcp(lcp) : ofProgram((Program) problem);
    }

    private static ProblemSummary ofProgram(Program program) {
        int m = program.rows();
        int n = program.columns();
        CsrMatrix a = program.matrix();
        CsrMatrix columns = a.transpose();
        CsrMatrix q = program.quadratic();
        Notes notes = new Notes();
        notes.range("matrix", Arrays.stream(a.values()));
        notes.range("cost", IntStream.range(0, n).mapToDouble(program::cost));
        notes.range("quadratic", Arrays.stream(q.values()));
        notes.intervals("row", m, program::rowLower, program::rowUpper);
        notes.intervals("column", n, program::lower, program::upper);
        int dense = FactorPlan.denseLength(columns);
        count(notes.structure, n, j -> columns.rowLength(j) > dense, "dense columns");
        count(notes.warnings, m, i -> a.rowLength(i) == 0, EMPTY_ROWS);
        if (a.nonzeros() > 0 && NetworkStructure.isNetwork(a, columns)) {
            notes.structure.add("A is a network");
        }
        if (q.nonzeros() > 0) {
            boolean diagonal = IntStream.range(0, n).allMatch(j -> q.rowLength(j) == (q.get(j, j) == 0 ? 0 : 1));
            notes.structure.add(diagonal ? "Q is diagonal" : "Q couples the variables");
        }
        if (!Convexity.holds(program, Workers.serial())) {
            notes.warnings.add("the program is not convex, and will be refused");
        }
        return notes.summary(q.nonzeros() > 0 ? "QP" : "LP", a);
    }

    private static ProblemSummary ofConic(ConicProgram conic) {
        ProblemSummary linear = ofProgram(conic.linearPart());
        List<String> structure = new ArrayList<>();
        for (Cone.Kind kind : Cone.Kind.values()) {
            IntSummaryStatistics sizes = Stream.concat(conic.rowCones().stream(), conic.columnCones().stream())
                    .filter(cone -> cone.kind() == kind)
                    .mapToInt(Cone::size)
                    .summaryStatistics();
            if (sizes.getCount() > 0) {
                structure.add(
                        Ids.of(kind) + " cones: " + sizes.getCount() + ", of up to " + sizes.getMax() + " elements");
            }
        }
        structure.addAll(linear.structure);
        // In a cone, a row with no entries is a constant.
        List<String> warnings = linear.warnings.stream()
                .filter(phrase -> !phrase.startsWith(EMPTY_ROWS))
                .toList();
        return new ProblemSummary(
                "conic", linear.rows, linear.columns, linear.nonzeros, linear.magnitudes, structure, warnings);
    }

    private static ProblemSummary ofLcp(Lcp lcp) {
        int n = lcp.columns();
        CsrMatrix m = Operators.toMatrix(lcp.operator());
        Notes notes = new Notes();
        notes.range("matrix", Arrays.stream(m.values()));
        notes.range("offset", IntStream.range(0, n).mapToDouble(lcp::offset));
        notes.intervals("column", n, lcp::lower, lcp::upper);
        notes.structure.add(Operators.isSymmetric(m) ? "M is symmetric" : "M is unsymmetric");
        if (Multigrid.suits(m)) {
            notes.structure.add("M is like a diffusion");
        }
        count(notes.warnings, n, j -> m.get(j, j) < 0, "negative diagonal entries, so that M is not monotone");
        return notes.summary("LCP", m);
    }

    private static ProblemSummary ofMcp(Mcp mcp) {
        int n = mcp.columns();
        Notes notes = new Notes();
        notes.range("start", Arrays.stream(mcp.start()));
        notes.intervals("column", n, mcp::lower, mcp::upper);
        return notes.summary("MCP", mcp.pattern().orElseGet(() -> CsrMatrix.zero(n, n)));
    }

    private static ProblemSummary ofContacts(ContactProblem problem) {
        CsrMatrix m = Operators.toMatrix(problem.operator());
        int first = problem.dimension() * problem.contacts();
        Notes notes = new Notes();
        notes.range("matrix", Arrays.stream(m.values()));
        notes.range("offset", IntStream.range(0, m.rows()).mapToDouble(problem::offset));
        notes.range("friction", IntStream.range(0, problem.contacts()).mapToDouble(problem::friction));
        notes.structure.add("contacts in " + problem.dimension() + " dimensions: " + problem.contacts());
        count(
                notes.structure,
                problem.contacts(),
                contact -> problem.friction(contact) == 0,
                "contacts without friction");
        notes.intervals("row", m.rows() - first, j -> problem.lower(first + j), j -> problem.upper(first + j));
        notes.structure.add(Operators.isSymmetric(m) ? "M is symmetric" : "M is unsymmetric");
        count(notes.warnings, m.rows(), j -> m.get(j, j) < 0, "negative diagonal entries");
        return notes.summary("contact", m);
    }

    private static ProblemSummary ofHorizontal(HorizontalLcp lcp) {
        CsrMatrix equations = lcp.feasibilityProgram().matrix();
        Notes notes = new Notes();
        notes.range("matrix", Arrays.stream(equations.values()));
        notes.range("offset", Arrays.stream(lcp.rightHandSide()));
        notes.range("weight", Arrays.stream(lcp.weights()));
        HorizontalForm horizontal = new HorizontalForm(lcp, Workers.serial());
        if (horizontal.form.rows > 0) {
            notes.structure.add("the equations have the shape of a program");
        } else if (horizontal.showsMonotonicity()) {
            notes.structure.add("the equations have the shape of a standard LCP");
        }
        return notes.summary("horizontal LCP", equations);
    }

    private static ProblemSummary ofSdp(Sdp sdp) {
        CsrMatrix matrices = sdp.matrices();
        int[] sizes = sdp.blockSizes();
        double[] values = matrices.values();
        Notes notes = new Notes();
        notes.range("matrix", Arrays.stream(values, matrices.rowEnd(0), values.length));
        notes.range("offset", Arrays.stream(values, 0, matrices.rowEnd(0)));
        notes.range("cost", IntStream.range(0, sdp.columns()).mapToDouble(sdp::cost));
        count(notes.structure, sizes.length, b -> sizes[b] > 0, "dense blocks");
        count(notes.structure, sizes.length, b -> sizes[b] < 0, "diagonal blocks");
        count(notes.warnings, sdp.columns(), j -> matrices.rowLength(j + 1) == 0, "variables whose matrix is 0");
        int order = Arrays.stream(sizes).map(Math::abs).sum();
        return new ProblemSummary(
                "SDP", order, sdp.columns(), values.length, notes.magnitudes, notes.structure, notes.warnings);
    }

    private static void count(List<String> phrases, int size, IntPredicate holds, String what) {
        long count = IntStream.range(0, size).filter(holds).count();
        if (count > 0) {
            phrases.add(what + ": " + count);
        }
    }

    private static final class Notes {
        final List<Magnitudes> magnitudes = new ArrayList<>();
        final List<String> structure = new ArrayList<>();
        final List<String> warnings = new ArrayList<>();

        void range(String part, DoubleStream values) {
            Magnitudes range = Magnitudes.of(part, values);
            if (range.largest() > 0) {
                magnitudes.add(range);
            }
            if (range.largest() > WIDE_RANGE * range.smallest()) {
                warnings.add("the " + part + " values span more than nine orders of magnitude; consider other units");
            }
        }

        void intervals(String kind, int size, IntToDoubleFunction lower, IntToDoubleFunction upper) {
            double[] low = Vectors.of(size, lower);
            double[] high = Vectors.of(size, upper);
            range(kind + " bound", DoubleStream.concat(Arrays.stream(low), Arrays.stream(high)));
            count(structure, size, k -> low[k] == high[k], kind + "s with equal bounds");
            count(
                    structure,
                    size,
                    k -> low[k] < high[k] && Double.isFinite(high[k] - low[k]),
                    kind + "s with two bounds");
            count(structure, size, k -> Double.isInfinite(low[k]) && Double.isInfinite(high[k]), "free " + kind + "s");
            count(warnings, size, k -> low[k] > high[k], kind + "s whose bounds cross");
        }

        ProblemSummary summary(String kind, CsrMatrix matrix) {
            return new ProblemSummary(
                    kind, matrix.rows(), matrix.columns(), matrix.nonzeros(), magnitudes, structure, warnings);
        }
    }
}
