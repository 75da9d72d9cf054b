package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.work.Job;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Questions about a web server's log, whose rows are maps. */
@SuppressWarnings("NullAway") // The loops know that each key is there, as their authors would.
final class Requests {

  private Requests() {}

  static List<Job> all() {
    return List.of(
        Job.of(
                "latency statistics, maps",
                "filter(x.path.startsWith('/api/')) |> map(x.millis) |> stats",
                Shop.REQUESTS,
                Requests::latency)
            .showingNoise(),
        Job.of(
            "a percentile, maps",
            "map(x.millis) |> sort |> x[len(x) * 95 // 100]",
            Shop.REQUESTS,
            Requests::percentile),
        Job.of(
            "errors by user, maps",
            "filter(x.status >= 400) |> countBy(x.user ?? 'anonymous')",
            Shop.REQUESTS,
            Requests::errorsByUser),
        Job.of(
            "the latest errors, maps",
            "filter(x.status >= 500) |> takeLast(20) |> reverse",
            Shop.REQUESTS,
            Requests::latestErrors),
        Job.of(
            "slow requests, trimmed, maps",
            "filter(x.method == 'POST' && x.millis > 1000)"
                + " |> map(pick('id', 'path', 'millis')) |> toList",
            Shop.REQUESTS,
            Requests::slowPosts),
        Job.of(
            "first and last on each path, maps",
            "groupBy(x.path, {from: map(x.id) |> first, to: map(x.id) |> last})",
            Shop.REQUESTS,
            Requests::spans));
  }

  private static Map<String, Object> latency(List<Map<String, Object>> requests) {
    long count = 0;
    long sum = 0;
    int min = Integer.MAX_VALUE;
    int max = Integer.MIN_VALUE;
    for (Map<String, Object> request : requests) {
      if (((String) request.get("path")).startsWith("/api/")) {
        int millis = (Integer) request.get("millis");
        count++;
        sum += millis;
        min = Math.min(min, millis);
        max = Math.max(max, millis);
      }
    }
    return Map.of("count", count, "sum", sum, "mean", (double) sum / count, "min", min, "max", max);
  }

  private static int percentile(List<Map<String, Object>> requests) {
    int[] millis = new int[requests.size()];
    for (int i = 0; i < millis.length; i++) {
      millis[i] = (Integer) requests.get(i).get("millis");
    }
    Arrays.sort(millis);
    return millis[millis.length * 95 / 100];
  }

  private static Map<Object, Long> errorsByUser(List<Map<String, Object>> requests) {
    Map<Object, Long> counts = new LinkedHashMap<>();
    for (Map<String, Object> request : requests) {
      if ((Integer) request.get("status") >= 400) {
        counts.merge(request.getOrDefault("user", "anonymous"), 1L, Long::sum);
      }
    }
    return counts;
  }

  private static List<Map<String, Object>> latestErrors(List<Map<String, Object>> requests) {
    Deque<Map<String, Object>> latest = new ArrayDeque<>();
    for (Map<String, Object> request : requests) {
      if ((Integer) request.get("status") >= 500) {
        if (latest.size() == 20) {
          latest.removeLast();
        }
        latest.addFirst(request);
      }
    }
    return new ArrayList<>(latest);
  }

  private static List<Map<String, Object>> slowPosts(List<Map<String, Object>> requests) {
    List<Map<String, Object>> slow = new ArrayList<>();
    for (Map<String, Object> request : requests) {
      if ("POST".equals(request.get("method")) && (Integer) request.get("millis") > 1000) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", request.get("id"));
        row.put("path", request.get("path"));
        row.put("millis", request.get("millis"));
        slow.add(row);
      }
    }
    return slow;
  }

  private static Map<Object, Map<String, Object>> spans(List<Map<String, Object>> requests) {
    Map<Object, Object[]> ends = new LinkedHashMap<>();
    for (Map<String, Object> request : requests) {
      Object id = request.get("id");
      Object[] span = ends.computeIfAbsent(request.get("path"), key -> new Object[2]);
      if (span[0] == null) {
        span[0] = id;
      }
      span[1] = id;
    }
    Map<Object, Map<String, Object>> report = new LinkedHashMap<>();
    ends.forEach((path, span) -> report.put(path, Map.of("from", span[0], "to", span[1])));
    return report;
  }
}
