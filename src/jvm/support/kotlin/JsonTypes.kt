/**
 * Refuses JSON with a value of the wrong type, which Jackson would convert: "5" for 5, 1.5 for an integer, an index for
 * an enum, or null where the spec allows none. It compares the JSON, read without types, with the value that was bound.
 */
internal object JsonTypes {
    private val models = MODEL_PREFIX

    fun check(json: Any?, value: Any?, mayBeNull: Boolean) {
        val fault = if (value == null && !mayBeNull) "" else faultOf(json, value)
        require(fault == null) { "the JSON has a wrong value at $" + fault }
    }

    /** The path to the first part of the JSON that is not what was bound from it. Null if there is none. */
    private fun faultOf(json: Any?, value: Any?): String? = when {
        json == null || value == null -> "".takeIf { json !== value }
        value is List<*> && json is List<*> -> json.zip(value).withIndex().firstNotNullOfOrNull { (at, pair) ->
            faultOf(pair.first, pair.second)?.let { "[" + at + "]" + it }
        }
        json is Map<*, *> && (value is Map<*, *> || value.javaClass.name.startsWith(models)) -> faultIn(json, value)
        else -> "".takeUnless { fits(json, value) }
    }

    private fun fits(json: Any, value: Any): Boolean = when (value) {
        is Enum<*> -> (call(value, JsonValue::class.java) ?: value.name).let { if (it is Number) json is Number else it == json }
        is LocalDate -> TextTypes.fits(json, "date")
        is ZonedDateTime -> TextTypes.fits(json, "date-time")
        is UUID -> TextTypes.fits(json, "uuid")
        is String, is Boolean -> json.javaClass == value.javaClass
        is Int, is Long, is BigInteger -> json is Number && json.toDouble() % 1 == 0.0
        is Number -> json is Number
        else -> true
    }

    private fun faultIn(json: Map<*, *>, value: Any): String? {
        val rule = value.javaClass.declaredMethods.find { it.name == "allowsKeys" }?.also(ReflectionUtils::makeAccessible)
        if (rule?.invoke(value, json.keys) == false) return ""
        val others = value as? Map<*, *> ?: call(value, JsonAnyGetter::class.java) as Map<*, *>?
        val getters = methodsOf(value).filter { it.parameterCount == 0 }.asReversed()
            .associateBy { it.getAnnotation(JsonProperty::class.java)?.value }
        // Jackson lets a required key be absent if the constructor has a default for it.
        val absent = getters.entries.find { (key, getter) -> key !in json && getter.getAnnotation(JsonProperty::class.java)?.required == true }
        if (absent != null) return "." + absent.key
        return json.entries.firstNotNullOfOrNull { (key, sent) ->
            val getter = getters[key]
            val fault = when {
                others?.containsKey(key) == true -> faultOf(sent, others[key])
                getter == null || getter.getAnnotation(JsonProperty::class.java).access == JsonProperty.Access.READ_ONLY -> null
                sent != null -> faultOf(sent, getter.invoke(value))
                else -> "".takeUnless { getter.returnType == Any::class.java || getter.isAnnotationPresent(JsonInclude::class.java) }
            }
            fault?.let { "." + key + it }
        }
    }

    private fun methodsOf(value: Any): List<Method> = ReflectionUtils.getAllDeclaredMethods(value.javaClass).asList()

    private fun call(value: Any, mark: Class<out Annotation>): Any? =
        methodsOf(value).find { it.isAnnotationPresent(mark) }?.invoke(value)
}
