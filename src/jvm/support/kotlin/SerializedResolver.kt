/** Gives a value to each argument that is marked Serialized, and to no other. */
internal class SerializedResolver(private val json: Json, all: List<*>) : HandlerMethodArgumentResolver {
    private val others = all.filterIsInstance<HandlerMethodArgumentResolver>()

    override fun supportsParameter(parameter: MethodParameter) = parameter.hasParameterAnnotation(Serialized::class.java)

    override fun resolveArgument(
        parameter: MethodParameter,
        mavContainer: ModelAndViewContainer?,
        webRequest: NativeWebRequest,
        binderFactory: WebDataBinderFactory?,
    ): Any? {
        val spec = parameter.getParameterAnnotation(Serialized::class.java)!!
        val types = SerializedTypes(spec, json)
        val fields = SerializedFields(spec, types, webRequest)
        val name = spec.name.ifEmpty { "body" }
        val value = try {
            if (types.isFile) fields.find() // with requiredWith or requiredWithout or only
            fields.checkFiles() // with mediaTypes
            val isJson = if (fields.isWholeBody) Json.isJson(fields.contentType) else spec.style == "json"
            val isConverted = if (isJson) types.isObject && !spec.nullable else !types.isFlat || types.isArray
            if (types.isFile || fields.isWholeBody && isConverted) {
                return others.first { it.supportsParameter(parameter) }
                    .resolveArgument(parameter, mavContainer, webRequest, binderFactory)
            }
            val found = fields.find()
            require(found != null || !spec.required) { "it is missing" }
            if (found == null && spec.defaults.isEmpty()) return null
            types.bind(found ?: types.defaults, isJson, parameter, binderFactory!!.createBinder(webRequest, null, name))
        } catch (cause: RuntimeException) {
            if (cause !is IllegalArgumentException && cause !is TypeMismatchException) throw cause
            throw ResponseStatusException(HttpStatus.BAD_REQUEST, "Cannot read " + name + ": " + cause.message, cause)
        }
        if (value != null && !types.isFlat && parameter.parameterAnnotations.any { it.annotationClass.simpleName == "Valid" }) { // with checked
            val binder = binderFactory!!.createBinder(webRequest, value, name)
            binder.validate()
            if (binder.bindingResult.hasErrors()) throw MethodArgumentNotValidException(parameter, binder.bindingResult)
        }
        return value
    }
}
