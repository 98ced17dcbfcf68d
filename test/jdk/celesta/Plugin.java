import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.project.MavenProject;

/**
 * Runs the goals of celesta-maven-plugin on many projects in one JVM. Each argument is a project's folder, with a
 * score in src/main/celestasql and, as empty files, the names of the plugin's flags to turn from their defaults.
 * A project that the plugin refuses gets a file named "refusal".
 */
public class Plugin {
  public static void main(String[] folders) throws Exception {
    for (String folder : folders) {
      try {
        run("GenCursorsMojo", folder);
        run("GenScoreResourcesMojo", folder);
      } catch (Exception | Error refusal) {
        Files.writeString(Path.of(folder, "refusal"), refusal + "\n" + refusal.getCause());
      }
    }
  }

  private static void run(String goal, String folder) throws Exception {
    var project = new MavenProject();
    project.setFile(new File(folder, "pom.xml"));
    project.getBuild().setDirectory(new File(folder, "target").getPath());
    var constructor = Class.forName("ru.curs.celesta.plugin.maven." + goal).getDeclaredConstructor();
    constructor.setAccessible(true);
    var mojo = (AbstractMojo) constructor.newInstance();
    configure(mojo, "project", project);
    configure(mojo, "snakeToCamel", !new File(folder, "snakeToCamel").exists());
    configure(mojo, "genSysCursors", new File(folder, "genSysCursors").exists());
    mojo.execute();
  }

  /** As Maven does it, which also writes to the fields. */
  private static void configure(AbstractMojo mojo, String name, Object value) throws Exception {
    Field field = Class.forName("ru.curs.celesta.plugin.maven.AbstractCelestaMojo").getDeclaredField(name);
    field.setAccessible(true);
    field.set(mojo, value);
  }
}
