package dev.slackline.ipm.methods;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.internal.Ids;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds methods by id and sets their parameters by name, for those who have only text. */
public final class Methods {
    private Methods() {}

    /** Returns every method with its default parameters. */
    public static List<Method> all() {
        List<Method> all = new ArrayList<>();
        all.add(PredictorCorrector.defaults());
        Arrays.stream(InexactKmm.Variant.values()).map(InexactKmm::defaults).forEach(all::add);
        return List.copyOf(all);
    }

    public static Method byId(String id) {
        return Ids.find("method", id, all(), Method::id);
    }

    /**
     * Returns a method with some parameters changed. A parameter is named like its record component, with hyphens:
     * {@code separate-steps}.
     */
    public static Method withParameters(Method method, Map<String, String> parameters) {
        List<RecordComponent> components = List.of(method.getClass().getRecordComponents());
        List<RecordComponent> settable =
                components.stream().filter(c -> !c.getName().equals("variant")).toList();
        try {
            Object[] values = new Object[components.size()];
            for (int k = 0; k < values.length; k++) {
                values[k] = components.get(k).getAccessor().invoke(method);
            }
            parameters.forEach((name, text) -> {
                RecordComponent component = Ids.find(method.id() + " parameter", name, settable, Methods::nameOf);
                values[components.indexOf(component)] = parse(component, text);
            });
            Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
            return method.getClass().getConstructor(types).newInstance(values);
        } catch (InvocationTargetException refused) {
            throw new IllegalArgumentException(
                    requireNonNull(refused.getCause()).getMessage(), refused);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("a method must be a public record", impossible);
        }
    }

    private static String nameOf(RecordComponent component) {
        return component.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    private static Object parse(RecordComponent component, String text) {
        Class<?> type = component.getType();
        if (type == boolean.class) {
            return Ids.find("value of " + nameOf(component), text, List.of(true, false), String::valueOf);
        }
        try {
            return type == int.class ? (Object) Integer.valueOf(text) : (Object) Double.valueOf(text);
        } catch (NumberFormatException malformed) {
            String kind = type == int.class ? "a whole number" : "a number";
            throw new IllegalArgumentException(
                    nameOf(component) + " must be " + kind + ", not '" + text + "'", malformed);
        }
    }
}
