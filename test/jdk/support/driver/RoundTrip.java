package driver;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.cfg.DateTimeFeature;

/** Reads JSON into a class and writes it back. The mappers have their default settings, but for dates. */
final class RoundTrip {
  private static final ObjectMapper EXACT =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  static Map<String, String> of(Job.Sample sample, int jackson, ClassLoader loader) {
    var result = new HashMap<String, String>();
    // Jackson loads a deduced subtype by its name.
    ClassLoader ownLoader = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Class<?> type = loader.loadClass(sample.type());
      String written = jackson == 3 ? withJackson3(sample.json(), type) : withJackson2(sample.json(), type);
      result.put("json", written);
      difference("$", EXACT.readTree(sample.json()), EXACT.readTree(written))
          .ifPresent(difference -> result.put("difference", difference));
    } catch (Exception | LinkageError | StackOverflowError | kotlin.reflect.jvm.internal.KotlinReflectionInternalError cause) {
      result.put("difference", cause.toString().replaceAll("\\s+", " "));
    } finally {
      Thread.currentThread().setContextClassLoader(ownLoader);
    }
    return result;
  }

  private static String withJackson2(String json, Class<?> type) throws IOException {
    var mapper =
        JsonMapper.builder()
            .findAndAddModules()
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .build();
    return mapper.writeValueAsString(mapper.readValue(json, type));
  }

  private static String withJackson3(String json, Class<?> type) {
    var mapper =
        tools.jackson.databind.json.JsonMapper.builder()
            .findAndAddModules()
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .build();
    return mapper.writeValueAsString(mapper.readValue(json, type));
  }

  /** Key order and the spelling of a number do not count, nor does a null for a key that was absent. */
  private static Optional<String> difference(String path, JsonNode sent, JsonNode back) {
    if (sent.isObject() && back.isObject()) {
      return Stream.concat(sent.properties().stream(), back.properties().stream())
          .map(Map.Entry::getKey)
          .filter(key -> sent.has(key) || !back.get(key).isNull())
          .flatMap(key -> difference(path + "." + key, sent.path(key), back.path(key)).stream())
          .findFirst();
    }
    if (sent.isArray() && back.isArray() && sent.size() == back.size()) {
      return IntStream.range(0, sent.size())
          .boxed()
          .flatMap(index -> difference(path + "[" + index + "]", sent.get(index), back.get(index)).stream())
          .findFirst();
    }
    boolean numbers = sent.isNumber() && back.isNumber();
    if (numbers ? sent.decimalValue().compareTo(back.decimalValue()) == 0 : sent.equals(back)) return Optional.empty();
    return Optional.of(path + ": " + text(sent) + " came back as " + text(back));
  }

  private static String text(JsonNode node) {
    return node.isMissingNode() ? "nothing" : node.toString();
  }
}
