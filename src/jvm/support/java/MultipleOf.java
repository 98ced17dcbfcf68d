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
            for (String text : steps) {
                BigDecimal step = new BigDecimal(text).stripTrailingZeros();
                if (number.signum() != 0 && number.scale() > step.scale()) return false;
                // A request may hold 1e999999999. Beyond 4000, further zeros change nothing but the time.
                int zeros = (int) Math.max(0, Math.min((long) step.scale() - number.scale(), 4000));
                BigDecimal digits = new BigDecimal(number.unscaledValue()).movePointRight(zeros);
                if (digits.toBigInteger().mod(step.unscaledValue()).signum() != 0) return false;
            }
            return true;
        }
    }
}
