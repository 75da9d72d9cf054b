package dev.threadx.bench.fresh;

import dev.threadx.bench.work.Job;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Questions about support tickets, each as text and as a loop. */
final class HelpDeskJobs {
  private HelpDeskJobs() {}

  static List<Job> jobs() {
    return List.of(
        Job.of(
                "missed targets by priority",
                "filter((x.solvedMinutes ?? 0) > $targets[x.priority]) |> countBy(x.priority)",
                HelpDesk.TICKETS,
                HelpDeskJobs::missedTargets)
            .with("targets", () -> HelpDesk.TARGET_MINUTES),
        Job.of(
                "oldest unassigned tickets",
                """
          filter(x.state != 'solved' && x.assignee == null
            && date(x.opened) < $today.minusDays(14))
          |> sortBy([x.opened, x.id]) |> take(25) |> map(pick('id', 'subject', 'opened'))
          |> toList""",
                HelpDesk.TICKETS,
                HelpDeskJobs::oldestUnassigned)
            .with("today", () -> HelpDesk.TODAY),
        Job.of(
                "commonest words in subjects",
                """
          flatMap(split(lower(x.subject), ' ')) |> filter(!(x in $stopWords)) |> countBy(x)
          |> entries |> sortBy([-x[1], x[0]]) |> take(10) |> map(x[0]) |> toList""",
                HelpDesk.TICKETS,
                HelpDeskJobs::commonestWords)
            .with("stopWords", () -> HelpDesk.STOP_WORDS),
        Job.of(
            "agents by rating",
            """
          filter(has('rating')) |> groupBy(x.assignee, map(x.rating) |> mean)
          |> entries |> sortByDesc(x[1]) |> enumerate
          |> map({rank: x[0] + 1, agent: x[1][0], rating: x[1][1]}) |> toList""",
            HelpDesk.TICKETS,
            HelpDeskJobs::agentsByRating),
        Job.of(
            "companies that want refunds",
            """
          filter('billing' in x.tags
            && (x.comments |> any(x.by == 'customer' && 'refund' in lower(x.body))))
          |> map(lower(split(x.email, '@')[1])) |> distinct |> sort""",
            HelpDesk.TICKETS,
            HelpDeskJobs::wantingRefunds),
        Job.of(
            "tickets by month and state",
            "groupBy(x.opened[:7], countBy(x.state))",
            HelpDesk.TICKETS,
            HelpDeskJobs::byMonthAndState));
  }

  private static Object field(Map<?, ?> row, String key) {
    return Objects.requireNonNull(row.get(key));
  }

  private static String text(Map<?, ?> row, String key) {
    return (String) field(row, key);
  }

  private static Map<String, Long> missedTargets(List<Map<String, @Nullable Object>> tickets) {
    Map<String, Long> missed = new LinkedHashMap<>();
    for (Map<String, @Nullable Object> ticket : tickets) {
      if (ticket.get("solvedMinutes") instanceof Integer minutes) {
        String priority = text(ticket, "priority");
        if (minutes > Objects.requireNonNull(HelpDesk.TARGET_MINUTES.get(priority))) {
          missed.merge(priority, 1L, Long::sum);
        }
      }
    }
    return missed;
  }

  private static List<Map<String, Object>> oldestUnassigned(
      List<Map<String, @Nullable Object>> tickets) {
    LocalDate cutoff = HelpDesk.TODAY.minusDays(14);
    List<Map<?, ?>> waiting = new ArrayList<>();
    for (Map<String, @Nullable Object> ticket : tickets) {
      if (!"solved".equals(ticket.get("state"))
          && ticket.get("assignee") == null
          && LocalDate.parse(text(ticket, "opened")).isBefore(cutoff)) {
        waiting.add(ticket);
      }
    }
    waiting.sort(
        Comparator.comparing((Map<?, ?> t) -> text(t, "opened"))
            .thenComparingInt(t -> (Integer) field(t, "id")));
    List<Map<String, Object>> oldest = new ArrayList<>();
    for (Map<?, ?> t : waiting.subList(0, Math.min(25, waiting.size()))) {
      oldest.add(
          Map.of("id", field(t, "id"), "subject", text(t, "subject"), "opened", text(t, "opened")));
    }
    return oldest;
  }

  private static List<String> commonestWords(List<Map<String, @Nullable Object>> tickets) {
    Map<String, Integer> counts = new HashMap<>();
    for (Map<String, @Nullable Object> ticket : tickets) {
      for (String word : text(ticket, "subject").toLowerCase(Locale.ROOT).split(" ", -1)) {
        if (!HelpDesk.STOP_WORDS.contains(word)) {
          counts.merge(word, 1, Integer::sum);
        }
      }
    }
    List<Map.Entry<String, Integer>> ranked = new ArrayList<>(counts.entrySet());
    ranked.sort(
        Map.Entry.<String, Integer>comparingByValue()
            .reversed()
            .thenComparing(Map.Entry.comparingByKey()));
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, Integer> entry : ranked.subList(0, Math.min(10, ranked.size()))) {
      words.add(entry.getKey());
    }
    return words;
  }

  private static List<Map<String, Object>> agentsByRating(
      List<Map<String, @Nullable Object>> tickets) {
    Map<String, IntSummaryStatistics> ratings = new LinkedHashMap<>();
    for (Map<String, @Nullable Object> ticket : tickets) {
      if (ticket.get("rating") instanceof Integer rating) {
        ratings
            .computeIfAbsent(text(ticket, "assignee"), agent -> new IntSummaryStatistics())
            .accept(rating);
      }
    }
    List<Map.Entry<String, IntSummaryStatistics>> ranked = new ArrayList<>(ratings.entrySet());
    ranked.sort((a, b) -> Double.compare(b.getValue().getAverage(), a.getValue().getAverage()));
    List<Map<String, Object>> table = new ArrayList<>();
    for (Map.Entry<String, IntSummaryStatistics> entry : ranked) {
      double rating = entry.getValue().getAverage();
      table.add(Map.of("rank", table.size() + 1, "agent", entry.getKey(), "rating", rating));
    }
    return table;
  }

  private static List<String> wantingRefunds(List<Map<String, @Nullable Object>> tickets) {
    Set<String> companies = new TreeSet<>();
    for (Map<String, @Nullable Object> ticket : tickets) {
      if (((List<?>) field(ticket, "tags")).contains("billing")) {
        for (Object item : (List<?>) field(ticket, "comments")) {
          Map<?, ?> comment = (Map<?, ?>) item;
          if ("customer".equals(comment.get("by"))
              && text(comment, "body").toLowerCase(Locale.ROOT).contains("refund")) {
            String email = text(ticket, "email");
            companies.add(email.substring(email.indexOf('@') + 1).toLowerCase(Locale.ROOT));
            break;
          }
        }
      }
    }
    return new ArrayList<>(companies);
  }

  private static Map<String, Map<String, Long>> byMonthAndState(
      List<Map<String, @Nullable Object>> tickets) {
    Map<String, Map<String, Long>> months = new LinkedHashMap<>();
    for (Map<String, @Nullable Object> ticket : tickets) {
      months
          .computeIfAbsent(text(ticket, "opened").substring(0, 7), month -> new LinkedHashMap<>())
          .merge(text(ticket, "state"), 1L, Long::sum);
    }
    return months;
  }
}
