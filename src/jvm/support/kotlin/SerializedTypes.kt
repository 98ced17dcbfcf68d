/** Checks texts against the types of a Serialized, and makes a value of them. */
internal class SerializedTypes(private val spec: Serialized, private val json: Json) {
    private val type = spec.type
    private val properties = spec.properties.associate { it.substringBeforeLast(": ") to it.substringAfterLast(": ") }

    val isObject = type == "object"
    val isArray = type.endsWith("]")
    val isFile = type.startsWith("file")
    val defaults = if (isArray && spec.defaults.singleOrNull() == "") emptyList() else spec.defaults.toList()

    /** Whether it is a scalar, or an array of scalars. */
    val isFlat = type.substringBefore("[") !in listOf("object", "any") && !type.endsWith("][]")

    fun declares(key: String) = key in properties

    fun bind(found: Any, isJson: Boolean, parameter: MethodParameter, binder: WebDataBinder): Any? {
        if (isJson) return readDocuments(found as List<*>, parameter.genericParameterType) // with json or body
        if (!isFlat) return json.read(joined(found, type, "").toByteArray(), parameter.genericParameterType) // with objects
        val whole = TypeDescriptor(parameter)
        if (!isArray) return convert(text(found, type), whole, binder)
        val values = items(found, type)
            .mapTo(ArrayList<Any>()) { convert(text(it, itemType(type)), whole.elementTypeDescriptor, binder) }
        return binder.convertIfNecessary(values, whole.type, whole)
    }

    /** Converts each text by itself, so that the application's converters apply and none splits it at a comma. */
    private fun convert(text: String, target: TypeDescriptor?, binder: WebDataBinder): Any =
        requireNotNull(if (target == null) text else binder.convertIfNecessary(text, target.type, target)) { "a value is empty" }

    /** An exploded array has a document for each item. Clients also send it as one. */
    private fun readDocuments(documents: List<*>, target: Type): Any? { // with json or body
        val joined = documents.joinToString(",")
        val isWhole = documents.size == 1 && joined.trim().startsWith("[") && !type.endsWith("][]")
        val text = if (spec.explode && isArray && !isWhole) "[" + joined + "]" else joined
        return json.readDocument(text.toByteArray(), target, true).also { require(it != null || spec.nullable) { "it is null" } }
    }

    private fun joined(found: Any?, wanted: String, path: String): String { // with objects
        if (wanted.endsWith("]") || wanted.isEmpty() && found is List<*> && found.size > 1) {
            return items(found, wanted).joinToString(",", "[", "]") { joined(it, itemType(wanted), path) }
        }
        if (found is Map<*, *>) {
            return found.entries.joinToString(",", "{", "}") { (key, value) ->
                val inner = path + if (declares(path + key)) key else "*"
                json.write(key) + ":" + joined(value, properties[inner].orEmpty(), inner + ".")
            }
        }
        val text = text(found, wanted)
        return when (wanted) {
            "integer", "number" -> text.replaceFirst(Regex("^(-?)0+(?=\\d)"), "$1")
            "boolean", "object", "any" -> text
            else -> json.write(text)
        }
    }

    /** The items of a=1&a=2, of a[]=1&a[]=2, of a[0]=1&a[1]=2, or of a=1,2 for a type such as integer[,]. */
    private fun items(found: Any?, wanted: String): List<Any?> {
        if (found is Map<*, *>) { // with objects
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

    private fun text(found: Any?, wanted: String) =
        TextTypes.checked(requireNotNull((found as? List<*>)?.singleOrNull() as String?) { "one value was expected" }, wanted)
}
