package dev.threadx.bench.fresh;

import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Support tickets as maps, the way a JSON export gives them. An unassigned ticket has a null
 * assignee, and only a solved one has the key {@code solvedMinutes}, and perhaps {@code rating}.
 */
final class HelpDesk {
  static final LocalDate TODAY = LocalDate.of(2025, 3, 31);
  static final Map<String, Integer> TARGET_MINUTES =
      Map.of("urgent", 240, "high", 480, "normal", 1_440, "low", 2_880);
  static final Set<String> STOP_WORDS = Set.of("the", "my", "is", "not", "in", "on", "after");

  private static final List<String> STATES = List.of("open", "pending", "solved", "solved");
  private static final List<String> PRIORITIES =
      List.of("urgent", "high", "normal", "normal", "normal", "low");
  private static final List<String> AGENTS =
      List.of("amir", "bea", "carl", "dana", "eli", "fay", "gus", "hana", "ivo");
  private static final List<String> TAGS =
      List.of("billing", "login", "mobile", "export", "outage", "refund", "api", "vip");
  private static final List<String> THINGS =
      List.of("The invoice", "My password", "The VPN", "Printer", "Calendar sync", "My laptop");
  private static final List<String> TROUBLES =
      List.of(
          "is not working",
          "fails after the update",
          "is slow on Mondays",
          "shows an error in Firefox",
          "is missing");
  private static final List<String> REMARKS =
      List.of(
          "Any news on this?",
          "Please send a screenshot.",
          "I would like a Refund.",
          "We are looking into it.",
          "It works again, thanks.");

  static final Supplier<List<Map<String, @Nullable Object>>> TICKETS =
      Data.shared(() -> Data.rows(Job.ROWS, 301, HelpDesk::ticket));

  private HelpDesk() {}

  private static Map<String, @Nullable Object> ticket(Random random) {
    String state = Draw.oneOf(random, STATES);
    boolean solved = state.equals("solved");
    Map<String, @Nullable Object> ticket = new LinkedHashMap<>();
    ticket.put("id", 100_000 + random.nextInt(900_000));
    ticket.put("subject", Draw.oneOf(random, THINGS) + " " + Draw.oneOf(random, TROUBLES));
    ticket.put("state", state);
    ticket.put("priority", Draw.oneOf(random, PRIORITIES));
    ticket.put("opened", TODAY.minusDays(random.nextInt(180)).toString());
    ticket.put(
        "email",
        Draw.surname(random) + "@" + Draw.surname(random) + random.nextInt(20) + ".example");
    ticket.put("assignee", !solved && random.nextInt(3) == 0 ? null : Draw.oneOf(random, AGENTS));
    Set<String> tags = new TreeSet<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      tags.add(Draw.oneOf(random, TAGS));
    }
    ticket.put("tags", new ArrayList<>(tags));
    ticket.put("comments", Data.rows(random.nextInt(5), random.nextLong(), HelpDesk::comment));
    if (solved) {
      ticket.put("solvedMinutes", 5 + random.nextInt(2_000));
      if (random.nextBoolean()) {
        ticket.put("rating", 1 + random.nextInt(5));
      }
    }
    return ticket;
  }

  private static Map<String, Object> comment(Random random) {
    Map<String, Object> comment = new LinkedHashMap<>();
    comment.put("by", random.nextBoolean() ? "customer" : "agent");
    comment.put("body", Draw.oneOf(random, REMARKS));
    return comment;
  }
}
