package app;

import gen.api.ReportsApi;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.multipart.CompletedFileUpload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Implements what only `exact` generates. */
@Controller
public class Reports implements ReportsApi {
  @Override
  public String addReport(Boolean draft, String author, String title, Integer pageCount) {
    return Arrays.asList(draft, author, title, pageCount).toString();
  }

  @Override
  public byte[] addScan(CompletedFileUpload scan, String note) {
    try {
      return scan.getBytes();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
