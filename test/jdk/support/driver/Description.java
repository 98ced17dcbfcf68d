package driver;

import static driver.Signatures.annotations;
import static driver.Signatures.list;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The compiled API as sorted lines, each `CLASS KIND DETAIL`. Private fields count, as frameworks read them. */
final class Description {
  static List<String> of(List<Class<?>> types) {
    return types.stream()
        .filter(type -> !type.isSynthetic() && !type.isAnonymousClass() && !type.isLocalClass())
        .flatMap(type -> facts(type).stream().map(fact -> type.getName() + " " + fact))
        .sorted()
        .toList();
  }

  private static List<String> facts(Class<?> type) {
    var facts = new ArrayList<>(heading(type));
    written(type.getDeclaredFields()).forEach(field -> facts.add(field(field)));
    Stream.<Executable>concat(written(type.getDeclaredConstructors()), written(type.getDeclaredMethods()))
        .filter(it -> !Modifier.isPrivate(it.getModifiers()))
        .forEach(it -> facts.add(executable(it)));
    if (type.isAnnotationPresent(kotlin.Metadata.class)) facts.addAll(KotlinDescription.facts(type));
    else facts.addAll(Defaults.ofJava(type));
    return facts;
  }

  private static List<String> heading(Class<?> type) {
    var facts = new ArrayList<String>();
    String modifiers = Modifier.toString(type.getModifiers() & Modifier.classModifiers());
    facts.add("type " + modifiers + " " + kind(type) + Signatures.typeParameters(type.getTypeParameters()));
    if (!annotations(type).isEmpty()) facts.add("annotations " + annotations(type).strip());
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      facts.add("extends " + Signatures.type(type.getAnnotatedSuperclass()));
    }
    for (var parent : type.getAnnotatedInterfaces()) facts.add("implements " + Signatures.type(parent));
    if (type.isSealed()) for (var child : type.getPermittedSubclasses()) facts.add("permits " + child.getName());
    if (type.isEnum()) facts.add("constants " + list(type.getEnumConstants(), Signatures::value));
    if (type.isRecord()) facts.add("components " + list(type.getRecordComponents(), it -> annotations(it) + it.getName()));
    return facts;
  }

  private static String kind(Class<?> type) {
    if (type.isAnnotation()) return "annotation";
    if (type.isInterface()) return "interface";
    if (type.isEnum()) return "enum";
    return type.isRecord() ? "record" : "class";
  }

  private static <T extends Member> Stream<T> written(T[] members) {
    return Arrays.stream(members).filter(member -> !member.isSynthetic());
  }

  private static String field(Field field) {
    boolean constant =
        Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers()) && !field.isEnumConstant();
    return "field " + field.getName() + ": " + annotations(field) + modifiers(field, Modifier.fieldModifiers())
        + Signatures.type(field.getAnnotatedType()) + (constant ? " = " + Defaults.read(field, null) : "");
  }

  private static String executable(Executable it) {
    var text = new StringBuilder(it instanceof Method ? "method " + it.getName() : "constructor ");
    text.append(Signatures.typeParameters(it.getTypeParameters()));
    text.append("(").append(list(it.getParameters(), Description::parameter)).append("): ");
    text.append(annotations(it)).append(modifiers(it, Modifier.methodModifiers()));
    if (it.isVarArgs()) text.append("varargs ");
    if (it instanceof Method method) {
      text.append(Signatures.type(method.getAnnotatedReturnType()));
      if (method.getDefaultValue() != null) text.append(" default ").append(Signatures.value(method.getDefaultValue()));
    }
    if (it.getExceptionTypes().length > 0) text.append(" throws ").append(list(it.getExceptionTypes(), Class::getName));
    return text.toString().strip();
  }

  private static String parameter(Parameter parameter) {
    return annotations(parameter) + Signatures.type(parameter.getAnnotatedType()) + " " + parameter.getName();
  }

  private static String modifiers(Member member, int mask) {
    String text = Modifier.toString(member.getModifiers() & mask);
    return text.isEmpty() ? "" : text + " ";
  }
}
