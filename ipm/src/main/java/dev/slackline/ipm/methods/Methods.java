package dev.slackline.ipm.methods;

import static java.util.Objects.requireNonNull;

import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds methods by id and sets their parameters by name, for those who have only text. */
public final class Methods {
    private Methods() {}

    /** Returns every method with its default parameters. */
    public static List<Method> all() {
        List<Method> all = new ArrayList<>(List.of(PredictorCorrector.defaults()));
        addEach(all, InexactKmm.Variant.values(), InexactKmm::defaults);
        all.addAll(List.of(WrightZhang.withExtraSteps(3), WrightZhang.withExtraSteps(0)));
        addEach(all, Vancea.Variant.values(), Vancea::defaults);
        all.addAll(List.of(Miao.defaults(), CorrectorPredictor.ofOrder(1), CorrectorPredictor.ofOrder(4)));
        addEach(all, MizunoToddYe.Variant.values(), MizunoToddYe::defaults);
        all.add(PotraWide.ofOrder(PotraWide.Variant.PREDICTOR_FIRST, 1));
        addEach(all, PotraWide.Variant.values(), variant -> PotraWide.ofOrder(variant, 3));
        all.addAll(List.of(AffineScaling.ofOrder(1), AffineScaling.ofOrder(4), new FangYu(0), new JiPotra(0, 0, 0)));
        addEach(all, AsadiMansouri.Variant.values(), AsadiMansouri::defaults);
        all.addAll(List.of(new Kheirfam(0, 0, 0, 0), new AchacheTabchouche(0, 0, true)));
        addEach(all, PowerDirection.Variant.values(), variant -> new PowerDirection(variant, 0));
        addEach(all, InteriorHpe.Variant.values(), InteriorHpe::defaults);
        addEach(all, PotentialReduction.Variant.values(), PotentialReduction::defaults);
        addEach(all, SmoothLm.Variant.values(), SmoothLm::defaults);
        all.add(SmoothingNewton.defaults());
        addEach(all, ZhouToh.Variant.values(), ZhouToh::defaults);
        return List.copyOf(all);
    }

    /** Returns a method's parameters as text, in the form that {@link #withParameters} takes. */
    public static Map<String, String> parameters(Method method) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (RecordComponent component : settable(method)) {
            Object value = valueOf(component, method);
            parameters.put(
                    nameOf(component), value instanceof Double number ? Decimals.format(number) : value.toString());
        }
        return parameters;
    }

    /** Finds one of {@link #all} by its id, perhaps with parameters, as in {@code inexact-kmm:beta1=0.2}. */
    public static Method parse(String text) {
        List<String> parts = List.of(text.split(":", -1));
        Method method = Ids.find("method", parts.get(0), all(), Method::id);
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            int equals = part.indexOf('=');
            if (equals < 0 || parameters.put(part.substring(0, equals), part.substring(equals + 1)) != null) {
                throw new IllegalArgumentException("expected NAME=VALUE, once for each name, not '" + part + "'");
            }
        }
        return parameters.isEmpty() ? method : withParameters(method, parameters);
    }

    /** Returns the text that {@link #parse} reads: the id, and the parameters that are not at their defaults. */
    public static String describe(Method method) {
        Map<String, String> defaults = parameters(parse(method.id()));
        return parameters(method).entrySet().stream()
                .filter(entry -> !entry.getValue().equals(defaults.get(entry.getKey())))
                .map(entry -> ":" + entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining("", method.id(), ""));
    }

    /**
     * Returns a method with some parameters changed. A parameter is named like its record component, with hyphens:
     * {@code separate-steps}.
     */
    public static Method withParameters(Method method, Map<String, String> parameters) {
        List<RecordComponent> components = List.of(method.getClass().getRecordComponents());
        List<String> names = components.stream().map(Methods::nameOf).toList();
        try {
            Object[] values = components.stream()
                    .map(component -> valueOf(component, method))
                    .toArray();
            parameters.forEach((name, text) -> {
                RecordComponent component =
                        Ids.find(method.id() + " parameter", name, settable(method), Methods::nameOf);
                values[names.indexOf(nameOf(component))] = parse(component, text);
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

    private static <V> void addEach(List<Method> methods, V[] variants, Function<V, Method> defaults) {
        Arrays.stream(variants).map(defaults).forEach(methods::add);
    }

    /** The variant is chosen by the id. */
    private static List<RecordComponent> settable(Method method) {
        return Arrays.stream(method.getClass().getRecordComponents())
                .filter(c -> !c.getType().isEnum())
                .toList();
    }

    private static Object valueOf(RecordComponent component, Method method) {
        try {
            return component.getAccessor().invoke(method);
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
