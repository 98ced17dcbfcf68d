/** Gives a support class its imports, which depend on the members that a target needs. */
import type { Language } from "../binding/members.ts";

const SPRING = "org.springframework";

/** The classes that the support classes use, by package. */
const SHARED: Readonly<Record<string, string>> = {
  "com.fasterxml.jackson.annotation": "JsonAnyGetter JsonCreator JsonInclude JsonProperty JsonValue",
  "com.fasterxml.jackson.databind": "DeserializationFeature ObjectMapper",
  "io.micronaut.context": "ApplicationContextBuilder ApplicationContextConfigurer",
  "io.micronaut.context.annotation": "ContextConfigurer",
  "io.micronaut.context.env": "PropertySource",
  "io.quarkus.jackson": "ObjectMapperCustomizer",
  "jakarta.inject": "Singleton",
  "jakarta.validation": "Constraint ConstraintValidator ConstraintValidatorContext Payload Validation",
  "java.beans": "PropertyEditorSupport",
  "java.io": "IOException InputStream",
  "java.lang.reflect": "AnnotatedElement Field InvocationTargetException Method Modifier Type",
  "java.math": "BigDecimal BigInteger",
  "java.net": "URLDecoder",
  "java.nio": "ByteBuffer",
  "java.nio.charset": "Charset StandardCharsets",
  "java.time": "DateTimeException LocalDate OffsetDateTime ZonedDateTime",
  "java.time.format": "DateTimeFormatter",
  "java.time.temporal": "ChronoField Temporal",
  "java.util": "Collections Comparator Objects UUID WeakHashMap",
  "java.util.concurrent": "ConcurrentHashMap",
  "java.util.function": "BinaryOperator Function UnaryOperator",
  "java.util.stream": "Collectors Stream",
  [`${SPRING}.beans`]: "DirectFieldAccessor TypeMismatchException",
  [`${SPRING}.beans.factory`]: "BeanFactory",
  [`${SPRING}.beans.factory.annotation`]: "Autowired",
  [`${SPRING}.beans.factory.config`]: "BeanPostProcessor ConfigurableListableBeanFactory",
  [`${SPRING}.core`]: "MethodParameter ResolvableType",
  [`${SPRING}.core.codec`]: "DecodingException",
  [`${SPRING}.core.convert`]: "TypeDescriptor",
  [`${SPRING}.http`]: "HttpHeaders HttpInputMessage HttpOutputMessage HttpStatus MediaType ResponseEntity",
  [`${SPRING}.http.codec`]: "DecoderHttpMessageReader HttpMessageReader",
  [`${SPRING}.http.converter`]:
    "AbstractGenericHttpMessageConverter HttpMessageConverter HttpMessageNotReadableException",
  [`${SPRING}.http.server.reactive`]: "ServerHttpRequest ServerHttpResponse",
  [`${SPRING}.util`]: "Assert ClassUtils LinkedMultiValueMap MethodInvoker MultiValueMap ReflectionUtils StreamUtils",
  [`${SPRING}.validation`]: "Errors FieldError",
  [`${SPRING}.web.bind`]: "MethodArgumentNotValidException WebDataBinder",
  [`${SPRING}.web.bind.annotation`]: "InitBinder ModelAttribute",
  [`${SPRING}.web.bind.support`]: "WebDataBinderFactory",
  [`${SPRING}.web.context.request`]: "NativeWebRequest RequestAttributes RequestContextHolder",
  [`${SPRING}.web.method.support`]:
    "HandlerMethodArgumentResolver HandlerMethodReturnValueHandler ModelAndViewContainer",
  [`${SPRING}.web.multipart`]: "MultipartFile MultipartRequest",
  [`${SPRING}.web.server`]: "ResponseStatusException",
  [`${SPRING}.web.util`]: "UriUtils",
  "reactor.core.publisher": "Flux Mono",
};

/** Kotlin has classes of its own under most of the names that only Java imports. */
const OWN: Record<Language, Readonly<Record<string, string>>> = {
  java: {
    "java.lang.annotation": "Annotation ElementType Retention RetentionPolicy Target",
    "java.util": "ArrayList Collection HashMap LinkedHashMap List Map Set",
    "java.util.regex": "Pattern",
  },
  kotlin: {
    "jakarta.validation.constraints": "AssertFalse AssertTrue DecimalMax DecimalMin Email Pattern Size",
    "kotlin.reflect": "KClass",
  },
};

/** The sorted, qualified names of the classes that a text uses outside its comments and strings. */
export function importsOf(text: string, language: Language, validation: string): string[] {
  const words = new Set(text.match(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*\*[\s\S]*?\*\/|(?<!\.)\b[A-Z]\w+/g));
  return [...Object.entries(SHARED), ...Object.entries(OWN[language])]
    .flatMap(([home, names]) => names.split(" ").flatMap((name) => (words.has(name) ? `${home}.${name}` : [])))
    .map((it) => it.replace("jakarta.validation", `${validation}.validation`))
    .sort();
}
