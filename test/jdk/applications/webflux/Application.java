package app;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication(scanBasePackages = {"app", "gen"})
public class Application {
  public static void main(String[] args) {
    SpringApplication.run(Application.class, "--server.address=127.0.0.1", "--server.port=0");
  }
}
