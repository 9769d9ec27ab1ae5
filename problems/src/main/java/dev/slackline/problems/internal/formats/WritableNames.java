package dev.slackline.problems.internal.formats;

import dev.slackline.problems.internal.Names;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Fits names to a format. Those that it can hold stay; the others are repaired and made distinct. */
final class WritableNames {
    private WritableNames() {}

    /** A name can be held if {@code repair} leaves it as it is. */
    static List<String> of(List<String> names, UnaryOperator<String> repair, Consumer<String> warnings) {
        List<String> result = new ArrayList<>(names);
        Set<String> taken = new HashSet<>();
        IntList unfit = new IntList();
        for (int k = 0; k < result.size(); k++) {
            String name = result.get(k);
            if (!repair.apply(name).equals(name) || !taken.add(name)) {
                unfit.add(k);
            }
        }
        for (int k : unfit.toArray()) {
            String repaired = repair.apply(result.get(k));
            result.set(k, Names.unusedLike(taken.contains(repaired) ? repaired + "_" + k : repaired, taken));
            taken.add(result.get(k));
        }
        if (!unfit.isEmpty()) {
            String example =
                    TextInput.quote(names.get(unfit.get(0))) + " to " + TextInput.quote(result.get(unfit.get(0)));
            warnings.accept(
                    "the format cannot hold " + unfit.size() + " of the names, which were changed, as " + example);
        }
        return result;
    }

    /** Replaces blanks and the given characters by underscores. */
    static String without(String forbidden, String name) {
        char[] characters = name.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            // The replacement character would make a reader take the name for Latin-1.
            if (LpLexer.isBlank(characters[i]) || characters[i] == '\uFFFD' || forbidden.indexOf(characters[i]) >= 0) {
                characters[i] = '_';
            }
        }
        return name.isEmpty() ? "_" : new String(characters);
    }

    static String oneLine(String title) {
        return title.replaceAll("\\p{Cc}", " ").strip();
    }
}
