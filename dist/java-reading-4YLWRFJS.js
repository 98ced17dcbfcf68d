"use strict";var{SPELLINGS:e}=require("./chunk-6QYTBNYO.js");require("./chunk-D7YKXXVQ.js"),require("./chunk-BOPOHVEY.js"),require("./chunk-PCRNQFIY.js"),require("./chunk-U34AEVX6.js"),require("./chunk-4JNUWBJC.js"),require("./chunk-PDCP2QE3.js"),require("./chunk-UQVMDU4M.js"),require("./chunk-UBAJ3IRD.js"),require("./chunk-FXC4TXL4.js"),require("./chunk-S2YR2NYF.js"),require("./chunk-YGVBWHU3.js"),require("./chunk-75QCMCYK.js");var i=String.raw`import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.UriUtils;

/** Finds one value in a request, as OpenAPI's table of styles describes it. */
final class SerializedFields {

    private static final String VARIABLES = "org.springframework.web.servlet.HandlerMapping.uriTemplateVariables";
    private static final Map<String, String> SEPARATORS =
            Map.of("spaceDelimited", " ", "pipeDelimited", "|", "tabDelimited", "\t");
    private static final int MAX_DEPTH = 32;

    private final Serialized spec;
    private final SerializedTypes types;
    private final NativeWebRequest request;

    /** Texts stay encoded until they are split, since an encoded comma is no separator. */
    private UnaryOperator<String> decoder = UnaryOperator.identity();

    SerializedFields(Serialized spec, SerializedTypes types, NativeWebRequest request) {
        this.spec = spec;
        this.types = types;
        this.request = request;
    }

    /** Gives a list of texts, a map of such lists and maps, or null for a value that is absent. */
    Object find() throws IOException {
        if (spec.from().equals("header")) {
            String[] lines = request.getHeaderValues(spec.name());
            decoder = String::trim;
            return lines == null ? null : unpack(List.of(String.join(",", lines)), separator());
        }
        if (spec.from().equals("path") && !spec.style().equals("matrix")) {
            return pathVariable();
        }
        MultiValueMap<String, String> fields = fields();
        checkSiblings(fields);
        List<String> texts = fields.get(spec.name());
        boolean spreads = spec.explode() && types.isObject();
        if (spec.from().equals("body") || spec.style().equals("deepObject") && (texts == null || types.isObject())) {
            return members(fields, spec.name());
        }
        if (spreads && (texts == null || !isInBody())) {
            return members(fields, "");
        }
        if (texts == null) {
            return null;
        }
        return spec.explode() ? decoded(texts) : unpack(texts, separator());
    }

    private boolean isInBody() {
        return List.of("form", "part", "body").contains(spec.from());
    }

    private String separator() {
        return SEPARATORS.getOrDefault(spec.style(), ",");
    }

    private Object pathVariable() {
        Map<?, ?> variables = (Map<?, ?>) request.getAttribute(VARIABLES, NativeWebRequest.SCOPE_REQUEST);
        String text = variables == null ? null : (String) variables.get(spec.name());
        if (text == null) {
            return null;
        }
        for (String segment : rawPath().split("/")) {
            if (decodePath(segment).equals(text)) {
                decoder = SerializedFields::decodePath;
                text = segment;
                break;
            }
        }
        if (!spec.style().equals("label")) {
            return unpack(List.of(text), separator());
        }
        if (!text.startsWith(".")) {
            throw new IllegalArgumentException("it does not start with a dot");
        }
        // Before 3.0.4, OpenAPI showed dots between the items of a label that is not exploded.
        boolean dotted = !text.contains(",") && (types.isObject() || spec.type().equals("integer[]"));
        return unpack(List.of(text.substring(1)), spec.explode() || dotted ? "." : ",");
    }

    /** Splits texts that hold a whole array or object. */
    private Object unpack(List<String> texts, String separator) {
        if (spec.style().equals("json") || !types.isObject() && !types.isArray()) {
            return decoded(texts);
        }
        List<String> items = new ArrayList<>();
        for (String text : texts) {
            // Many clients encode every comma. That can be undone where no item could have one.
            boolean mayHoldSeparator = spec.type().equals("string[]") || text.contains(separator);
            if (mayHoldSeparator && ",.".contains(separator)) {
                items.addAll(decoded(split(text, separator)));
            } else {
                items.addAll(split(decoder.apply(text), separator));
            }
        }
        return types.isArray() ? items : pairs(items);
    }

    private Map<String, Object> pairs(List<String> items) {
        Map<String, Object> object = new LinkedHashMap<>();
        int step = spec.explode() ? 1 : 2;
        for (int at = 0; at < items.size(); at += step) {
            List<String> pair = spec.explode()
                    ? Arrays.asList(items.get(at).split("=", 2))
                    : items.subList(at, Math.min(at + 2, items.size()));
            if (pair.size() < 2 || object.put(pair.get(0), pair.subList(1, 2)) != null) {
                throw new IllegalArgumentException("it needs one value for each key");
            }
        }
        return object;
    }

    /** Gathers the fields prefix[a][b] into an object. Without a prefix they are a[b]. */
    private Map<String, Object> members(MultiValueMap<String, String> fields, String prefix) {
        Map<String, Object> object = new LinkedHashMap<>();
        boolean takesAll = !prefix.isEmpty() || spec.from().equals("body");
        fields.forEach((name, texts) -> {
            if (!prefix.isEmpty() && name.equals(prefix)) {
                throw new IllegalArgumentException("its keys belong in brackets");
            }
            if (!prefix.isEmpty() && !name.startsWith(prefix + "[")) {
                return;
            }
            List<String> keys = types.declares(name) && prefix.isEmpty() ? List.of(name) : keysOf(name, prefix);
            List<String> foreign = List.of(spec.except());
            boolean isOther = types.declares("*") && !foreign.contains(name) && !foreign.contains(keys.get(0));
            if (takesAll || isOther || types.declares(keys.get(0))) {
                insert(object, keys, decoded(texts));
            }
        });
        return object.isEmpty() && !spec.from().equals("body") ? null : object;
    }

    private static List<String> keysOf(String name, String prefix) {
        String rest = name.substring(prefix.length());
        if (!rest.endsWith("]") || !rest.contains("[")) {
            return List.of(rest);
        }
        List<String> keys = Arrays.asList(rest.substring(0, rest.length() - 1).split("]?\\[", MAX_DEPTH));
        return prefix.isEmpty() ? keys : keys.subList(1, keys.size());
    }

    @SuppressWarnings("unchecked")
    private static void insert(Map<String, Object> object, List<String> keys, List<String> texts) {
        Object inner = keys.size() == 1 ? texts : new LinkedHashMap<String, Object>();
        Object known = object.putIfAbsent(keys.get(0), inner);
        if (known != null && (keys.size() == 1 || known instanceof List)) {
            throw new IllegalArgumentException(keys.get(0) + " is given twice");
        }
        if (keys.size() > 1) {
            insert((Map<String, Object>) object.get(keys.get(0)), keys.subList(1, keys.size()), texts);
        }
    }

    /** Checks what an object asks of its fields together, where each is an argument of its own. */
    private void checkSiblings(MultiValueMap<String, String> fields) {
        boolean isAlone = spec.requiredWithout().length > 0 && !hasAny(fields, spec.requiredWithout());
        boolean isAccompanied = List.of(spec.requiredWith()).contains("*")
                ? SerializedResolver.isForm(SerializedResolver.contentType(request))
                : hasAny(fields, spec.requiredWith());
        if ((isAlone || isAccompanied) && !hasAny(fields, spec.name())) {
            throw new IllegalArgumentException("it is missing");
        }
        String prefix = isInBody() ? "" : spec.name().substring(0, spec.name().indexOf('[') + 1);
        for (String name : fields.keySet()) {
            boolean isKnown = Arrays.stream(spec.only()).anyMatch(it -> belongs(name, it));
            if (spec.only().length > 0 && name.startsWith(prefix) && !isKnown) {
                throw new IllegalArgumentException(name + " may not stand beside it");
            }
        }
    }

    private static boolean hasAny(MultiValueMap<String, String> fields, String... names) {
        return fields.keySet().stream().anyMatch(field -> Arrays.stream(names).anyMatch(it -> belongs(field, it)));
    }

    private static boolean belongs(String field, String name) {
        return field.equals(name) || field.startsWith(name + "[");
    }

    private MultiValueMap<String, String> fields() throws IOException {
        if (spec.from().equals("path")) {
            decoder = SerializedFields::decodePath;
            return parse(rawPath().replaceAll("/[^;/]*", ""), ";", decoder);
        }
        if (spec.from().equals("cookie")) {
            String[] lines = request.getHeaderValues("Cookie");
            decoder = text -> decodePath(text.replaceAll("^\"(.*)\"\\z", "$1"));
            return parse(lines == null ? "" : String.join(";", lines), spec.explode() ? "[;&] *" : "; *", it -> it);
        }
        String raw = (String) SpringMvc.property(request.getNativeRequest(), "queryString");
        MultiValueMap<String, String> query = parse(raw == null ? "" : raw, "&", SerializedFields::decodeQuery);
        // MockMvc gives parameters without a query string.
        if (!isInBody() && (raw != null || SerializedResolver.isForm(SerializedResolver.contentType(request)))) {
            decoder = SerializedFields::decodeQuery;
            return query;
        }
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        request.getParameterMap().forEach((name, texts) -> {
            // A servlet lists the values of the query before those of the form.
            for (int at = query.getOrDefault(name, List.of()).size(); at < texts.length; at++) {
                fields.add(name, texts[at]);
            }
        });
        addFiles(fields);
        return fields;
    }

    /** A browser gives a file name to any part that has a media type, such as one with JSON. */
    private void addFiles(MultiValueMap<String, String> fields) throws IOException {
        MultipartRequest parts = request.getNativeRequest(MultipartRequest.class);
        if (parts == null || !isInBody()) {
            return;
        }
        for (Map.Entry<String, List<MultipartFile>> part : parts.getMultiFileMap().entrySet()) {
            String name = part.getKey();
            boolean isWanted = types.declares(name) || name.equals(spec.name()) && !types.isFile();
            for (MultipartFile file : part.getValue()) {
                fields.add(name, isWanted ? new String(file.getBytes(), StandardCharsets.UTF_8) : "");
            }
        }
    }

    private String rawPath() {
        return (String) SpringMvc.property(request.getNativeRequest(), "requestURI");
    }

    private static MultiValueMap<String, String> parse(String text, String between, UnaryOperator<String> names) {
        MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
        for (String field : text.split(between)) {
            String[] pair = field.split("=", 2);
            if (!field.isEmpty()) {
                fields.add(names.apply(pair[0]), pair.length > 1 ? pair[1] : "");
            }
        }
        return fields;
    }

    private List<String> decoded(List<String> texts) {
        List<String> all = new ArrayList<>(texts);
        all.replaceAll(decoder);
        return all;
    }

    static List<String> split(String text, String separator) {
        return text.isEmpty() ? List.of() : Arrays.asList(text.split(Pattern.quote(separator), -1));
    }

    private static String decodePath(String text) {
        return UriUtils.decode(text, StandardCharsets.UTF_8);
    }

    private static String decodeQuery(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }
}
`,a=String.raw`import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Checks texts against the types of a Serialized, and joins them into JSON. */
final class SerializedTypes {

    private static final String DATE = "${e.day}";
    private static final Map<String, Pattern> SYNTAX = Map.of(
            "integer", Pattern.compile("${e.integer}"),
            "number", Pattern.compile("${e.number}"),
            "boolean", Pattern.compile("true|false"),
            "date", Pattern.compile(DATE),
            "date-time", Pattern.compile(DATE + "${e.time}"),
            "uuid", Pattern.compile("${e.uuid}"));

    private final String type;
    private final Map<String, String> properties = new HashMap<>();

    SerializedTypes(Serialized spec) {
        type = spec.type();
        for (String property : spec.properties()) {
            int colon = property.lastIndexOf(": ");
            properties.put(property.substring(0, colon), property.substring(colon + 2));
        }
    }

    boolean isObject() {
        return type.equals("object");
    }

    boolean isArray() {
        return type.endsWith("]");
    }

    boolean isFile() {
        return type.startsWith("file");
    }

    /** Whether it is a scalar, or an array of scalars. */
    boolean isFlat() {
        return !List.of("object", "any").contains(type.split("\\[")[0]) && !type.endsWith("][]");
    }

    boolean declares(String key) {
        return properties.containsKey(key);
    }

    /** The checked texts of a flat value. */
    List<String> texts(Object found) {
        List<String> texts = new ArrayList<>();
        for (Object item : isArray() ? items(found, type) : List.of(found)) {
            texts.add(text(item, isArray() ? itemType(type) : type));
        }
        return texts;
    }

    String json(Object found) {
        return json(found, type, "");
    }

    private String json(Object found, String wanted, String path) {
        if (wanted.endsWith("]") || wanted.isEmpty() && found instanceof List && ((List<?>) found).size() > 1) {
            StringJoiner array = new StringJoiner(",", "[", "]");
            for (Object item : items(found, wanted)) {
                array.add(json(item, itemType(wanted), path));
            }
            return array.toString();
        }
        if (found instanceof Map) {
            StringJoiner object = new StringJoiner(",", "{", "}");
            ((Map<?, ?>) found).forEach((key, value) -> {
                String inner = path + (declares(path + key) ? key : "*");
                String member = json(value, properties.getOrDefault(inner, ""), inner + ".");
                object.add(SpringMvc.quote((String) key) + ":" + member);
            });
            return object.toString();
        }
        String text = text(found, wanted);
        if (wanted.equals("integer") || wanted.equals("number")) {
            return text.replaceFirst("^(-?)0+(?=\\d)", "$1");
        }
        return List.of("boolean", "object", "any").contains(wanted) ? text : SpringMvc.quote(text);
    }

    /** The items of a=1&a=2, of a[]=1&a[]=2, of a[0]=1&a[1]=2, or of a=1,2 for a type such as integer[,]. */
    private static List<Object> items(Object found, String wanted) {
        List<Object> items = new ArrayList<>();
        if (found instanceof Map) {
            ((Map<?, ?>) found).forEach((key, item) -> {
                if (!((String) key).matches("\\d*")) {
                    throw new IllegalArgumentException(key + " is no index");
                }
                items.addAll(key.equals("") && item instanceof List ? items(item, "") : List.of(item));
            });
            return items;
        }
        String separator = wanted.isEmpty() ? "" : wanted.substring(wanted.lastIndexOf('[') + 1, wanted.length() - 1);
        for (Object each : (List<?>) found) {
            String text = (String) each;
            for (String item : separator.isEmpty() ? List.of(text) : SerializedFields.split(text, separator)) {
                items.add(List.of(item));
            }
        }
        return items;
    }

    private static String itemType(String array) {
        return array.substring(0, Math.max(array.lastIndexOf('['), 0));
    }

    private static String text(Object found, String wanted) {
        if (!(found instanceof List) || ((List<?>) found).size() != 1) {
            throw new IllegalArgumentException("one value was expected");
        }
        String text = (String) ((List<?>) found).get(0);
        if (SYNTAX.containsKey(wanted) && !SYNTAX.get(wanted).matcher(text).matches()) {
            throw new IllegalArgumentException("a value is no " + wanted);
        }
        return text;
    }

    /** Refuses what Jackson would coerce, such as 5 for a string. */
    void checkJson(Object value) {
        checkJson(value, type);
    }

    private static void checkJson(Object value, String wanted) {
        boolean fits;
        if (value == null || wanted.equals("any")) {
            fits = true;
        } else if (wanted.endsWith("]")) {
            fits = value instanceof List;
            for (Object item : fits ? (List<?>) value : List.of()) {
                checkJson(item, itemType(wanted));
            }
        } else if (wanted.equals("integer") || wanted.equals("number")) {
            fits = value instanceof Number && (wanted.equals("number") || ((Number) value).doubleValue() % 1 == 0);
        } else if (wanted.equals("boolean") || wanted.equals("object")) {
            fits = wanted.equals("object") ? value instanceof Map : value instanceof Boolean;
        } else {
            fits = value instanceof String && text(List.of(value), wanted) != null;
        }
        if (!fits) {
            throw new IllegalArgumentException("a value is no " + wanted);
        }
    }
}
`,s=`import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says how a value travels, where Spring's own annotation would misread it. SerializedResolver reads it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Serialized {

    /** path, query, header, cookie, form, part or body. */
    String from();

    String name() default "";

    /** A style of OpenAPI, or json for a JSON document. Empty for form and simple. */
    String style() default "";

    boolean explode() default false;

    /** Such as integer, date, object or string[]. In a property, string[,] has its items in one text. */
    String type();

    /** The types inside an object, as in "range.from: integer". A star stands for any other key. */
    String[] properties() default {};

    boolean required() default true;

    boolean nullable() default false;

    /** The texts that stand for an absent value. */
    String[] defaults() default {};

    /** The names that belong to other values, and not to this exploded object. */
    String[] except() default {};

    /** The value is required if one of these is present. A star stands for the form itself. */
    String[] requiredWith() default {};

    /** The value is required if none of these is present. */
    String[] requiredWithout() default {};

    /** The only fields that the object around this value may have. */
    String[] only() default {};

    /** The media types that a file may have. */
    String[] mediaTypes() default {};
}
`,n=`
        String fault = JsonTypes.faultOf(plain, value);
        if (fault != null) {
            throw new IllegalArgumentException("the JSON has a wrong value at $" + fault);
        }`,o=(t,r)=>`import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StreamUtils;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.server.ResponseStatusException;

/** Gives a value to each argument that is marked Serialized, and to no other. The component scan has to find it. */
@Component("${t}.SerializedResolver")
public class SerializedResolver implements BeanPostProcessor, HandlerMethodArgumentResolver {

    private List<HandlerMethodArgumentResolver> others = List.of();
    private List<HttpMessageConverter<?>> converters = List.of();

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (SpringMvc.isAdapter(bean, name)) {
            others = SpringMvc.putFirst(bean, "argumentResolvers", this);
            converters = SpringMvc.converters(bean);
        }
        return bean;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(Serialized.class);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            ModelAndViewContainer container,
            NativeWebRequest request,
            WebDataBinderFactory binders) throws Exception {
        Serialized spec = parameter.getParameterAnnotation(Serialized.class);
        SerializedTypes types = new SerializedTypes(spec);
        String name = spec.name().isEmpty() ? "body" : spec.name();
        Object value;
        try {
            if (types.isFile()) {
                new SerializedFields(spec, types, request).find();
                checkFiles(spec, request);
                return bySpring(parameter).resolveArgument(parameter, container, request, binders);
            }
            boolean isJson = spec.style().equals("json");
            Object found;
            if (spec.from().equals("body") && !(types.isObject() && isForm(contentType(request)))) {
                isJson = SpringMvc.isJson(contentType(request));
                if (isJson ? types.isObject() && !spec.nullable() : !types.isFlat() || types.isArray()) {
                    return bySpring(parameter).resolveArgument(parameter, container, request, binders);
                }
                found = body(request);
            } else {
                found = new SerializedFields(spec, types, request).find();
            }
            if (found == null && spec.required()) {
                throw new IllegalArgumentException("it is missing");
            }
            if (found == null && spec.defaults().length == 0) {
                return null;
            }
            if (found == null) {
                boolean isEmpty = types.isArray() && List.of(spec.defaults()).equals(List.of(""));
                found = isEmpty ? List.of() : List.of(spec.defaults());
            }
            if (isJson) {
                value = readDocuments((List<?>) found, spec, types, parameter);
            } else if (types.isFlat()) {
                value = convert(types.texts(found), types, parameter, binders.createBinder(request, null, name));
            } else {
                value = readJson(types.json(found), ResolvableType.forMethodParameter(parameter));
            }
        } catch (IllegalArgumentException | TypeMismatchException | HttpMessageNotReadableException cause) {
            String reason = "Cannot read " + name + ": " + cause.getMessage();
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, reason, cause);
        }
        if (value != null && !types.isFlat() && isMarkedValid(parameter)) {
            WebDataBinder binder = binders.createBinder(request, value, name);
            binder.validate();
            if (binder.getBindingResult().hasErrors()) {
                throw new MethodArgumentNotValidException(parameter, binder.getBindingResult());
            }
        }
        return value;
    }

    private HandlerMethodArgumentResolver bySpring(MethodParameter parameter) {
        return others.stream().filter(it -> it.supportsParameter(parameter)).findFirst().orElseThrow();
    }

    private static boolean isMarkedValid(MethodParameter parameter) {
        return Arrays.stream(parameter.getParameterAnnotations())
                .anyMatch(it -> it.annotationType().getSimpleName().equals("Valid"));
    }

    static MediaType contentType(NativeWebRequest request) {
        String header = request.getHeader(HttpHeaders.CONTENT_TYPE);
        return header == null ? MediaType.APPLICATION_OCTET_STREAM : MediaType.parseMediaType(header);
    }

    static boolean isForm(MediaType type) {
        return type.getType().equals("multipart") || MediaType.APPLICATION_FORM_URLENCODED.includes(type);
    }

    private static List<String> body(NativeWebRequest request) throws IOException {
        MediaType type = contentType(request);
        InputStream stream = (InputStream) SpringMvc.property(request.getNativeRequest(), "inputStream");
        String text = StreamUtils.copyToString(stream, type.getCharset() == null ? StandardCharsets.UTF_8 : type.getCharset());
        return text.isEmpty() ? null : List.of(text);
    }

    private static void checkFiles(Serialized spec, NativeWebRequest request) {
        MultipartRequest parts = request.getNativeRequest(MultipartRequest.class);
        if (parts == null || spec.mediaTypes().length == 0) {
            return;
        }
        for (MultipartFile file : parts.getFiles(spec.name())) {
            MediaType type = MediaType.parseMediaType(file.getContentType() == null ? "text/plain" : file.getContentType());
            if (Arrays.stream(spec.mediaTypes()).noneMatch(it -> MediaType.parseMediaType(it).includes(type))) {
                throw new ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, spec.name() + " cannot be " + type);
            }
        }
    }

    /** Converts each text by itself, so that the application's converters apply and none splits it at a comma. */
    private static Object convert(List<String> texts, SerializedTypes types, MethodParameter parameter, WebDataBinder binder) {
        TypeDescriptor whole = new TypeDescriptor(parameter);
        TypeDescriptor item = types.isArray() ? whole.getElementTypeDescriptor() : whole;
        List<Object> values = new ArrayList<>();
        for (String text : texts) {
            Object value = item == null ? text : binder.convertIfNecessary(text, item.getType(), item);
            if (value == null) {
                throw new IllegalArgumentException("a value is empty");
            }
            values.add(value);
        }
        return types.isArray() ? binder.convertIfNecessary(values, whole.getType(), whole) : values.get(0);
    }

    /** An exploded array has a document for each item. Clients also send it as one. */
    private Object readDocuments(List<?> documents, Serialized spec, SerializedTypes types, MethodParameter parameter)
            throws Exception {
        String json = String.join(",", documents.toArray(new String[0]));
        boolean isWhole = documents.size() == 1 && json.trim().startsWith("[") && !spec.type().endsWith("][]");
        if (spec.explode() && types.isArray() && !isWhole) {
            json = "[" + json + "]";
        }
        Object plain = readJson(json, ResolvableType.forClass(Object.class));
        if (plain == null && !spec.nullable()) {
            throw new IllegalArgumentException("it is null");
        }
        types.checkJson(plain);
        Object value = readJson(json, ResolvableType.forMethodParameter(parameter));${r?n:""}
        return value;
    }

    /** Reads with the application's own mapper. Inside a list, a string is no plain text to the converters. */
    private Object readJson(String json, ResolvableType type) throws Exception {
        Class<?> raw = type.toClass();
        ResolvableType boxed = raw.isPrimitive() ? ResolvableType.forClass(ClassUtils.resolvePrimitiveIfNecessary(raw)) : type;
        List<?> values = (List<?>) read("[" + json + "]", ResolvableType.forClassWithGenerics(List.class, boxed));
        if (values.size() != 1) {
            throw new IllegalArgumentException("one value was expected");
        }
        return values.get(0);
    }

    private Object read(String json, ResolvableType type) throws Exception {
        HttpInputMessage message = new HttpInputMessage() {
            @Override
            public InputStream getBody() {
                return new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8));
            }

            @Override
            public HttpHeaders getHeaders() {
                HttpHeaders headers = new HttpHeaders();
                headers.setContentType(MediaType.APPLICATION_JSON);
                return headers;
            }
        };
        for (HttpMessageConverter<?> converter : converters) {
            if (!converter.canRead(List.class, MediaType.APPLICATION_JSON)) {
                continue;
            }
            if (converter instanceof GenericHttpMessageConverter) {
                return ((GenericHttpMessageConverter<?>) converter).read(type.getType(), null, message);
            }
            // The converter of Jackson 3 has an interface that Spring lacks before 6.2.
            Method read = ReflectionUtils.findMethod(
                    converter.getClass(), "read", ResolvableType.class, HttpInputMessage.class, Map.class);
            try {
                if (read != null) {
                    return read.invoke(converter, type, message, null);
                }
            } catch (InvocationTargetException wrapped) {
                ReflectionUtils.rethrowException(wrapped.getCause());
            }
        }
        throw new IllegalStateException("The application has no converter for JSON.");
    }
}
`;module.exports={SERIALIZED:s,SERIALIZED_FIELDS:i,SERIALIZED_TYPES:a,serializedResolver:o};
