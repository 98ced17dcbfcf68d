private const val VARIABLES = "org.springframework.web.servlet.HandlerMapping.uriTemplateVariables" // with path
private const val MAX_DEPTH = 32 // with objects
private val SEPARATORS = mapOf("spaceDelimited" to " ", "pipeDelimited" to "|", "tabDelimited" to "\t")

internal fun splitItems(text: String, separator: String) = if (text.isEmpty()) emptyList() else text.split(separator)

/** Finds one value in a request, as OpenAPI's table of styles describes it. */
internal class SerializedFields(
    private val spec: Serialized,
    private val types: SerializedTypes,
    private val request: NativeWebRequest,
) {
    private val isInBody = spec.from in listOf("form", "part", "body")
    private val separator = SEPARATORS[spec.style] ?: ","
    private val isForm get() = contentType.type == "multipart" || MediaType.APPLICATION_FORM_URLENCODED.includes(contentType)
    val contentType
        get() = request.getHeader(HttpHeaders.CONTENT_TYPE)?.let(MediaType::parseMediaType) ?: MediaType.APPLICATION_OCTET_STREAM
    val isWholeBody get() = spec.from == "body" && !(types.isObject && isForm)

    /** Texts stay encoded until they are split, since an encoded comma is no separator. */
    private var decoder: (String) -> String = { it }

    /** Gives a list of texts, a map of such lists and maps, or null for a value that is absent. */
    fun find(): Any? {
        if (isWholeBody) { // with body
            val text = String((servlet("getInputStream") as InputStream).readBytes(), contentType.charset ?: Charsets.UTF_8)
            return if (text.isEmpty()) null else listOf(text)
        }
        if (spec.from == "header") { // with header
            decoder = { it.trim() }
            return request.getHeaderValues(spec.name)?.let { unpack(listOf(it.joinToString(",")), separator) }
        }
        if (spec.from == "path" && spec.style != "matrix") return pathVariable() // with path
        val fields = fields()
        checkSiblings(fields.keys) // with requiredWith or requiredWithout or only
        val texts = fields[spec.name]
        return when {
            spec.from == "body" || spec.style == "deepObject" && (texts == null || types.isObject) -> members(fields, spec.name) // with objects
            spec.explode && types.isObject && (texts == null || !isInBody) -> members(fields, "") // with objects
            texts == null -> null
            spec.explode -> texts.map(decoder)
            else -> unpack(texts, separator)
        }
    }

    private fun pathVariable(): Any? { // with path
        val variables = request.getAttribute(VARIABLES, RequestAttributes.SCOPE_REQUEST) as Map<*, *>?
        val value = variables?.get(spec.name) as String? ?: return null
        val segment = servlet("getRequestURI").toString().split("/").find { decodePath(it) == value }
        if (segment != null) decoder = ::decodePath
        val text = segment ?: value
        if (spec.style != "label") return unpack(listOf(text), separator)
        require(text.startsWith(".")) { "it does not start with a dot" }
        // Before 3.0.4, OpenAPI showed dots between the items of a label that is not exploded.
        val dotted = "," !in text && (types.isObject || spec.type == "integer[]")
        return unpack(listOf(text.drop(1)), if (spec.explode || dotted) "." else ",")
    }

    /** Splits texts that hold a whole array or object. */
    private fun unpack(texts: List<String>, separator: String): Any {
        if (spec.style == "json" || !types.isObject && !types.isArray) return texts.map(decoder)
        val items = texts.flatMap {
            // Many clients encode every comma. That can be undone where no item could have one.
            val mayHoldSeparator = spec.type == "string[]" || separator in it
            if (mayHoldSeparator && separator in ",.") splitItems(it, separator).map(decoder) else splitItems(decoder(it), separator)
        }
        if (types.isArray) return items
        val pairs = if (spec.explode) items.map { it.split("=", limit = 2) } else items.chunked(2)
        val members = pairs.associate { it[0] to it.drop(1) }
        require(members.size == pairs.size && pairs.all { it.size == 2 }) { "it needs one value for each key" }
        return members
    }

    /** Gathers the fields prefix[a][b] into an object. Without a prefix they are a[b]. */
    private fun members(fields: Map<String, List<String>>, prefix: String): Map<String, Any>? { // with objects
        val members = LinkedHashMap<String, Any>()
        val takesAll = prefix.isNotEmpty() || spec.from == "body"
        for ((name, texts) in fields) {
            require(prefix.isEmpty() || name != prefix) { "its keys belong in brackets" }
            if (prefix.isNotEmpty() && !name.startsWith(prefix + "[")) continue
            val keys = if (types.declares(name) && prefix.isEmpty()) listOf(name) else keysOf(name, prefix)
            val isOther = types.declares("*") && name !in spec.except && keys[0] !in spec.except
            if (takesAll || isOther || types.declares(keys[0])) insert(members, keys, texts.map(decoder))
        }
        return members.takeIf { it.isNotEmpty() || spec.from == "body" }
    }

    private fun keysOf(name: String, prefix: String): List<String> { // with objects
        val rest = name.drop(prefix.length)
        if (!rest.endsWith("]") || "[" !in rest) return listOf(rest)
        return rest.dropLast(1).split(Regex("]?\\["), MAX_DEPTH).drop(if (prefix.isEmpty()) 0 else 1)
    }

    @Suppress("UNCHECKED_CAST")
    private fun insert(members: MutableMap<String, Any>, keys: List<String>, texts: List<String>) { // with objects
        val known = members.putIfAbsent(keys[0], if (keys.size == 1) texts else LinkedHashMap<String, Any>())
        require(known == null || keys.size > 1 && known !is List<*>) { keys[0] + " is given twice" }
        if (keys.size > 1) insert(members[keys[0]] as MutableMap<String, Any>, keys.drop(1), texts)
    }

    /** Checks what an object asks of its fields together, where each is an argument of its own. */
    private fun checkSiblings(fields: Set<String>) { // with requiredWith or requiredWithout or only
        fun belongs(field: String, name: String) = field == name || field.startsWith(name + "[")
        fun has(name: String) = fields.any { belongs(it, name) }
        val isAlone = spec.requiredWithout.isNotEmpty() && spec.requiredWithout.none(::has)
        val isAccompanied = if ("*" in spec.requiredWith) isForm else spec.requiredWith.any(::has)
        require(has(spec.name) || !isAlone && !isAccompanied) { "it is missing" }
        if (spec.only.isEmpty()) return
        val prefix = if (isInBody) "" else spec.name.take(spec.name.indexOf('[') + 1)
        for (field in fields) {
            require(!field.startsWith(prefix) || spec.only.any { belongs(field, it) }) { field + " may not stand beside it" }
        }
    }

    fun checkFiles() { // with mediaTypes
        if (spec.mediaTypes.isEmpty()) return
        for (file in request.getNativeRequest(MultipartRequest::class.java)?.getFiles(spec.name).orEmpty()) {
            val type = MediaType.parseMediaType(file.contentType ?: "text/plain")
            if (spec.mediaTypes.none { MediaType.parseMediaType(it).includes(type) }) {
                throw ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, spec.name + " cannot be " + type)
            }
        }
    }

    private fun fields(): Map<String, List<String>> {
        if (spec.from == "path") { // with matrix
            decoder = ::decodePath
            return parse(servlet("getRequestURI").toString().replace(Regex("/[^;/]*"), ""), ";", decoder)
        }
        if (spec.from == "cookie") { // with cookie
            decoder = { decodePath(it.removeSurrounding("\"")) }
            val text = request.getHeaderValues("Cookie").orEmpty().joinToString(";")
            return parse(text, if (spec.explode) "[;&] *" else "; *") { it }
        }
        val raw = servlet("getQueryString") as String?
        val query = parse(raw.orEmpty(), "&", ::decodeQuery)
        // MockMvc gives parameters without a query string.
        if (!isInBody && (raw != null || isForm)) {
            decoder = ::decodeQuery
            return query
        }
        // A servlet lists the values of the query before those of the form.
        val fields = request.parameterMap.flatMap { (name, texts) -> texts.drop(query[name].orEmpty().size).map { name to it } }
        return (fields + files()).groupBy({ it.first }, { it.second })
    }

    /** A browser gives a file name to any part that has a media type, such as one with JSON. */
    private fun files(): List<Pair<String, String>> {
        val parts = request.getNativeRequest(MultipartRequest::class.java)?.takeIf { isInBody } ?: return emptyList()
        return parts.multiFileMap.flatMap { (name, files) ->
            val isWanted = types.declares(name) || name == spec.name && !types.isFile
            files.map { name to if (isWanted) String(it.bytes) else "" }
        }
    }

    private fun servlet(getter: String) = SpringMvc.call(request.nativeRequest, getter)

    private fun parse(text: String, between: String, names: (String) -> String) =
        text.split(Regex(between)).filter { it.isNotEmpty() }
            .groupBy({ names(it.substringBefore("=")) }, { it.substringAfter("=", "") })

    private fun decodePath(text: String): String = UriUtils.decode(text, Charsets.UTF_8) // with path or cookie

    private fun decodeQuery(text: String): String = URLDecoder.decode(text, Charsets.UTF_8)
}
