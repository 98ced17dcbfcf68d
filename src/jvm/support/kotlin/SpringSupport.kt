/** A controller inherits these methods, so this package applies wherever a controller does, with no component scan. */
interface SpringSupport {
    @Autowired
    fun installTARGET_NAME(beans: ConfigurableListableBeanFactory) = SpringMvc.onStart(beans) // with SpringMvc

    /** MockMvc's standaloneSetup autowires no controller, so there the first request installs this package. */
    @ModelAttribute
    fun ensureTARGET_NAME() = SpringMvc.onRequest() // with SpringMvc

    @InitBinder
    fun bindTARGET_NAME(binder: WebDataBinder) { // with editors or Secrets
        TextTypes.register(binder) // with editors
        binder.addValidators(Secrets) // with Secrets
    }
}
