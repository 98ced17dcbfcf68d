/** Finds one value in a request, as OpenAPI's table of styles describes it. */
final class SerializedFields {

    private static final String VARIABLES = "org.springframework.web.servlet.HandlerMapping.uriTemplateVariables"; // with path
    private static final Map<String, String> SEPARATORS = Map.of("spaceDelimited", " ", "pipeDelimited", "|", "tabDelimited", "\t");
    private static final int MAX_DEPTH = 32; // with objects

    private final Serialized spec;
    private final SerializedTypes types;
    private final NativeWebRequest request;
    private final boolean isInBody;

    /** Texts stay encoded until they are split, since an encoded comma is no separator. */
    private UnaryOperator<String> decoder = UnaryOperator.identity();

    SerializedFields(Serialized spec, SerializedTypes types, NativeWebRequest request) {
        this.spec = spec;
        this.types = types;
        this.request = request;
        isInBody = List.of("form", "part", "body").contains(spec.from());
    }

    /** Gives a list of texts, a map of such lists and maps, or null for a value that is absent. */
    Object find() throws IOException {
        String separator = SEPARATORS.getOrDefault(spec.style(), ",");
        if (isWholeBody()) { // with body
            Charset charset = Objects.requireNonNullElse(contentType().getCharset(), StandardCharsets.UTF_8);
            String text = StreamUtils.copyToString((InputStream) servlet("getInputStream"), charset);
            return text.isEmpty() ? null : List.of(text);
        }
        if (spec.from().equals("header")) { // with header
            String[] lines = request.getHeaderValues(spec.name());
            decoder = String::trim;
            return lines == null ? null : unpack(List.of(String.join(",", lines)), separator);
        }
        if (spec.from().equals("path") && !spec.style().equals("matrix")) return pathVariable(separator); // with path
        MultiValueMap<String, String> fields = fields();
        checkSiblings(fields.keySet()); // with requiredWith or requiredWithout or only
        List<String> texts = fields.get(spec.name());
        if (spec.from().equals("body") || spec.style().equals("deepObject") && (texts == null || types.isObject())) { // with objects
            return members(fields, spec.name());
        }
        if (spec.explode() && types.isObject() && (texts == null || !isInBody)) return members(fields, ""); // with objects
        if (texts == null) return null;
        return spec.explode() ? texts.stream().map(decoder).toList() : unpack(texts, separator);
    }

    boolean isWholeBody() {
        return spec.from().equals("body") && !(types.isObject() && isForm());
    }

    MediaType contentType() {
        String header = request.getHeader(HttpHeaders.CONTENT_TYPE);
        return header == null ? MediaType.APPLICATION_OCTET_STREAM : MediaType.parseMediaType(header);
    }

    private boolean isForm() {
        return contentType().getType().equals("multipart") || MediaType.APPLICATION_FORM_URLENCODED.includes(contentType());
    }

    private Object pathVariable(String separator) { // with path
        Map<?, ?> variables = (Map<?, ?>) request.getAttribute(VARIABLES, NativeWebRequest.SCOPE_REQUEST);
        String value = variables == null ? null : (String) variables.get(spec.name());
        if (value == null) return null;
        var segment = Stream.of(((String) servlet("getRequestURI")).split("/"))
                .filter(it -> decodePath(it).equals(value)).findFirst();
        if (segment.isPresent()) decoder = SerializedFields::decodePath;
        String text = segment.orElse(value);
        if (!spec.style().equals("label")) return unpack(List.of(text), separator);
        Assert.isTrue(text.startsWith("."), "it does not start with a dot");
        // Before 3.0.4, OpenAPI showed dots between the items of a label that is not exploded.
        boolean dotted = !text.contains(",") && (types.isObject() || spec.type().equals("integer[]"));
        return unpack(List.of(text.substring(1)), spec.explode() || dotted ? "." : ",");
    }

    /** Splits texts that hold a whole array or object. */
    private Object unpack(List<String> texts, String separator) {
        if (spec.style().equals("json") || !types.isObject() && !types.isArray()) return texts.stream().map(decoder).toList();
        List<String> items = texts.stream().flatMap(text -> {
            // Many clients encode every comma. That can be undone where no item could have one.
            boolean mayHoldSeparator = spec.type().equals("string[]") || text.contains(separator);
            if (mayHoldSeparator && ",.".contains(separator)) return split(text, separator).stream().map(decoder);
            return split(decoder.apply(text), separator).stream();
        }).toList();
        if (types.isObject()) return pairs(items); // with objects
        return items;
    }

