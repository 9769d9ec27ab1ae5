package dev.slackline.cli;

import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns AMPL's {@code time_limit=5} or {@code time_limit 5} into {@code --time-limit=5}. */
final class AmplOptions {
    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
    private static final Set<String> YES = Set.of("", "1", "true", "yes", "on");
    private static final Set<String> NO = Set.of("0", "false", "no", "off");

    private final CommandSpec command;
    private final Consumer<String> warnings;
    private final Set<String> arguments = new LinkedHashSet<>();
    private final Set<String> unknown = new HashSet<>();

    AmplOptions(CommandSpec command, Consumer<String> warnings) {
        this.command = command;
        this.warnings = warnings;
    }

    /** Splits a text at the blanks that are outside quotes and not beside an equals sign. */
    static List<String> words(String text) {
        return WORD.matcher(text.replaceAll("\\s*=\\s*", "="))
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    void addAll(List<String> words) {
        Deque<String> left = new ArrayDeque<>(words);
        while (!left.isEmpty()) {
            String[] parts = left.remove().split("=", 2);
            String name = "--" + parts[0].toLowerCase(Locale.ROOT).replace('_', '-');
            OptionSpec option = command.optionsMap().get(name);
            boolean isFlag = option == null || option.arity().max() == 0;
            boolean valueFollows = parts.length == 1
                    && !left.isEmpty()
                    && (!isFlag || left.element().matches("[-+.0-9eE]+"));
            String value = valueFollows ? left.remove() : parts.length == 1 ? "" : parts[1];
            if (option == null) {
                warnOnce(parts[0]);
            } else {
                add(name, isFlag, value);
            }
        }
    }

    String[] asArguments() {
        return arguments.toArray(String[]::new);
    }

    /** A flag with any other value goes to the parser, which refuses it. */
    private void add(String name, boolean isFlag, String value) {
        String word = value.toLowerCase(Locale.ROOT);
        String argument = isFlag && (YES.contains(word) || NO.contains(word)) ? name : name + "=" + value;
        arguments.remove(argument);
        if (!(isFlag && NO.contains(word))) {
            arguments.add(argument);
        }
    }

    private void warnOnce(String key) {
        if (unknown.add(key)) {
            warnings.accept("the option " + TextInput.quote(key) + " is unknown, and is ignored");
        }
    }
}
