/** No two items may be equal as JSON. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
@Constraint(validatedBy = UniqueItems.Validator.class)
public @interface UniqueItems {
    String message() default "must not contain an item twice";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    class Validator implements ConstraintValidator<UniqueItems, Collection<?>> {
        private static final String MODELS = MODEL_PREFIX;

        @Override
        public boolean isValid(Collection<?> items, ConstraintValidatorContext context) {
            return items == null || items.stream().map(Validator::content).distinct().count() == items.size();
        }

        /** A value that is equal for equal JSON, whether or not the class has an equals method. */
        private static Object content(Object value) {
            if (value instanceof Number it && Double.isFinite(it.doubleValue())) {
                return new BigDecimal(it.toString()).stripTrailingZeros();
            }
            if (value instanceof byte[] bytes) return ByteBuffer.wrap(bytes);
            if (value instanceof Collection<?> items) return items.stream().map(Validator::content).toList();
            if (value instanceof Map<?, ?> object) {
                Map<Object, Object> entries = new HashMap<>(object);
                entries.replaceAll((key, item) -> content(item));
                return entries;
            }
            if (value == null || value instanceof Enum || !isGenerated(value.getClass())) return value;
            return Stream.<Class<?>>iterate(value.getClass(), Validator::isGenerated, Class::getSuperclass)
                    .flatMap(type -> Stream.of(type.getDeclaredFields()))
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .map(field -> content(read(field, value))).toList();
        }

        private static boolean isGenerated(Class<?> type) {
            return type.getName().startsWith(MODELS);
        }

        private static Object read(Field field, Object owner) {
            try {
                field.setAccessible(true);
                return field.get(owner);
            } catch (IllegalAccessException cause) {
                throw new IllegalStateException(cause);
            }
        }
    }
}
