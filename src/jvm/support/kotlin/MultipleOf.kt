/** The number must be a multiple of each of the values. */
@Target(AnnotationTarget.FIELD, AnnotationTarget.VALUE_PARAMETER)
@Constraint(validatedBy = [MultipleOf.Validator::class])
annotation class MultipleOf(
    vararg val value: String,
    val message: String = "must be a multiple of {value}",
    val groups: Array<KClass<*>> = [],
    val payload: Array<KClass<out Payload>> = [],
) {
    class Validator(private var steps: List<String> = emptyList()) : ConstraintValidator<MultipleOf, Number> {
        override fun initialize(constraint: MultipleOf) {
            steps = constraint.value.toList()
        }

        override fun isValid(value: Number?, context: ConstraintValidatorContext?): Boolean {
            if (value == null) return true
            val number = value.toString().toBigDecimalOrNull()?.stripTrailingZeros() ?: return false
            return number.signum() == 0 || steps.map { BigDecimal(it).stripTrailingZeros() }.all { step ->
                // A request may hold 1e999999999. Beyond 4000, further zeros change nothing but the time.
                val zeros = minOf(step.scale().toLong() - number.scale(), 4000).toInt()
                number.scale() <= step.scale() &&
                    (number.unscaledValue() * BigInteger.TEN.pow(zeros)).mod(step.unscaledValue()).signum() == 0
            }
        }
    }
}
