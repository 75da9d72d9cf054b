package dev.threadx.bench.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Alerts on events of three sorts, each with keys of its own. This was written after the tuning.
 * Most rules guard their keys by the sort, and some by {@code has}.
 */
final class Alerts {
  private static final List<String> LEVELS = List.of("debug", "info", "warn", "error");

  private Alerts() {}

  static Map<String, Object> event(Random random) {
    Map<String, Object> event = new LinkedHashMap<>();
    String sort = Payment.pick(List.of("metric", "log", "deploy"), random);
    event.put("event", sort);
    event.put("host", "host-" + random.nextInt(300));
    event.put("time", 1_700_000_000_000L + random.nextInt(1_000_000_000));
    switch (sort) {
      case "metric" ->
          event.put(
              "reading",
              Map.of("name", "gauge" + random.nextInt(30), "value", random.nextInt(1000) / 10.0));
      case "log" -> {
        event.put("level", Payment.pick(LEVELS, random));
        event.put("logger", "app.part" + random.nextInt(100) + ".Worker");
        event.put("message", "request " + random.nextInt(100_000) + " took too long to finish");
      }
      default -> {
        event.put("service", "service-" + random.nextInt(200));
        event.put("succeeded", random.nextInt(4) > 0);
      }
    }
    return event;
  }

  static Spelt<Map<String, Object>> rule(Random random) {
    String host = "host-" + random.nextInt(300);
    String gauge = "gauge" + random.nextInt(30);
    String logger = "app.part" + random.nextInt(100) + ".";
    String service = "service-" + random.nextInt(200);
    int most = 50 + 5 * random.nextInt(10);
    return switch (random.nextInt(4)) {
      case 0 ->
          onJson(
              "x.event == 'metric' && x.reading.name == '"
                  + gauge
                  + "' && x.reading.value > "
                  + most,
              "{'event': ['metric'], 'reading': {'name': ['"
                  + gauge
                  + "'], 'value': [{'numeric': ['>', "
                  + most
                  + "]}]}}");
      case 1 ->
          onJson(
              "x.event == 'log' && x.level in ['warn', 'error'] && x.logger.startsWith('"
                  + logger
                  + "')",
              "{'event': ['log'], 'level': ['warn', 'error'], 'logger': [{'prefix': '"
                  + logger
                  + "'}]}");
      case 2 ->
          onJson(
              "x.event == 'deploy' && !x.succeeded && x.service == '" + service + "'",
              "{'event': ['deploy'], 'succeeded': [false], 'service': ['" + service + "']}");
      default ->
          onJson(
              "has('level') && x.level != 'debug' && x.host == '" + host + "'",
              "{'level': [{'anything-but': 'debug'}], 'host': ['" + host + "']}");
    };
  }

  private static Spelt<Map<String, Object>> onJson(String text, String pattern) {
    return new Spelt<>(text, pattern, null);
  }
}
