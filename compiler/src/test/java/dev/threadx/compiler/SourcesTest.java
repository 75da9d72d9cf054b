package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.EvaluationException;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A JDBC result and a publisher as the input of a pipeline. */
class SourcesTest {
  private final List<ResultSet> opened = new ArrayList<>();
  private Connection database;

  @BeforeEach
  void open() throws SQLException {
    database = DriverManager.getConnection("jdbc:h2:mem:");
  }

  @AfterEach
  void close() throws SQLException {
    database.close();
  }

  private Supplier<ResultSet> query(String sql) {
    return () -> {
      try {
        opened.add(database.createStatement().executeQuery(sql));
        return opened.get(opened.size() - 1);
      } catch (SQLException e) {
        throw new AssertionError(e);
      }
    };
  }

  @Test
  void aResultIsItsRowsAndIsClosed() {
    Supplier<ResultSet> numbers =
        query("select x as qty, x * 0.50 as unitPrice from system_range(1, 3000)");
    Both.text("filter(x.qty <= 4) |> map(x.QTY * x.unitPrice) |> sum")
        .givesOnFresh(numbers, new BigDecimal("15.00"));
    Both.text("first |> keys").givesOnFresh(numbers, new ArrayList<>(List.of("QTY", "UNITPRICE")));
    Both.text("o -> [1] |> concat(o) |> first").givesOnFresh(numbers, 1);
    Both.text("toList |> x[0] |> [x.d >= '2024-03-01', x.c, x.n ?? 0, x.a[1]]")
        .givesOnFresh(
            query("select date '2024-03-01' d, cast('text' as clob) c, null n, array[1, 2] a"),
            new ArrayList<>(List.of(true, "text", 0, 2)));
    assertThatThrownBy(Both.text("map(x.qty // (x.qty - 2)) |> sum").onFresh(numbers)::get)
        .hasMessageContaining("element 2");
    assertThatThrownBy(Both.text("count").onFresh(query("select 1 a, 2 a"))::get)
        .hasMessageContaining("two columns called A");
    assertThatThrownBy(Both.text("[count, count]").onFresh(numbers)::get)
        .hasMessageContaining("only once");
    assertThat(opened).allSatisfy(results -> assertThat(results.isClosed()).isTrue());
    Both.trusted("x.next() ? x.getInt('qty') : 0").givesOnFresh(numbers, 1);
  }

  /** Gives 1, 2, 3 and on as it is asked, on the asking thread. */
  private static final class Counting implements Flow.Publisher<Long> {
    long sent;
    boolean cancelled;

    @Override
    public void subscribe(Flow.Subscriber<? super Long> subscriber) {
      subscriber.onSubscribe(
          new Flow.Subscription() {
            @Override
            public void request(long count) {
              for (long i = 0; i < count; i++) {
                subscriber.onNext(++sent);
              }
            }

            @Override
            public void cancel() {
              cancelled = true;
            }
          });
    }
  }

  @Test
  void aPublisherIsAskedForLittleMoreThanIsTaken() {
    List<Counting> all = new ArrayList<>();
    Both.text("take(2000) |> sum")
        .givesOnFresh(
            () -> {
              all.add(new Counting());
              return all.get(all.size() - 1);
            },
            2_001_000L);
    assertThat(all).hasSize(2).allMatch(publisher -> publisher.cancelled && publisher.sent <= 2256);
  }

  private static Supplier<Flow.Publisher<Integer>> sending(int count, Throwable failure) {
    return () ->
        subscriber -> {
          SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>();
          publisher.subscribe(subscriber);
          new Thread(
                  () -> {
                    IntStream.range(0, count).forEach(publisher::submit);
                    if (failure == null) {
                      publisher.close();
                    } else {
                      publisher.closeExceptionally(failure);
                    }
                  })
              .start();
        };
  }

  @Test
  void itMayEndOrFailOnAnotherThread() {
    Both.text("filter(x % 2 == 0) |> count")
        .givesOnFresh(sending(5000, null), 2500L)
        .givesOnFresh(sending(0, null), 0L);
    assertThatThrownBy(Both.text("count").onFresh(sending(0, new IOException("gone")))::get)
        .isInstanceOf(EvaluationException.class)
        .hasRootCauseMessage("gone");
    assertThatThrownBy(
            Both.text("count").onFresh(sending(0, new IllegalStateException("own")))::get)
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anInterruptEndsTheWait() {
    Flow.Publisher<Integer> silent = subscriber -> {};
    Outcome outcome =
        Both.text("count")
            .onFresh(
                () -> {
                  Thread.currentThread().interrupt();
                  return silent;
                });
    assertThat(Thread.interrupted()).isTrue();
    assertThatThrownBy(outcome::get).hasCauseInstanceOf(InterruptedException.class);
  }
}
