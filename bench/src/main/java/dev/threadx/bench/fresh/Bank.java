package dev.threadx.bench.fresh;

import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A bank's accounts and a year of their transactions, as records. */
final class Bank {
  enum Kind {
    CARD,
    TRANSFER,
    CASH,
    FEE,
    DEPOSIT
  }

  record Account(String number, String holder, String branch, BigDecimal dailyLimit) {}

  /** The amount is positive. Only a card payment has a merchant. */
  record Transaction(
      long id,
      String account,
      LocalDateTime bookedAt,
      Kind kind,
      BigDecimal amount,
      String currency,
      String country,
      @Nullable String merchant,
      String memo) {}

  static final LocalDate FROM = LocalDate.of(2024, 4, 1);
  static final LocalDate TO = LocalDate.of(2024, 6, 30);
  static final BigDecimal LARGE = new BigDecimal("1500.00");
  static final Set<String> WATCHED = Set.of("PA", "KY", "MT");
  static final Map<String, BigDecimal> RATES =
      Map.of(
          "EUR",
          new BigDecimal("1.0000"),
          "USD",
          new BigDecimal("0.9214"),
          "GBP",
          new BigDecimal("1.1693"),
          "CHF",
          new BigDecimal("1.0421"));

  private static final int ACCOUNT_COUNT = 400;
  private static final List<String> BRANCHES =
      List.of("Harbour", "Old Town", "Airport", "University", "Riverside", "Market");
  private static final List<String> CURRENCIES = List.of("EUR", "EUR", "EUR", "USD", "GBP", "CHF");
  private static final List<String> COUNTRIES =
      List.of("DE", "DE", "DE", "FR", "NL", "GB", "US", "CH", "ES", "PA", "KY", "MT");
  private static final List<String> TRADES =
      List.of("Bakery", "Garage", "Pharmacy", "Cinema", "Hotel", "Grocer");
  private static final List<String> MEMOS =
      List.of("Rent", "Monthly standing order", "Thanks for dinner", "Insurance premium", "");
  private static final List<Kind> KINDS =
      List.of(
          Kind.CARD,
          Kind.CARD,
          Kind.CARD,
          Kind.CARD,
          Kind.TRANSFER,
          Kind.TRANSFER,
          Kind.CASH,
          Kind.FEE,
          Kind.DEPOSIT);

  static final Supplier<List<Account>> ACCOUNTS = Data.shared(Bank::accounts);
  static final Supplier<List<Transaction>> TRANSACTIONS =
      Data.shared(() -> Data.rows(Job.ROWS, 101, Bank::transaction));

  private Bank() {}

  private static List<Account> accounts() {
    Random random = new Random(102);
    List<Account> accounts = new ArrayList<>();
    for (int i = 0; i < ACCOUNT_COUNT; i++) {
      BigDecimal limit = BigDecimal.valueOf(50_000L * (2 + random.nextInt(5)), 2);
      accounts.add(new Account(number(i), Draw.name(random), Draw.oneOf(random, BRANCHES), limit));
    }
    return accounts;
  }

  private static Transaction transaction(Random random) {
    Kind kind = Draw.oneOf(random, KINDS);
    return new Transaction(
        random.nextLong(1_000_000_000_000L),
        number(random.nextInt(ACCOUNT_COUNT)),
        LocalDateTime.of(2024, 1, 1, 0, 0).plusMinutes(random.nextInt(366 * 24 * 60)),
        kind,
        BigDecimal.valueOf(1 + random.nextInt(kind == Kind.FEE ? 2_500 : 200_000), 2),
        Draw.oneOf(random, CURRENCIES),
        Draw.oneOf(random, COUNTRIES),
        kind == Kind.CARD ? Draw.surname(random) + " " + Draw.oneOf(random, TRADES) : null,
        random.nextInt(4) == 0
            ? "Payment of INV-" + (10_000 + random.nextInt(3_000)) + " with thanks"
            : Draw.oneOf(random, MEMOS));
  }

  private static String number(int index) {
    return "DE44" + (50_010_500 + index * 37);
  }
}
