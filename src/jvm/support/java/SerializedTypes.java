/** Checks texts against the types of a Serialized, and makes a value of them. */
record SerializedTypes(Serialized spec, Json json) {

    boolean isObject() {
        return spec.type().equals("object");
    }

    boolean isArray() {
        return spec.type().endsWith("]");
    }

    boolean isFile() {
        return spec.type().startsWith("file");
    }

    /** Whether it is a scalar, or an array of scalars. */
    boolean isFlat() {
        return !spec.type().matches("(object|any).*|.*]\\[]");
    }

    /** The type of a value inside the object. Empty for a path that is not declared. */
    String typeAt(String path) {
        return Stream.of(spec.properties()).filter(it -> it.startsWith(path) && it.lastIndexOf(": ") == path.length())
                .map(it -> it.substring(path.length() + 2)).findFirst().orElse("");
    }

    boolean declares(String path) {
        return !typeAt(path).isEmpty();
    }

    List<String> defaults() {
        return isArray() && List.of(spec.defaults()).equals(List.of("")) ? List.of() : List.of(spec.defaults());
    }

    Object bind(Object found, boolean isJson, MethodParameter parameter, WebDataBinder binder) {
        if (isJson) return readDocuments((List<?>) found, parameter.getGenericParameterType()); // with json or body
        if (!isFlat()) { // with objects
            return json.read(joined(found, spec.type(), "").getBytes(StandardCharsets.UTF_8), parameter.getGenericParameterType());
        }
        TypeDescriptor whole = new TypeDescriptor(parameter);
        if (!isArray()) return convert(text(found, spec.type()), whole, binder);
        List<Object> values = items(found, spec.type()).stream()
                .map(it -> convert(text(it, itemType(spec.type())), whole.getElementTypeDescriptor(), binder))
                .collect(Collectors.toList());
        return binder.convertIfNecessary(values, whole.getType(), whole);
    }

    /** Converts each text by itself, so that the application's converters apply and none splits it at a comma. */
    private static Object convert(String text, TypeDescriptor type, WebDataBinder binder) {
        Object value = type == null ? text : binder.convertIfNecessary(text, type.getType(), type);
        Assert.notNull(value, "a value is empty");
        return value;
    }

    /** An exploded array has a document for each item. Clients also send it as one. */
    private Object readDocuments(List<?> documents, Type type) { // with json or body
        String text = String.join(",", documents.toArray(new String[0]));
        boolean isWhole = documents.size() == 1 && text.trim().startsWith("[") && !spec.type().endsWith("][]");
        if (spec.explode() && isArray() && !isWhole) text = "[" + text + "]";
        Object value = json.readDocument(text.getBytes(StandardCharsets.UTF_8), type, true);
        Assert.isTrue(value != null || spec.nullable(), "it is null");
        return value;
    }

    private String joined(Object found, String wanted, String path) { // with objects
        if (wanted.endsWith("]") || wanted.isEmpty() && found instanceof List<?> texts && texts.size() > 1) {
            return items(found, wanted).stream().map(it -> joined(it, itemType(wanted), path))
                    .collect(Collectors.joining(",", "[", "]"));
        }
        if (found instanceof Map<?, ?> object) {
            return object.keySet().stream().map(key -> {
                String inner = path + (declares(path + key) ? key : "*");
                return json.write(key) + ":" + joined(object.get(key), typeAt(inner), inner + ".");
            }).collect(Collectors.joining(",", "{", "}"));
        }
        String text = text(found, wanted);
        if (wanted.equals("integer") || wanted.equals("number")) return text.replaceFirst("^(-?)0+(?=\\d)", "$1");
        return List.of("boolean", "object", "any").contains(wanted) ? text : json.write(text);
    }

    /** The items of a=1&a=2, of a[]=1&a[]=2, of a[0]=1&a[1]=2, or of a=1,2 for a type such as integer[,]. */
    private static List<?> items(Object found, String wanted) {
        if (found instanceof Map<?, ?> indexed) { // with objects
            return indexed.entrySet().stream().<Object>flatMap(it -> {
                Assert.isTrue(it.getKey().toString().matches("\\d*"), it.getKey() + " is no index");
                boolean isRepeated = it.getKey().equals("") && it.getValue() instanceof List;
                return isRepeated ? items(it.getValue(), "").stream() : Stream.of(it.getValue());
            }).toList();
        }
        String separator = wanted.isEmpty() ? "" : wanted.substring(wanted.lastIndexOf('[') + 1, wanted.length() - 1);
        return ((List<?>) found).stream().map(String.class::cast)
                .flatMap(it -> separator.isEmpty() ? Stream.of(it) : SerializedFields.split(it, separator).stream())
                .map(List::of).toList();
    }

    private static String itemType(String array) {
        return array.substring(0, Math.max(array.lastIndexOf('['), 0));
    }

    private static String text(Object found, String wanted) {
        Assert.isTrue(found instanceof List<?> texts && texts.size() == 1, "one value was expected");
        return TextTypes.checked((String) ((List<?>) found).get(0), wanted);
    }
}
