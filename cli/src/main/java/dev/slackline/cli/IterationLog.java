package dev.slackline.cli;

import dev.slackline.ipm.Iteration;
import dev.slackline.ipm.Listener;
import java.math.BigDecimal;

/** Prints the iterations as an aligned table, and passes Ctrl-C on to the solver. */
final class IterationLog implements Listener {
    private static final String HEADER =
            "iter  primal objective    dual objective    primal      dual        mu  steps      inner    time  linear solver";
    private static final String LCP_HEADER = "iter  residual        mu  step   inner    time  linear solver";

    private final Terminal terminal;
    private final boolean quiet;
    private boolean hasHeader;

    IterationLog(Terminal terminal, boolean quiet) {
        this.terminal = terminal;
        this.quiet = quiet;
    }

    @Override
    public void iteration(Iteration it) {
        if (quiet) {
            return;
        }
        boolean hasObjective = !Double.isNaN(it.primalObjective());
        if (!hasHeader) {
            terminal.error(hasObjective ? HEADER : LCP_HEADER);
            hasHeader = true;
        }
        Row row = new Row().whole(it.number(), 4);
        if (hasObjective) {
            row.scientific(it.primalObjective(), 8, 18).scientific(it.dualObjective(), 8, 18);
            row.scientific(it.primalResidual(), 2, 10);
        }
        row.scientific(it.dualResidual(), 2, 10).scientific(it.mu(), 2, 10).hundredths(it.primalStep(), 6);
        if (hasObjective) {
            row.hundredths(it.dualStep(), 5);
        }
        terminal.error(row.whole(it.krylovIterations(), hasObjective ? 7 : 8).hundredths(it.seconds(), 8) + "  "
                + it.linearSolver());
        terminal.showActivity("iteration " + (it.number() + 1));
    }

    @Override
    public void notice(String message) {
        if (!quiet) {
            terminal.error("      " + message);
        }
    }

    @Override
    public boolean shouldStop() {
        return terminal.isCancelled();
    }

    /** Right-aligned numbers. String.format would take longer than an iteration on a small model does. */
    private static final class Row {
        private final StringBuilder text = new StringBuilder();

        Row whole(long value, int width) {
            return cell(Long.toString(value), width);
        }

        Row hundredths(double value, int width) {
            return cell(BigDecimal.valueOf(Math.round(100 * value), 2).toPlainString(), width);
        }

        Row scientific(double value, int decimals, int width) {
            double magnitude = Math.abs(value);
            if (!(magnitude < 1e300)) {
                return cell(Double.toString(value), width);
            }
            int exponent = magnitude < 1e-290 ? 0 : (int) Math.floor(Math.log10(magnitude));
            long digits = Math.round(magnitude / Math.pow(10, exponent - decimals));
            if (digits >= Math.round(Math.pow(10, decimals + 1))) {
                digits /= 10;
                exponent++;
            }
            String mantissa =
                    BigDecimal.valueOf(value < 0 ? -digits : digits, decimals).toPlainString();
            String power = (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
            return cell(mantissa + power, width);
        }

        private Row cell(String content, int width) {
            text.append(" ".repeat(Math.max(text.length() == 0 ? 0 : 1, width - content.length())))
                    .append(content);
            return this;
        }

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
