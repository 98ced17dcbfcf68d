package app;

import gen.api.ReportsApi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Implements what only `exact` generates. */
@RestController
public class Reports implements ReportsApi {
  @Override
  public String addReport(Boolean draft, String author, String title, Integer pageCount) {
    return Arrays.asList(draft, author, title, pageCount).toString();
  }

  @Override
  public byte[] addScan(MultipartFile scan, String note) {
    try {
      return scan.getBytes();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
