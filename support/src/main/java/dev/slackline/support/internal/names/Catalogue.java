package dev.slackline.support.internal.names;

import dev.slackline.support.internal.text.TextInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;

/** The built-in plug-ins of a kind, followed by those that a service loader offers. */
public final class Catalogue {
    private Catalogue() {}

    public static <P> List<P> of(
            String kind, List<? extends P> builtIn, ServiceLoader<P> services, Function<P, String> idOf) {
        List<P> all = new ArrayList<>(builtIn);
        try {
            services.forEach(all::add);
        } catch (ServiceConfigurationError | LinkageError broken) {
            String cause = broken.getCause() == null ? "" : " (" + broken.getCause() + ")";
            throw new IllegalArgumentException(
                    "a plugged-in " + kind + " cannot be loaded: " + broken.getMessage() + cause, broken);
        }
        Set<String> ids = new HashSet<>(Set.of("auto", "iterative", "direct", "dense"));
        for (P plugin : all) {
            String id = String.valueOf(idOf.apply(plugin));
            if (!id.matches("[\\w.-]+") || !ids.add(id.toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("the " + kind + " "
                        + plugin.getClass().getName()
                        + " needs an id of its own, made of letters, digits and hyphens, not " + TextInput.quote(id));
            }
        }
        return List.copyOf(all);
    }

    /** Finds the plug-in whose id begins a text such as {@code id:name=value}. */
    public static <P> P find(String kind, String text, List<P> all, Function<P, String> idOf) {
        return Ids.find(kind, text.split(":", -1)[0].strip(), all, idOf);
    }
}
