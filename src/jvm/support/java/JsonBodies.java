/** Reads the JSON bodies of the controllers that implement a generated interface, and leaves all others alone. */
final class JsonBodies extends AbstractGenericHttpMessageConverter<Object> {

    private final Json json;

    JsonBodies(Json json) {
        this.json = json;
    }

    @Override
    public boolean canRead(Type type, Class<?> controller, MediaType media) {
        return controller != null && SpringSupport.class.isAssignableFrom(controller) && Json.isJson(media);
    }

    @Override
    public Object read(Type type, Class<?> controller, HttpInputMessage message) throws IOException {
        byte[] body = message.getBody().readAllBytes();
        Charset charset = message.getHeaders().getContentType().getCharset();
        if (charset != null) body = new String(body, charset).getBytes(StandardCharsets.UTF_8);
        try {
            return json.readDocument(body, type, type == Object.class);
        } catch (IllegalArgumentException refusal) {
            throw new HttpMessageNotReadableException("Cannot read the body: " + refusal.getMessage(), refusal.getCause(), message);
        }
    }

    /** Spring asks this before it writes, or reads without a controller. So it never calls the two methods below. */
    @Override
    protected boolean supports(Class<?> type) {
        return false;
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage message) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected void writeInternal(Object value, Type type, HttpOutputMessage message) {
        throw new UnsupportedOperationException();
    }
}