    private Map<String, Object> pairs(List<String> items) { // with objects
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < items.size(); at += spec.explode() ? 1 : 2) {
            List<String> pair = spec.explode() ? List.of(items.get(at).split("=", 2))
                    : items.subList(at, Math.min(at + 2, items.size()));
            boolean isNew = pair.size() == 2 && object.put(pair.get(0), pair.subList(1, 2)) == null;
            Assert.isTrue(isNew, "it needs one value for each key");
        }
        return object;
    }

    /** Gathers the fields prefix[a][b] into an object. Without a prefix they are a[b]. */
    private Map<String, Object> members(MultiValueMap<String, String> fields, String prefix) { // with objects
        Map<String, Object> object = new LinkedHashMap<>();
        boolean takesAll = !prefix.isEmpty() || spec.from().equals("body");
        fields.forEach((name, texts) -> {
            Assert.isTrue(prefix.isEmpty() || !name.equals(prefix), "its keys belong in brackets");
            if (!prefix.isEmpty() && !name.startsWith(prefix + "[")) return;
            List<String> keys = types.declares(name) && prefix.isEmpty() ? List.of(name) : keysOf(name, prefix);
            boolean isOther = types.declares("*") && Stream.of(name, keys.get(0)).noneMatch(List.of(spec.except())::contains);
            if (takesAll || isOther || types.declares(keys.get(0))) insert(object, keys, texts.stream().map(decoder).toList());
        });
        return object.isEmpty() && !spec.from().equals("body") ? null : object;
    }

    private static List<String> keysOf(String name, String prefix) { // with objects
        String rest = name.substring(prefix.length());
        if (!rest.endsWith("]") || !rest.contains("[")) return List.of(rest);
        List<String> keys = List.of(rest.substring(0, rest.length() - 1).split("]?\\[", MAX_DEPTH));
        return prefix.isEmpty() ? keys : keys.subList(1, keys.size());
    }

    @SuppressWarnings("unchecked")
    private static void insert(Map<String, Object> object, List<String> keys, List<String> texts) { // with objects
        Object known = object.putIfAbsent(keys.get(0), keys.size() == 1 ? texts : new LinkedHashMap<String, Object>());
        Assert.isTrue(known == null || keys.size() > 1 && known instanceof Map, keys.get(0) + " is given twice");
        if (keys.size() > 1) insert((Map<String, Object>) object.get(keys.get(0)), keys.subList(1, keys.size()), texts);
    }

    /** Checks what an object asks of its fields together, where each is an argument of its own. */
    private void checkSiblings(Set<String> fields) { // with requiredWith or requiredWithout or only
        boolean isAlone = spec.requiredWithout().length > 0 && !hasAny(fields, spec.requiredWithout());
        boolean isAccompanied = List.of(spec.requiredWith()).contains("*") ? isForm() : hasAny(fields, spec.requiredWith());
        Assert.isTrue(hasAny(fields, spec.name()) || !isAlone && !isAccompanied, "it is missing");
        if (spec.only().length == 0) return;
        String prefix = isInBody ? "" : spec.name().substring(0, spec.name().indexOf('[') + 1);
        for (String field : fields) {
            Assert.isTrue(!field.startsWith(prefix) || hasAny(Set.of(field), spec.only()), field + " may not stand beside it");
        }
    }

    private static boolean hasAny(Set<String> fields, String... names) { // with requiredWith or requiredWithout or only
        return fields.stream().anyMatch(field -> Stream.of(names).anyMatch(it -> field.equals(it) || field.startsWith(it + "[")));
    }

    void checkFiles() { // with mediaTypes
        MultipartRequest parts = request.getNativeRequest(MultipartRequest.class);
        if (parts == null || spec.mediaTypes().length == 0) return;
        for (MultipartFile file : parts.getFiles(spec.name())) {
            MediaType type = MediaType.parseMediaType(Objects.requireNonNullElse(file.getContentType(), "text/plain"));
            if (Stream.of(spec.mediaTypes()).noneMatch(it -> MediaType.parseMediaType(it).includes(type))) {
                throw new ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, spec.name() + " cannot be " + type);
            }
        }
    }

    private MultiValueMap<String, String> fields() throws IOException {
        if (spec.from().equals("path")) { // with matrix
            decoder = SerializedFields::decodePath;
            return parse(((String) servlet("getRequestURI")).replaceAll("/[^;/]*", ""), ";", decoder);
        }
        if (spec.from().equals("cookie")) { // with cookie
            String[] lines = request.getHeaderValues("Cookie");
            decoder = text -> decodePath(text.replaceAll("^\"(.*)\"\\z", "$1"));
            return parse(lines == null ? "" : String.join(";", lines), spec.explode() ? "[;&] *" : "; *", it -> it);
        }
        String raw = (String) servlet("getQueryString");
        UnaryOperator<String> queryDecoder = text -> URLDecoder.decode(text, StandardCharsets.UTF_8);
        MultiValueMap<String, String> query = parse(raw == null ? "" : raw, "&", queryDecoder);
        // MockMvc gives parameters without a query string.
        if (!isInBody && (raw != null || isForm())) {
            decoder = queryDecoder;
            return query;
        }
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        // A servlet lists the values of the query before those of the form.
        request.getParameterMap().forEach((name, texts) ->
                Stream.of(texts).skip(query.getOrDefault(name, List.of()).size()).forEach(it -> fields.add(name, it)));
        if (isInBody) addFiles(fields); // with part or form or body
        return fields;
    }

    /** A browser gives a file name to any part that has a media type, such as one with JSON. */
    private void addFiles(MultiValueMap<String, String> fields) throws IOException { // with part or form or body
        MultipartRequest parts = request.getNativeRequest(MultipartRequest.class);
        if (parts == null) return;
        for (String name : parts.getMultiFileMap().keySet()) {
            boolean isWanted = types.declares(name) || name.equals(spec.name()) && !types.isFile();
            for (MultipartFile file : parts.getFiles(name)) {
                fields.add(name, isWanted ? new String(file.getBytes(), StandardCharsets.UTF_8) : "");
            }
        }
    }

    private Object servlet(String getter) {
        return SpringMvc.call(request.getNativeRequest(), getter);
    }

    private static MultiValueMap<String, String> parse(String text, String between, UnaryOperator<String> names) {
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        for (String field : text.split(between)) {
            String[] pair = field.split("=", 2);
            if (!field.isEmpty()) fields.add(names.apply(pair[0]), pair.length > 1 ? pair[1] : "");
        }
        return fields;
    }

    static List<String> split(String text, String separator) {
        return text.isEmpty() ? List.of() : List.of(text.split(Pattern.quote(separator), -1));
    }

    private static String decodePath(String text) { // with path or cookie
        return UriUtils.decode(text, StandardCharsets.UTF_8);
    }
}
