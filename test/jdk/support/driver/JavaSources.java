package driver;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** javac, with Lombok where a case uses it. */
final class JavaSources {
  private static final String LOMBOK = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

  private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();

  /** A file manager keeps its jars open and indexed, which is most of the cost of a small case. */
  private final Map<List<String>, StandardJavaFileManager> managers = new HashMap<>();

  List<String> compile(List<Path> sources, Job job, Path output) throws IOException {
    var files =
        managers.computeIfAbsent(
            job.classPath(), key -> javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8));
    var classPath = new ArrayList<>(List.of(output.toFile()));
    job.classPath().forEach(jar -> classPath.add(new File(jar)));
    files.setLocation(StandardLocation.CLASS_PATH, classPath);
    files.setLocation(StandardLocation.CLASS_OUTPUT, List.of(output.toFile()));

    boolean lombok = job.files().values().stream().anyMatch(text -> text.contains("lombok."));
    var options = new ArrayList<>(List.of("-parameters", "-nowarn"));
    if (!lombok && !job.processors()) options.add("-proc:none");
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var log = new StringWriter();
    var task = javac.getTask(log, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(sources));
    if (lombok && !job.processors()) task.setProcessors(List.of(lombok()));
    if (task.call()) return List.of();
    List<String> errors =
        diagnostics.getDiagnostics().stream()
            .filter(it -> it.getKind() == Diagnostic.Kind.ERROR)
            .map(JavaSources::line)
            .toList();
    return errors.isEmpty() ? List.of("javac failed: " + log) : errors;
  }

  /** Left to discovery, javac would load all of Lombok again for each case. */
  private static Processor lombok() {
    try {
      return (Processor) Class.forName(LOMBOK).getConstructor().newInstance();
    } catch (ReflectiveOperationException cause) {
      throw new IllegalStateException(cause);
    }
  }

  private static String line(Diagnostic<? extends JavaFileObject> error) {
    String place = error.getSource() == null ? "javac" : error.getSource().getName() + ":" + error.getLineNumber();
    return place + ": " + error.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
  }
}
