/** No two items may be equal as JSON. */
@Target(AnnotationTarget.FIELD, AnnotationTarget.VALUE_PARAMETER)
@Constraint(validatedBy = [UniqueItems.Validator::class])
annotation class UniqueItems(
    val message: String = "must not contain an item twice",
    val groups: Array<KClass<*>> = [],
    val payload: Array<KClass<out Payload>> = [],
) {
    class Validator : ConstraintValidator<UniqueItems, Collection<*>> {
        private val models = MODEL_PREFIX

        override fun isValid(items: Collection<*>?, context: ConstraintValidatorContext?): Boolean =
            items == null || items.map(::content).toSet().size == items.size

        /** A value that is equal for equal JSON, whether or not the class has an equals method. */
        private fun content(value: Any?): Any? = when (value) {
            null, is Enum<*> -> value
            is Number -> value.toString().toBigDecimalOrNull()?.stripTrailingZeros() ?: value
            is ByteArray -> ByteBuffer.wrap(value)
            is Collection<*> -> value.map(::content)
            is Map<*, *> -> value.mapValues { content(it.value) }
            else -> if (value.javaClass.name.startsWith(models)) fields(value) else value
        }

        private fun fields(value: Any): List<Any?> =
            generateSequence<Class<*>>(value.javaClass) { it.superclass }
                .flatMap { it.declaredFields.asSequence() }
                .filter { !Modifier.isStatic(it.modifiers) }
                .map { content(it.apply { isAccessible = true }.get(value)) }
                .toList()
    }
}
