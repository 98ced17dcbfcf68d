package driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads what was compiled. Each case has a loader of its own, so equal names do not meet. */
final class Classes {
  private final Map<List<String>, ClassLoader> libraries = new HashMap<>();

  /** The case shares Jackson and Kotlin with the driver, which has to recognise their annotations. */
  URLClassLoader besideDriver(Path output, List<String> classPath) {
    var parent = libraries.computeIfAbsent(classPath, jars -> loader(jars, Classes.class.getClassLoader()));
    return loader(List.of(output.toString()), parent);
  }

  static URLClassLoader loader(List<String> classPath, ClassLoader parent) {
    return new URLClassLoader(classPath.stream().map(Classes::url).toArray(URL[]::new), parent);
  }

  /** Kotlin writes classes that the JVM refuses, such as one with a constructor of over 255 slots. */
  static List<Class<?>> loadAll(Path output, ClassLoader loader, List<String> errors) throws IOException {
    var types = new ArrayList<Class<?>>();
    try (var paths = Files.walk(output)) {
      for (Path path : paths.filter(it -> it.toString().endsWith(".class")).sorted().toList()) {
        String name = output.relativize(path).toString().replaceAll("\\.class$", "").replace('/', '.');
        try {
          types.add(Class.forName(name, true, loader));
        } catch (ClassNotFoundException | LinkageError cause) {
          errors.add(name + ": does not load: " + (cause.getCause() == null ? cause : cause.getCause()));
        }
      }
    }
    return types;
  }

  private static URL url(String path) {
    try {
      return Path.of(path).toUri().toURL();
    } catch (MalformedURLException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
