package dev.threadx.tour;

import static dev.threadx.Threadx.condition;

import dev.threadx.Condition;
import dev.threadx.Flow;
import dev.threadx.Rules;
import dev.threadx.Steps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Routes events by rules from a file, and takes up changes to the file while they flow. */
public final class Routes {
  private Rules rules = Rules.of(Map.of());
  private volatile Function<Object, List<String>> route = event -> List.of();

  /** Any thread may call it, also during a {@link #load}. */
  public List<String> route(String json) {
    return route.apply(json);
  }

  /** The file has the columns name and rule. If one of them is wrong, the old rules stay. */
  public synchronized void load(Path file) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Object row : Steps.csv(Map.of("textColumns", List.of("*"))).apply(file)) {
      texts.put(
          String.valueOf(((Map<?, ?>) row).get("name")),
          String.valueOf(((Map<?, ?>) row).get("rule")));
    }
    Rules next = rules;
    for (String name : rules.keySet()) {
      next = texts.containsKey(name) ? next : next.without(name);
    }
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Condition rule = condition(text.getValue());
      next = rule.equals(next.get(text.getKey())) ? next : next.with(text.getKey(), rule);
    }
    route = Steps.json().then(Flow.matching(next)).compile();
    rules = next;
  }

  /** Sends one event again and again, until another thread has changed where it goes. */
  static List<List<String>> run() {
    try {
      Path file = Files.createTempFile("routes", ".csv");
      Routes routes = new Routes();
      routes.load(Files.writeString(file, "name,rule\npager,x.status >= 500\narchive,true\n"));
      String event = "{\"status\": 503, \"time\": 2004}";
      List<String> before = routes.route(event);

      Files.writeString(file, "name,rule\npager,x.status == 500\nslow,x.time > 1000\n");
      CompletableFuture<Void> loading = CompletableFuture.runAsync(() -> routes.load(file));
      while (!loading.isDone() && routes.route(event).equals(before)) {
        Thread.onSpinWait();
      }
      loading.join();
      Files.delete(file);
      return List.of(before, routes.route(event));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void main(String[] args) {
    run().forEach(System.out::println);
  }
}
