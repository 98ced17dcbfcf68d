"use strict";var{SPELLINGS:e}=require("./chunk-6QYTBNYO.js");require("./chunk-D7YKXXVQ.js"),require("./chunk-BOPOHVEY.js"),require("./chunk-PCRNQFIY.js"),require("./chunk-U34AEVX6.js"),require("./chunk-4JNUWBJC.js"),require("./chunk-PDCP2QE3.js"),require("./chunk-UQVMDU4M.js"),require("./chunk-UBAJ3IRD.js"),require("./chunk-FXC4TXL4.js"),require("./chunk-S2YR2NYF.js"),require("./chunk-YGVBWHU3.js"),require("./chunk-75QCMCYK.js");var a=String.raw`import java.net.URLDecoder
import org.springframework.web.context.request.NativeWebRequest
import org.springframework.web.context.request.RequestAttributes
import org.springframework.web.multipart.MultipartRequest
import org.springframework.web.util.UriUtils

private const val VARIABLES = "org.springframework.web.servlet.HandlerMapping.uriTemplateVariables"
private const val MAX_DEPTH = 32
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

    /** Texts stay encoded until they are split, since an encoded comma is no separator. */
    private var decoder: (String) -> String = { it }

    /** Gives a list of texts, a map of such lists and maps, or null for a value that is absent. */
    fun find(): Any? {
        if (spec.from == "header") {
            decoder = { it.trim() }
            return request.getHeaderValues(spec.name)?.let { unpack(listOf(it.joinToString(",")), separator) }
        }
        if (spec.from == "path" && spec.style != "matrix") return pathVariable()
        val fields = fields()
        checkSiblings(fields.keys)
        val texts = fields[spec.name]
        return when {
            spec.from == "body" || spec.style == "deepObject" && (texts == null || types.isObject) -> members(fields, spec.name)
            spec.explode && types.isObject && (texts == null || !isInBody) -> members(fields, "")
            texts == null -> null
            spec.explode -> texts.map(decoder)
            else -> unpack(texts, separator)
        }
    }

    private fun pathVariable(): Any? {
        val variables = request.getAttribute(VARIABLES, RequestAttributes.SCOPE_REQUEST) as Map<*, *>?
        val value = variables?.get(spec.name) as String? ?: return null
        val segment = rawPath().split("/").find { decodePath(it) == value }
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
    private fun members(fields: Map<String, List<String>>, prefix: String): Map<String, Any>? {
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

    private fun keysOf(name: String, prefix: String): List<String> {
        val rest = name.drop(prefix.length)
        if (!rest.endsWith("]") || "[" !in rest) return listOf(rest)
        return rest.dropLast(1).split(Regex("]?\\["), MAX_DEPTH).drop(if (prefix.isEmpty()) 0 else 1)
    }

    @Suppress("UNCHECKED_CAST")
    private fun insert(members: MutableMap<String, Any>, keys: List<String>, texts: List<String>) {
        val known = members.putIfAbsent(keys[0], if (keys.size == 1) texts else LinkedHashMap<String, Any>())
        require(known == null || keys.size > 1 && known !is List<*>) { keys[0] + " is given twice" }
        if (keys.size > 1) insert(members[keys[0]] as MutableMap<String, Any>, keys.drop(1), texts)
    }

    /** Checks what an object asks of its fields together, where each is an argument of its own. */
    private fun checkSiblings(fields: Set<String>) {
        fun belongs(field: String, name: String) = field == name || field.startsWith(name + "[")
        fun has(name: String) = fields.any { belongs(it, name) }
        val isAlone = spec.requiredWithout.isNotEmpty() && spec.requiredWithout.none(::has)
        val isAccompanied = if ("*" in spec.requiredWith) isForm(contentType(request)) else spec.requiredWith.any(::has)
        require(has(spec.name) || !isAlone && !isAccompanied) { "it is missing" }
        if (spec.only.isEmpty()) return
        val prefix = if (isInBody) "" else spec.name.take(spec.name.indexOf('[') + 1)
        for (field in fields) {
            require(!field.startsWith(prefix) || spec.only.any { belongs(field, it) }) { field + " may not stand beside it" }
        }
    }

    private fun fields(): Map<String, List<String>> {
        if (spec.from == "path") {
            decoder = ::decodePath
            return parse(rawPath().replace(Regex("/[^;/]*"), ""), ";", decoder)
        }
        if (spec.from == "cookie") {
            decoder = { decodePath(it.removeSurrounding("\"")) }
            val text = request.getHeaderValues("Cookie").orEmpty().joinToString(";")
            return parse(text, if (spec.explode) "[;&] *" else "; *") { it }
        }
        val raw = SpringMvc.property(request.nativeRequest, "queryString") as String?
        val query = parse(raw.orEmpty(), "&", ::decodeQuery)
        // MockMvc gives parameters without a query string.
        if (!isInBody && (raw != null || isForm(contentType(request)))) {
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

    private fun rawPath() = SpringMvc.property(request.nativeRequest, "requestURI") as String

    private fun parse(text: String, between: String, names: (String) -> String) =
        text.split(Regex(between)).filter { it.isNotEmpty() }
            .groupBy({ names(it.substringBefore("=")) }, { it.substringAfter("=", "") })

    private fun decodePath(text: String): String = UriUtils.decode(text, Charsets.UTF_8)

    private fun decodeQuery(text: String): String = URLDecoder.decode(text, Charsets.UTF_8)
}
`,s=String.raw`private const val DATE = "${e.day}"
private val SYNTAX = mapOf(
    "integer" to Regex("${e.integer}"),
    "number" to Regex("${e.number}"),
    "boolean" to Regex("true|false"),
    "date" to Regex(DATE),
    "date-time" to Regex(DATE + "${e.time}"),
    "uuid" to Regex("${e.uuid}"),
)

/** Checks texts against the types of a Serialized, and joins them into JSON. */
internal class SerializedTypes(spec: Serialized) {
    private val type = spec.type
    private val properties = spec.properties.associate { it.substringBeforeLast(": ") to it.substringAfterLast(": ") }

    val isObject = type == "object"
    val isArray = type.endsWith("]")
    val isFile = type.startsWith("file")

    /** Whether it is a scalar, or an array of scalars. */
    val isFlat = type.substringBefore("[") !in listOf("object", "any") && !type.endsWith("][]")

    fun declares(key: String) = key in properties

    /** The checked texts of a flat value. */
    fun texts(found: Any) = if (isArray) items(found, type).map { text(it, itemType(type)) } else listOf(text(found, type))

    fun json(found: Any?, wanted: String = type, path: String = ""): String {
        if (wanted.endsWith("]") || wanted.isEmpty() && found is List<*> && found.size > 1) {
            return items(found, wanted).joinToString(",", "[", "]") { json(it, itemType(wanted), path) }
        }
        if (found is Map<*, *>) {
            return found.entries.joinToString(",", "{", "}") { (key, value) ->
                val inner = path + if (declares(path + key)) key else "*"
                SpringMvc.quote(key as String) + ":" + json(value, properties[inner].orEmpty(), inner + ".")
            }
        }
        val text = text(found, wanted)
        return when (wanted) {
            "integer", "number" -> text.replaceFirst(Regex("^(-?)0+(?=\\d)"), "$1")
            "boolean", "object", "any" -> text
            else -> SpringMvc.quote(text)
        }
    }

    /** The items of a=1&a=2, of a[]=1&a[]=2, of a[0]=1&a[1]=2, or of a=1,2 for a type such as integer[,]. */
    private fun items(found: Any?, wanted: String): List<Any?> {
        if (found is Map<*, *>) {
            return found.flatMap { (key, item) ->
                require((key as String).matches(Regex("\\d*"))) { key + " is no index" }
                if (key == "" && item is List<*>) items(item, "") else listOf(item)
            }
        }
        val separator = wanted.substringAfterLast("[").dropLast(1)
        val texts = (found as List<*>).filterIsInstance<String>()
        return (if (separator.isEmpty()) texts else texts.flatMap { splitItems(it, separator) }).map { listOf(it) }
    }

    private fun itemType(array: String) = array.substringBeforeLast("[", "")

    private fun text(found: Any?, wanted: String): String {
        val text = requireNotNull((found as? List<*>)?.singleOrNull() as String?) { "one value was expected" }
        require(SYNTAX[wanted]?.matches(text) != false) { "a value is no " + wanted }
        return text
    }

    /** Refuses what Jackson would coerce, such as 5 for a string. */
    fun checkJson(value: Any?, wanted: String = type) {
        val fits = when {
            value == null || wanted == "any" -> true
            wanted.endsWith("]") -> (value as? List<*>)?.onEach { checkJson(it, itemType(wanted)) } != null
            wanted == "integer" -> value is Number && value.toDouble() % 1 == 0.0
            wanted == "number" -> value is Number
            wanted == "boolean" -> value is Boolean
            wanted == "object" -> value is Map<*, *>
            else -> value is String && SYNTAX[wanted]?.matches(value) != false
        }
        require(fits) { "a value is no " + wanted }
    }
}
`,i=`/** Says how a value travels, where Spring's own annotation would misread it. SerializedResolver reads it. */
@Target(AnnotationTarget.VALUE_PARAMETER)
annotation class Serialized(
    /** path, query, header, cookie, form, part or body. */
    val from: String,
    val name: String = "",
    /** A style of OpenAPI, or json for a JSON document. Empty for form and simple. */
    val style: String = "",
    val explode: Boolean = false,
    /** Such as integer, date, object or string[]. In a property, string[,] has its items in one text. */
    val type: String,
    /** The types inside an object, as in "range.from: integer". A star stands for any other key. */
    val properties: Array<String> = [],
    val required: Boolean = true,
    val nullable: Boolean = false,
    /** The texts that stand for an absent value. */
    val defaults: Array<String> = [],
    /** The names that belong to other values, and not to this exploded object. */
    val except: Array<String> = [],
    /** The value is required if one of these is present. A star stands for the form itself. */
    val requiredWith: Array<String> = [],
    /** The value is required if none of these is present. */
    val requiredWithout: Array<String> = [],
    /** The only fields that the object around this value may have. */
    val only: Array<String> = [],
    /** The media types that a file may have. */
    val mediaTypes: Array<String> = [],
)
`,n=`
        JsonTypes.faultOf(plain, value)?.let { throw IllegalArgumentException("the JSON has a wrong value at $" + it) }`,o=(t,r)=>`import java.io.InputStream
import java.lang.reflect.InvocationTargetException
import org.springframework.beans.TypeMismatchException
import org.springframework.beans.factory.config.BeanPostProcessor
import org.springframework.core.MethodParameter
import org.springframework.core.ResolvableType
import org.springframework.core.convert.TypeDescriptor
import org.springframework.http.HttpHeaders
import org.springframework.http.HttpInputMessage
import org.springframework.http.HttpStatus
import org.springframework.http.MediaType
import org.springframework.http.converter.GenericHttpMessageConverter
import org.springframework.http.converter.HttpMessageConverter
import org.springframework.http.converter.HttpMessageNotReadableException
import org.springframework.stereotype.Component
import org.springframework.util.ReflectionUtils
import org.springframework.web.bind.MethodArgumentNotValidException
import org.springframework.web.bind.WebDataBinder
import org.springframework.web.bind.support.WebDataBinderFactory
import org.springframework.web.context.request.NativeWebRequest
import org.springframework.web.method.support.HandlerMethodArgumentResolver
import org.springframework.web.method.support.ModelAndViewContainer
import org.springframework.web.multipart.MultipartRequest
import org.springframework.web.server.ResponseStatusException

internal fun contentType(request: NativeWebRequest): MediaType =
    request.getHeader(HttpHeaders.CONTENT_TYPE)?.let { MediaType.parseMediaType(it) } ?: MediaType.APPLICATION_OCTET_STREAM

internal fun isForm(type: MediaType) = type.type == "multipart" || MediaType.APPLICATION_FORM_URLENCODED.includes(type)

/** Gives a value to each argument that is marked Serialized, and to no other. The component scan has to find it. */
@Component("${t}.SerializedResolver")
class SerializedResolver : BeanPostProcessor, HandlerMethodArgumentResolver {
    private var others = emptyList<HandlerMethodArgumentResolver>()
    private var converters = emptyList<HttpMessageConverter<*>>()

    override fun postProcessAfterInitialization(bean: Any, beanName: String): Any {
        if (SpringMvc.isAdapter(bean, beanName)) {
            others = SpringMvc.putFirst<HandlerMethodArgumentResolver>(bean, "argumentResolvers", this)
            converters = SpringMvc.converters(bean)
        }
        return bean
    }

    override fun supportsParameter(parameter: MethodParameter) = parameter.hasParameterAnnotation(Serialized::class.java)

    override fun resolveArgument(
        parameter: MethodParameter,
        mavContainer: ModelAndViewContainer?,
        webRequest: NativeWebRequest,
        binderFactory: WebDataBinderFactory?,
    ): Any? {
        val spec = parameter.getParameterAnnotation(Serialized::class.java)!!
        val types = SerializedTypes(spec)
        val name = spec.name.ifEmpty { "body" }
        fun bySpring() =
            others.first { it.supportsParameter(parameter) }.resolveArgument(parameter, mavContainer, webRequest, binderFactory)

        val value = try {
            if (types.isFile) {
                SerializedFields(spec, types, webRequest).find()
                checkFiles(spec, webRequest)
                return bySpring()
            }
            val isWhole = spec.from == "body" && !(types.isObject && isForm(contentType(webRequest)))
            val isJson = if (isWhole) SpringMvc.isJson(contentType(webRequest)) else spec.style == "json"
            if (isWhole && if (isJson) types.isObject && !spec.nullable else !types.isFlat || types.isArray) return bySpring()
            val sent = if (isWhole) body(webRequest) else SerializedFields(spec, types, webRequest).find()
            require(sent != null || !spec.required) { "it is missing" }
            if (sent == null && spec.defaults.isEmpty()) return null
            val found = sent ?: if (types.isArray && spec.defaults.singleOrNull() == "") emptyList() else spec.defaults.toList()
            when {
                isJson -> readDocuments(found as List<*>, spec, types, parameter)
                types.isFlat -> convert(types.texts(found), types, parameter, binderFactory!!.createBinder(webRequest, null, name))
                else -> readJson(types.json(found), ResolvableType.forMethodParameter(parameter))
            }
        } catch (cause: RuntimeException) {
            val isRefusal =
                cause is IllegalArgumentException || cause is TypeMismatchException || cause is HttpMessageNotReadableException
            if (!isRefusal) throw cause
            throw ResponseStatusException(HttpStatus.BAD_REQUEST, "Cannot read " + name + ": " + cause.message, cause)
        }
        if (value != null && !types.isFlat && parameter.parameterAnnotations.any { it.annotationClass.simpleName == "Valid" }) {
            val binder = binderFactory!!.createBinder(webRequest, value, name)
            binder.validate()
            if (binder.bindingResult.hasErrors()) throw MethodArgumentNotValidException(parameter, binder.bindingResult)
        }
        return value
    }

    private fun body(request: NativeWebRequest): List<String>? {
        val stream = SpringMvc.property(request.nativeRequest, "inputStream") as InputStream
        val text = String(stream.readBytes(), contentType(request).charset ?: Charsets.UTF_8)
        return if (text.isEmpty()) null else listOf(text)
    }

    private fun checkFiles(spec: Serialized, request: NativeWebRequest) {
        if (spec.mediaTypes.isEmpty()) return
        for (file in request.getNativeRequest(MultipartRequest::class.java)?.getFiles(spec.name).orEmpty()) {
            val type = MediaType.parseMediaType(file.contentType ?: "text/plain")
            if (spec.mediaTypes.none { MediaType.parseMediaType(it).includes(type) }) {
                throw ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, spec.name + " cannot be " + type)
            }
        }
    }

    /** Converts each text by itself, so that the application's converters apply and none splits it at a comma. */
    private fun convert(texts: List<String>, types: SerializedTypes, parameter: MethodParameter, binder: WebDataBinder): Any? {
        val whole = TypeDescriptor(parameter)
        val item = if (types.isArray) whole.elementTypeDescriptor else whole
        val values = texts.mapTo(ArrayList<Any>()) {
            requireNotNull(if (item == null) it else binder.convertIfNecessary(it, item.type, item)) { "a value is empty" }
        }
        return if (types.isArray) binder.convertIfNecessary(values, whole.type, whole) else values[0]
    }

    /** An exploded array has a document for each item. Clients also send it as one. */
    private fun readDocuments(documents: List<*>, spec: Serialized, types: SerializedTypes, parameter: MethodParameter): Any? {
        val joined = documents.joinToString(",")
        val isWhole = documents.size == 1 && joined.trim().startsWith("[") && !spec.type.endsWith("][]")
        val json = if (spec.explode && types.isArray && !isWhole) "[" + joined + "]" else joined
        val plain = readJson(json, ResolvableType.forClass(Any::class.java))
        require(plain != null || spec.nullable) { "it is null" }
        types.checkJson(plain)
        val value = readJson(json, ResolvableType.forMethodParameter(parameter))${r?n:""}
        return value
    }

    /** Reads with the application's own mapper. Inside a list, a string is no plain text to the converters. */
    private fun readJson(json: String, type: ResolvableType): Any? {
        val boxed = if (type.toClass().isPrimitive) ResolvableType.forClass(type.toClass().kotlin.javaObjectType) else type
        val values = read("[" + json + "]", ResolvableType.forClassWithGenerics(List::class.java, boxed)) as List<*>
        require(values.size == 1) { "one value was expected" }
        return values[0]
    }

    private fun read(json: String, type: ResolvableType): Any? {
        val message = object : HttpInputMessage {
            override fun getBody(): InputStream = json.byteInputStream()

            override fun getHeaders() = HttpHeaders().apply { contentType = MediaType.APPLICATION_JSON }
        }
        for (converter in converters.filter { it.canRead(List::class.java, MediaType.APPLICATION_JSON) }) {
            if (converter is GenericHttpMessageConverter<*>) return converter.read(type.type, null, message)
            // The converter of Jackson 3 has an interface that Spring lacks before 6.2.
            val read = ReflectionUtils.findMethod(
                converter.javaClass, "read", ResolvableType::class.java, HttpInputMessage::class.java, Map::class.java,
            ) ?: continue
            try {
                return read.invoke(converter, type, message, null)
            } catch (wrapped: InvocationTargetException) {
                throw wrapped.targetException
            }
        }
        error("The application has no converter for JSON.")
    }
}
`;module.exports={SERIALIZED:i,SERIALIZED_FIELDS:a,SERIALIZED_TYPES:s,serializedResolver:o};
