/**
 * Picks a media type in which the result of a method that is marked Negotiated can be written. It gives a JSON string
 * its quotes, and makes plain text of a number.
 */
record NegotiatedHandler(Json json, List<HttpMessageConverter<?>> converters, List<?> others)
        implements HandlerMethodReturnValueHandler {

    private static final String OFFERED = "org.springframework.web.servlet.HandlerMapping.producibleMediaTypes";

    @Override
    public boolean supportsReturnType(MethodParameter result) {
        return result.hasMethodAnnotation(Negotiated.class);
    }

    @Override
    public void handleReturnValue(Object value, MethodParameter result, ModelAndViewContainer container, NativeWebRequest request)
            throws Exception {
        ResponseEntity<?> entity = value instanceof ResponseEntity<?> it ? it : null;
        Object body = entity == null ? value : entity.getBody();
        Collection<?> offered = (Collection<?>) request.getAttribute(OFFERED, NativeWebRequest.SCOPE_REQUEST);
        MediaType type = entity == null ? null : entity.getHeaders().getContentType();
        if (body != null && type == null && offered != null) {
            type = choose(body, offered, request.getHeaderValues(HttpHeaders.ACCEPT));
            request.setAttribute(OFFERED, Set.of(type), NativeWebRequest.SCOPE_REQUEST);
        }
        if (body != null && type != null) body = spell(body, type);
        Object written = entity == null ? body : new ResponseEntity<>(body, entity.getHeaders(), entity.getStatusCode());
        others.stream().map(HandlerMethodReturnValueHandler.class::cast)
                .filter(it -> it.supportsReturnType(result)).findFirst().orElseThrow()
                .handleReturnValue(written, result, container, request);
    }

    private MediaType choose(Object body, Collection<?> offered, String[] accept) {
        List<MediaType> wanted = MediaType.parseMediaTypes(accept == null ? List.of() : List.of(accept));
        return (wanted.isEmpty() ? Stream.of(MediaType.ALL) : wanted.stream())
                .sorted(Comparator.comparing((MediaType it) -> -it.getQualityValue()).thenComparing(it -> !it.isConcrete()))
                .flatMap(range -> offered.stream().map(MediaType.class::cast).filter(range::includes))
                .filter(type -> converters.stream().anyMatch(it -> it.canWrite(spell(body, type).getClass(), type)))
                .findFirst().orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_ACCEPTABLE));
    }

    private Object spell(Object body, MediaType type) {
        if (Json.isJson(type)) return body instanceof String ? json.write(body) : body;
        if (body instanceof Temporal time && time.isSupported(ChronoField.OFFSET_SECONDS)) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        }
        boolean isScalar = body instanceof Number || body instanceof Boolean || body instanceof Enum
                || body instanceof Temporal || body instanceof UUID;
        return isScalar && !type.getSubtype().endsWith("xml") ? body.toString() : body;
    }
}
