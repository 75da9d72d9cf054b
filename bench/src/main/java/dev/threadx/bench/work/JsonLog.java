package dev.threadx.bench.work;

import static dev.threadx.Threadx.parse;

import dev.threadx.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Two keys out of twelve, from a file of JSON Lines. */
@SuppressWarnings("NullAway") // The loop knows that each key is there, as its author would.
final class JsonLog {
  private static final int LINES = 5000;
  private static final String QUERY = "filter(x.status >= 500) |> map(x.time) |> sum";

  private JsonLog() {}

  static List<Workload> all() {
    return List.of(
        of("JSON log, by jsonLines", "jsonLines |> " + QUERY),
        of("JSON log, by lines and json", "lines |> map(json) |> " + QUERY));
  }

  private static Workload of(String name, String text) {
    return new Workload(Workload.Group.JSON, name, text, LINES)
        .warmUpLonger(2)
        .baseline(
            "Jackson",
            () -> {
              ObjectReader reader =
                  new JsonMapper().readerFor(new TypeReference<Map<String, Object>>() {});
              return Pipelines.on(write(), log -> byJackson(reader, log));
            })
        .add(
            Workload.THREADX,
            () -> Pipelines.on(write(), parse(text, Options.trusted()).compile()));
  }

  /** One parser over the whole file, which is faster than one for each line. */
  private static long byJackson(ObjectReader reader, Path log) {
    long sum = 0;
    try (MappingIterator<Map<String, Object>> rows = reader.readValues(log)) {
      while (rows.hasNextValue()) {
        Map<String, Object> row = rows.nextValue();
        if ((Integer) row.get("status") >= 500) {
          sum += (Integer) row.get("time");
        }
      }
    }
    return sum;
  }

  private static Path write() {
    JsonMapper json = new JsonMapper();
    try {
      Path log = Files.createTempFile("threadx-bench", ".jsonl");
      log.toFile().deleteOnExit();
      return Files.write(
          log, Data.rows(LINES, 1, random -> json.writeValueAsString(request(random))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Object> request(Random random) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("at", 1_700_000_000_000L + random.nextInt(1_000_000_000));
    row.put("id", Long.toHexString(random.nextLong()));
    row.put("method", random.nextBoolean() ? "GET" : "POST");
    row.put("path", "/" + Data.word(random) + "/" + Data.word(random));
    row.put("status", List.of(200, 200, 404, 500).get(random.nextInt(4)));
    row.put("time", random.nextInt(2000));
    row.put("bytes", random.nextInt(100_000));
    row.put("load", random.nextInt(1000) / 100.0);
    row.put("cached", random.nextBoolean());
    row.put("user", new java.util.TreeMap<>(Data.person(random)));
    row.put("tags", List.of(Data.word(random), Data.word(random)));
    row.put("agent", "Browser/" + random.nextInt(100) + ".0 (" + Data.word(random) + "; x86_64)");
    return row;
  }
}
