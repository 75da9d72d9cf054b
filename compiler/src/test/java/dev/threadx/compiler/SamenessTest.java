package dev.threadx.compiler;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Equality, order, hashing and {@code distinct} agree with each other, whatever the classes. */
@SuppressWarnings({"UnnecessaryStringBuilder", "JavaUtilDate"})
class SamenessTest {
  private static final Both EQUAL =
      Both.text("[x[0] == x[1], x[1] == x[0], x[0] in [x[1]], [x[0]] == [x[1]]]");
  private static final Both KEYS =
      Both.text(
          "[distinct |> count, toSet |> len, countBy([x, 0]) |> len, countBy({k: [[x]]}) |> len]"
              + " |> map(x == 1) |> toList");
  private static final Both LOOK_UPS =
      Both.text(
          "o -> [x[:1] |> join(o[1:], x, x) |> count, x[:1] |> intersect(o[1:]) |> count] |> map(x == 1) |> toList");
  private static final Both ORDER =
      Both.text(
          "[x[0] < x[1], x[0] <= x[1], x[1] > x[0], (enumerate |> sortByDesc(x[1]) |> x[0][0]) == 1]");

  /** Each makes the value of one rank, in one of the classes of its kind. */
  private static final List<List<IntFunction<Object>>> KINDS =
      List.of(
          List.of(
              n -> n,
              n -> (long) n,
              n -> (double) n,
              BigDecimal::valueOf,
              n -> BigDecimal.valueOf(100L * n, 2),
              OptionalInt::of,
              OptionalDouble::of),
          List.of(n -> n + 0.5, n -> new BigDecimal(n + ".50"), n -> n + 0.5f),
          List.of(n -> "k" + n, n -> new Letters("k" + n), n -> new StringBuilder("k" + n)),
          List.of(
              SamenessTest::instant,
              n -> instant(n).atOffset(ZoneOffset.ofHours(n % 3)),
              n -> instant(n).atZone(ZoneId.of(n % 2 == 0 ? "Asia/Tokyo" : "UTC")),
              n -> instant(n).atZone(ZoneOffset.ofHours(-7)),
              n -> Date.from(instant(n)),
              n -> Timestamp.from(instant(n))),
          List.of(LocalDate::ofEpochDay, n -> java.sql.Date.valueOf(LocalDate.ofEpochDay(n))),
          List.of(n -> LocalTime.of(n, 0), n -> java.sql.Time.valueOf(LocalTime.of(n, 0))));

  private static Instant instant(int rank) {
    return Instant.parse("2024-03-01T00:00:00.125Z").plusSeconds(1800L * rank);
  }

  private static Object value(int kind, int rank, Random random) {
    Object value = KINDS.get(kind).get(random.nextInt(KINDS.get(kind).size())).apply(rank);
    return random.nextInt(5) == 0 ? Optional.of(value) : value;
  }

  @Test
  void allAgreeWithTheRanks() {
    Random random = new Random(Long.getLong("seed", 13));
    Both among = Both.text("x[0] in x[1]");
    for (int i = 0; i < 3000; i++) {
      int kind = random.nextInt(KINDS.size());
      int otherKind = random.nextInt(4) == 0 ? random.nextInt(4) : kind;
      int rank = random.nextInt(3);
      int otherRank = random.nextInt(3);
      List<Object> pair = List.of(value(kind, rank, random), value(otherKind, otherRank, random));
      boolean same = kind == otherKind && rank == otherRank;
      EQUAL.gives(pair, Collections.nCopies(4, same));
      KEYS.gives(pair, Collections.nCopies(4, same));
      LOOK_UPS.gives(pair, Collections.nCopies(2, same));
      if (kind == otherKind) {
        ORDER.gives(
            pair, List.of(rank < otherRank, rank <= otherRank, rank < otherRank, rank < otherRank));
      }

      Set<Object> large = new HashSet<>(List.of(10, 11, 12, 13, 14, 15, 16, 17, pair.get(1)));
      for (int searches = 0; i % 10 == 0 && searches < 6; searches++) {
        among.gives(List.of(pair.get(0), large), same);
      }
    }
  }
}
