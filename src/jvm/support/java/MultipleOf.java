/** The number must be a multiple of each of the values. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
@Constraint(validatedBy = MultipleOf.Validator.class)
public @interface MultipleOf {
    String[] value();

    String message() default "must be a multiple of {value}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    class Validator implements ConstraintValidator<MultipleOf, Number> {
        private String[] steps;

        @Override
        public void initialize(MultipleOf constraint) {
            steps = constraint.value();
        }

        @Override
        public boolean isValid(Number value, ConstraintValidatorContext context) {
            if (value == null) return true;
            if (!(value instanceof BigDecimal) && !Double.isFinite(value.doubleValue())) return false;
            BigDecimal number = new BigDecimal(value.toString()).stripTrailingZeros();
            return number.signum() == 0 || Stream.of(steps).map(it -> new BigDecimal(it).stripTrailingZeros()).allMatch(step -> {
                // A request may hold 1e999999999. Beyond 4000, further zeros change nothing but the time.
                int zeros = (int) Math.min((long) step.scale() - number.scale(), 4000);
                return number.scale() <= step.scale()
                        && number.unscaledValue().multiply(BigInteger.TEN.pow(zeros)).mod(step.unscaledValue()).signum() == 0;
            });
        }
    }
}
