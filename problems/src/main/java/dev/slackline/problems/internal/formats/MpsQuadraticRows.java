package dev.slackline.problems.internal.formats;

import static java.util.Objects.requireNonNull;

import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Variable;
import dev.slackline.problems.internal.NonconvexRowException;
import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The quadratic terms of rows. QCMATRIX lists the whole Q of x'Qx. A QSECTION that names a row lists one triangle of the Q of
 * x'Qx/2, as it does for the objective.
 */
final class MpsQuadraticRows {
    private record Entry(int row, int first, int second) {}

    private final TextInput in;
    private final MpsRows rows;
    private final MpsColumns columns;
    private final Map<Entry, Double> coefficients = new LinkedHashMap<>();
    private final Map<Integer, Long> headingLines = new HashMap<>();
    private int row;
    private boolean isWhole;

    MpsQuadraticRows(TextInput in, MpsRows rows, MpsColumns columns) {
        this.in = in;
        this.rows = rows;
        this.columns = columns;
    }

    void begin(boolean listsWholeMatrix) throws InputFault {
        if (in.words() != 2) {
            throw in.error("the section " + in.quoted(0) + " must name its row");
        }
        row = rows.role(1);
        if (row < 0) {
            throw in.error(
                    "the row " + in.quoted(1) + " is no constraint; an objective's quadratic part goes under QUADOBJ");
        }
        if (headingLines.putIfAbsent(row, in.lineNumber()) != null) {
            throw in.error("the row " + in.quoted(1) + " has a quadratic section already");
        }
        isWhole = listsWholeMatrix;
    }

    void readEntry() throws InputFault {
        if (in.words() != 3) {
            throw in.error("expected two columns and a value but found " + TextInput.quote(in.rest(0)));
        }
        int first = columns.column(0);
        int second = columns.column(1);
        Entry entry = isWhole
                ? new Entry(row, first, second)
                : new Entry(row, Math.max(first, second), Math.min(first, second));
        if (coefficients.put(entry, !isWhole && first == second ? in.number(2) / 2 : in.number(2)) != null) {
            throw in.error("the quadratic entry for " + in.quoted(0) + " and " + in.quoted(1) + " is given twice");
        }
    }

    Problem addTo(Program linear) throws InputFault {
        if (coefficients.isEmpty()) {
            return linear;
        }
        Model model = Model.of(linear);
        List<Variable> variables = model.variables();
        List<Constraint> constraints = model.constraints();
        coefficients.forEach((entry, value) ->
                constraints.get(entry.row).addProduct(value, variables.get(entry.first), variables.get(entry.second)));
        try {
            return model.toProblem();
        } catch (NonconvexRowException nonconvex) {
            throw in.errorAt(requireNonNull(headingLines.get(nonconvex.row)), String.valueOf(nonconvex.getMessage()));
        } catch (IllegalArgumentException tooLarge) {
            throw in.error(String.valueOf(tooLarge.getMessage()));
        }
    }
}
