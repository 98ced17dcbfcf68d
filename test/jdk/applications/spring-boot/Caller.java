package app;

import gen.controller.BerthClient;
import gen.dto.Berth;
import gen.dto.HoistFlag;
import gen.dto.HoistLampsItem;
import java.time.LocalDate;
import java.util.List;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import tools.jackson.databind.json.JsonMapper;

/** Takes a server's address and a berth in JSON. Prints a line for each thing that the test asserts. */
public class Caller {
  public static void main(String[] args) {
    var adapter = RestClientAdapter.create(RestClient.create(args[0]));
    BerthClient client = HttpServiceProxyFactory.builderFor(adapter).build().createClient(BerthClient.class);
    var json = JsonMapper.builder().findAndAddModules().build();
    Berth sent = json.readValue(args[1], Berth.class);

    System.out.println(client.replaceBerth(sent, 7).equals(sent));
    Berth read = client.readBerth(7);
    System.out.println(json.writeValueAsString(read));
    System.out.println(read);
    System.out.println(client.search("Ada & Co", null, "Kim"));
    System.out.println(
        client.hoist(12, HoistFlag.BLUE_PETER, List.of(HoistLampsItem.PORT_SIDE), LocalDate.of(2024, 2, 29)));
  }
}
