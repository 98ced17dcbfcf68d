/** Does for WebFlux what JsonBodies does for Spring MVC. Spring's own reader still splits a stream and limits its size. */
final class ReactiveBodies extends DecoderHttpMessageReader<Object> {

    private final DecoderHttpMessageReader<Object> own;
    private final Json json;
    private final ResolvableType tokens;

    private ReactiveBodies(DecoderHttpMessageReader<Object> own) {
        super(own.getDecoder());
        this.own = own;
        json = new Json(own.getDecoder());
        tokens = ResolvableType.forClass(json.databindClass("util.TokenBuffer"));
    }

    @SuppressWarnings("unchecked")
    static void install(List<HttpMessageReader<?>> readers) {
        readers.replaceAll(it -> it instanceof DecoderHttpMessageReader<?> reader && Json.isJackson(reader.getDecoder())
                ? new ReactiveBodies((DecoderHttpMessageReader<Object>) reader) : it);
    }

    @Override
    public Flux<Object> read(ResolvableType whole, ResolvableType item, ServerHttpRequest request,
            ServerHttpResponse response, Map<String, Object> hints) {
        if (!isGenerated(whole)) return own.read(whole, item, request, response, hints);
        return own.read(whole, tokens, request, response, hints).mapNotNull(it -> bind(it, item));
    }

    @Override
    public Mono<Object> readMono(ResolvableType whole, ResolvableType item, ServerHttpRequest request,
            ServerHttpResponse response, Map<String, Object> hints) {
        if (!isGenerated(whole)) return own.readMono(whole, item, request, response, hints);
        return own.readMono(whole, tokens, request, response, hints).mapNotNull(it -> bind(it, item));
    }

    private static boolean isGenerated(ResolvableType body) {
        return body.getSource() instanceof MethodParameter it && SpringSupport.class.isAssignableFrom(it.getContainingClass());
    }

    private Object bind(Object read, ResolvableType type) {
        try {
            return json.readDocument(json.write(read).getBytes(StandardCharsets.UTF_8), type.getType(), true);
        } catch (IllegalArgumentException refusal) {
            throw new DecodingException("Cannot read the body: " + refusal.getMessage(), refusal.getCause());
        }
    }
}
