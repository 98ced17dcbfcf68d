private const val OFFERED = "org.springframework.web.servlet.HandlerMapping.producibleMediaTypes"

/**
 * Picks a media type in which the result of a method that is marked Negotiated can be written. It gives a JSON string
 * its quotes, and makes plain text of a number.
 */
internal class NegotiatedHandler(private val json: Json, private val converters: List<HttpMessageConverter<*>>, all: List<*>) :
    HandlerMethodReturnValueHandler {
    private val others = all.filterIsInstance<HandlerMethodReturnValueHandler>()

    override fun supportsReturnType(returnType: MethodParameter) = returnType.hasMethodAnnotation(Negotiated::class.java)

    override fun handleReturnValue(
        returnValue: Any?,
        returnType: MethodParameter,
        mavContainer: ModelAndViewContainer,
        webRequest: NativeWebRequest,
    ) {
        val entity = returnValue as? ResponseEntity<*>
        var body: Any? = if (entity == null) returnValue else entity.body
        val offered = webRequest.getAttribute(OFFERED, RequestAttributes.SCOPE_REQUEST) as Collection<*>?
        var type = entity?.headers?.contentType
        if (body != null && type == null && offered != null) {
            type = choose(body, offered.filterIsInstance<MediaType>(), webRequest.getHeaderValues(HttpHeaders.ACCEPT))
            webRequest.setAttribute(OFFERED, setOf(type), RequestAttributes.SCOPE_REQUEST)
        }
        if (body != null && type != null) body = spell(body, type)
        val written = if (entity == null) body else ResponseEntity.status(entity.statusCode).headers(entity.headers).body(body)
        others.first { it.supportsReturnType(returnType) }.handleReturnValue(written, returnType, mavContainer, webRequest)
    }

    private fun choose(body: Any, offered: List<MediaType>, accept: Array<String>?): MediaType {
        val wanted = MediaType.parseMediaTypes(accept.orEmpty().toList())
            .sortedWith(compareBy({ -it.qualityValue }, { !it.isConcrete }))
            .ifEmpty { listOf(MediaType.ALL) }
        return wanted.flatMap { range -> offered.filter { range.includes(it) } }
            .firstOrNull { type -> converters.any { it.canWrite(spell(body, type).javaClass, type) } }
            ?: throw ResponseStatusException(HttpStatus.NOT_ACCEPTABLE)
    }

    private fun spell(body: Any, type: MediaType): Any = when {
        Json.isJson(type) -> if (body is String) json.write(body) else body
        body is Temporal && body.isSupported(ChronoField.OFFSET_SECONDS) -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(body)
        type.subtype.endsWith("xml") -> body
        body is Number || body is Boolean || body is Enum<*> || body is Temporal || body is UUID -> body.toString()
        else -> body
    }
}
