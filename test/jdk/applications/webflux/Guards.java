package app;

import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import vault.api.GuardApi;
import vault.model.Note;
import vault.support.UntypedPayer;

@RestController
public class Guards implements GuardApi {
  @Override
  public Flux<UntypedPayer> payers(Flux<UntypedPayer> body) {
    return body;
  }

  @Override
  public ResponseEntity<Mono<Note>> note(Long copies, Mono<Note> body) {
    return ResponseEntity.status(201).header("Location", "/echo").body(body);
  }

  /** A controller of the application's own, which the support classes must leave as Spring has it. */
  @RestController
  static class Bystander {
    @PostMapping("/bystander")
    String read(@RequestBody Map<String, Object> body) {
      return body.get("rate").getClass().getSimpleName();
    }
  }
}
