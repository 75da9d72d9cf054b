package dev.threadx.bench.fresh;

import dev.threadx.bench.fresh.Bank.Account;
import dev.threadx.bench.fresh.Bank.Kind;
import dev.threadx.bench.fresh.Bank.Transaction;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Questions about a bank's transactions, each as text and as a loop. */
final class BankJobs {
  private static final Pattern INVOICE = Pattern.compile("INV-[0-9]+");

  private BankJobs() {}

  static List<Job> jobs() {
    return List.of(
        Job.of(
                "a quarter's card spending in euros",
                """
          filter(x.kind == 'CARD' && x.bookedAt.toLocalDate() >= $from
            && x.bookedAt.toLocalDate() <= $to)
          |> map(round(x.amount * $rates[x.currency], 2)) |> sum""",
                Bank.TRANSACTIONS,
                BankJobs::cardSpending)
            .with("from", () -> Bank.FROM)
            .with("to", () -> Bank.TO)
            .with("rates", () -> Bank.RATES),
        Job.of(
            "account balances",
            """
          filter(x.currency == 'EUR')
          |> groupBy(x.account, map(x.kind == 'DEPOSIT' ? x.amount : -x.amount) |> sum)""",
            Bank.TRANSACTIONS,
            BankJobs::balances),
        Job.forEachRow(
                "suspicious transactions",
                """
          x.amount >= $large && x.kind != 'DEPOSIT'
            && (x.country in $watched || x.bookedAt.hour < 5)""",
                Bank.TRANSACTIONS,
                BankJobs::suspicious)
            .with("large", () -> Bank.LARGE)
            .with("watched", () -> Bank.WATCHED),
        Job.of(
            "top ten merchants",
            """
          filter(x.merchant != null && x.currency == 'EUR')
          |> groupBy(x.merchant, map(x.amount) |> sum)
          |> entries |> sortByDesc(x[1]) |> take(10)
          |> map({merchant: x[0], total: x[1]}) |> toList""",
            Bank.TRANSACTIONS,
            BankJobs::topMerchants),
        Job.of(
                "fees by branch",
                """
          filter(x.kind == 'FEE') |> join($accounts, x.account, x.number)
          |> groupBy(x[1].branch, map(x[0].amount * $rates[x[0].currency]) |> sum)""",
                Bank.TRANSACTIONS,
                BankJobs::feesByBranch)
            .with("accounts", Bank.ACCOUNTS)
            .with("rates", () -> Bank.RATES),
        Job.of(
            "invoices paid twice",
            """
          filter(x.kind == 'TRANSFER') |> flatMap(findAll(x.memo, 'INV-[0-9]+'))
          |> countBy(x) |> entries |> filter(x[1] > 1) |> map(x[0]) |> sort""",
            Bank.TRANSACTIONS,
            BankJobs::paidTwice),
        Job.of(
                "an account's statement",
                """
          filter(x.account == $account) |> sortBy(x.bookedAt)
          |> map(str(x.bookedAt.toLocalDate()) + ' ' + (x.merchant ?? lower(str(x.kind)))
            + ' ' + str(x.amount) + ' ' + x.currency)
          |> joining('\\n')""",
                Bank.TRANSACTIONS,
                BankJobs::statement)
            .with("account", BankJobs::customer));
  }

  private static String customer() {
    return Bank.ACCOUNTS.get().get(17).number();
  }

  private static BigDecimal inEuros(Transaction transaction) {
    return transaction
        .amount()
        .multiply(Objects.requireNonNull(Bank.RATES.get(transaction.currency())));
  }

  private static BigDecimal cardSpending(List<Transaction> transactions) {
    BigDecimal total = BigDecimal.ZERO;
    for (Transaction t : transactions) {
      if (t.kind() == Kind.CARD) {
        LocalDate day = t.bookedAt().toLocalDate();
        if (!day.isBefore(Bank.FROM) && !day.isAfter(Bank.TO)) {
          total = total.add(inEuros(t).setScale(2, RoundingMode.HALF_UP));
        }
      }
    }
    return total;
  }

  private static Map<String, BigDecimal> balances(List<Transaction> transactions) {
    Map<String, BigDecimal> balances = new LinkedHashMap<>();
    for (Transaction t : transactions) {
      if (t.currency().equals("EUR")) {
        BigDecimal change = t.kind() == Kind.DEPOSIT ? t.amount() : t.amount().negate();
        balances.merge(t.account(), change, BigDecimal::add);
      }
    }
    return balances;
  }

  private static long suspicious(List<Transaction> transactions) {
    long count = 0;
    for (Transaction t : transactions) {
      if (t.amount().compareTo(Bank.LARGE) >= 0
          && t.kind() != Kind.DEPOSIT
          && (Bank.WATCHED.contains(t.country()) || t.bookedAt().getHour() < 5)) {
        count++;
      }
    }
    return count;
  }

  private static List<Map<String, Object>> topMerchants(List<Transaction> transactions) {
    Map<String, BigDecimal> totals = new LinkedHashMap<>();
    for (Transaction t : transactions) {
      String merchant = t.merchant();
      if (merchant != null && t.currency().equals("EUR")) {
        totals.merge(merchant, t.amount(), BigDecimal::add);
      }
    }
    List<Map.Entry<String, BigDecimal>> ranked = new ArrayList<>(totals.entrySet());
    ranked.sort(Map.Entry.<String, BigDecimal>comparingByValue().reversed());
    List<Map<String, Object>> top = new ArrayList<>();
    for (Map.Entry<String, BigDecimal> entry : ranked.subList(0, Math.min(10, ranked.size()))) {
      top.add(Map.of("merchant", entry.getKey(), "total", entry.getValue()));
    }
    return top;
  }

  private static Map<String, BigDecimal> feesByBranch(List<Transaction> transactions) {
    Map<String, Account> byNumber = new HashMap<>();
    for (Account account : Bank.ACCOUNTS.get()) {
      byNumber.put(account.number(), account);
    }
    Map<String, BigDecimal> fees = new LinkedHashMap<>();
    for (Transaction t : transactions) {
      if (t.kind() == Kind.FEE) {
        Account account = byNumber.get(t.account());
        if (account != null) {
          fees.merge(account.branch(), inEuros(t), BigDecimal::add);
        }
      }
    }
    return fees;
  }

  private static List<String> paidTwice(List<Transaction> transactions) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new TreeSet<>();
    for (Transaction t : transactions) {
      if (t.kind() == Kind.TRANSFER) {
        Matcher matcher = INVOICE.matcher(t.memo());
        while (matcher.find()) {
          String invoice = matcher.group();
          if (!seen.add(invoice)) {
            repeated.add(invoice);
          }
        }
      }
    }
    return new ArrayList<>(repeated);
  }

  private static String statement(List<Transaction> transactions) {
    String account = customer();
    List<Transaction> own = new ArrayList<>();
    for (Transaction t : transactions) {
      if (t.account().equals(account)) {
        own.add(t);
      }
    }
    own.sort(Comparator.comparing(Transaction::bookedAt));
    StringJoiner lines = new StringJoiner("\n");
    for (Transaction t : own) {
      String payee = t.merchant() != null ? t.merchant() : t.kind().name().toLowerCase(Locale.ROOT);
      lines.add(t.bookedAt().toLocalDate() + " " + payee + " " + t.amount() + " " + t.currency());
    }
    return lines.toString();
  }
}
