/**
 * Refuses a parameter that Spring would convert although it is of another type: 0x10 or "5 60" for an integer, yes for
 * a boolean, an empty text, or two values for one. It acts only on the generated interfaces.
 */
final class TextTypes {

    private static final Map<String, Pattern> SYNTAX = Map.of(
            "integer", Pattern.compile("-?\\d{1,1000}"),
            "number", Pattern.compile("-?\\d{1,1000}(\\.\\d{1,1000})?([eE][+-]?\\d{1,3})?"),
            "boolean", Pattern.compile("true|false"),
            "date", Pattern.compile("\\d{4}-\\d\\d-\\d\\d"),
            "date-time", Pattern.compile("\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?([Zz]|[+-]\\d\\d:\\d\\d)"),
            "uuid", Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"));

    static boolean fits(Object text, String type) {
        return text instanceof String it && (!SYNTAX.containsKey(type) || SYNTAX.get(type).matcher(it).matches());
    }

    static String checked(String text, String type) {
        Assert.isTrue(fits(text, type), "a value is no " + type);
        return text;
    }

    static void register(WebDataBinder binder) { // with editors
        register(binder, "integer", Integer::valueOf, Integer.class, int.class);
        register(binder, "integer", Long::valueOf, Long.class, long.class);
        register(binder, "integer", BigInteger::new, BigInteger.class);
        register(binder, "number", Float::valueOf, Float.class, float.class);
        register(binder, "number", Double::valueOf, Double.class, double.class);
        register(binder, "number", BigDecimal::new, BigDecimal.class);
        register(binder, "boolean", Boolean::valueOf, Boolean.class, boolean.class);
        register(binder, "date", LocalDate::parse, LocalDate.class);
        register(binder, "date-time", OffsetDateTime::parse, OffsetDateTime.class);
        register(binder, "date-time", ZonedDateTime::parse, ZonedDateTime.class);
        register(binder, "uuid", UUID::fromString, UUID.class);
    }

    private static void register(WebDataBinder binder, String wanted, Function<String, ?> parse, Class<?>... types) { // with editors
        for (Class<?> type : types) {
            if (binder.findCustomEditor(type, null) != null) continue;
            binder.registerCustomEditor(type, new PropertyEditorSupport() {
                @Override
                public void setAsText(String text) {
                    try {
                        setValue(parse.apply(checked(text, wanted)));
                    } catch (DateTimeException cause) {
                        throw new IllegalArgumentException(cause);
                    }
                }
            });
        }
    }
}
