import com.facebook.ktfmt.format.Formatter;
import com.google.googlejavaformat.java.ImportOrderer;
import com.google.googlejavaformat.java.JavaFormatterOptions;
import com.google.googlejavaformat.java.JavaFormatterOptions.Style;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jdt.core.ToolFactory;
import org.eclipse.jdt.core.formatter.CodeFormatter;
import org.eclipse.jdt.core.formatter.DefaultCodeFormatterConstants;
import org.eclipse.jface.text.Document;

/** Formats each source in a folder with each formatter for its language, into NAME.FORMATTER beside it. */
public class Format {
  interface Tool {
    String format(String source) throws Exception;
  }

  static final Map<String, Tool> JAVA =
      Map.of(
          "google", source -> google(source, Style.GOOGLE),
          "aosp", source -> google(source, Style.AOSP),
          "eclipse", Format::eclipse);

  static final Map<String, Tool> KOTLIN =
      Map.of(
          "ktfmt", source -> Formatter.format(Formatter.GOOGLE_FORMAT, source),
          "kotlinlang", source -> Formatter.format(Formatter.KOTLINLANG_FORMAT, source));

  public static void main(String[] args) throws Exception {
    for (var file : Path.of(args[0]).toFile().listFiles()) {
      var source = Files.readString(file.toPath());
      for (var tool : (file.getName().endsWith(".kt") ? KOTLIN : JAVA).entrySet()) {
        try {
          Files.writeString(Path.of(file + "." + tool.getKey()), tool.getValue().format(source));
        } catch (Exception refusal) {
          System.out.println(file.getName() + ", " + tool.getKey() + ": " + refusal);
        }
      }
    }
  }

  static String google(String source, Style style) throws Exception {
    var options = JavaFormatterOptions.builder().style(style).build();
    var formatted = new com.google.googlejavaformat.java.Formatter(options).formatSourceAndFixImports(source);
    return ImportOrderer.reorderImports(formatted, style);
  }

  static String eclipse(String source) throws Exception {
    var options = new HashMap<String, String>(DefaultCodeFormatterConstants.getEclipseDefaultSettings());
    options.put("org.eclipse.jdt.core.compiler.source", "17");
    var formatter = ToolFactory.createCodeFormatter(options, ToolFactory.M_FORMAT_EXISTING);
    var kind = CodeFormatter.K_COMPILATION_UNIT | CodeFormatter.F_INCLUDE_COMMENTS;
    var document = new Document(source);
    formatter.format(kind, source, 0, source.length(), 0, "\n").apply(document);
    return document.get();
  }
}
