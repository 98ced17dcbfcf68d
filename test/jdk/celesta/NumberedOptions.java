import app.MessageCursor;
import java.util.Properties;
import ru.curs.celesta.Celesta;
import ru.curs.celesta.SystemCallContext;

/** Prints what Celesta stores for a numbered option, and what its own metadata makes of the list. */
public class NumberedOptions {
  public static void main(String[] args) throws Exception {
    var settings = new Properties();
    settings.setProperty("h2.in-memory", "true");
    try (var celesta = Celesta.createInstance(settings); var context = new SystemCallContext(celesta)) {
      var message = new MessageCursor(context);
      message.setStatus(MessageCursor.Status.SENT).insert();
      message.clear();
      message.first();
      System.out.println(message.getStatus() + " " + message.meta().getColumn("status").getOptions());
    }
  }
}
