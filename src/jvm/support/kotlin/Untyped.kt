/** Holds a JSON value that has no class, and whose schema has keys that travel in one direction only. */
data class GUARD_NAME(val value: Any?) {
    @JsonValue
    fun toResponse() = filtered(value, "#") { path, key -> if (key in writeOnly) "" else path }

    override fun toString() = "***"

    companion object {
        private val writeOnly = setOf<String>(HIDDEN_KEYS)

        /** Gives for each path the one whose keys apply below it, or nothing for a readOnly key. A star is any other key. */
        private val paths = mapOf<String, String>(GUARDED_PATHS)

        @JvmStatic
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        fun fromRequest(json: Any?) =
            GUARD_NAME(filtered(json, "#") { path, key -> paths[path + "/" + key] ?: paths[path + "/*"] ?: "?" })

        private fun filtered(json: Any?, path: String, step: (String, String) -> String): Any? = when (json) {
            is Collection<*> -> json.map { filtered(it, path, step) }
            is Map<*, *> -> json.filterKeys { step(path, it.toString()) != "" }
                .mapValues { filtered(it.value, step(path, it.key.toString()), step) }
            else -> json
        }
    }
}
