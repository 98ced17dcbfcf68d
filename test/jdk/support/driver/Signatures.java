package driver;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Types and annotations as text that does not depend on how the source spelled or ordered them. */
final class Signatures {
  /** Sorted, each followed by a space. */
  static String annotations(AnnotatedElement element) {
    return Arrays.stream(element.getDeclaredAnnotations())
        .filter(it -> !(it instanceof kotlin.Metadata))
        .map(it -> annotation(it) + " ")
        .sorted()
        .collect(Collectors.joining());
  }

  static String type(AnnotatedType type) {
    if (type instanceof AnnotatedParameterizedType generic) {
      String raw = ((ParameterizedType) type.getType()).getRawType().getTypeName();
      return annotations(type) + raw + "<" + list(generic.getAnnotatedActualTypeArguments(), Signatures::type) + ">";
    }
    if (type instanceof AnnotatedArrayType array) {
      return type(array.getAnnotatedGenericComponentType()) + annotations(type) + "[]";
    }
    if (type instanceof AnnotatedWildcardType wildcard && !type.getType().getTypeName().equals("?")) {
      AnnotatedType[] lower = wildcard.getAnnotatedLowerBounds();
      String bound = lower.length > 0 ? "super " + type(lower[0]) : "extends " + type(wildcard.getAnnotatedUpperBounds()[0]);
      return annotations(type) + "? " + bound;
    }
    return annotations(type) + type.getType().getTypeName();
  }

  static String typeParameters(TypeVariable<?>[] variables) {
    if (variables.length == 0) return "";
    return "<" + list(variables, it -> it.getName() + " extends " + list(it.getAnnotatedBounds(), Signatures::type)) + ">";
  }

  static <T> String list(T[] items, Function<T, String> text) {
    return Arrays.stream(items).map(text).collect(Collectors.joining(", "));
  }

  static String value(Object value) {
    if (value instanceof Annotation nested) return annotation(nested);
    if (value instanceof String text) return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    if (value instanceof Class<?> type) return type.getTypeName() + ".class";
    if (value instanceof Enum<?> constant) return constant.name();
    if (value == null || !value.getClass().isArray()) return String.valueOf(value);
    return IntStream.range(0, Array.getLength(value))
        .mapToObj(index -> value(Array.get(value, index)))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** Values that equal their default are left out. */
  private static String annotation(Annotation annotation) {
    String values =
        Arrays.stream(annotation.annotationType().getDeclaredMethods())
            .filter(member -> !Objects.deepEquals(read(member, annotation), member.getDefaultValue()))
            .map(member -> member.getName() + "=" + value(read(member, annotation)))
            .sorted()
            .collect(Collectors.joining(", "));
    return "@" + annotation.annotationType().getName() + (values.isEmpty() ? "" : "(" + values + ")");
  }

  private static Object read(Method member, Annotation annotation) {
    try {
      member.setAccessible(true);
      return member.invoke(annotation);
    } catch (ReflectiveOperationException cause) {
      throw new IllegalStateException(cause);
    }
  }
}
