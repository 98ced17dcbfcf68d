package driver;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import sun.misc.Unsafe;

/** Default values are code, not signatures, so they are found by making an instance. */
final class Defaults {
  static List<String> ofJava(Class<?> type) {
    try {
      var facts = new ArrayList<>(type.isRecord() ? ofRecord(type) : ofInstance(type.getConstructor().newInstance()));
      // The spring generator leaves the field null, so that JSON comes back as it was.
      for (var method : type.getDeclaredMethods()) {
        if (!method.getName().endsWith("OrDefault") || method.getParameterCount() > 0) continue;
        String name = method.getName().replaceFirst("OrDefault$", "");
        facts.add("default " + name + " = " + Signatures.value(method.invoke(placeholder(type))));
      }
      return facts;
    } catch (ReflectiveOperationException cannotBeMade) {
      return List.of();
    }
  }

  private static List<String> ofInstance(Object instance) {
    return Arrays.stream(instance.getClass().getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !read(field, instance).equals("null"))
        .map(field -> "default " + field.getName() + " = " + read(field, instance))
        .toList();
  }

  /** What the constructor makes of a null for each component in turn. */
  private static List<String> ofRecord(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = Arrays.stream(components).map(RecordComponent::getType).toArray(Class[]::new);
    Constructor<?> constructor = type.getConstructor(types);
    Object[] placeholders = Arrays.stream(types).map(Defaults::placeholder).toArray();
    var facts = new ArrayList<String>();
    for (int index = 0; index < types.length; index++) {
      if (types[index].isPrimitive()) continue;
      String name = components[index].getName();
      Object[] args = placeholders.clone();
      args[index] = null;
      try {
        String value = read(type.getDeclaredField(name), constructor.newInstance(args));
        if (!value.equals("null")) facts.add("default " + name + " = " + value);
      } catch (InvocationTargetException refusal) {
        facts.add("required " + name + ": " + refusal.getCause().getClass().getName());
      }
    }
    return facts;
  }

  /** A value that is not null, for a parameter that must have one. */
  static Object placeholder(Class<?> type) {
    if (type.isPrimitive()) return Array.get(Array.newInstance(type, 1), 0);
    if (type.isArray()) return Array.newInstance(type.getComponentType(), 0);
    if (type.isEnum()) return Arrays.stream(type.getEnumConstants()).findFirst().orElse(null);
    for (Object plain : List.of("", List.of(), Set.of(), Map.of())) if (type.isInstance(plain)) return plain;
    if (type.isSealed()) return placeholder(type.getPermittedSubclasses()[0]);
    if (type.isInterface()) return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (a, b, c) -> null);
    try {
      Field unsafe = Unsafe.class.getDeclaredField("theUnsafe");
      unsafe.setAccessible(true);
      return ((Unsafe) unsafe.get(null)).allocateInstance(type);
    } catch (ReflectiveOperationException isAbstract) {
      return null;
    }
  }

  /** The text of a plain value, and else only its class: other text may hold an address. */
  static String read(Field field, Object owner) {
    try {
      field.setAccessible(true);
      Object value = field.get(owner);
      boolean plain =
          value == null || value instanceof String || value instanceof Number || value instanceof Boolean
              || value instanceof Enum || value instanceof Collection || value instanceof Map
              || value instanceof Temporal || value instanceof UUID;
      return plain ? Signatures.value(value) : "an instance of " + value.getClass().getName();
    } catch (IllegalAccessException cause) {
      throw new IllegalStateException(cause);
    }
  }
}
