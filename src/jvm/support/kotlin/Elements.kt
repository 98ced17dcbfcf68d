/** Checks the items of a list or the values of a map, by level. Kotlin drops the annotations of a type argument. */
@Target(AnnotationTarget.FIELD, AnnotationTarget.VALUE_PARAMETER)
@Constraint(validatedBy = [Elements.Validator::class])
annotation class Elements(
    vararg val value: Level,
    val message: String = "has an invalid element",
    val groups: Array<KClass<*>> = [],
    val payload: Array<KClass<out Payload>> = [],
) {
    annotation class Level(
        val notNull: Boolean = false,
        val valid: Boolean = false,
        val size: Array<Size> = [],
        val decimalMin: Array<DecimalMin> = [],
        val decimalMax: Array<DecimalMax> = [],
        val multipleOf: Array<MultipleOf> = [], // with MultipleOf
        val pattern: Array<Pattern> = [],
        val email: Array<Email> = [],
        val uniqueItems: Array<UniqueItems> = [], // with UniqueItems
        val assertTrue: Array<AssertTrue> = [],
        val assertFalse: Array<AssertFalse> = [],
    )

    class Validator : ConstraintValidator<Elements, Any> {
        private var levels = emptyList<Level>()

        override fun initialize(constraint: Elements) {
            levels = constraint.value.toList()
        }

        override fun isValid(value: Any?, context: ConstraintValidatorContext?): Boolean = holds(value, 0)

        private fun holds(container: Any?, depth: Int): Boolean {
            val level = levels.getOrNull(depth) ?: return true
            val elements = (container as? Map<*, *>)?.values ?: container as? Collection<*> ?: return true
            return elements.all { if (it == null) !level.notNull else meets(it, level) && holds(it, depth + 1) }
        }

        private fun meets(value: Any, level: Level): Boolean = when (value) {
            is String -> fits(value.length, level) &&
                level.pattern.all { Regex(it.regexp).matches(value) } &&
                level.email.all { value.isEmpty() || Regex("[^@ ]+@[^@ ]+").matches(value) }
            is Number ->
                level.multipleOf.all { MultipleOf.Validator(it.value.toList()).isValid(value, null) } && // with MultipleOf
                isInRange(value, level)
            is Boolean -> if (value) level.assertFalse.isEmpty() else level.assertTrue.isEmpty()
            is Collection<*> ->
                level.uniqueItems.all { UniqueItems.Validator().isValid(value, null) } && // with UniqueItems
                fits(value.size, level)
            is Map<*, *> -> fits(value.size, level)
            else -> !level.valid || standard.validate(value).isEmpty()
        }

        private fun fits(size: Int, level: Level): Boolean = level.size.all { size in it.min..it.max }

        private fun isInRange(value: Number, level: Level): Boolean {
            val number = value.toString().toBigDecimalOrNull() ?: return false
            return level.decimalMin.all { number.compareTo(BigDecimal(it.value)) >= if (it.inclusive) 0 else 1 } &&
                level.decimalMax.all { BigDecimal(it.value).compareTo(number) >= if (it.inclusive) 0 else 1 }
        }

        private companion object {
            val standard: jakarta.validation.Validator by lazy { Validation.buildDefaultValidatorFactory().validator }
        }
    }
}
