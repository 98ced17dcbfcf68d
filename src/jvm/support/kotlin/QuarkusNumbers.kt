/** Has Quarkus keep all digits of an untyped number, in the whole application. It reads no such setting from an interface. */
@Singleton
class QuarkusNumbers : ObjectMapperCustomizer {
    override fun customize(mapper: ObjectMapper) {
        mapper.enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
    }
}
