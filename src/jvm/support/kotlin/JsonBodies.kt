/** Reads the JSON bodies of the controllers that implement a generated interface, and leaves all others alone. */
internal class JsonBodies(private val json: Json) : AbstractGenericHttpMessageConverter<Any>() {
    override fun canRead(type: Type, contextClass: Class<*>?, mediaType: MediaType?) =
        contextClass != null && SpringSupport::class.java.isAssignableFrom(contextClass) && Json.isJson(mediaType)

    override fun read(type: Type, contextClass: Class<*>?, inputMessage: HttpInputMessage): Any = try {
        val bytes = inputMessage.body.readBytes()
        val body = inputMessage.headers.contentType?.charset?.let { String(bytes, it).toByteArray() } ?: bytes
        unchecked<Any>(json.readDocument(body, type, type == Any::class.java))
    } catch (refusal: IllegalArgumentException) {
        throw HttpMessageNotReadableException("Cannot read the body: " + refusal.message, refusal.cause, inputMessage)
    }

    /** Spring takes null for the body null, although it declares the result as not nullable. */
    @Suppress("UNCHECKED_CAST")
    private fun <T> unchecked(value: Any?): T = value as T

    /** Spring asks this before it writes, or reads without a controller. So it never calls the two methods below. */
    override fun supports(clazz: Class<*>) = false

    override fun readInternal(clazz: Class<out Any>, inputMessage: HttpInputMessage) = throw UnsupportedOperationException()

    override fun writeInternal(t: Any, type: Type?, outputMessage: HttpOutputMessage) = throw UnsupportedOperationException()
}
