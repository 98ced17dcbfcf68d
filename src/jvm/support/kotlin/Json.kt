/** Reads and writes with the application's own mapper, which it reaches by name, so that any version of Jackson will do. */
internal class Json(codec: Any) {
    private val isJackson2 = ClassUtils.hasMethod(codec.javaClass, "getObjectMapper")
    private val mapper = SpringMvc.call(codec, if (isJackson2) "getObjectMapper" else "getMapper")!!
    private val readers = ConcurrentHashMap<Type, Any>()

    fun readDocument(json: ByteArray, type: Type, mayBeNull: Boolean) = read(json, type)
        .also { JsonTypes.check(read(json, Any::class.java), it, mayBeNull) } // with JsonTypes

    /** Jackson's message may quote a secret, so it is only the cause. */
    fun read(json: ByteArray, type: Type): Any? = try {
        readers.getOrPut(type) { readerFor(type) }.let { it.javaClass.getMethod("readValue", ByteArray::class.java).invoke(it, json) }
    } catch (failure: InvocationTargetException) {
        if (failure.targetException.javaClass.simpleName == "InvalidDefinitionException") {
            throw IllegalStateException("Jackson cannot make a " + type, failure)
        }
        throw IllegalArgumentException("the JSON does not fit its schema", failure.targetException)
    }

    fun write(value: Any?) = SpringMvc.call(mapper, "writeValueAsString", value) as String

    /** The reader keeps the digits of an untyped number and the offset of a time, and refuses text after the value. */
    private fun readerFor(type: Type): Any {
        var reader = SpringMvc.call(mapper, "readerFor", SpringMvc.call(mapper, "constructType", type))!!
        reader = SpringMvc.call(reader, "with", constant("DeserializationFeature", "USE_BIG_DECIMAL_FOR_FLOATS"))!!
        reader = SpringMvc.call(reader, "with", constant("DeserializationFeature", "FAIL_ON_TRAILING_TOKENS"))!!
        val dates = if (isJackson2) "DeserializationFeature" else "cfg.DateTimeFeature"
        return SpringMvc.call(reader, "without", constant(dates, "ADJUST_DATES_TO_CONTEXT_TIME_ZONE"))!!
    }

    private fun constant(type: String, name: String): Any {
        val home = if (isJackson2) "com.fasterxml.jackson.databind." else "tools.jackson.databind."
        return ClassUtils.resolveClassName(home + type, mapper.javaClass.classLoader).getField(name).get(null)
    }

    companion object {
        fun isJackson(codec: Any) = listOf("getObjectMapper", "getMapper").any { ClassUtils.hasMethod(codec.javaClass, it) }

        fun isJson(type: MediaType?) = type != null && (type.subtype == "json" || type.subtype.endsWith("+json"))
    }
}
