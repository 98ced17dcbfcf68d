package app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpEntity;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** Takes a server's address and a list of calls in JSON. Makes each with a generated client, and prints what happened. */
public class Relay {
  private static final ObjectMapper JSON = Jackson2ObjectMapperBuilder.json().build();

  public static void main(String[] args) throws Exception {
    for (JsonNode call : JSON.readTree(args[1])) {
      var seen = JSON.createObjectNode();
      RestClient rest = RestClient.builder().baseUrl(args[0]).requestInterceptor((request, body, execution) -> {
        if (call.has("result")) request.getHeaders().add("Echo-Result", Base64.getEncoder().encodeToString(JSON.writeValueAsBytes(call.get("result"))));
        seen.put("url", request.getURI().toString()).put("body", new String(body, StandardCharsets.UTF_8));
        var response = execution.execute(request, body);
        String echoed = response.getHeaders().getFirst("Echo-Arguments");
        if (echoed != null) seen.set("arguments", JSON.readTree(Base64.getDecoder().decode(echoed)));
        return response;
      }).build();
      Class<?> type = Class.forName(call.get("type").asText());
      Object client = HttpServiceProxyFactory.builderFor(RestClientAdapter.create(rest)).build().createClient(type);
      Method method = Arrays.stream(type.getMethods()).filter(it -> it.getName().equals(call.get("method").asText())).findFirst().orElseThrow();
      try {
        Object[] values = new Object[method.getParameterCount()];
        for (int at = 0; at < values.length; at++) values[at] = value(call.get("arguments").get(at), method.getGenericParameterTypes()[at]);
        Object result = method.invoke(client, values);
        if (result instanceof HttpEntity<?> entity) result = entity.getBody();
        if (result instanceof Resource file) result = file.getContentAsByteArray();
        seen.set("result", JSON.valueToTree(result instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : result));
      } catch (Exception cause) {
        seen.put("error", String.valueOf(cause.getCause() == null ? cause : cause.getCause()));
      }
      System.out.println("call " + seen);
    }
  }

  private static Object value(JsonNode json, Type type) {
    if (json.isNull()) return null;
    if (type == byte[].class) return json.asText().getBytes(StandardCharsets.UTF_8);
    if (type.getTypeName().contains(".MultiValueMap<")) {
      var form = new LinkedMultiValueMap<String, String>();
      json.properties().forEach(field -> field.getValue().forEach(it -> form.add(field.getKey(), it.asText())));
      return form;
    }
    if (type == Resource.class) {
      return new ByteArrayResource(json.asText().getBytes(StandardCharsets.UTF_8)) {
        @Override
        public String getFilename() {
          return "file";
        }
      };
    }
    if (type.getTypeName().endsWith(".Resource>")) {
      List<Object> files = new ArrayList<>();
      json.forEach(it -> files.add(value(it, Resource.class)));
      return files;
    }
    return type == String.class && !json.isTextual() ? json.toString() : JSON.convertValue(json, JSON.constructType(type));
  }
}
