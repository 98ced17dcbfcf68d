package app;

import gen.controller.BerthController;
import gen.dto.Berth;
import gen.dto.HoistFlag;
import gen.dto.HoistLampsItem;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Berths implements BerthController {
  private final Map<Integer, Berth> berths = new ConcurrentHashMap<>();

  @Override
  public Berth replaceBerth(Berth request, int berthId) {
    berths.put(berthId, request);
    return request;
  }

  @Override
  public Berth readBerth(int berthId) {
    return berths.get(berthId);
  }

  @Override
  public String search(String vesselName, Integer pageSize, String pilot) {
    return List.of(vesselName, pageSize, pilot).toString();
  }

  @Override
  public String hoist(Integer height, HoistFlag flag, List<HoistLampsItem> lamps, LocalDate day) {
    return List.of(height, flag, lamps, day).toString();
  }
}
