"use strict";var{kotlinString:R}=require("./chunk-LXGVVOD7.js"),{SPELLINGS:o}=require("./chunk-6QYTBNYO.js");require("./chunk-D7YKXXVQ.js");var{kotlinPath:w}=require("./chunk-BOPOHVEY.js"),{WEB:v}=require("./chunk-PCRNQFIY.js");require("./chunk-U34AEVX6.js");var{javaString:L}=require("./chunk-4JNUWBJC.js");require("./chunk-PDCP2QE3.js"),require("./chunk-UQVMDU4M.js"),require("./chunk-UBAJ3IRD.js"),require("./chunk-FXC4TXL4.js"),require("./chunk-S2YR2NYF.js"),require("./chunk-YGVBWHU3.js"),require("./chunk-75QCMCYK.js");
var P=`
import jakarta.validation.Constraint
import jakarta.validation.ConstraintValidator
import jakarta.validation.ConstraintValidatorContext
import jakarta.validation.Payload
import jakarta.validation.Validation
import jakarta.validation.constraints.AssertFalse
import jakarta.validation.constraints.AssertTrue
import jakarta.validation.constraints.DecimalMax
import jakarta.validation.constraints.DecimalMin
import jakarta.validation.constraints.Email
import jakarta.validation.constraints.Pattern
import jakarta.validation.constraints.Size
import java.math.BigDecimal
import kotlin.reflect.KClass

/** Checks the items of a list or the values of a map, by level. Kotlin drops the annotations of a type argument. */
@Target(AnnotationTarget.FIELD, AnnotationTarget.VALUE_PARAMETER)
@Constraint(validatedBy = [Elements.Validator::class])
annotation class Elements(
    vararg val value: Level,
    val message: String = "has an invalid element",
    val groups: Array<KClass<*>> = [],
    val payload: Array<KClass<out Payload>> = [],
) {
    annotation class Level(
        val notNull: Boolean = false,
        val valid: Boolean = false,
        val size: Array<Size> = [],
        val decimalMin: Array<DecimalMin> = [],
        val decimalMax: Array<DecimalMax> = [],
        val multipleOf: Array<MultipleOf> = [],
        val pattern: Array<Pattern> = [],
        val email: Array<Email> = [],
        val uniqueItems: Array<UniqueItems> = [],
        val assertTrue: Array<AssertTrue> = [],
        val assertFalse: Array<AssertFalse> = [],
    )

    class Validator : ConstraintValidator<Elements, Any> {
        private var levels = emptyList<Level>()

        override fun initialize(constraint: Elements) {
            levels = constraint.value.toList()
        }

        override fun isValid(value: Any?, context: ConstraintValidatorContext?): Boolean = holds(value, 0)

        private fun holds(container: Any?, depth: Int): Boolean {
            val level = levels.getOrNull(depth) ?: return true
            val elements = (container as? Map<*, *>)?.values ?: container as? Collection<*> ?: return true
            return elements.all { if (it == null) !level.notNull else meets(it, level) && holds(it, depth + 1) }
        }

        private fun meets(value: Any, level: Level): Boolean = when (value) {
            is String -> fits(value.length, level) &&
                level.pattern.all { Regex(it.regexp).matches(value) } &&
                level.email.all { value.isEmpty() || Regex("[^@ ]+@[^@ ]+").matches(value) }
            is Number -> isInRange(value, level) &&
                level.multipleOf.all { MultipleOf.Validator(it.value.toList()).isValid(value, null) }
            is Boolean -> if (value) level.assertFalse.isEmpty() else level.assertTrue.isEmpty()
            is Collection<*> -> fits(value.size, level) &&
                level.uniqueItems.all { UniqueItems.Validator().isValid(value, null) }
            is Map<*, *> -> fits(value.size, level)
            else -> !level.valid || standard.validate(value).isEmpty()
        }

        private fun fits(size: Int, level: Level): Boolean = level.size.all { size in it.min..it.max }

        private fun isInRange(value: Number, level: Level): Boolean {
            val number = value.toString().toBigDecimalOrNull() ?: return false
            return level.decimalMin.all { number.compareTo(BigDecimal(it.value)) >= if (it.inclusive) 0 else 1 } &&
                level.decimalMax.all { BigDecimal(it.value).compareTo(number) >= if (it.inclusive) 0 else 1 }
        }

        private companion object {
            val standard: jakarta.validation.Validator by lazy { Validation.buildDefaultValidatorFactory().validator }
        }
    }
}
`,b=`
import com.fasterxml.jackson.annotation.JsonAnyGetter
import com.fasterxml.jackson.annotation.JsonInclude
import com.fasterxml.jackson.annotation.JsonProperty
import com.fasterxml.jackson.annotation.JsonValue
import java.io.ByteArrayInputStream
import java.io.InputStream
import java.lang.reflect.Method
import java.lang.reflect.Proxy
import java.math.BigInteger
import java.time.LocalDate
import org.springframework.beans.factory.config.BeanPostProcessor
import org.springframework.core.MethodParameter
import org.springframework.http.HttpHeaders
import org.springframework.http.HttpInputMessage
import org.springframework.http.converter.HttpMessageConverter
import org.springframework.http.converter.HttpMessageNotReadableException
import org.springframework.stereotype.Component
import org.springframework.util.ClassUtils
import org.springframework.util.ReflectionUtils
import org.springframework.util.StreamUtils
`,h=`/**
 * Refuses a JSON request body with a value of the wrong type, which Jackson would convert: "5" for 5, 1.5 for an
 * integer, an index for an enum, or null where the spec allows none. It acts only on the generated interfaces.
 * It is a RequestBodyAdvice of Spring MVC, made by reflection so that these sources compile with spring-web alone.
 */`,j="org.springframework.web.servlet.mvc.method.annotation",x=`${b.replace(/^import .*/gm,"$&;")}import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

${h}
@Component(BEAN_NAME)
public class JsonTypes implements BeanPostProcessor {
    private static final List<String> INTERFACES = Arrays.asList(
            INTERFACE_NAMES);
    private static final String MODELS = MODEL_PREFIX;
    private static final String MVC = "${j}.";
    private static final String DAY = "${o.day}";
    private static final String TIME = "${o.time}";
    private static final Map<Class<?>, Map<String, Field>> FIELDS = new ConcurrentHashMap<>();

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        Method setter = name.equals("requestMappingHandlerAdapter")
                ? ReflectionUtils.findMethod(bean.getClass(), "setRequestBodyAdvice", List.class)
                : null;
        if (setter == null) return bean;
        ClassLoader loader = bean.getClass().getClassLoader();
        Class<?>[] types = {ClassUtils.resolveClassName(MVC + "RequestBodyAdvice", loader)};
        Object advice = Proxy.newProxyInstance(loader, types, (proxy, method, args) -> advise(bean, method, args));
        ReflectionUtils.invokeMethod(setter, bean, Collections.singletonList(advice));
        return bean;
    }

    @SuppressWarnings("unchecked")
    private Object advise(Object adapter, Method method, Object[] args) throws Exception {
        switch (method.getName()) {
            case "supports":
                return ClassUtils.getAllInterfacesForClassAsSet(((MethodParameter) args[0]).getContainingClass()).stream()
                        .anyMatch(type -> INTERFACES.contains(type.getName()));
            case "beforeBodyRead":
                HttpInputMessage message = (HttpInputMessage) args[0];
                String type = String.valueOf(message.getHeaders().getContentType());
                return type.matches("(?i)[^;]*[/+]json(;.*)?") ? new Buffered(message) : message;
            case "afterBodyRead":
                Object converters = adapter.getClass().getMethod("getMessageConverters").invoke(adapter);
                for (HttpMessageConverter<Object> converter : (List<HttpMessageConverter<Object>>) converters) {
                    if (!(args[1] instanceof Buffered) || converter.getClass() != args[4]) continue;
                    Buffered body = (Buffered) args[1];
                    if (!converter.canRead(Object.class, body.getHeaders().getContentType())) continue;
                    String fault = faultOf(converter.read(Object.class, body), args[0]);
                    if (args[0] == null && refusesNull(((MethodParameter) args[2]).getParameterType())) fault = "";
                    if (fault != null) throw new HttpMessageNotReadableException("Wrong JSON value at $" + fault, body);
                    break;
                }
                return args[0];
            case "handleEmptyBody":
                return args[0];
            default:
                // Later versions of Spring ask an advice for more, such as hints, and take null for none.
                return method.getDeclaringClass() == Object.class ? method.invoke(this, args) : null;
        }
    }

    /** Spring takes the body null for an absent one. A body that may be null is marked Serialized, and does not come here. */
    private static boolean refusesNull(Class<?> type) {
        return type == List.class || type == Map.class || type.getName().startsWith(MODELS);
    }

    /** The path to the first part of the JSON that is not what was bound from it. Null if there is none. */
    public static String faultOf(Object json, Object value) {
        if (json == null || value == null) return json == value ? null : "";
        if (value instanceof Enum) {
            Object written = call(value, JsonValue.class, ((Enum<?>) value).name());
            return (written instanceof Number ? json instanceof Number : written.equals(json)) ? null : "";
        }
        if (value instanceof List && json instanceof List) {
            for (int at = 0; at < Math.min(((List<?>) json).size(), ((List<?>) value).size()); at++) {
                String fault = faultOf(((List<?>) json).get(at), ((List<?>) value).get(at));
                if (fault != null) return "[" + at + "]" + fault;
            }
            return null;
        }
        if (!(value instanceof Map) && !value.getClass().getName().startsWith(MODELS)) return fits(json, value) ? null : "";
        return json instanceof Map ? faultIn((Map<?, ?>) json, value) : value instanceof Map ? "" : null;
    }

    private static boolean fits(Object json, Object value) {
        if (value instanceof LocalDate) return json instanceof String && ((String) json).matches(DAY);
        if (value instanceof java.time.OffsetDateTime || value instanceof java.time.ZonedDateTime) {
            return json instanceof String && ((String) json).matches(DAY + TIME);
        }
        if (value instanceof String || value instanceof Boolean) return json.getClass() == value.getClass();
        boolean isWhole = value instanceof Integer || value instanceof Long || value instanceof BigInteger;
        return !(value instanceof Number) || json instanceof Number && (!isWhole || ((Number) json).doubleValue() % 1 == 0);
    }

    private static String faultIn(Map<?, ?> json, Object value) {
        Method rule = ReflectionUtils.findMethod(value.getClass(), "allowsKeys", java.util.Set.class);
        if (rule != null && rule.getDeclaringClass() == value.getClass()) {
            ReflectionUtils.makeAccessible(rule);
            if (!(Boolean) ReflectionUtils.invokeMethod(rule, value, json.keySet())) return "";
        }
        boolean isMap = value instanceof Map;
        Map<String, Field> fields = isMap ? Collections.emptyMap() : FIELDS.computeIfAbsent(value.getClass(), JsonTypes::fieldsOf);
        Map<?, ?> others = (Map<?, ?>) (isMap ? value : call(value, JsonAnyGetter.class, Collections.emptyMap()));
        for (Map.Entry<?, ?> entry : json.entrySet()) {
            Field field = fields.get(entry.getKey());
            String fault = null;
            if (others.containsKey(entry.getKey())) fault = faultOf(entry.getValue(), others.get(entry.getKey()));
            else if (field != null && entry.getValue() == null) fault = takesNull(field) ? null : "";
            else if (field != null) fault = faultOf(entry.getValue(), ReflectionUtils.getField(field, value));
            if (fault != null) return "." + entry.getKey() + fault;
        }
        return null;
    }

    /** A type that is none of the JDK's or of these sources, such as a wrapper for null, decides for itself. */
    private static boolean takesNull(Field field) {
        String type = field.getType().getName();
        boolean isKnown = type.startsWith(MODELS) || type.startsWith("java.") && !type.matches(".*[.](Object|Optional)");
        return !isKnown || field.isAnnotationPresent(JsonInclude.class);
    }

    private static Map<String, Field> fieldsOf(Class<?> type) {
        Map<String, Field> fields = new HashMap<>();
        ReflectionUtils.doWithFields(type, field -> {
            JsonProperty property = field.getAnnotation(JsonProperty.class);
            if (property == null || property.access() == JsonProperty.Access.READ_ONLY) return;
            ReflectionUtils.makeAccessible(field);
            fields.putIfAbsent(property.value(), field);
        });
        return fields;
    }

    private static Object call(Object value, Class<? extends java.lang.annotation.Annotation> mark, Object otherwise) {
        for (Method method : ReflectionUtils.getAllDeclaredMethods(value.getClass())) {
            Object result = method.isAnnotationPresent(mark) ? ReflectionUtils.invokeMethod(method, value) : null;
            if (result != null) return result;
        }
        return otherwise;
    }

    /** A body that can be read twice. */
    private static class Buffered implements HttpInputMessage {
        private final HttpHeaders headers;
        private final byte[] bytes;

        Buffered(HttpInputMessage message) throws IOException {
            headers = message.getHeaders();
            bytes = StreamUtils.copyToByteArray(message.getBody());
        }

        @Override
        public HttpHeaders getHeaders() {
            return headers;
        }

        @Override
        public InputStream getBody() {
            return new ByteArrayInputStream(bytes);
        }
    }
}
`,V=`${b}
${h}
@Component(BEAN_NAME)
class JsonTypes : BeanPostProcessor {
    override fun postProcessBeforeInitialization(bean: Any, beanName: String): Any {
        if (beanName != "requestMappingHandlerAdapter") return bean
        val setter = ReflectionUtils.findMethod(bean.javaClass, "setRequestBodyAdvice", List::class.java) ?: return bean
        val loader = bean.javaClass.classLoader
        val type = ClassUtils.resolveClassName("${j}.RequestBodyAdvice", loader)
        val advice = Proxy.newProxyInstance(loader, arrayOf(type)) { _, method, args -> advise(bean, method, args ?: emptyArray()) }
        setter.invoke(bean, listOf(advice))
        return bean
    }

    private fun advise(adapter: Any, method: Method, args: Array<Any?>): Any? = when (method.name) {
        "supports" -> ClassUtils.getAllInterfacesForClassAsSet((args[0] as MethodParameter).containingClass)
            .any { it.name in interfaces }
        "beforeBodyRead" -> (args[0] as HttpInputMessage).let {
            if (Regex("(?i)[^;]*[/+]json(;.*)?").matches(it.headers.contentType.toString())) Buffered(it) else it
        }
        "afterBodyRead" -> args[0].also { value -> (args[1] as? Buffered)?.let { check(adapter, it, value, args[2] as MethodParameter, args[4]) } }
        "handleEmptyBody" -> args[0]
        // Later versions of Spring ask an advice for more, such as hints, and take null for none.
        else -> if (method.declaringClass == Any::class.java) method.invoke(this, *args) else null
    }

    @Suppress("UNCHECKED_CAST")
    private fun check(adapter: Any, body: Buffered, value: Any?, parameter: MethodParameter, converterType: Any?) {
        val converters = adapter.javaClass.getMethod("getMessageConverters").invoke(adapter) as List<HttpMessageConverter<Any>>
        val converter = converters.find { it.javaClass == converterType && it.canRead(Any::class.java, body.headers.contentType) }
        if (converter == null) return
        // Spring takes the body null for an absent one. A body that may be null is marked Serialized, and does not come here.
        val refusesNull = parameter.parameterType.let { it == List::class.java || it == Map::class.java || it.name.startsWith(models) }
        val fault = (if (value == null) "".takeIf { refusesNull } else faultOf(converter.read(Any::class.java, body), value)) ?: return
        throw HttpMessageNotReadableException("Wrong JSON value at $" + fault, body)
    }

    /** A body that can be read twice. */
    private class Buffered(private val message: HttpInputMessage) : HttpInputMessage {
        private val bytes = StreamUtils.copyToByteArray(message.body)

        override fun getHeaders(): HttpHeaders = message.headers

        override fun getBody(): InputStream = ByteArrayInputStream(bytes)
    }

    companion object {
        private val interfaces = setOf(
            INTERFACE_NAMES,
        )
        private val models = MODEL_PREFIX
        private val day = Regex("${o.day}")
        private val instant = Regex(day.pattern + "${o.time}")

        /** The path to the first part of the JSON that is not what was bound from it. Null if there is none. */
        fun faultOf(json: Any?, value: Any?): String? = when {
            json == null || value == null -> "".takeIf { json !== value }
            value is List<*> && json is List<*> -> json.zip(value).withIndex().firstNotNullOfOrNull { (at, pair) ->
                faultOf(pair.first, pair.second)?.let { "[" + at + "]" + it }
            }
            json is Map<*, *> && (value is Map<*, *> || value.javaClass.name.startsWith(models)) -> faultIn(json, value)
            else -> "".takeUnless { fits(json, value) }
        }

        private fun fits(json: Any, value: Any): Boolean = when (value) {
            is Enum<*> -> (call(value, JsonValue::class.java) ?: value.name).let { if (it is Number) json is Number else it == json }
            is LocalDate -> json is String && day.matches(json)
            is java.time.ZonedDateTime -> json is String && instant.matches(json)
            is String, is Boolean -> json.javaClass == value.javaClass
            is Int, is Long, is BigInteger -> json is Number && json.toDouble() % 1 == 0.0
            is Number -> json is Number
            else -> true
        }

        private fun faultIn(json: Map<*, *>, value: Any): String? {
            val rule = value.javaClass.declaredMethods.find { it.name == "allowsKeys" }?.also(ReflectionUtils::makeAccessible)
            if (rule?.invoke(value, json.keys) == false) return ""
            val others = value as? Map<*, *> ?: call(value, JsonAnyGetter::class.java) as Map<*, *>?
            val getters = methodsOf(value).filter { it.parameterCount == 0 }.asReversed()
                .associateBy { it.getAnnotation(JsonProperty::class.java)?.value }
            // Jackson lets a required key be absent if the constructor has a default for it.
            val absent = getters.entries.find { (key, getter) -> key !in json && getter.getAnnotation(JsonProperty::class.java)?.required == true }
            if (absent != null) return "." + absent.key
            return json.entries.firstNotNullOfOrNull { (key, sent) ->
                val getter = getters[key]
                val fault = when {
                    others?.containsKey(key) == true -> faultOf(sent, others[key])
                    getter == null -> null
                    sent != null -> faultOf(sent, getter.invoke(value))
                    else -> "".takeUnless { getter.returnType == Any::class.java || getter.isAnnotationPresent(JsonInclude::class.java) }
                }
                fault?.let { "." + key + it }
            }
        }

        private fun methodsOf(value: Any): List<Method> = ReflectionUtils.getAllDeclaredMethods(value.javaClass).asList()

        private fun call(value: Any, mark: Class<out Annotation>): Any? =
            methodsOf(value).find { it.isAnnotationPresent(mark) }?.invoke(value)
    }
}
`,U={java:x,kotlin:V},q=`
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigDecimal;

/** The number must be a multiple of each of the values. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
@Constraint(validatedBy = MultipleOf.Validator.class)
public @interface MultipleOf {
    String[] value();

    String message() default "must be a multiple of {value}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    class Validator implements ConstraintValidator<MultipleOf, Number> {
        private String[] steps;

        @Override
        public void initialize(MultipleOf constraint) {
            steps = constraint.value();
        }

        @Override
        public boolean isValid(Number value, ConstraintValidatorContext context) {
            if (value == null) return true;
            if (!(value instanceof BigDecimal) && !Double.isFinite(value.doubleValue())) return false;
            BigDecimal number = new BigDecimal(value.toString()).stripTrailingZeros();
            for (String text : steps) {
                BigDecimal step = new BigDecimal(text).stripTrailingZeros();
                if (number.signum() != 0 && number.scale() > step.scale()) return false;
                // A request may hold 1e999999999. Beyond 4000, further zeros change nothing but the time.
                int zeros = (int) Math.max(0, Math.min((long) step.scale() - number.scale(), 4000));
                BigDecimal digits = new BigDecimal(number.unscaledValue()).movePointRight(zeros);
                if (digits.toBigInteger().mod(step.unscaledValue()).signum() != 0) return false;
            }
            return true;
        }
    }
}
`,F=`
import jakarta.validation.Constraint
import jakarta.validation.ConstraintValidator
import jakarta.validation.ConstraintValidatorContext
import jakarta.validation.Payload
import java.math.BigDecimal
import java.math.BigInteger
import kotlin.reflect.KClass

/** The number must be a multiple of each of the values. */
@Target(AnnotationTarget.FIELD, AnnotationTarget.VALUE_PARAMETER)
@Constraint(validatedBy = [MultipleOf.Validator::class])
annotation class MultipleOf(
    vararg val value: String,
    val message: String = "must be a multiple of {value}",
    val groups: Array<KClass<*>> = [],
    val payload: Array<KClass<out Payload>> = [],
) {
    class Validator(private var steps: List<String> = emptyList()) : ConstraintValidator<MultipleOf, Number> {
        override fun initialize(constraint: MultipleOf) {
            steps = constraint.value.toList()
        }

        override fun isValid(value: Number?, context: ConstraintValidatorContext?): Boolean {
            if (value == null) return true
            val number = value.toString().toBigDecimalOrNull()?.stripTrailingZeros() ?: return false
            return number.signum() == 0 || steps.map { BigDecimal(it).stripTrailingZeros() }.all { step ->
                // A request may hold 1e999999999. Beyond 4000, further zeros change nothing but the time.
                val zeros = minOf(step.scale().toLong() - number.scale(), 4000).toInt()
                number.scale() <= step.scale() &&
                    (number.unscaledValue() * BigInteger.TEN.pow(zeros)).mod(step.unscaledValue()).signum() == 0
            }
        }
    }
}
`,H={java:q,kotlin:F},A=`
import java.beans.PropertyEditorSupport
import java.math.BigDecimal
import java.math.BigInteger
import java.time.LocalDate
import java.time.OffsetDateTime
import java.time.ZonedDateTime
import java.util.UUID
import org.springframework.stereotype.Component
import org.springframework.web.bind.WebDataBinder
import org.springframework.web.bind.annotation.ControllerAdvice
import org.springframework.web.bind.annotation.InitBinder
`,C=`/**
 * Refuses a parameter that Spring would convert although it is of another type: 0x10 or "5 60" for an integer, yes for
 * a boolean, an empty text, or two values for one. It acts only on the generated interfaces.
 */`,{integer:E,number:M,day:S,time:T,uuid:O}=o,$=`${A.replace(/^import .*/gm,"$&;")}import java.util.function.Function;
import java.util.regex.Pattern;

${C}
@Component(TEXT_BEAN_NAME)
@ControllerAdvice(assignableTypes = {
        INTERFACE_CLASSES})
public class TextTypes {
    private static final Pattern INTEGER = Pattern.compile("${E}");
    private static final Pattern NUMBER = Pattern.compile("${M}");
    private static final Pattern FLAG = Pattern.compile("true|false");
    private static final Pattern DAY = Pattern.compile("${S}");
    private static final Pattern INSTANT = Pattern.compile(DAY + "${T}");
    private static final Pattern ID = Pattern.compile("${O}");

    @InitBinder
    public void bindStrictly(WebDataBinder binder) {
        register(binder, INTEGER, Integer::valueOf, Integer.class, int.class);
        register(binder, INTEGER, Long::valueOf, Long.class, long.class);
        register(binder, INTEGER, BigInteger::new, BigInteger.class);
        register(binder, NUMBER, Float::valueOf, Float.class, float.class);
        register(binder, NUMBER, Double::valueOf, Double.class, double.class);
        register(binder, NUMBER, BigDecimal::new, BigDecimal.class);
        register(binder, FLAG, Boolean::valueOf, Boolean.class, boolean.class);
        register(binder, DAY, LocalDate::parse, LocalDate.class);
        register(binder, INSTANT, OffsetDateTime::parse, OffsetDateTime.class);
        register(binder, INSTANT, ZonedDateTime::parse, ZonedDateTime.class);
        register(binder, ID, UUID::fromString, UUID.class);
    }

    private static void register(WebDataBinder binder, Pattern spelling, Function<String, ?> parse, Class<?>... types) {
        for (Class<?> type : types) {
            binder.registerCustomEditor(type, new PropertyEditorSupport() {
                @Override
                public void setAsText(String text) {
                    if (!spelling.matcher(text).matches()) throw new IllegalArgumentException("It is no " + type.getSimpleName());
                    try {
                        setValue(parse.apply(text));
                    } catch (java.time.DateTimeException cause) {
                        throw new IllegalArgumentException(cause);
                    }
                }
            });
        }
    }
}
`,J=`${A}import kotlin.reflect.KClass

${C}
@Component(TEXT_BEAN_NAME)
@ControllerAdvice(assignableTypes = [
        INTERFACE_CLASSES])
class TextTypes {
    private val integer = Regex("${E}")
    private val number = Regex("${M}")
    private val flag = Regex("true|false")
    private val day = Regex("${S}")
    private val instant = Regex(day.pattern + "${T}")
    private val id = Regex("${O}")

    @InitBinder
    fun bindStrictly(binder: WebDataBinder) {
        register(binder, integer, Int::class) { it.toInt() }
        register(binder, integer, Long::class) { it.toLong() }
        register(binder, integer, BigInteger::class) { BigInteger(it) }
        register(binder, number, Float::class) { it.toFloat() }
        register(binder, number, Double::class) { it.toDouble() }
        register(binder, number, BigDecimal::class) { BigDecimal(it) }
        register(binder, flag, Boolean::class) { it.toBoolean() }
        register(binder, day, LocalDate::class) { LocalDate.parse(it) }
        register(binder, instant, OffsetDateTime::class) { OffsetDateTime.parse(it) }
        register(binder, instant, ZonedDateTime::class) { ZonedDateTime.parse(it) }
        register(binder, id, UUID::class) { UUID.fromString(it) }
    }

    private fun register(binder: WebDataBinder, spelling: Regex, type: KClass<*>, parse: (String) -> Any) {
        for (each in listOfNotNull(type.javaObjectType, type.javaPrimitiveType)) {
            binder.registerCustomEditor(each, object : PropertyEditorSupport() {
                override fun setAsText(text: String) {
                    require(spelling.matches(text)) { "It is no " + each.simpleName }
                    value = runCatching { parse(text) }.getOrElse { throw IllegalArgumentException(it) }
                }
            })
        }
    }
}
`,_={java:$,kotlin:J},z=`
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** No two items may be equal as JSON. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
@Constraint(validatedBy = UniqueItems.Validator.class)
public @interface UniqueItems {
    String message() default "must not contain an item twice";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    class Validator implements ConstraintValidator<UniqueItems, Collection<?>> {
        private static final String MODELS = MODEL_PREFIX;

        @Override
        public boolean isValid(Collection<?> items, ConstraintValidatorContext context) {
            return items == null || new HashSet<>((List<?>) content(items)).size() == items.size();
        }

        /** A value that is equal for equal JSON, whether or not the class has an equals method. */
        private static Object content(Object value) {
            if (value instanceof Number && Double.isFinite(((Number) value).doubleValue())) {
                return new BigDecimal(value.toString()).stripTrailingZeros();
            }
            if (value instanceof byte[]) return ByteBuffer.wrap((byte[]) value);
            List<Object> parts = new ArrayList<>();
            if (value instanceof Collection) {
                for (Object item : (Collection<?>) value) parts.add(content(item));
                return parts;
            }
            if (value instanceof Map) {
                Map<Object, Object> entries = new HashMap<>();
                ((Map<?, ?>) value).forEach((key, item) -> entries.put(key, content(item)));
                return entries;
            }
            if (value == null || value instanceof Enum || !isGenerated(value.getClass())) return value;
            for (Class<?> type = value.getClass(); isGenerated(type); type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())) parts.add(content(read(field, value)));
                }
            }
            return parts;
        }

        private static boolean isGenerated(Class<?> type) {
            return type.getName().startsWith(MODELS);
        }

        private static Object read(Field field, Object owner) {
            try {
                field.setAccessible(true);
                return field.get(owner);
            } catch (IllegalAccessException cause) {
                throw new IllegalStateException(cause);
            }
        }
    }
}
`,K=`
import jakarta.validation.Constraint
import jakarta.validation.ConstraintValidator
import jakarta.validation.ConstraintValidatorContext
import jakarta.validation.Payload
import java.lang.reflect.Modifier
import java.nio.ByteBuffer
import kotlin.reflect.KClass

/** No two items may be equal as JSON. */
@Target(AnnotationTarget.FIELD, AnnotationTarget.VALUE_PARAMETER)
@Constraint(validatedBy = [UniqueItems.Validator::class])
annotation class UniqueItems(
    val message: String = "must not contain an item twice",
    val groups: Array<KClass<*>> = [],
    val payload: Array<KClass<out Payload>> = [],
) {
    class Validator : ConstraintValidator<UniqueItems, Collection<*>> {
        private val models = MODEL_PREFIX

        override fun isValid(items: Collection<*>?, context: ConstraintValidatorContext?): Boolean =
            items == null || items.map(::content).toSet().size == items.size

        /** A value that is equal for equal JSON, whether or not the class has an equals method. */
        private fun content(value: Any?): Any? = when (value) {
            null, is Enum<*> -> value
            is Number -> value.toString().toBigDecimalOrNull()?.stripTrailingZeros() ?: value
            is ByteArray -> ByteBuffer.wrap(value)
            is Collection<*> -> value.map(::content)
            is Map<*, *> -> value.mapValues { content(it.value) }
            else -> if (value.javaClass.name.startsWith(models)) fields(value) else value
        }

        private fun fields(value: Any): List<Any?> =
            generateSequence<Class<*>>(value.javaClass) { it.superclass }
                .flatMap { it.declaredFields.asSequence() }
                .filter { !Modifier.isStatic(it.modifiers) }
                .map { content(it.apply { isAccessible = true }.get(value)) }
                .toList()
    }
}
`,W={java:z,kotlin:K},Z=["RequestParam","PathVariable","RequestHeader","CookieValue"],G=/^(?:int|integer|long|float|double|boolean|Big(?:Integer|Decimal)|LocalDate|(?:Offset|Zoned)DateTime|UUID)$/i;function Y({namespace:e,models:a,isServed:r,checksJson:s},t,l,I,p){const u=t==="kotlin"?R:L,c=t==="kotlin"&&p("Elements"),k=r?X(I):[],d=i=>k.flatMap(([n,D])=>D.some(i)?n:[]).sort(),f=s?d(Q):[],g=d(ee),B={Elements:c&&P,MultipleOf:(c||p("MultipleOf"))&&H[t],UniqueItems:(c||p("UniqueItems"))&&W[t],JsonTypes:f.
length>0&&U[t],TextTypes:g.length>0&&_[t]},y={"import jakarta.":`import ${e}.`,MODEL_PREFIX:u(`${a}.`),BEAN_NAME:u(`${l}.JsonTypes`),TEXT_BEAN_NAME:u(`${l}.TextTypes`),INTERFACE_CLASSES:g.map(i=>t==="java"?`${i}.class`:`${w(i)}::class`).join(`,
        `),INTERFACE_NAMES:f.map(u).join(`,
            `)},N=i=>i.replace(new RegExp(Object.keys(y).join("|"),"g"),n=>y[n]??n);return Object.fromEntries(Object.entries(B).flatMap(([i,n])=>n?[[i,N(n)]]:[]))}function X(e){return e.flatMap(({content:a,unit:r})=>{const{package:s,type:t}=a.includes(v)&&r?.()||{};return t?.kind!=="interface"?[]:[[`${s}.${t.name}`,(t.members??[]).flatMap(l=>l.kind==="method"?l.parameters:[])]]})}function Q({annotations:e=[]}){return e.some(({type:a,arguments:r})=>a.package===v&&a.name==="RequestBody"||r?.some(({
name:s,value:t})=>s==="style"&&t==="json"))}function ee({annotations:e=[],type:a}){return e.some(r=>r.type.package===v&&Z.includes(r.type.name))&&m(a)}function m(e){return e.kind==="array"?m(e.element):e.kind==="class"&&e.arguments?.some(m)?!0:"name"in e&&G.test(e.name)}module.exports={checkSupport:Y};
