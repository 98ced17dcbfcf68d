/** Runs after Bean Validation, and takes each rejected secret out of its error, which Spring writes to the log. */
internal object Secrets : org.springframework.validation.Validator {
    private val names = setOf(SECRET_NAMES)

    override fun supports(clazz: Class<*>) = true

    override fun validate(target: Any, errors: Errors) {
        for (error in errors.fieldErrors.filter { it.field.split('.', '[').any(names::contains) }) {
            DirectFieldAccessor(error).setPropertyValue("rejectedValue", "***")
        }
    }
}
