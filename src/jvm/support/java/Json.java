/** Reads and writes with the application's own mapper, which it reaches by name, so that any version of Jackson will do. */
final class Json {

    private final boolean isJackson2;
    private final Object mapper;
    private final Map<Type, Object> readers = new ConcurrentHashMap<>();

    Json(Object codec) {
        isJackson2 = ClassUtils.hasMethod(codec.getClass(), "getObjectMapper");
        mapper = SpringMvc.call(codec, isJackson2 ? "getObjectMapper" : "getMapper");
    }

    static boolean isJackson(Object codec) {
        return Stream.of("getObjectMapper", "getMapper").anyMatch(it -> ClassUtils.hasMethod(codec.getClass(), it));
    }

    static boolean isJson(MediaType type) {
        return type != null && (type.getSubtype().equals("json") || type.getSubtype().endsWith("+json"));
    }

    Object readDocument(byte[] json, Type type, boolean mayBeNull) {
        Object value = read(json, type);
        JsonTypes.check(read(json, Object.class), value, mayBeNull); // with JsonTypes
        return value;
    }

    /** Jackson's message may quote a secret, so it is only the cause. */
    Object read(byte[] json, Type type) {
        Object reader = readers.computeIfAbsent(type, this::readerFor);
        try {
            return reader.getClass().getMethod("readValue", byte[].class).invoke(reader, json);
        } catch (ReflectiveOperationException failure) {
            Throwable cause = failure.getCause();
            if (cause == null || cause.getClass().getSimpleName().equals("InvalidDefinitionException")) {
                throw new IllegalStateException("Jackson cannot make a " + type, failure);
            }
            throw new IllegalArgumentException("the JSON does not fit its schema", cause);
        }
    }

    String write(Object value) {
        return (String) SpringMvc.call(mapper, "writeValueAsString", value);
    }

    /** The reader keeps the digits of an untyped number and the offset of a time, and refuses text after the value. */
    private Object readerFor(Type type) {
        Object reader = SpringMvc.call(mapper, "readerFor", SpringMvc.call(mapper, "constructType", type));
        reader = SpringMvc.call(reader, "with", constant("DeserializationFeature", "USE_BIG_DECIMAL_FOR_FLOATS"));
        reader = SpringMvc.call(reader, "with", constant("DeserializationFeature", "FAIL_ON_TRAILING_TOKENS"));
        String dates = isJackson2 ? "DeserializationFeature" : "cfg.DateTimeFeature";
        return SpringMvc.call(reader, "without", constant(dates, "ADJUST_DATES_TO_CONTEXT_TIME_ZONE"));
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private Object constant(String type, String name) {
        return Enum.valueOf((Class) databindClass(type), name);
    }

    Class<?> databindClass(String name) {
        String home = isJackson2 ? "com.fasterxml.jackson.databind." : "tools.jackson.databind.";
        return ClassUtils.resolveClassName(home + name, mapper.getClass().getClassLoader());
    }
}
