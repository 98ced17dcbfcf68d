import java.nio.charset.StandardCharsets;
import ru.curs.celesta.Celesta;

/** Prints the script of Celesta's own schema. */
public class SystemGrain {
  public static void main(String[] args) throws Exception {
    try (var script = Celesta.class.getResourceAsStream("score/celesta.sql")) {
      System.out.print(new String(script.readAllBytes(), StandardCharsets.UTF_8));
    }
  }
}
