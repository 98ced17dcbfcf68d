package driver;

import java.util.List;
import java.util.Map;

/** One case and what to do with it. jvm.js documents the fields. */
record Job(
    Map<String, String> files,
    List<String> classPath,
    int jackson,
    boolean describe,
    List<Sample> roundTrips,
    String main,
    List<String> args,
    boolean processors,
    String output) {

  record Sample(String type, String json) {}
}
