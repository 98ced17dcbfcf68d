package driver;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a case's main class on the case's own class path, and gives what it printed and threw. */
final class MainMethod {
  static Map<String, String> run(Job job, Path output) throws IOException {
    var classPath = new ArrayList<>(List.of(output.toString()));
    classPath.addAll(job.classPath());
    var result = new HashMap<String, String>();
    var printed = new ByteArrayOutputStream();
    Thread thread = Thread.currentThread();
    ClassLoader ownLoader = thread.getContextClassLoader();
    PrintStream ownOut = System.out;
    try (var loader = Classes.loader(classPath, ClassLoader.getPlatformClassLoader())) {
      thread.setContextClassLoader(loader);
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass(job.main()).getMethod("main", String[].class).invoke(null, (Object) job.args().toArray(String[]::new));
    } catch (ReflectiveOperationException | LinkageError cause) {
      result.put("error", stackTrace(cause instanceof InvocationTargetException ? cause.getCause() : cause));
    } finally {
      System.setOut(ownOut);
      thread.setContextClassLoader(ownLoader);
    }
    result.put("output", printed.toString(StandardCharsets.UTF_8));
    return result;
  }

  static String stackTrace(Throwable cause) {
    var text = new StringWriter();
    cause.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}
