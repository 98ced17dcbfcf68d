package app;

import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.resteasy.reactive.RestResponse;
import vault.controller.GuardController;
import vault.dto.Note;
import vault.support.UntypedPayer;

@Singleton
public class Guards implements GuardController {
  @Override
  public List<UntypedPayer> payers(List<UntypedPayer> request) {
    return request;
  }

  @Override
  public RestResponse<Note> note(Note request, Long copies) {
    return RestResponse.ResponseBuilder.create(RestResponse.Status.CREATED, request).header("Location", "/echo").build();
  }
}
