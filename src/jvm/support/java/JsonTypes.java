/**
 * Refuses JSON with a value of the wrong type, which Jackson would convert: "5" for 5, 1.5 for an integer, an index for
 * an enum, or null where the spec allows none. It compares the JSON, read without types, with the value that was bound.
 */
final class JsonTypes {
    private static final String MODELS = MODEL_PREFIX;
    private static final Map<Class<?>, Map<String, Field>> FIELDS = new ConcurrentHashMap<>();

    static void check(Object json, Object value, boolean mayBeNull) {
        String fault = value == null && !mayBeNull ? "" : faultOf(json, value);
        if (fault != null) throw new IllegalArgumentException("the JSON has a wrong value at $" + fault);
    }

    /** The path to the first part of the JSON that is not what was bound from it. Null if there is none. */
    private static String faultOf(Object json, Object value) {
        if (json == null || value == null) return json == value ? null : "";
        if (value instanceof List<?> values && json instanceof List<?> items) {
            for (int at = 0; at < Math.min(items.size(), values.size()); at++) {
                String fault = faultOf(items.get(at), values.get(at));
                if (fault != null) return "[" + at + "]" + fault;
            }
            return null;
        }
        boolean isObject = value instanceof Map || value.getClass().getName().startsWith(MODELS);
        return isObject && json instanceof Map<?, ?> object ? faultIn(object, value) : fits(json, value) ? null : "";
    }

    private static boolean fits(Object json, Object value) {
        if (value instanceof Enum<?> constant) {
            Object written = call(value, JsonValue.class, constant.name());
            return written instanceof Number ? json instanceof Number : written.equals(json);
        }
        if (value instanceof Map) return false;
        if (value instanceof LocalDate) return TextTypes.fits(json, "date");
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) return TextTypes.fits(json, "date-time");
        if (value instanceof UUID) return TextTypes.fits(json, "uuid");
        if (value instanceof String || value instanceof Boolean) return json.getClass() == value.getClass();
        boolean isWhole = value instanceof Integer || value instanceof Long || value instanceof BigInteger;
        return !(value instanceof Number) || json instanceof Number number && (!isWhole || number.doubleValue() % 1 == 0);
    }

    private static String faultIn(Map<?, ?> json, Object value) {
        Method rule = ReflectionUtils.findMethod(value.getClass(), "allowsKeys", Set.class);
        if (rule != null && rule.getDeclaringClass() == value.getClass()) {
            ReflectionUtils.makeAccessible(rule);
            if (!(Boolean) ReflectionUtils.invokeMethod(rule, value, json.keySet())) return "";
        }
        Map<String, Field> fields = FIELDS.computeIfAbsent(value.getClass(), JsonTypes::fieldsOf);
        Map<?, ?> others = (Map<?, ?>) (value instanceof Map ? value : call(value, JsonAnyGetter.class, Map.of()));
        for (Map.Entry<?, ?> entry : json.entrySet()) {
            Field field = fields.get(entry.getKey());
            String fault = null;
            if (others.containsKey(entry.getKey())) fault = faultOf(entry.getValue(), others.get(entry.getKey()));
            else if (field != null && entry.getValue() == null) fault = takesNull(field) ? null : "";
            else if (field != null) fault = faultOf(entry.getValue(), ReflectionUtils.getField(field, value));
            if (fault != null) return "." + entry.getKey() + fault;
        }
        return null;
    }

    /** A type that is none of the JDK's or of these sources, such as a wrapper for null, decides for itself. */
    private static boolean takesNull(Field field) {
        String type = field.getType().getName();
        boolean isKnown = type.startsWith(MODELS) || type.startsWith("java.") && !type.matches(".*[.](Object|Optional)");
        return !isKnown || field.isAnnotationPresent(JsonInclude.class);
    }

    private static Map<String, Field> fieldsOf(Class<?> type) {
        Map<String, Field> fields = new HashMap<>();
        ReflectionUtils.doWithFields(type, field -> {
            if (!field.getDeclaringClass().getName().startsWith(MODELS)) return;
            JsonProperty property = field.getAnnotation(JsonProperty.class);
            ReflectionUtils.makeAccessible(field);
            fields.putIfAbsent(property == null ? field.getName() : property.value(), field);
        });
        // A subclass marks an inherited property on its getter.
        Stream.<AnnotatedElement>concat(List.copyOf(fields.values()).stream(), Stream.of(type.getMethods()))
                .map(it -> it.getAnnotation(JsonProperty.class))
                .filter(it -> it != null && it.access() == JsonProperty.Access.READ_ONLY)
                .forEach(it -> fields.remove(it.value()));
        return fields;
    }

    private static Object call(Object value, Class<? extends Annotation> mark, Object otherwise) {
        return Stream.of(ReflectionUtils.getAllDeclaredMethods(value.getClass())).filter(it -> it.isAnnotationPresent(mark))
                .map(it -> ReflectionUtils.invokeMethod(it, value)).filter(Objects::nonNull).findFirst().orElse(otherwise);
    }
}
