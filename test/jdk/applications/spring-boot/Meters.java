package app;

import gen.api.MetersApi;
import gen.model.Meter;
import gen.model.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
public class Meters implements MetersApi {
  @Override
  public Meter addMeter(Meter body) {
    return body;
  }

  @Override
  public String readMeter(Long meterId, Unit unit, Integer pageSize, List<String> labels, String trace, String session) {
    return List.of(meterId, unit.ordinal(), pageSize, labels, trace, session).toString();
  }

  @Override
  public void removeMeter(Long meterId) {}

  @Override
  public String addPhoto(MultipartFile photo, String caption) {
    try {
      return List.of(photo.getOriginalFilename(), Arrays.toString(photo.getBytes()), caption).toString();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
