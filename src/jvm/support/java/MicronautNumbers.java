/** Has Micronaut keep all digits of an untyped number. Its server has this setting only for the whole application. */
@ContextConfigurer
public final class MicronautNumbers implements ApplicationContextConfigurer {

    @Override
    public void configure(ApplicationContextBuilder context) {
        Map<String, Object> settings = Map.of("jackson.deserialization.use-big-decimal-for-floats", true);
        context.propertySources(PropertySource.of("exact-numbers", settings));
    }
}
