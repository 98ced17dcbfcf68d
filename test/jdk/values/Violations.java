package app;

import com.fasterxml.jackson.databind.json.JsonMapper;
import jakarta.validation.Validation;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;

/** Takes pairs of a class and JSON, and prints a line for each: what Jackson or Bean Validation has against it. */
public class Violations {
  public static void main(String[] args) throws Exception {
    var mapper = JsonMapper.builder().findAndAddModules().build();
    var configuration = Validation.byDefaultProvider().configure().messageInterpolator(new ParameterMessageInterpolator());
    var validator = configuration.buildValidatorFactory().getValidator();
    for (int at = 0; at < args.length; at += 2) {
      try {
        var violations = validator.validate(mapper.readValue(args[at + 1], Class.forName(args[at])));
        System.out.println("> " + String.join("; ", violations.stream().map(it -> it.getPropertyPath() + " " + it.getMessage()).toList()).replaceAll("\\s+", " "));
      } catch (Exception refusal) {
        System.out.println("> " + refusal.toString().replaceAll("\\s+", " "));
      }
    }
  }
}
