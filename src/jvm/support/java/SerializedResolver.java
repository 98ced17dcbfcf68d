/** Gives a value to each argument that is marked Serialized, and to no other. */
record SerializedResolver(Json json, List<?> others) implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(Serialized.class);
    }

    @Override
    public Object resolveArgument(MethodParameter parameter, ModelAndViewContainer container, NativeWebRequest request,
            WebDataBinderFactory binders) throws Exception {
        Serialized spec = parameter.getParameterAnnotation(Serialized.class);
        SerializedTypes types = new SerializedTypes(spec, json);
        SerializedFields fields = new SerializedFields(spec, types, request);
        String name = spec.name().isEmpty() ? "body" : spec.name();
        Object value;
        try {
            if (types.isFile()) fields.find(); // with requiredWith or requiredWithout or only
            fields.checkFiles(); // with mediaTypes
            boolean isJson = fields.isWholeBody() ? Json.isJson(fields.contentType()) : spec.style().equals("json");
            boolean isConverted = isJson ? types.isObject() && !spec.nullable() : !types.isFlat() || types.isArray();
            if (types.isFile() || fields.isWholeBody() && isConverted) {
                return others.stream().map(HandlerMethodArgumentResolver.class::cast)
                        .filter(it -> it.supportsParameter(parameter)).findFirst().orElseThrow()
                        .resolveArgument(parameter, container, request, binders);
            }
            Object found = fields.find();
            Assert.isTrue(found != null || !spec.required(), "it is missing");
            if (found == null && spec.defaults().length == 0) return null;
            if (found == null) found = types.defaults();
            value = types.bind(found, isJson, parameter, binders.createBinder(request, null, name));
        } catch (IllegalArgumentException | TypeMismatchException cause) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "Cannot read " + name + ": " + cause.getMessage(), cause);
        }
        if (value != null && !types.isFlat()) validate(parameter, binders.createBinder(request, value, name)); // with checked
        return value;
    }

    private static void validate(MethodParameter parameter, WebDataBinder binder) throws MethodArgumentNotValidException { // with checked
        var marks = Stream.of(parameter.getParameterAnnotations()).map(it -> it.annotationType().getSimpleName());
        if (marks.anyMatch("Valid"::equals)) binder.validate();
        if (binder.getBindingResult().hasErrors()) throw new MethodArgumentNotValidException(parameter, binder.getBindingResult());
    }
}
