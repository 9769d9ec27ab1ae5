package dev.slackline.support.internal.names;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The lower-case, hyphenated names by which users choose things. */
public final class Ids {
    private Ids() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the choice with an id, or throws a message that lists them all. */
    public static <T> T find(String kind, String id, List<T> choices, Function<T, String> idOf) {
        for (T choice : choices) {
            if (idOf.apply(choice).equalsIgnoreCase(id)) {
                return choice;
            }
        }
        String known = choices.stream().map(idOf).collect(Collectors.joining(", "));
        throw new IllegalArgumentException("unknown " + kind + " '" + id + "'; choose from " + known);
    }

    public static <E extends Enum<E>> E find(String kind, String id, Class<E> type) {
        return find(kind, id, List.of(type.getEnumConstants()), Ids::of);
    }
}
