package app;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import elsewhere.api.Api;
import elsewhere.model.Bill;
import elsewhere.model.Profile;
import elsewhere.model.Sepa;
import elsewhere.model.Status;
import elsewhere.model.User;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.http.ResponseEntity;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Two tests of the web layer alone. Each prints the status of an invalid and of a valid parameter, and the same for a body. */
@WebMvcTest
public class Slice {
  @SpringBootConfiguration
  @Import(Vault.class)
  static class Application {}

  @RestController
  static class Vault implements Api {
    public ResponseEntity<User> user(User body) { return null; }
    public Bill bill(Bill body) { return body; }
    public Profile profile(Profile body) { return body; }
    public Bill status(Status path, List<Status> many, OffsetDateTime since, Status head) { return new Bill(); }
    public byte[] upload(MultipartFile file, String password, Status status, Map<String, String> labels, Long count, Sepa meta) { return null; }
    public String motto(String body) { return body; }
    public void photo(byte[] body) {}
  }

  @Autowired MockMvc mvc;

  public static void main(String[] args) throws Exception {
    Slice test = new Slice();
    new TestContextManager(Slice.class).prepareTestInstance(test);
    String line = "statuses";
    for (MockMvc mvc : List.of(test.mvc, MockMvcBuilders.standaloneSetup(new Vault()).build())) {
      for (RequestBuilder request : List.of(
          get("/status/new?many=new,in-transit"),
          get("/status/new?many=new&many=in-transit"),
          post("/bill").contentType("application/json").content("{\"cents\":\"5\"}"),
          post("/bill").contentType("application/json").content("{\"cents\":5}"))) {
        line += " " + mvc.perform(request).andReturn().getResponse().getStatus();
      }
    }
    System.out.println(line);
  }
}
