/** Installs this package. It reaches Spring MVC and the servlet by name, so that it compiles with any version of them. */
@SuppressWarnings("unchecked")
final class SpringMvc implements BeanPostProcessor {

    private static final String ADAPTER = "requestMappingHandlerAdapter";
    private static final String CONTEXT = "org.springframework.web.servlet.DispatcherServlet.CONTEXT";
    private static final SpringMvc HOOK = new SpringMvc();
    private static final Set<Object> INSTALLED = Collections.newSetFromMap(new WeakHashMap<>());

    /** Installs as soon as both a controller and the handler adapter exist. */
    static void onStart(ConfigurableListableBeanFactory beans) {
        if (beans.containsSingleton(ADAPTER)) install(beans.getSingleton(ADAPTER));
        else beans.addBeanPostProcessor(HOOK);
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (name.equals(ADAPTER)) install(bean);
        return bean;
    }

    static void onRequest() {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        Object context = request == null ? null : request.getAttribute(CONTEXT, RequestAttributes.SCOPE_REQUEST);
        if (context instanceof BeanFactory beans) install(beans.getBean(ADAPTER));
    }

    private static synchronized void install(Object adapter) {
        if (INSTALLED.contains(adapter)) return;
        // WebFlux has a bean of the same name.
        if (ClassUtils.hasMethod(adapter.getClass(), "getMessageReaders")) {
            ReactiveBodies.install((List<HttpMessageReader<?>>) call(adapter, "getMessageReaders")); // with ReactiveBodies
            throw new IllegalStateException(NO_WEBFLUX); // with Serialized or Negotiated or servlet
        } else {
            installInMvc(adapter, (List<HttpMessageConverter<?>>) call(adapter, "getMessageConverters"));
        }
        INSTALLED.add(adapter);
    }

    private static void installInMvc(Object adapter, List<HttpMessageConverter<?>> converters) {
        var jackson = converters.stream().filter(it -> Json.isJackson(it) && it.canRead(Map.class, MediaType.APPLICATION_JSON))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The generated sources need Jackson's converter for JSON."));
        Json json = new Json(jackson);
        converters.add(converters.indexOf(jackson), new JsonBodies(json)); // with JsonBodies
        putFirst(adapter, "argumentResolvers", others -> new SerializedResolver(json, others)); // with Serialized
        putFirst(adapter, "returnValueHandlers", others -> new NegotiatedHandler(json, converters, others)); // with Negotiated
    }

    /** Puts an item before Spring's own. A request that is under way would not see what the adapter's setter is given. */
    private static void putFirst(Object adapter, String list, Function<List<?>, Object> item) { // with Serialized or Negotiated
        DirectFieldAccessor fields = new DirectFieldAccessor(adapter);
        List<?> others = (List<?>) fields.getPropertyValue(list + "." + list);
        fields.setPropertyValue(list + "." + list, Stream.concat(Stream.of(item.apply(others)), others.stream()).toList());
    }

    static Object call(Object target, String name, Object... arguments) {
        MethodInvoker invoker = new MethodInvoker();
        invoker.setTargetObject(target);
        invoker.setTargetMethod(name);
        invoker.setArguments(arguments);
        try {
            invoker.prepare();
            return invoker.invoke();
        } catch (ReflectiveOperationException cause) {
            throw new IllegalStateException(cause);
        }
    }
}
