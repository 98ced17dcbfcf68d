package app;

import io.micronaut.runtime.Micronaut;

public class Application {
  public static void main(String[] args) {
    Micronaut.build(
            "--micronaut.server.host=127.0.0.1",
            "--micronaut.server.port=-1",
            "--jackson.serialization.write-dates-as-timestamps=false")
        .deduceEnvironment(false)
        .start();
  }
}
