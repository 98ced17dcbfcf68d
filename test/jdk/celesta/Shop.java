import com.example.reports.BigOrdersCursor;
import com.example.reports.OrderViewCursor;
import com.example.shop.*;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Properties;
import ru.curs.celesta.CallContext;
import ru.curs.celesta.Celesta;
import ru.curs.celesta.CelestaException;
import ru.curs.celesta.SystemCallContext;

/** Uses the shop's classes on in-memory H2, and prints what it reads. Celesta finds the score on the class path. */
public class Shop {
  private static final ZonedDateTime DUE = ZonedDateTime.parse("2030-01-02T03:04:05+05:00");

  public static void main(String[] args) throws Exception {
    var settings = new Properties();
    settings.setProperty("h2.in-memory", "true");
    try (var celesta = Celesta.createInstance(settings); var context = new SystemCallContext(celesta)) {
      OrderLineCursor.onPostUpdate(celesta, line -> print("trigger", line.getId()));
      insert(context);
      filter(context);
      update(context);
      blob(context);
      query(context);
    }
  }

  private static void insert(CallContext context) {
    new CustomerCursor(context).setRegion("EU").setCustomerNo(7).setFullName("Ada").setKind(CustomerCursor.Kind.person).insert();
    for (int quantity : new int[] {2, 5, 9}) {
      var line = new OrderLineCursor(context).setRegion("EU").setCustomerNo(7).setQuantity(quantity);
      line.setPrice(new BigDecimal("1.50")).setDueAt(DUE).insert();
      print("inserted", line.getId(), line.getStatus(), line.getWeight(), line.getIsGift(), line.getNote());
    }
    var ticket = new TicketSequence(context);
    print("sequence", ticket.nextValue(), ticket.nextValue());
  }

  private static void filter(CallContext context) {
    var line = new OrderLineCursor(context);
    line.setRange(line.COLUMNS.quantity(), 3, 10);
    line.orderBy(line.COLUMNS.quantity().desc());
    var ids = new ArrayList<Integer>();
    for (var each : line) ids.add(each.getId());
    line.setFilter(line.COLUMNS.quantity(), "<3");
    print("filtered", ids, line.count());

    var narrow = new OrderLineCursor(context, line.COLUMNS.quantity());
    narrow.get(101);
    print("narrowed", narrow.getQuantity(), narrow.getPrice(), narrow.tryGet(1));
  }

  private static void update(CallContext context) {
    var line = new OrderLineCursor(context);
    var outdated = new OrderLineCursor(context);
    line.get(102);
    outdated.get(102);
    line.setStatus(OrderLineCursor.Status.PAID).setWeight(null).setIsGift(null).setValue("note", "by name");
    print("before", ((OrderLineCursor) line.getXRec()).getStatus());
    line.update();
    line.clear();
    line.get(102);
    print("updated", line.getStatus(), line.getValue("note"), line.getWeight(), line.getIsGift(), line.getRecversion());
    print("zoned", line.getDueAt().toInstant());
    try {
      outdated.setQuantity(1).update();
    } catch (CelestaException lostUpdate) {
      print("refused", outdated.getRecversion());
    }
  }

  private static void blob(CallContext context) throws Exception {
    var customer = new CustomerCursor(context);
    customer.get(7, "EU");
    customer.calcPhoto();
    customer.getPhoto().getOutStream().write(new byte[] {1, 2, 3});
    customer.update();
    customer.get(7, "EU");
    Object unread = customer.getPhoto();
    customer.calcPhoto();
    print("blob", unread, Arrays.toString(customer.getPhoto().getInStream().readAllBytes()));
  }

  private static void query(CallContext context) throws Exception {
    var view = new OrderViewCursor(context);
    view.first();
    print("view", view.getId(), view.getBuyer(), view.getAmount(), view.getHalf());
    var function = new BigOrdersCursor(context, 5, "EU", new Timestamp(0));
    function.orderBy(function.COLUMNS.status());
    for (var row : function) print("function", row.getStatus(), row.getTotalQuantity());
    var total = new RegionTotalCursor(context);
    total.get("EU");
    print("materialized", total.getTotal(), total.getLines());
    try (var sql = context.getConn().createStatement()) {
      sql.execute("CREATE TABLE IF NOT EXISTS \"shop\".\"currency\" (\"code\" VARCHAR(3), \"rate\" DOUBLE)");
      sql.execute("INSERT INTO \"shop\".\"currency\" VALUES ('EUR', 1.25)");
    }
    var currency = new CurrencyCursor(context);
    currency.first();
    print("read-only", currency.getCode(), currency.getRate());
  }

  private static void print(String what, Object... values) {
    System.out.println(what + " " + Arrays.toString(values));
  }
}
