package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.formats.LpToken.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that open the sections of an LP file. They count only at the start of a line. */
final class LpHeadings {
    /** A word that goes on like a label, a term or a bound is a name after all. */
    private static final String NOT_A_NAME = "(?=\\s*$|\\s*\\\\|\\s+(?![\\s:<>=*^]|free\\b))";

    private static final String NOR_A_TERM = NOT_A_NAME + "(?!\\s*[-+])";

    /** A signed number, a relation and a name are a bound. After a variable, they would be no constraint. */
    private static final String A_SIGNED_BOUND =
            "(?=\\s+[-+]\\s*(inf\\w*|[0-9.]+(e[-+]?[0-9]+)?)\\s*[<>=]++\\s*+[^-+0-9.])";

    private record Heading(Kind kind, Pattern pattern) {
        Heading(Kind kind, String expression) {
            this(kind, Pattern.compile(expression, Pattern.CASE_INSENSITIVE));
        }
    }

    private static final List<Heading> SENSES = List.of(
            new Heading(Kind.MINIMIZE, "min(imi[sz]e|imum)?\\b\\s*:?"),
            new Heading(Kind.MAXIMIZE, "max(imi[sz]e|imum)?\\b\\s*:?"));

    private static final List<Heading> CONSTRAINTS = List.of(
            new Heading(Kind.CONSTRAINTS, "(subject\\s+to|such\\s+that)\\b\\s*:?|(s\\.t\\.|st\\.?)" + NOT_A_NAME));

    private static final List<Heading> LATER = List.of(
            new Heading(
                    Kind.UNSUPPORTED,
                    "(semi-continuous|semis?|sos|pwlobj|pwl|user\\s+cuts|(lazy|general)\\s+constraints)" + NOR_A_TERM),
            new Heading(Kind.BOUNDS, "bounds?" + NOR_A_TERM),
            new Heading(Kind.BOUNDS, "bounds?" + A_SIGNED_BOUND),
            new Heading(Kind.INTEGERS, "(generals?|gen|integers?)" + NOR_A_TERM),
            new Heading(Kind.BINARIES, "(binary|binaries|bin)" + NOR_A_TERM),
            new Heading(Kind.END, "end" + NOR_A_TERM));

    /** Whether any heading has come, after which no objective can. */
    private boolean hasBegun;

    private boolean inObjective;
    private boolean inIntegers;

    private final Predicate<LpToken> isUnlistedVariable;

    /** In a list of integer variables, a keyword that names a variable is taken for that variable. */
    LpHeadings(Predicate<LpToken> isUnlistedVariable) {
        this.isUnlistedVariable = isUnlistedVariable;
    }

    /** Tells whether a name could be taken for a keyword, here or by another reader. */
    static boolean isReserved(String name) {
        return name.matches("(?i)free|inf|infinity|nan|subject|such|lazy|user")
                || Stream.of(SENSES, CONSTRAINTS, LATER).anyMatch(headings -> find(headings, name, 0) != null);
    }

    /** Returns the heading that a line begins with, if it has one that can come next. */
    @Nullable
    LpToken opening(String line, long lineNumber) {
        LpToken heading = hasBegun ? null : find(SENSES, line, lineNumber);
        if (heading != null) {
            hasBegun = true;
            inObjective = true;
            return heading;
        }
        heading = inObjective || !hasBegun ? find(CONSTRAINTS, line, lineNumber) : null;
        heading = heading == null ? find(LATER, line, lineNumber) : heading;
        if (heading == null || (inIntegers && isUnlistedVariable.test(heading))) {
            return null;
        }
        hasBegun = true;
        inObjective = false;
        inIntegers = heading.kind() == Kind.INTEGERS || heading.kind() == Kind.BINARIES;
        return heading;
    }

    boolean isPastObjective() {
        return hasBegun && !inObjective;
    }

    private static @Nullable LpToken find(List<Heading> headings, String line, long lineNumber) {
        for (Heading heading : headings) {
            Matcher matcher = heading.pattern().matcher(line);
            if (matcher.lookingAt()) {
                return new LpToken(heading.kind(), matcher.group(), 0, lineNumber);
            }
        }
        return null;
    }
}
