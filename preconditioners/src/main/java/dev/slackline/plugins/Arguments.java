package dev.slackline.plugins;

import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The values that a user has given to a plug-in's parameters. It is immutable. */
public final class Arguments {
    private static final Arguments DEFAULTS = new Arguments(new TreeMap<>());

    private final Map<String, Double> given;

    private Arguments(Map<String, Double> given) {
        this.given = given;
    }

    /** Returns the arguments that leave every parameter at its default. */
    public static Arguments defaults() {
        return DEFAULTS;
    }

    /**
     * Reads what follows the id in {@code id:name=value:name=value} or {@code id:value}.
     *
     * @throws IllegalArgumentException if a name is unknown or given twice, or a value is not allowed
     */
    public static Arguments parse(Plugin plugin, String text) {
        Map<String, Double> given = new TreeMap<>();
        List<String> parts = List.of(text.split(":", -1));
        for (String part : parts.subList(1, parts.size())) {
            if (plugin.parameters().isEmpty()) {
                throw new IllegalArgumentException("'" + plugin.id() + "' has no parameters");
            }
            int equals = part.indexOf('=');
            Parameter parameter = equals < 0
                    ? plugin.parameters().get(0)
                    : Ids.find(
                            plugin.id() + " parameter",
                            part.substring(0, equals),
                            plugin.parameters(),
                            Parameter::name);
            if (given.put(parameter.name(), value(plugin, parameter, part.substring(equals + 1))) != null) {
                throw new IllegalArgumentException(parameter.name() + " of '" + plugin.id() + "' is given twice");
            }
        }
        return new Arguments(given);
    }

    /** Returns the value given, or else the default. */
    public double get(Parameter parameter) {
        return given.getOrDefault(parameter.name(), parameter.defaultValue());
    }

    /** Returns what follows the id in the text that {@link #parse} reads; nothing for the defaults. */
    @Override
    public String toString() {
        return given.entrySet().stream()
                .map(entry -> ":" + entry.getKey() + "=" + Decimals.format(entry.getValue()))
                .collect(Collectors.joining());
    }

    private static double value(Plugin plugin, Parameter parameter, String text) {
        double value = Decimals.parse(text.strip());
        boolean inRange = value >= parameter.least() && value <= parameter.most();
        if (!inRange || (parameter.whole() && value != Math.rint(value))) {
            String fault = Double.isNaN(value) ? ", but " + Decimals.complaint(text) : ", not " + text;
            throw new IllegalArgumentException(
                    parameter.name() + " of '" + plugin.id() + "' must be " + parameter.range() + fault);
        }
        return value;
    }
}
