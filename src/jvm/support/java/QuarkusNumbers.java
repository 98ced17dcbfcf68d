/** Has Quarkus keep all digits of an untyped number, in the whole application. It reads no such setting from an interface. */
@Singleton
public class QuarkusNumbers implements ObjectMapperCustomizer {

    @Override
    public void customize(ObjectMapper mapper) {
        mapper.enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    }
}
