/** Holds a JSON value that has no class, and whose schema has keys that travel in one direction only. */
public record GUARD_NAME(Object value) {

    private static final Set<String> WRITE_ONLY = Set.of(HIDDEN_KEYS);

    /** Gives for each path the one whose keys apply below it, or nothing for a readOnly key. A star is any other key. */
    private static final Map<String, String> PATHS = Map.<String, String>ofEntries(GUARDED_PATHS);

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static GUARD_NAME fromRequest(Object json) {
        BinaryOperator<String> step = (path, key) -> PATHS.getOrDefault(path + "/" + key, PATHS.getOrDefault(path + "/*", "?"));
        return new GUARD_NAME(filtered(json, "#", step));
    }

    @JsonValue
    Object toResponse() {
        return filtered(value, "#", (path, key) -> WRITE_ONLY.contains(key) ? "" : path);
    }

    private static Object filtered(Object json, String path, BinaryOperator<String> step) {
        if (json instanceof Collection<?> items) return items.stream().map(it -> filtered(it, path, step)).toList();
        if (!(json instanceof Map<?, ?> object)) return json;
        Map<Object, Object> kept = new LinkedHashMap<>();
        object.forEach((key, it) -> {
            String below = step.apply(path, key.toString());
            if (!below.isEmpty()) kept.put(key, filtered(it, below, step));
        });
        return kept;
    }

    @Override
    public String toString() {
        return "***";
    }
}
