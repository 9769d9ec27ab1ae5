package dev.slackline.cli;

import dev.slackline.ipm.Result;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Program;
import dev.slackline.problems.internal.Names;
import dev.slackline.support.internal.text.TextInput;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows or the variables in a program's certificate, the weightiest first. */
final class RayNames {
    private static final int FEW = 5;

    private final List<String> names;
    private final double[] ray;
    private final List<Integer> support;
    private final boolean ofRows;

    RayNames(Program program, Result result) {
        ofRows = result.status() == Status.INFEASIBLE;
        names = ofRows ? program.rowNames() : program.columnNames();
        ray = result.certificate().orElseThrow().toArray();
        support = IntStream.range(0, ray.length)
                .filter(k -> ray[k] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(ray[k])))
                .toList();
    }

    /** Returns two lines for the summary of a solve. */
    String inBrief() {
        String few = support.stream()
                .limit(FEW)
                .map(k -> TextInput.quote(names.get(k)))
                .collect(Collectors.joining(", "));
        String more = support.size() > FEW ? " and " + (support.size() - FEW) + " more" : "";
        String named = support.isEmpty() ? "a lower bound is above its upper one" : few + more;
        return (ofRows ? "  conflict    " : "  variables   ") + named + System.lineSeparator()
                + "              'slackline explain' "
                + (ofRows ? "names the rows and bounds that cause it" : "lists them with their directions");
    }

    /** Returns a line for each, with its element of the ray. */
    List<String> inFull() {
        return support.stream()
                .map(k -> Names.printable(names.get(k))
                        + (ray[k] > 0 ? " rises by " : " falls by ")
                        + RangeTable.brief(Math.abs(ray[k])))
                .toList();
    }
}
