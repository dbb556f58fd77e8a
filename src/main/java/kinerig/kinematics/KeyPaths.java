package kinerig.kinematics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kinerig.support.Problem;
import org.jspecify.annotations.Nullable;

/** Changes one value deep in nested tables and lists, copying only what lies on the way to it. */
final class KeyPaths {
    private static final int DEEPEST = 8;

    private KeyPaths() {}

    static Map<String, Object> with(Map<?, ?> table, String path, Object value) {
        List<String> steps = List.of(path.split("\\.", -1));
        if (steps.size() > DEEPEST) {
            throw refusal(path, "no mechanism has keys that deep");
        }
        return inTable(table, steps, path, value);
    }

    private static Map<String, Object> inTable(Map<?, ?> table, List<String> steps, String path, Object value) {
        Map<String, Object> copy = new LinkedHashMap<>();
        table.forEach((key, item) -> copy.put(key.toString(), item));
        copy.put(steps.get(0), changed(copy.get(steps.get(0)), steps.subList(1, steps.size()), path, value));
        return copy;
    }

    private static Object changed(@Nullable Object old, List<String> steps, String path, Object value) {
        if (steps.isEmpty()) {
            return value;
        }
        if (!(old instanceof List<?> list)) {
            return inTable(old instanceof Map<?, ?> table ? table : Map.of(), steps, path, value);
        }
        int number = steps.get(0).matches("\\d{1,6}") ? Integer.parseInt(steps.get(0)) : 0;
        if (number < 1 || number > list.size()) {
            throw refusal(path, "the list's items are numbered from 1 to " + list.size());
        }
        List<Object> copy = new ArrayList<>(list);
        copy.set(number - 1, changed(copy.get(number - 1), steps.subList(1, steps.size()), path, value));
        return copy;
    }

    private static GeometryException refusal(String path, String reason) {
        return new GeometryException(List.of(new Problem(path, "there is no " + path + ": " + reason)));
    }
}
