package driver;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.common.messages.MessageRenderer;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** The Kotlin compiler, with its default language settings. */
final class KotlinSources {
  static {
    // Keeps the compiler's environment and its open jars from one case to the next.
    System.setProperty("kotlin.environment.keepalive", "true");
  }

  static List<String> compile(Path sources, List<String> classPath, Path output) {
    String[] args = {
      "-no-stdlib", "-no-reflect", "-nowarn", "-java-parameters", "-Xdisable-default-scripting-plugin",
      "-jvm-target", "17",
      "-classpath", String.join(File.pathSeparator, classPath),
      "-d", output.toString(),
      sources.toString()
    };
    var bytes = new ByteArrayOutputStream();
    var log = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    if (new K2JVMCompiler().exec(log, MessageRenderer.PLAIN_FULL_PATHS, args) == ExitCode.OK) return List.of();
    String text = bytes.toString(StandardCharsets.UTF_8);
    List<String> errors =
        text.lines().filter(line -> line.contains(": error: ")).map(line -> line.replace(": error: ", ": ")).toList();
    return errors.isEmpty() ? List.of("kotlinc failed: " + text.substring(0, Math.min(text.length(), 2000))) : errors;
  }
}
