private const val ADAPTER = "requestMappingHandlerAdapter"
private const val CONTEXT = "org.springframework.web.servlet.DispatcherServlet.CONTEXT"

/** Installs this package. It reaches Spring MVC and the servlet by name, so that it compiles with any version of them. */
@Suppress("UNCHECKED_CAST")
internal object SpringMvc : BeanPostProcessor {
    private val installed = WeakHashMap<Any, Unit>()

    /** Installs as soon as both a controller and the handler adapter exist. */
    fun onStart(beans: ConfigurableListableBeanFactory) =
        if (beans.containsSingleton(ADAPTER)) install(beans.getBean(ADAPTER)) else beans.addBeanPostProcessor(this)

    override fun postProcessAfterInitialization(bean: Any, beanName: String) = bean.also { if (beanName == ADAPTER) install(it) }

    fun onRequest() {
        val context = RequestContextHolder.getRequestAttributes()?.getAttribute(CONTEXT, RequestAttributes.SCOPE_REQUEST)
        if (context is BeanFactory) install(context.getBean(ADAPTER))
    }

    @Synchronized
    private fun install(adapter: Any) {
        if (adapter in installed) return
        // WebFlux has a bean of the same name.
        check(!ClassUtils.hasMethod(adapter.javaClass, "getMessageReaders")) { NO_WEBFLUX }
        val converters = call(adapter, "getMessageConverters") as MutableList<HttpMessageConverter<*>>
        val jackson = converters.find { Json.isJackson(it) && it.canRead(Map::class.java, MediaType.APPLICATION_JSON) }
        val json = Json(jackson ?: error("The generated sources need Jackson's converter for JSON."))
        converters.add(converters.indexOf(jackson), JsonBodies(json)) // with JsonBodies
        putFirst(adapter, "argumentResolvers") { SerializedResolver(json, it) } // with Serialized
        putFirst(adapter, "returnValueHandlers") { NegotiatedHandler(json, converters, it) } // with Negotiated
        installed[adapter] = Unit
    }

    /** Puts an item before Spring's own. A request that is under way would not see what the adapter's setter is given. */
    private fun putFirst(adapter: Any, list: String, item: (List<*>) -> Any) = with(DirectFieldAccessor(adapter)) { // with Serialized or Negotiated
        val others = getPropertyValue(list + "." + list) as List<*>
        setPropertyValue(list + "." + list, listOf(item(others)) + others)
    }

    fun call(target: Any, name: String, vararg values: Any?): Any? = with(MethodInvoker()) {
        targetObject = target
        targetMethod = name
        setArguments(*values)
        prepare()
        invoke()
    }
}
