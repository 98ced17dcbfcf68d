/** A controller inherits these methods, so this package applies wherever a controller does, with no component scan. */
public interface SpringSupport {

    @Autowired
    default void installTARGET_NAME(ConfigurableListableBeanFactory beans) { // with SpringMvc
        SpringMvc.onStart(beans);
    }

    /** MockMvc's standaloneSetup autowires no controller, so there the first request installs this package. */
    @ModelAttribute
    default void ensureTARGET_NAME() { // with SpringMvc
        SpringMvc.onRequest();
    }

    @InitBinder
    default void bindTARGET_NAME(WebDataBinder binder) { // with editors or Secrets
        TextTypes.register(binder); // with editors
        binder.addValidators(new Secrets()); // with Secrets
    }
}
