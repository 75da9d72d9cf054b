package dev.threadx.compiler;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.groupBy;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.threadx.Condition;
import dev.threadx.Expr;
import dev.threadx.Split;
import dev.threadx.Threadx;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamedTest {
  public record Loan(int age) {
    public int days() {
      if (age < 0) {
        throw new IllegalStateException("not due");
      }
      return age;
    }
  }

  @jdk.jfr.Name("test.Reached")
  static final class Reached extends jdk.jfr.Event {}

  private static List<String> frames(Throwable thrown) {
    return Stream.of(thrown.getStackTrace())
        .filter(frame -> frame.getClassName().equals("threadx.Named"))
        .map(StackTraceElement::getMethodName)
        .toList();
  }

  @Test
  void ourErrorsShowTheNearestName() {
    Condition late = condition("x.days > 30").named("lateFee");
    Both.of(late)
        .gives(Map.of("days", 31), true)
        .fails(Map.of())
        .hasMessageStartingWith("In lateFee:\nx.days > 30\n^^^^^^ is absent");
    Both all = Both.of(pipe(filter(late), map(x.at("fee")), sum()).named("fees"));
    all.fails(List.of(Map.of()))
        .hasMessageStartingWith("In lateFee:\n")
        .hasMessageEndingWith("element 1)");
    all.fails(List.of(Map.of("days", 40))).hasMessageStartingWith("In fees:\n");
    Both.of(late.or(x.at("other")))
        .fails(Map.of("days", 1))
        .hasMessageStartingWith("x.days > 30 ||");
  }

  @Test
  void aNameChangesNothingElse() {
    Expr<Object> plain = parse("filter(x > 1) |> parallel |> sum");
    Expr<Object> named = plain.named("first").named("total");
    assertThat(named).isEqualTo(plain).hasToString(plain.toString());
    assertThat(Split.of(named).folds()).isTrue();
    assertThat(named.uses()).isEqualTo(plain.uses());
    Both.of(named).gives(List.of(1, 2, 3), 5L);
    Both.of(x.atOrNull("a").named("a").at("b").orElse(0)).gives(Map.of(), 0);
    Both.of(groupBy(x.mod(2), pipe(map(x.mul(2)), sum()).named("twice")))
        .gives(List.of(1, 3), new LinkedHashMap<>(Map.of(1, 8L)));
    assertThat(Threadx.xl("a", call(String::concat, "b").named("last"))).isEqualTo("ba");
    assertThat(condition("x > 1 && x < 3").named("two").trace(5).reasons().get(0).text())
        .isEqualTo("x < 3");
    assertThatThrownBy(() -> x.named("a\nb")).hasMessageContaining("one line");
  }

  @Test
  void anExceptionOfTheUsersHasAFrameForIt() {
    Condition late = x.call("days").gt(30).named("rules/late.fee");
    for (Expr<?> expr :
        List.of(
            pipe(x.at(0), late),
            pipe(filter(late), count()),
            x.at(0).as(Loan.class).call("days").named("rules/late.fee"))) {
      for (Function<Object, ?> way :
          List.of(expr, expr.interpret(), expr.compile(), v -> xf(v, expr))) {
        for (int i = 0; i < 3000; i++) {
          if (i % 1499 == 0) {
            Throwable thrown = catchThrowable(() -> way.apply(List.of(new Loan(-1))));
            assertThat(thrown).hasMessage("not due");
            assertThat(thrown.getStackTrace()[0].getMethodName()).isEqualTo("days");
            assertThat(frames(thrown)).containsExactly("rules_late_fee");
          }
          assertThat(way.apply(List.of(new Loan(i)))).isNotNull();
        }
      }
    }
  }

  @Test
  void aRecordingHasAFrameForIt(@TempDir Path folder) throws IOException {
    Function<Object, Object> reach =
        value -> {
          new Reached().commit();
          return value;
        };
    Path file = folder.resolve("run.jfr");
    try (Recording recording = new Recording()) {
      recording.enable(Reached.class).withStackTrace();
      recording.start();
      // The later ones share their class.
      for (int i = 0; i < 3 * Shape.OWN_CLASSES; i++) {
        assertThat(call(reach).gt(i).named("lateFee").compile().test(100)).isTrue();
      }
      recording.dump(file);
    }
    assertThat(RecordingFile.readAllEvents(file))
        .hasSize(3 * Shape.OWN_CLASSES)
        .allMatch(
            event ->
                event.getStackTrace().getFrames().stream()
                    .anyMatch(
                        frame ->
                            frame.getMethod().getName().equals("lateFee")
                                && !frame.getMethod().isHidden()));
  }
}
