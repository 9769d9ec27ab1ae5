package dev.slackline.problems.internal;

import dev.slackline.sparse.internal.Checks;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.IntFunction;

/** Immutable lists of names that take little memory. */
public final class Names {
    private Names() {}

    /** A list that cannot change, and so needs no copy. */
    private abstract static class Frozen extends AbstractList<String> implements RandomAccess {}

    public static List<String> immutable(List<String> names) {
        return names instanceof Frozen ? names : List.copyOf(names);
    }

    /** Returns the names, or if there are none, the prefix followed by 0, 1, 2, ... */
    public static List<String> orNumbered(String what, List<String> names, String prefix, int count) {
        if (!names.isEmpty()) {
            Checks.requireLength(what, names.size(), count);
            return names;
        }
        return computed(count, index -> prefix + index);
    }

    /** Returns names that are made when asked for. */
    public static List<String> computed(int count, IntFunction<String> name) {
        return new Frozen() {
            @Override
            public String get(int index) {
                return name.apply(Objects.checkIndex(index, count));
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    /** Returns the name, with as many underscores appended as it takes to differ from the others. */
    public static String unusedLike(String name, Set<String> others) {
        return others.contains(name) ? unusedLike(name + "_", others) : name;
    }

    /** Returns a name with no control characters, which a terminal would act on. */
    public static String printable(String name) {
        return name.replaceAll("\\p{Cc}", "?");
    }
}
