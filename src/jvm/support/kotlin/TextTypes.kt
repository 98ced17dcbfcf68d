/**
 * Refuses a parameter that Spring would convert although it is of another type: 0x10 or "5 60" for an integer, yes for
 * a boolean, an empty text, or two values for one. It acts only on the generated interfaces.
 */
internal object TextTypes {
    private val syntax = mapOf(
        "integer" to Regex("-?\\d{1,1000}"),
        "number" to Regex("-?\\d{1,1000}(\\.\\d{1,1000})?([eE][+-]?\\d{1,3})?"),
        "boolean" to Regex("true|false"),
        "date" to Regex("\\d{4}-\\d\\d-\\d\\d"),
        "date-time" to Regex("\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?([Zz]|[+-]\\d\\d:\\d\\d)"),
        "uuid" to Regex("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"),
    )

    fun fits(text: Any, type: String) = text is String && syntax[type]?.matches(text) != false

    fun checked(text: String, type: String) = text.also { require(fits(text, type)) { "a value is no " + type } }

    fun register(binder: WebDataBinder) { // with editors
        register(binder, "integer", Int::class) { it.toInt() }
        register(binder, "integer", Long::class) { it.toLong() }
        register(binder, "integer", BigInteger::class) { BigInteger(it) }
        register(binder, "number", Float::class) { it.toFloat() }
        register(binder, "number", Double::class) { it.toDouble() }
        register(binder, "number", BigDecimal::class) { BigDecimal(it) }
        register(binder, "boolean", Boolean::class) { it.toBoolean() }
        register(binder, "date", LocalDate::class) { LocalDate.parse(it) }
        register(binder, "date-time", OffsetDateTime::class) { OffsetDateTime.parse(it) }
        register(binder, "date-time", ZonedDateTime::class) { ZonedDateTime.parse(it) }
        register(binder, "uuid", UUID::class) { UUID.fromString(it) }
    }

    private fun register(binder: WebDataBinder, wanted: String, type: KClass<*>, parse: (String) -> Any) { // with editors
        for (each in listOfNotNull(type.javaObjectType, type.javaPrimitiveType)) {
            if (binder.findCustomEditor(each, null) != null) continue
            binder.registerCustomEditor(each, object : PropertyEditorSupport() {
                override fun setAsText(text: String) {
                    value = runCatching { parse(checked(text, wanted)) }.getOrElse { throw IllegalArgumentException(it) }
                }
            })
        }
    }
}
