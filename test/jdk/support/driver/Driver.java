package driver;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers each line of standard input, a {@link Job} in JSON, with a line of standard output. */
public final class Driver {
  private final JavaSources java = new JavaSources();
  private final Classes classes = new Classes();

  public static void main(String[] args) throws IOException {
    var answers = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    var json = new ObjectMapper();
    var driver = new Driver();
    var jobs = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = jobs.readLine()) != null; ) {
      answers.println(json.writeValueAsString(driver.answer(json.readValue(line, Job.class))));
    }
    // A case may have left threads behind.
    System.exit(0);
  }

  private Map<String, Object> answer(Job job) throws IOException {
    Path folder = Files.createTempDirectory("specdrift-jvm");
    try {
      return work(job, folder);
    } catch (Exception | LinkageError | VirtualMachineError cause) {
      return Map.of("crash", MainMethod.stackTrace(cause));
    } finally {
      try (var paths = Files.walk(folder)) {
        paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private Map<String, Object> work(Job job, Path folder) throws Exception {
    Path output = Files.createDirectories(job.output() == null ? folder.resolve("classes") : Path.of(job.output()));
    List<String> errors = compile(job, folder.resolve("sources"), output);
    var answer = new LinkedHashMap<String, Object>(Map.of("errors", errors));
    if (!errors.isEmpty() || job.output() != null) return answer;
    try (URLClassLoader loader = classes.besideDriver(output, job.classPath())) {
      List<Class<?>> types = Classes.loadAll(output, loader, errors);
      if (!errors.isEmpty()) return answer;
      if (job.describe()) answer.put("api", Description.of(types));
      if (!job.roundTrips().isEmpty()) {
        answer.put("roundTrips", job.roundTrips().stream().map(it -> RoundTrip.of(it, job.jackson(), loader)).toList());
      }
    }
    if (job.main() != null) answer.put("run", MainMethod.run(job, output));
    return answer;
  }

  private List<String> compile(Job job, Path sources, Path output) throws IOException {
    var errors = new ArrayList<String>();
    var javaFiles = new ArrayList<Path>();
    boolean hasKotlin = false;
    for (var file : job.files().entrySet()) {
      String name = file.getKey();
      boolean isSource = name.endsWith(".java") || name.endsWith(".kt");
      Path path = (isSource ? sources : output).resolve(name);
      try {
        Files.createDirectories(path.getParent());
        Files.writeString(path, file.getValue());
      } catch (IOException cause) {
        errors.add(name + ": cannot be written: " + cause.getMessage().replace(path + ": ", ""));
      }
      if (name.endsWith(".java")) javaFiles.add(path);
      hasKotlin |= name.endsWith(".kt");
    }
    if (errors.isEmpty() && hasKotlin) errors.addAll(KotlinSources.compile(sources, job.classPath(), output));
    if (errors.isEmpty() && !javaFiles.isEmpty()) errors.addAll(java.compile(javaFiles, job, output));
    errors.replaceAll(error -> error.replace(sources + "/", ""));
    return errors;
  }
}
