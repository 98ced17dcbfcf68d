package app;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import java.util.List;
import vault.api.GuardApi;
import vault.model.Note;
import vault.support.UntypedPayer;

@Controller
public class Guards implements GuardApi {
  @Override
  public List<UntypedPayer> payers(List<UntypedPayer> body) {
    return body;
  }

  @Override
  public HttpResponse<Note> note(Long copies, Note body) {
    return HttpResponse.created(body).header("Location", "/echo");
  }
}
